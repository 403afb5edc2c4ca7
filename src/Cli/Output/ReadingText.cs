using XtRem.Reports;

namespace XtRem.Cli;

/// <summary>What was read, assumed and left out, for one outcome or several.</summary>
internal static class ReadingText
{
    // With more outcomes than this, the rows that each did not report would fill the screen.
    private const int MostInFull = 5;

    public static void Write(TextPage page, ValueList<OutcomeTable> outcomes, bool namesSource)
    {
        var tables = outcomes.Select(outcome => outcome.Table).OfType<StudyTable>().ToList();
        var sources = tables.Select(table => table.Source).Distinct().ToList();
        if (namesSource)
        {
            sources.Take(MostInFull).ToList().ForEach(source => SourceText.Write(page, source));
            if (sources.Count > MostInFull)
            {
                page.Paragraph(
                    $"Read {Numbers.Count(sources.Count - MostInFull, "more outcome", "more outcomes")} likewise.");
            }
        }

        // What all outcomes have in common is about the file, and is said once.
        var canShare = outcomes.Count == tables.Count || tables.Count > 1;
        var notices = canShare ? Common(tables, table => table.Notices) : [];
        var skipped = canShare ? Common(tables, table => table.SkippedRows) : [];
        SourceText.WriteNotices(page, skipped, notices);
        var withGaps = 0;
        foreach (var table in tables)
        {
            var rows = table.SkippedRows.Except(skipped).ToList();
            withGaps += tables.Count > MostInFull && rows.RemoveAll(IsUnreported) > 0 ? 1 : 0;
            if (table.Notices.Except(notices).ToList() is var own && own.Count + rows.Count > 0)
            {
                page.Paragraph($"{table.Outcome}:");
                SourceText.WriteNotices(page, rows, own);
            }
        }

        if (withGaps > 0)
        {
            page.Paragraph(
                $"In {Numbers.Count(withGaps, "outcome", "outcomes")}, rows with missing counts were left out. The "
                + "JSON lists them.");
        }
    }

    private static List<T> Common<T>(List<StudyTable> tables, Func<StudyTable, IEnumerable<T>> items) =>
        tables.Skip(1).Aggregate(items(tables[0]).ToList(), (common, table) => [.. common.Intersect(items(table))]);

    private static bool IsUnreported(SkippedRow row) =>
        row.Reason == "no counts" || row.Reason.EndsWith(" missing", StringComparison.Ordinal);
}
