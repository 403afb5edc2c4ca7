namespace XtRem.Tables;

/// <summary>Finds the header among titles and notes: the last row that names events and total before the counts begin.</summary>
internal sealed class HeaderSearch(TableOptions options)
{
    private const int SampleRows = 250;

    /// <summary>The two columns that a header must have, for messages.</summary>
    public string Sought => $"{Described(options.Events, "events")} and {Described(options.Total, "totals")}";

    public static List<Row> Sample(Sheet sheet) => [.. sheet.Rows.Take(SampleRows)];

    public static int NumbersIn(Row row) => row.Cells.Sum(cell => CountText.Parse(cell).Numbers);

    public Header? Find(List<Row> sample)
    {
        Header? found = null;
        for (var i = 0; i < sample.Count; i++)
        {
            var row = sample[i];
            var numbers = NumbersIn(row);
            if (found is not null && numbers >= 2)
            {
                return found with { Fit = HeaderFit.Complete };
            }

            var above = i > 0 && sample[i - 1].Number < row.Number && NumbersIn(sample[i - 1]) < 2 && IsAdjacent(sample[i - 1], row) ? sample[i - 1] : null;
            if (found is null || !Repeats(row, found.Row))
            {
                found = Candidate(row, above, numbers, found, sample) ?? found;
            }
        }

        if (found is not null)
        {
            var hasCounts = sample.Exists(row => row.Number > found.Row.Number && found.Columns.Exists(column => MayBeCount(column) && CountText.Parse(row[column.Index]).IsAttempt));
            return found with { Fit = hasCounts ? HeaderFit.Complete : HeaderFit.NoCounts };
        }

        return Nearest(sample);
    }

    /// <summary>Whether a row names both events and total, as a second table's header would.</summary>
    public bool NamesCounts(Row row) => NamesCounts(Header.Of(row, null));

    private static string Described(string? asked, string role) => asked is null ? $"a column of {role}" : $"a column {Wording.Quote(asked)}";

    private static bool Repeats(Row row, Row header) => row.Cells.Select(cell => cell.Text).SequenceEqual(header.Cells.Select(cell => cell.Text));

    private static bool IsAdjacent(Row upper, Row lower) =>
        lower.Number == upper.Number + 1 + upper.Cells.Sum(cell => cell.Kind == CellKind.Quoted ? DelimitedText.LineEnds(cell.Text) : 0);

    // Where nothing names both counts: the widest row of words above the first counts, so that a message can list its columns.
    private static Header? Nearest(List<Row> sample)
    {
        static int Width(Row row) => row.Cells.Count(cell => !cell.IsBlank);
        var first = sample.FindIndex(row => NumbersIn(row) >= 2);
        first = first >= 0 ? first : sample.FindLastIndex(row => NumbersIn(row) >= 1);
        var row = sample.Take(first).Reverse().Where(row => NumbersIn(row) == 0).MaxBy(Width);
        return row is null ? null : Header.Of(row, null) with { Fit = Width(row) > 1 ? HeaderFit.Unnamed : HeaderFit.None };
    }

    private Header? Candidate(Row row, Row? above, int numbers, Header? found, List<Row> sample)
    {
        // A lone cell at the left is a title, not a group of columns.
        above = above is not null && above.Cells.Skip(1).Any(cell => !cell.IsBlank) ? above : null;
        var alone = Header.Of(row, null);
        var standsAlone = NamesCounts(alone);
        if (above is not null && numbers == 0)
        {
            var units = alone.Columns.TrueForAll(column => column.Words.IsUnit || row[column.Index].Kind == CellKind.Merged);
            var continues = found is null ? !standsAlone || units : found.Row == above && found.Upper is null && (standsAlone ? units : NamesSubcolumns(row, sample));
            if (continues && Header.Joined(above, row) is var joined && (found is not null || NamesCounts(joined)))
            {
                return joined;
            }
        }

        return standsAlone ? Header.Of(row, above) : null;
    }

    // Words above numbers, as "All grades" and "Grade 3-5" are below "Pneumonitis". A heading such as "Adults" stands above labels.
    private static bool NamesSubcolumns(Row row, List<Row> sample) =>
        sample.Find(next => next.Number > row.Number && NumbersIn(next) >= 2) is { } counts
        && !row.Cells.Any(cell => CountText.Parse(cell).Form is CountForm.Date or CountForm.FormulaError)
        && (row.Cells.Length != counts.Cells.Length || row.Cells.Zip(counts.Cells).All(pair =>
            pair.First.IsBlank || pair.First.Kind == CellKind.Merged || CountText.Parse(pair.Second).Form is CountForm.Missing or CountForm.Number or CountForm.Percentage or CountForm.Ratio))
        && row.Cells.Where((cell, i) => CountText.Parse(counts[i]).Numbers > 0 && (cell.Text.Any(char.IsLetter) || cell.Text.Contains('%', StringComparison.Ordinal)) && !CountText.IsMissing(cell.Text)).Any();

    private bool NamesCounts(Header header)
    {
        var columns = header.Columns;
        var events = options.Events is null ? columns.FindAll(column => column.Words.IsEvents || column.Words.IsRatio || column.Words.HasLetter("n")) : Asked(columns, options.Events);
        var totals = options.Total is null ? columns.FindAll(column => column.Words.IsTotal) : Asked(columns, options.Total);
        return events.Exists(column => totals.Exists(total => total != column))
            || (events.Count > 0 && options.Events is not null && (options.Total is null || totals.Count > 0))
            || events.Exists(column => column.Words.IsRatio && (options.Total is null || totals.Contains(column)) && (columns.Count > 1 || column.Name.Contains('/', StringComparison.Ordinal)));
    }

    private bool MayBeCount(Column column) =>
        column.Words.IsEvents || column.Words.IsTotal || column.Words.IsRatio || Asked([column], options.Events).Count + Asked([column], options.Total).Count > 0;

    private static List<Column> Asked(List<Column> columns, string? name) =>
        name is null ? [] : NameMatch.Closest(columns.Where(column => !column.IsUnnamed), name, column => column.Aliases);
}
