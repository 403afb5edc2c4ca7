namespace XtRem.Reports.Documents;

/// <summary>A value, and what qualifies it, such as its interval.</summary>
internal sealed record Cell(string Value, string Detail = "")
{
    public static Cell Empty { get; } = new("");

    public bool IsEmpty => Value.Length + Detail.Length == 0;

    public static implicit operator Cell(string value) => new(value);
}

/// <summary>A column's heading, and the headings of its cells' two parts where they need any.</summary>
internal sealed record Column(string Heading, string Value = "", string Detail = "")
{
    public static implicit operator Column(string heading) => new(heading);
}

/// <summary>A row that its label names. Cells that are left off are empty.</summary>
internal sealed record Row(string Label, params IReadOnlyList<Cell> Cells)
{
    /// <summary>Whether it heads the rows below it.</summary>
    public bool IsHeading { get; private init; }

    /// <summary>Whether it belongs to the row above it.</summary>
    public bool IsIndented { get; init; }

    public bool IsEmpty => Cells.All(cell => cell.IsEmpty);

    public Cell this[int column] => column < Cells.Count ? Cells[column] : Cell.Empty;

    public static Row Heading(string text) => new(text) { IsHeading = true };
}

/// <summary>A table. It leaves out its empty rows and columns, and any heading with no row under it.</summary>
internal sealed record Table : Block
{
    /// <summary>The most rows that a table lists. Past it a note says what is left out.</summary>
    public const int MostRows = 500;

    public Table(string caption, string corner, IReadOnlyList<Column> columns, IEnumerable<Row> rows)
    {
        var filled = WithContent([.. rows]);
        var used = Enumerable.Range(0, columns.Count).Where(column => filled.Any(row => !row[column].IsEmpty)).ToList();
        (Caption, Corner) = (caption, corner);
        Columns = [.. used.Select(column => columns[column])];
        Rows = [.. filled.Select(row => row with { Cells = [.. used.Select(column => row[column])] })];
    }

    /// <summary>What the table holds; empty where the section's heading says so.</summary>
    public string Caption { get; }

    /// <summary>The heading of the rows' labels.</summary>
    public string Corner { get; }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Row> Rows { get; }

    public override bool IsEmpty => Rows.Count == 0;

    /// <summary>The note for a table that lists only the first of its rows; null where it has them all.</summary>
    public static string? LeftOut(int shown, int count, string things) => count > shown
        ? $"Only the first {Numbers.Count(shown)} of the {Numbers.Count(count)} {things} are listed. The JSON has all."
        : null;

    private static List<Row> WithContent(List<Row> rows)
    {
        // From the bottom up, so that each row knows whether anything is left under it.
        var kept = new List<Row>();
        foreach (var row in Enumerable.Reverse(rows))
        {
            var below = kept.Count > 0 ? kept[^1] : null;
            var leadsOthers = row.IsHeading
                ? below is { IsHeading: false }
                : !row.IsIndented && below is { IsIndented: true };
            if (!row.IsEmpty || leadsOthers)
            {
                kept.Add(row);
            }
        }

        kept.Reverse();
        return kept;
    }
}
