namespace XtRem.Tables;

/// <summary>What to read, where the table does not settle it. Names ignore case, spaces and punctuation; null leaves the choice to the reader.</summary>
public sealed record TableOptions
{
    /// <summary>The header of the column of events, or of a column that holds r/n in one cell (<c>--events</c>).</summary>
    public string? Events { get; init; }

    /// <summary>The header of the column of totals (<c>--total</c>).</summary>
    public string? Total { get; init; }

    /// <summary>The header of the column that names the studies (<c>--label</c>).</summary>
    public string? Label { get; init; }

    /// <summary>The name of a workbook's sheet (<c>--sheet</c>).</summary>
    public string? Sheet { get; init; }

    /// <summary>The header of a column whose values divide the studies into groups (<c>--by</c>).</summary>
    public string? By { get; init; }

    /// <summary>The encoding of text, such as <c>utf-8</c>, <c>windows-1250</c> or <c>shift_jis</c> (<c>--encoding</c>).</summary>
    public string? Encoding { get; init; }
}
