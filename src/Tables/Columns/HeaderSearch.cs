namespace XtRem.Tables;

/// <summary>
/// Finds the header among titles and notes: the last row that names events and total before the counts begin.
/// </summary>
internal sealed class HeaderSearch(Request request)
{
    private const int SampleRows = 250;
    private const int SampleCells = 200_000;

    private readonly List<string> eventsNames =
        [.. request.Counts.Select(names => names.Events).OfType<string>().Distinct()];
    private readonly List<string> totalNames =
        [.. request.Counts.Select(names => names.Total).OfType<string>().Distinct()];

    /// <summary>The two columns that a header must have, for messages.</summary>
    public string Sought => $"{Described(eventsNames, "events")} and {Described(totalNames, "totals")}";

    /// <summary>The first rows, among which the header must stand.</summary>
    public static List<Row> Sample(Sheet sheet)
    {
        var cells = 0;
        return [.. sheet.Rows.Take(SampleRows).TakeWhile(row => (cells += row.Cells.Length) <= SampleCells)];
    }

    public static int NumbersIn(Row row)
    {
        var numbers = 0;
        foreach (var cell in row.Cells)
        {
            numbers += CountText.Parse(cell).Numbers;
        }

        return numbers;
    }

    public Header? Find(List<Row> sample)
    {
        Header? found = null;
        Row? above = null;
        var widthsOfCounts = new HashSet<int>();
        foreach (var row in sample)
        {
            var numbers = NumbersIn(row);
            if (found is not null && numbers >= 2)
            {
                return found with { Fit = HeaderFit.Complete };
            }

            // A study's title may mention cases and patients too, so a row with numbers must be the first of its shape,
            // and stand above counts.
            var hasHeaderShape = numbers < 2 || widthsOfCounts.Add(row.Cells.Length);
            var mayReplace = found is null || (numbers == 0 && !Repeats(row, found.Row) && !IsStudy(row, found));
            var upper = above is not null && IsAdjacent(above, row) ? above : null;
            if (hasHeaderShape && mayReplace && Candidate(row, upper, numbers, found, sample) is { } candidate
                && ((numbers == 0 && found is null) || HasCounts(candidate, sample)))
            {
                found = candidate;
            }

            above = numbers < 2 ? row : null;
        }

        return found is not null && HasCounts(found, sample) ? found with { Fit = HeaderFit.Complete }
            : Nearest(sample) is var nearest && (found is null || nearest?.Row.Number < found.Row.Number) ? nearest
            : found! with { Fit = HeaderFit.NoCounts };
    }

    /// <summary>Whether a row names both events and total, as a second table's header would.</summary>
    public bool NamesCounts(Row row) => NamesCounts(Header.Of(row, null), []);

    /// <summary>
    /// Whether the sheet names events and total, and has numbers under both: "Event definition" has none.
    /// </summary>
    public bool HasBothCounts(Sheet sheet)
    {
        var sample = Sample(sheet);
        return Find(sample) is { Fit: HeaderFit.Complete } header
            && NamesCounts(
                header with { Columns = header.Columns.FindAll(column => HasNumbers(header, column, sample)) }, sample);
    }

    private static string Described(List<string> asked, string role) =>
        asked.Count == 0 ? $"a column of {role}" : $"a column {Wording.Quote(asked[0])}";

    private static bool Repeats(Row row, Row header) =>
        row.Cells.Select(cell => cell.Text).SequenceEqual(header.Cells.Select(cell => cell.Text));

    // "12 deaths" and "47 patients" under the counts are a study's, however much they read like a header.
    // A second header row, such as "30 days" below "Deaths", has no label.
    private bool IsStudy(Row row, Header header)
    {
        var attempts =
            header.Columns.Where(MayBeCount).Select(column => CountText.Parse(row[column.Index]).IsAttempt).ToList();
        return header.Columns.Find(column => column.Words.LabelRank is not null) is { } label
            ? row[label.Index] is { IsBlank: false, Kind: not CellKind.Merged } && attempts.Contains(true)
            : attempts.Count > 1 && !attempts.Contains(false);
    }

    private static bool IsAdjacent(Row upper, Row lower) =>
        lower.Number == upper.Number + 1
            + upper.Cells.Sum(cell => cell.Kind == CellKind.Quoted ? DelimitedText.LineEnds(cell.Text) : 0);

