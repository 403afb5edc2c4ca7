namespace XtRem.Tables;

/// <summary>What the file says about a cell beyond its text.</summary>
internal enum CellKind
{
    Text,

    /// <summary>Text that stood in quotes.</summary>
    Quoted,

    /// <summary>A workbook's number, whose point is surely a decimal point.</summary>
    Number,

    /// <summary>A workbook's date or time.</summary>
    Date,

    /// <summary>A copy of the cell above, with which this one is merged.</summary>
    Merged,

    /// <summary>A workbook's fraction that is shown, and read, as a percentage.</summary>
    Percent,

    /// <summary>A formula that has no result. The text is the formula.</summary>
    Uncomputed,

    /// <summary>A formula's stored 0, in a workbook that asks to be computed again.</summary>
    Stale,

    /// <summary>One of the user's own marks for a missing value.</summary>
    Missing,
}

/// <summary>A cell's trimmed text.</summary>
internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    public static Cell Blank => new("");

    public bool IsBlank => Text.Length == 0;
}

/// <summary>A row with content, under the number that an editor or a spreadsheet shows.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public bool HasUnclosedQuote { get; init; }

    /// <summary>Whether a quoted cell has lines that look like the table's rows.</summary>
    public bool HasRowsInCell { get; init; }

    public bool IsHidden { get; init; }

    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : Cell.Blank;

    public string FirstText => Array.Find(Cells, cell => !cell.IsBlank).Text;

    /// <summary>The tidy text in a column; null where that is blank, or there is no column.</summary>
    public string? Text(Column? column) =>
        column is not null && CellText.Tidy(this[column.Index].Text) is [_, ..] text ? text : null;

    /// <summary>The group or outcome that a column gives the row; null also where it is marked as missing.</summary>
    public string? Category(Column? column) =>
        column is not null && this[column.Index].Kind == CellKind.Missing ? null : Text(column);
}

/// <summary>
/// The rows of a text file or of one sheet. Text is split anew on each pass, so that its cells are never all in memory.
/// </summary>
/// <param name="Name">Null for text.</param>
/// <param name="Rows">The rows that are not blank.</param>
/// <param name="Separator">Null for a workbook.</param>
internal sealed record Sheet(string? Name, IEnumerable<Row> Rows, char? Separator)
{
    public bool IsHidden { get; init; }

    /// <summary>The number of rows, or of a text's lines, which is no fewer.</summary>
    public int RowCount { get; init; }

    /// <summary>In the old format, a superscript in a text cell comes through as a plain digit.</summary>
    public bool IsXls { get; init; }
}
