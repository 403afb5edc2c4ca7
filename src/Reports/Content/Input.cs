using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>What was read, what was assumed and what was left out.</summary>
internal static class Input
{
    // Limits that keep a sheet of thousands of unusable rows to a few lines. The JSON lists every row.
    private const int MostReasons = 10;
    private const int MostLabelled = 10;
    private const int MostRanges = 60;

    public static string? Source(TableSource? source)
    {
        if (source is null)
        {
            return null;
        }

        var (events, total) = (UserText.Quoted(source.EventsColumn), UserText.Quoted(source.TotalColumn));
        string?[] columns =
        [
            source.Layout switch
            {
                CountLayout.EventsAndNonEvents => $"events from {events}, non-events from {total}",
                CountLayout.PercentAndTotal => $"percentages from {events}, totals from {total}",
                CountLayout.FractionAndTotal => $"fractions from {events}, totals from {total}",
                _ => events == total
                    ? $"events and totals from {events}"
                    : $"events from {events}, totals from {total}",
            },
            source.LabelColumn is { } label ? $"labels from {UserText.Quoted(label)}" : null,
            source.GroupColumn is { } group ? $"groups from {UserText.Quoted(group)}" : null,
            source.OutcomeColumn is { } outcome ? $"outcomes from {UserText.Quoted(outcome)}" : null,
            source.Conditions.Count > 0 ? $"where {Names.List(source.Conditions.Select(UserText.Quoted))}" : null,
        ];
        return $"Read {Place(source)}: {string.Join(", ", columns.OfType<string>())}.";
    }

    /// <summary>The file, and the sheet of a workbook.</summary>
    public static string Place(TableSource source) => (source.File is { } file ? UserText.Name(file) : "the input")
        + (source.Sheet is { } sheet ? $", sheet {UserText.Quoted(sheet)}" : "");

    /// <summary>The rows that were left out. One that belongs to no group is listed under every group.</summary>
    public static List<SkippedRow> Skipped(AnalysisResult result) =>
        [.. result.Analyses.SelectMany(analysis => analysis.SkippedRows).Distinct().OrderBy(row => row.Row)];

    /// <summary>How many rows were left out, in a sentence; null for none.</summary>
    public static string? SkippedCount(AnalysisResult result) =>
        Skipped(result).Count is > 0 and var count ? $"{LeftOut(count)}." : null;

    public static IEnumerable<Block> Notices(IEnumerable<string> notices) =>
        notices.Select(notice => new Paragraph(UserText.Safe(notice)));

    public static IEnumerable<Block> LeftOut(IReadOnlyList<SkippedRow> skipped)
    {
        var reasons = skipped.GroupBy(row => row.Reason).ToList();
        var lines = reasons
            .Take(MostReasons)
            .Select(reason => $"{Rows([.. reason])}: {UserText.Safe(reason.Key)}")
            .ToList();
        if (reasons.Count > MostReasons)
        {
            var rest = reasons.Skip(MostReasons).SelectMany(reason => reason).OrderBy(row => row.Row);
            lines.Add($"{Rows([.. rest])}: other reasons, which the JSON gives");
        }

        return skipped.Count > 0 ? [new Paragraph($"{LeftOut(skipped.Count)}:"), new Bullets(lines)] : [];
    }

    private static string LeftOut(int count) => $"{Numbers.Count(count, "row was", "rows were")} left out";

    private static string Rows(List<SkippedRow> rows)
    {
        var places = rows.Count <= MostLabelled
            ? [.. rows.Select(row => Number(row) + (row.Label is { } label ? $" ({Names.Label(label)})" : ""))]
            : Ranges(rows);
        var more = places.Count > MostRanges ? " and more, which the JSON lists" : "";
        return (rows.Count == 1 ? "row " : "rows ") + string.Join(", ", places.Take(MostRanges)) + more;
    }

    private static List<string> Ranges(List<SkippedRow> rows) =>
    [
        .. rows.Index()
            .GroupBy(place => place.Item.Row - place.Index, place => place.Item)
            .Select(run => run.Count() == 1 ? Number(run.First()) : $"{Number(run.First())}-{Number(run.Last())}"),
    ];

    // Without commas, as an editor shows it.
    private static string Number(SkippedRow row) => Numbers.Fixed(row.Row, 0);
}
