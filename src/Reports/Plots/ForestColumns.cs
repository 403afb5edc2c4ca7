using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The forest plot's columns, and the keys of their cells. A column with no cell is not drawn.</summary>
internal static class ForestColumns
{
    public const string Events = "events", Total = "total", Rate = "rate", Interval = "interval";
    public const string Weight = "weight", Shrunken = "shrunken", Extreme = "extreme";

    /// <summary>The key of a column that the user asked for, apart from the others whatever it is called.</summary>
    public static string Shown(string column) => "shown " + column;

    public static Column[] Before(FigureOptions options, IReadOnlyList<Study> studies) =>
    [
        Column.Keyed(Events, "Events"),
        Column.Keyed(Total, "Total"),
        .. options.Show.Distinct().Select(column => OwnColumn(column, studies)),
    ];

    public static Column[] After(Subject subject) =>
    [
        Column.Keyed(Rate, subject.Rates.Per is null ? ["Proportion"] : ["Events", subject.Rates.Unit.Trim()]),
        Column.Keyed(Interval, $"{subject.Level} interval"),
        Column.Keyed(Weight, "Weight", "(classical)"),
        Column.Keyed(Shrunken, "Shrunken", "estimate") with { IsSpare = true },
        Column.Keyed(Extreme, "Probability", "extreme"),
    ];

    /// <summary>
    /// A column of the table, under its header as the table has it. Short numbers line up at the right.
    /// </summary>
    private static Column OwnColumn(string column, IReadOnlyList<Study> studies)
    {
        const int LongestNumber = 12;
        StudyValue[] values = [.. studies.Select(study => study.Find(column)).OfType<StudyValue>()];
        var header = values.Length > 0 ? values[0].Column : column;
        var numeric =
            values.All(value => value is { Text: null } or { Number: not null, Text.Length: <= LongestNumber });
        return Column.Keyed(Shown(column), header) with { IsWords = !numeric || header.Length > LongestNumber };
    }
}
