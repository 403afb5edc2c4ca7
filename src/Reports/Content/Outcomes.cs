using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>Several outcomes of one table, summed up.</summary>
internal static class Outcomes
{
    public static string Name(AnalysisResult outcome) => UserText.Name(outcome.OutcomeName() ?? "");

    public static string Count(AnalysisResult result) => Numbers.Count(result.Outcomes.Count, "outcome", "outcomes")
        + (result.Source is { } source ? $" from {Input.Place(source)}" : "")
        + ", each analysed on its own, in the rows that report it.";

    /// <summary>
    /// The reader's notices that hold for every outcome. The whole result has the others under a name.
    /// </summary>
    public static IEnumerable<string> SharedNotices(AnalysisResult result) =>
        result.Notices.Intersect(result.Outcomes.SelectMany(outcome => outcome.Notices));

    public static IEnumerable<string> OwnNotices(AnalysisResult result, AnalysisResult outcome) =>
        outcome.Notices.Except(SharedNotices(result));

    /// <summary>
    /// The summary table. An ending that all names share, such as a grade, is said once, to leave them room.
    /// </summary>
    public static Block[] Table(AnalysisResult result, Rates rates)
    {
        var ending = SharedEnding([.. result.Outcomes.Select(outcome => outcome.OutcomeName() ?? "")]);
        var rows = Rows(result, outcome => UserText.Name((outcome.OutcomeName() ?? "")[..^ending.Length]));
        return SideBySide.Of("Outcome" + UserText.Safe(ending), rows, result.Settings.Level, rates);
    }

    /// <summary>The warnings of all outcomes, each kind once.</summary>
    public static IReadOnlyList<Alert> Warnings(AnalysisResult result, Rates rates)
    {
        IEnumerable<Raised> Pressing(GroupAnalysis analysis) =>
            new View(result.Settings, analysis, rates).Concerns.Pressing;

        return Raised.Across("for", Rows(result, Name).Select(row => (row.Label, Pressing(row.Analysis))));
    }

    public static string Span(AnalysisResult result, Rates rates) =>
        SideBySide.Span("outcomes", "for", Rows(result, Name), rates) is { } span
            ? span + "."
            : "Few outcomes could be fitted.";

    /// <summary>The bracketed last part of the names, with the space before it, where they all have the same.</summary>
    private static string SharedEnding(List<string> names)
    {
        var start = names[0].LastIndexOf(" (", StringComparison.Ordinal);
        var ending = start > 0 ? names[0][start..] : "";
        return names.All(name => name.Length > ending.Length && name.EndsWith(ending, StringComparison.Ordinal))
            ? ending
            : "";
    }

    private static List<(string Label, GroupAnalysis Analysis)> Rows(
        AnalysisResult result, Func<AnalysisResult, string> name) =>
    [
        .. result.Outcomes.SelectMany(outcome => outcome.Whole() is { } whole
            ? [(name(outcome), whole)]
            : outcome.Analyses.Select(group => ($"{name(outcome)}, {Subgroups.Name(group)}", group))),
    ];
}
