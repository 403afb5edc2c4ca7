using XtRem.Reports.Content;
using XtRem.Reports.Documents;
using XtRem.Reports.Drawing;
using XtRem.Reports.Plots;

namespace XtRem.Reports.Outlines;

/// <summary>
/// What the HTML report of an analysis says, and in what order: the answer first, and the details last.
/// </summary>
internal sealed class PageOutline(ReportOptions options)
{
    private readonly Rates rates = new(options.Per ?? options.Figures.Per);

    public Document Of(AnalysisResult result)
    {
        var (front, details) = result.Outcomes.Count > 0
            ? Several(result)
            : One(result, result.Notices, Charts(result));
        var file = result.Source?.File;
        return new(
            "Meta-analysis of proportions" + (file is null ? "" : $": {UserText.Name(file)}"),
            [
                .. front,
                new Section("Methods", [.. AnalysisMethods.Of(result), .. Rerun.Command(options.CommandLine)]),
                new Section("Details", [.. details, Rerun.Settings(result)]),
            ]);
    }

    private static string? Unshown(int count, int shown, string things) => count > shown
        ? $"Only the first {Numbers.Count(shown)} {things}. The JSON has all."
        : null;

    private static Block[] Findings(View view) =>
    [
        .. Percentiles.Of(view, Answer.Passing(view).Blocks),
        new Section(
            "Studies that stand apart",
            [.. ExtremeStudies.Of(view, view.Lead), Paragraph.Of(ExtremeStudies.PastThreshold(view))]),
    ];

    private static Block[] Checks(View view) =>
    [
        PublishedModel.Of(view),
        Answer.OtherModels(view),
        RefitTables.Sweep(view),
        TailCheck.Of(view),
        ClassicalResults.Estimates(view),
        ClassicalResults.SmallStudies(view),
        PredictionCheck.Summary(view),
        Influence.Summary(view),
    ];

    private static Block[] Details(View view) =>
    [
        Section.Detail("Every estimate", EstimateTable.Of(view)),
        Covariates.Of(view, view.Fitted.Skip(1)) with { Heading = "Covariates in the other models", IsDetail = true },
        StudyList.Of(view),
        PredictionCheck.Studies(view),
        Influence.EveryRefit(view),
        Section.Detail("More figures", view.Pictures.On(Topic.Rest)),
        Section.Detail("Notes", view.Concerns.On(Topic.Suitability, Topic.Notes, Topic.Rest)),
    ];

    private static Section Opening(View view, string? comparison, string? leftOut)
    {
        var headline = Answer.Headline(view);
        var key = Limits.Key([view.Lead.Typical()]);
        return new(
            "The answer",
            [
                headline with { Text = $"{headline.Text} {comparison}".TrimEnd() },
                Paragraph.Note([StudyList.Counts(view), leftOut, Answer.Basis(view), .. key]),
                .. view.Beside(Topic.Answer),
            ]);
    }

    private static Section Group(View view) => Section.Detail(
        $"Group: {Subgroups.Name(view.Analysis)}",
        [
            Opening(view, comparison: null, leftOut: null),
            .. Findings(view),
            Covariates.Of(view, [view.Lead]),
            .. Checks(view),
            .. Details(view),
        ]);

    private IReadOnlyList<Chart> Charts(AnalysisResult result) =>
        Figures.Charts(result, options.Figures with { Per = rates.Per });

    private (Block[] Front, Block[] Details) Several(AnalysisResult result)
    {
        Section Outcome(AnalysisResult outcome, int index)
        {
            var charts = index < Subject.MostGroups ? Charts(outcome) : [];
            var (front, details) = One(outcome, Outcomes.OwnNotices(result, outcome), charts);
            return Section.Detail($"Outcome: {Outcomes.Name(outcome)}", [.. front, .. details]);
        }

        var count = result.Outcomes.Count;
        Block[] answer =
        [
            Paragraph.Of(Outcomes.Span(result, rates)) with { Voice = Voice.Lead },
            Paragraph.Note(Outcomes.Count(result)),
            .. new Pictures(Charts(result)).On(Topic.Outcomes),
            .. Outcomes.Table(result, rates),
            .. Outcomes.Warnings(result, rates),
            .. Input.Notices(Outcomes.SharedNotices(result)),
        ];
        var limits = Paragraph.Note(
            Unshown(count, Subject.MostGroups, "outcomes have figures here"),
            Unshown(count, Table.MostRows, "have a section"));
        return ([new Section("The answer", answer)], [limits, .. result.Outcomes.Take(Table.MostRows).Select(Outcome)]);
    }

    private (Block[] Front, Block[] Details) One(
        AnalysisResult result, IEnumerable<string> notices, IReadOnlyList<Chart> charts)
    {
        var hasGroups = result.HasGroups();
        var groups = result.Analyses.Where(_ => hasGroups)
            .Select(
                (group, index) =>
                    new View(result.Settings, group, rates, charts.Where(chart => chart.Analysis == index)))
            .ToList();
        var shared = charts.Where(chart => !hasGroups || chart.Analysis is null).ToList();
        var whole = result.Whole() is { } analysis ? new View(result.Settings, analysis, rates, shared) : null;
        var (pictures, comparison) = (new Pictures(shared), hasGroups ? Subgroups.Span(result, rates) : null);

        var warnings =
            Raised.Across("in", groups.Select(group => (Subgroups.Name(group.Analysis), group.Concerns.Pressing)));
        var apart = Paragraph.Of(ExtremeStudies.WithinGroups(groups));
        Block[] subgroups = hasGroups
            ? [.. Subgroups.Of(result, rates), apart, .. warnings, .. pictures.On(Topic.Groups)]
            : [];
        Block[] input =
        [
            Paragraph.Of(Input.Source(result.Source)),
            .. Input.Notices(notices),
            .. Input.LeftOut(Input.Skipped(result)),
        ];
        Block[] front =
        [
            whole is null
                ? new Section(
                    "The answer", [Paragraph.Of(comparison) with { Voice = Voice.Lead }, .. pictures.On(Topic.Answer)])
                : Opening(whole, comparison, Input.SkippedCount(result)),
            .. whole is null ? [] : Findings(whole),
            new Section("Subgroups", subgroups),
            whole is null ? Section.None : Covariates.Of(whole, [whole.Lead]),
            new Section("Checks", [.. whole is null ? [] : Checks(whole), new Section("What was read", input)]),
        ];
        Block[] details =
        [
            .. whole is null ? [] : Details(whole),
            Paragraph.Note(Unshown(groups.Count, Subject.MostGroups, "groups have a section here")),
            .. groups.Take(Subject.MostGroups).Select(Group),
        ];
        return (front, details);
    }
}
