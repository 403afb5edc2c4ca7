namespace XtRem.Tables;

/// <summary>What one sheet holds. A text file is one sheet with no name.</summary>
public sealed record SheetDescription
{
    internal SheetDescription()
    {
    }

    /// <summary>The sheet's name, or null for text.</summary>
    public string? Name { get; internal init; }

    /// <summary>Whether the workbook hides it.</summary>
    public bool IsHidden { get; internal init; }

    /// <summary>The number of the header's last row, or null where the sheet has no table.</summary>
    public int? HeaderRow { get; internal init; }

    /// <summary>The number of rows with content below the header.</summary>
    public int RowCount { get; internal init; }

    /// <summary>The columns that have a header or a value.</summary>
    public ValueList<ColumnDescription> Columns { get; internal init; } = [];
}

/// <summary>What one column holds.</summary>
public sealed record ColumnDescription
{
    internal ColumnDescription(string name) => Name = name;

    /// <summary>The name by which an option calls it.</summary>
    public string Name { get; }

    /// <summary>The kind of most of its values.</summary>
    public ColumnKind Kind { get; internal init; }

    /// <summary>The number of cells that are not missing.</summary>
    public int ValueCount { get; internal init; }

    /// <summary>The number of those that are of another kind, such as "n.s." among numbers.</summary>
    public int OtherCount { get; internal init; }

    /// <summary>The smallest number, where the column is of numbers.</summary>
    public double? Minimum { get; internal init; }

    /// <summary>The largest number, where the column is of numbers.</summary>
    public double? Maximum { get; internal init; }

    /// <summary>The first five distinct values, as they are written.</summary>
    public ValueList<string> Examples { get; internal init; } = [];
}

/// <summary>The kinds of value that a column may hold.</summary>
public enum ColumnKind
{
    /// <summary>Every cell is missing.</summary>
    Empty,

    /// <summary>Whole numbers that are not negative.</summary>
    Counts,

    /// <summary>Other numbers.</summary>
    Numbers,

    /// <summary>Numbers with a percent sign.</summary>
    Percentages,

    /// <summary>Events and total in one cell, as 27/32.</summary>
    Ratios,

    /// <summary>Dates.</summary>
    Dates,

    /// <summary>Formulas that were never computed, or that ended in an error.</summary>
    Formulas,

    /// <summary>Anything else.</summary>
    Text,
}
