using System.Globalization;
using XtRem.Reports;
using XtRem.Tables;

namespace XtRem.Cli;

/// <summary>The text of <c>xtrem columns</c>.</summary>
internal static class ColumnsText
{
    // A longer name is still shown whole, since it has to be typed, and pushes its own line out.
    private const int WidestName = 44;
    private const int NarrowestExamples = 20;
    private const string Gap = "  ";

    public static void Write(ColumnListing listing, TextWriter writer)
    {
        var page = new TextPage(writer);
        foreach (var sheet in listing.Sheets)
        {
            page.Gap();
            WriteSheet(page, listing, sheet);
        }

        page.Gap();
        WriteReading(page, listing);
    }

    /// <summary>What would be read, or why nothing would; then the command to go on with.</summary>
    public static void WriteReading(TextPage page, ColumnListing listing)
    {
        if (listing.Refusal is { } refusal)
        {
            // The columns have just been listed.
            var lines = refusal.Split('\n')
                .Where(line => !line.StartsWith(Tables.Table.ListingStart, StringComparison.Ordinal));
            WriteMessage(page, "Nothing would be read. " + string.Join('\n', lines));
            return;
        }

        ReadingText.Write(page, listing.Outcomes, namesSource: true);
        foreach (var outcome in listing.Outcomes)
        {
            var name = listing.Outcomes.Count > 1 ? $"{outcome.Name}: " : "";
            WriteMessage(page, name + (outcome.Table is { } table ? Counts(table) : outcome.Error));
        }

        page.Paragraph("To analyse them:");
        page.Line(Gap + listing.NextCommand);
    }

    // An indented line is an item or a command, which must stay whole to be pasted.
    private static void WriteMessage(TextPage page, string message)
    {
        foreach (var line in message.Split('\n'))
        {
            Action<string> write = line.StartsWith(' ') ? page.Line : page.Paragraph;
            write(line);
        }
    }

    private static string Counts(StudyTable table)
    {
        var studies = table.Studies;
        var groups = table.Groups.Count > 1 ? $" in {Numbers.Count(table.Groups.Count)} groups" : "";
        return $"{Numbers.Count(studies.Count, "study", "studies")}{groups}, "
            + $"{Numbers.Count(studies.Sum(study => study.Events), "event", "events")} among "
            + $"{Numbers.Count(studies.Sum(study => study.Total), "patient", "patients")}.";
    }

    private static void WriteSheet(TextPage page, ColumnListing listing, SheetDescription sheet)
    {
        var name = sheet.Name is null ? "The text" : $"Sheet \"{sheet.Name}\"{(sheet.IsHidden ? " (hidden)" : "")}";
        if (sheet.HeaderRow is not { } header)
        {
            page.Paragraph($"{name} has no table.");
            return;
        }

        page.Paragraph($"{name} has {Numbers.Count(sheet.Columns.Count, "column", "columns")}, and "
            + $"{Numbers.Count(sheet.RowCount, "row", "rows")} below the header in row {Numbers.Fixed(header, 0)}.");
        page.Gap();
        List<Line> lines =
        [
            new("column", "read as", "holds", "filled", ["values"]),
            .. sheet.Columns.Select(column => new Line(
                UserText.Safe(column.Name), listing.Role(sheet, column) ?? "", Holds(column),
                Numbers.Count(column.ValueCount), Values(column))),
        ];
        var nameWidth = Math.Min(WidestName, lines.Max(line => TextWidth.Of(line.Name)));
        var roleWidth = lines.Skip(1).Any(line => line.Role.Length > 0) ? lines.Max(line => line.Role.Length) : 0;
        var (holdsWidth, filledWidth) = (lines.Max(line => line.Holds.Length), lines.Max(line => line.Filled.Length));
        foreach (var line in lines)
        {
            var start = TextWidth.PadRight(line.Name, nameWidth) + Gap
                + (roleWidth > 0 ? line.Role.PadRight(roleWidth) + Gap : "")
                + line.Holds.PadRight(holdsWidth) + Gap + line.Filled.PadLeft(filledWidth) + Gap;
            page.Line(start + Fitted(line.Values, Math.Max(NarrowestExamples, TextPage.Width - TextWidth.Of(start))));
        }
    }

    // As many whole values as fit, and at least the first.
    private static string Fitted(string[] values, int width)
    {
        var lists = Enumerable.Range(1, values.Length)
            .Select(count => string.Join(" | ", values.Take(count)) + (count < values.Length ? " | …" : ""));
        return lists.LastOrDefault(list => TextWidth.Of(list) <= width)
            ?? TextWidth.Shorten(values.FirstOrDefault() ?? "", width);
    }

    private static string Holds(ColumnDescription column)
    {
        var kind = column.Kind switch
        {
            ColumnKind.Empty => "nothing",
            ColumnKind.Counts => "whole numbers",
            ColumnKind.Ratios => "r/n",
            ColumnKind.Formulas => "broken formulas",
            ColumnKind.Numbers or ColumnKind.Percentages or ColumnKind.Dates or ColumnKind.Text =>
                OptionValue.Word(column.Kind),
        };
        return column.OtherCount > 0 && column.Kind != ColumnKind.Text
            ? $"{kind}, {Numbers.Count(column.OtherCount)} not"
            : kind;
    }

    private static string[] Values(ColumnDescription column)
    {
        static string Short(double value) =>
            double.IsInteger(value) ? Numbers.Exact(value) : value.ToString("G6", CultureInfo.InvariantCulture);
        return column is { Minimum: { } low, Maximum: { } high } && low < high
            ? [$"{Short(low)} to {Short(high)}"]
            : [.. column.Examples.Select(UserText.Safe)];
    }

    private sealed record Line(string Name, string Role, string Holds, string Filled, string[] Values);
}
