using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>Several outcomes of one table, summed up.</summary>
internal static class Outcomes
{
    public static string Name(AnalysisResult outcome) => UserText.Name(outcome.OutcomeName() ?? "");

    public static string Count(AnalysisResult result) => Numbers.Count(result.Outcomes.Count, "outcome", "outcomes")
        + (result.Source is { } source ? $" from {Input.Place(source)}" : "")
        + ", each analysed on its own, in the rows that report it.";

    /// <summary>The reader's notices that hold for every outcome. The whole result has the others under a name.</summary>
    public static IEnumerable<string> SharedNotices(AnalysisResult result) =>
        result.Notices.Intersect(result.Outcomes.SelectMany(outcome => outcome.Notices));

    public static IEnumerable<string> OwnNotices(AnalysisResult result, AnalysisResult outcome) =>
        outcome.Notices.Except(SharedNotices(result));

    public static Block[] Table(AnalysisResult result, Rates rates) =>
        SideBySide.Of("Outcome", Rows(result), result.Settings.Level, rates);

    /// <summary>The warnings of all outcomes, each kind once.</summary>
    public static IReadOnlyList<Alert> Warnings(AnalysisResult result, Rates rates) => Raised.Across(
        "for", Rows(result).Select(row => (row.Label, new View(result.Settings, row.Analysis, rates).Concerns.Pressing)));

    public static string Span(AnalysisResult result, Rates rates) =>
        SideBySide.Span("outcomes", "for", Rows(result), rates) is { } span ? span + "." : "Few outcomes could be fitted.";

    private static List<(string Label, GroupAnalysis Analysis)> Rows(AnalysisResult result) =>
    [
        .. result.Outcomes.SelectMany(outcome => outcome.Whole() is { } whole
            ? [(Name(outcome), whole)]
            : outcome.Analyses.Select(group => ($"{Name(outcome)}, {Subgroups.Name(group)}", group))),
    ];
}