    // Where nothing names both counts: the widest row of words above the first counts, so that a message can list its
    // columns.
    private static Header? Nearest(List<Row> sample)
    {
        static int Width(Row row) => row.Cells.Count(cell => !cell.IsBlank);
        var first = sample.FindIndex(row => NumbersIn(row) >= 2);
        first = first >= 0 ? first : sample.FindLastIndex(row => NumbersIn(row) >= 1);
        var row = sample.Take(first).Reverse().Where(row => NumbersIn(row) == 0).MaxBy(Width);
        return row is null
            ? null
            : Header.Of(row, null) with { Fit = Width(row) > 1 ? HeaderFit.Unnamed : HeaderFit.None };
    }

    private Header? Candidate(Row row, Row? above, int numbers, Header? found, List<Row> sample)
    {
        // A lone cell at the left is a title, not a group of columns.
        above = above is not null && above.Cells.Skip(1).Any(cell => !cell.IsBlank) ? above : null;
        var alone = Header.Of(row, null);
        var standsAlone = NamesCounts(alone, sample);
        if (above is not null && numbers == 0)
        {
            var units =
                alone.Columns.TrueForAll(column => column.Words.IsUnit || row[column.Index].Kind == CellKind.Merged);
            var continues = found is null
                ? !standsAlone || units
                : found.Row == above && found.Upper is null && (standsAlone ? units : NamesSubcolumns(row, sample));
            if (continues && Header.Joined(above, row) is var joined
                && (found is not null || NamesCounts(joined, sample)))
            {
                return joined;
            }
        }

        // A title with commas is short and has no gaps; a row of groups reaches across.
        var spans = above is not null
            && (above.Cells.Length >= row.Cells.Length || above.Cells.Any(cell => cell.IsBlank));
        return !standsAlone ? null : spans ? Header.Of(row, above) : alone;
    }

    // Words above numbers, as "All grades" and "Grade 3-5" are below "Pneumonitis". A heading such as "Adults" stands
    // above labels.
    private static bool NamesSubcolumns(Row row, List<Row> sample)
    {
        if (sample.Find(next => next.Number > row.Number && NumbersIn(next) >= 2) is not { } counts)
        {
            return false;
        }

        var names = Enumerable.Range(0, row.Cells.Length)
            .Where(i => row[i].Kind != CellKind.Merged && !CountText.IsMissing(row[i].Text)).ToList();
        return names.Count > 0 && names.TrueForAll(i =>
            CountText.Parse(row[i]).Form is CountForm.Words or CountForm.Garbled
                && row[i].Text.Any(c => char.IsLetter(c) || c == '%')
            && CountText.Parse(counts[i]).Form is not (CountForm.Words or CountForm.Garbled));
    }

    private bool NamesCounts(Header header, List<Row> sample)
    {
        var columns = header.Columns;
        var events = eventsNames.Count > 0 ? Asked(columns, eventsNames)
            : columns.FindAll(column =>
                column.Words.IsEvents || column.Words.IsRareEvents || column.Words.HasLetter("n"));
        var totals = totalNames.Count > 0 ? Asked(columns, totalNames)
            : columns.FindAll(column => column.Words.IsTotal || column.Words.HasLetter("N"));
        if (events.Exists(column => totals.Exists(total => total != column)))
        {
            return true;
        }

        // One word is too little to tell a header from a heading such as "Deaths", unless cells such as 27/32 stand
        // below it.
        var alone = eventsNames.Count == 0 ? columns.FindAll(column => column.Words.IsRatio) : events;
        return alone.Exists(column =>
            Below(header, column, sample).Any(form => form is CountForm.Ratio or CountForm.Date));
    }

    private bool HasCounts(Header header, List<Row> sample) =>
        header.Columns.Exists(column => MayBeCount(column) && HasNumbers(header, column, sample));

    private static bool HasNumbers(Header header, Column column, List<Row> sample) =>
        Below(header, column, sample).Any(form =>
            form is not (CountForm.Missing or CountForm.Words or CountForm.Garbled));

    private static IEnumerable<CountForm> Below(Header header, Column column, List<Row> sample) =>
        sample.Where(row => row.Number > header.Row.Number).Select(row => CountText.Parse(row[column.Index]).Form);

    private bool MayBeCount(Column column) =>
        column.Words.NamesCounts || Asked([column], eventsNames).Count + Asked([column], totalNames).Count > 0;

    private static List<Column> Asked(List<Column> columns, List<string> names)
    {
        var named = columns.FindAll(column => !column.IsUnnamed);
        IEnumerable<Column> Matches(string name) =>
            NameMatch.Pattern(named, name).Select(match => match.Column).Concat(NameMatch.Columns(named, name));
        return [.. names.SelectMany(Matches)];
    }
}
