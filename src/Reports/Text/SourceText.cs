namespace XtRem.Reports;

/// <summary>What was read, what was assumed and what was left out.</summary>
internal static class SourceText
{
    private const int MostReasons = 10;
    private const int MostLabelled = 10;
    private const int MostRanges = 60;

    public static void Write(TextPage page, TableSource? source)
    {
        if (source is null)
        {
            return;
        }

        string?[] columns =
        [
            source.EventsColumn == source.TotalColumn ? $"events and totals from {Quote(source.EventsColumn)}" : $"events from {Quote(source.EventsColumn)}, totals from {Quote(source.TotalColumn)}",
            source.LabelColumn is { } label ? $"labels from {Quote(label)}" : null,
            source.GroupColumn is { } group ? $"groups from {Quote(group)}" : null,
        ];
        page.Paragraph($"Read {source.File ?? "the input"}{(source.Sheet is { } sheet ? $", sheet {Quote(sheet)}" : "")}: {string.Join(", ", columns.OfType<string>())}.");
    }

    public static void WriteNotices(TextPage page, IReadOnlyList<SkippedRow> skipped, IEnumerable<string> notices)
    {
        foreach (var notice in notices)
        {
            page.Paragraph(notice);
        }

        if (skipped.Count == 0)
        {
            return;
        }

        page.Paragraph($"{Numbers.Count(skipped.Count, "row was", "rows were")} left out:");
        var reasons = skipped.GroupBy(row => row.Reason).ToList();
        foreach (var reason in reasons.Take(MostReasons))
        {
            page.Item("- ", $"{Rows([.. reason])}: {reason.Key}");
        }

        if (reasons.Count > MostReasons)
        {
            page.Item("- ", $"{Rows([.. reasons.Skip(MostReasons).SelectMany(reason => reason).OrderBy(row => row.Row)])}: other reasons, which the JSON gives");
        }
    }

    private static string Quote(string name) => $"\"{name}\"";

    private static string Rows(List<SkippedRow> rows)
    {
        var places = rows.Count <= MostLabelled
            ? [.. rows.Select(row => Number(row) + (row.Label is { } label ? $" ({TextWidth.Shorten(UserText.Safe(label), 60)})" : ""))]
            : Ranges(rows);
        return (rows.Count == 1 ? "row " : "rows ") + string.Join(", ", places.Take(MostRanges)) + (places.Count > MostRanges ? " and more, which the JSON lists" : "");
    }

    private static List<string> Ranges(List<SkippedRow> rows) =>
        [.. rows.Index().GroupBy(place => place.Item.Row - place.Index, place => place.Item)
            .Select(run => run.Count() == 1 ? Number(run.First()) : $"{Number(run.First())}-{Number(run.Last())}")];

    // Without commas, as an editor shows it.
    private static string Number(SkippedRow row) => Numbers.Fixed(row.Row, 0);
}
