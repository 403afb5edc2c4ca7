using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>
/// Which figures a result has, and what their files are called. A report shows a long plot in parts, to print well.
/// The files have it whole as well, to go into a manuscript.
/// </summary>
/// <param name="Result">The result.</param>
/// <param name="Options">How to show it.</param>
internal sealed record Gallery(AnalysisResult Result, FigureOptions Options)
{
    // The groups' own forest plots share this many rows.
    private const int GroupRows = 1000;

    private bool IsGrouped => Result.Analyses.Count > 1 || Result.Overall is not null;

    public IEnumerable<Chart> ForReport()
    {
        if (Result.Outcomes.Count > 0)
        {
            return new OutcomePlot(Result, Options).Parts;
        }

        var (groups, overall) = Subjects();
        var own = groups.Take(Subject.MostGroups).SelectMany((subject, index) => Details(subject)
            .Select(chart => chart with { Analysis = index, Group = subject.Analysis.Group }));
        var forest =
            (Forest(groups, overall)?.Parts ?? []).Select(chart => chart with { Analysis = IsGrouped ? null : 0 });
        return [.. forest, .. Across(overall), .. own];
    }

    /// <summary>The charts, each named as its file.</summary>
    public IEnumerable<Chart> ForFiles() => Result.Outcomes.Count == 0 ? Files(details: true) :
    [
        new OutcomePlot(Result, Options).Whole,
        .. Result.Outcomes.Take(ForestPlot.MostStudies).SelectMany((outcome, index) => Under(
            FileNames.Prefix("outcome", index, outcome.OutcomeName() ?? ""),
            outcome.OutcomeName(),
            new Gallery(outcome, Options).Files(details: Result.Analyses.Count <= Subject.MostGroups))),
    ];

    /// <summary>
    /// The figures of one analysis but its forest plot, in the report's order. A new figure is added here.
    /// </summary>
    private static IEnumerable<Chart> Details(Subject subject) => subject.Studies.Count == 0 ? [] :
    [
        .. BubblePlot.Of(subject),
        .. FunnelPlot.Of(subject),
        .. StudyPlots.Split(subject),
        .. StudyPlots.Histogram(subject),
        .. StudyPlots.TailProbabilities(subject),
        .. FitPlots.Tail(subject),
        .. FitPlots.Exceedance(subject),
        .. UncertaintyPlots.Profiles(subject),
        .. UncertaintyPlots.Draws(subject),
        .. SensitivityPlots.Sweep(subject),
        .. SensitivityPlots.LeaveOneOut(subject),
    ];

    private static IEnumerable<Chart> Under(string prefix, string? name, IEnumerable<Chart> charts) =>
        charts.Select(chart => chart with
        {
            Name = prefix + chart.Name,
            Group = name is null || chart.Group is null ? name ?? chart.Group : $"{name}, {chart.Group}",
        });

    /// <summary>The whole plot and, where it is longer than a page, its parts from <c>forest-1</c> on.</summary>
    private static List<Chart> WholeAndParts(ForestPlot? forest) => forest?.Parts.ToList() switch
    {
        null => [],
        [var first, _, ..] parts => [forest.Whole, first with { Name = $"{first.Name}-1" }, .. parts.Skip(1)],
        var single => single,
    };

    private IEnumerable<Chart> Files(bool details)
    {
        var (groups, overall) = Subjects();
        var forest = Forest(groups, overall);
        if (!details)
        {
            return forest is null ? [] : [forest.Whole];
        }

        var rows = Math.Clamp(
            GroupRows / Math.Clamp(groups.Length, 1, Subject.MostGroups), RowPanel.PageRows, ForestPlot.MostStudies);
        IEnumerable<Chart> Own(Subject subject, int index)
        {
            var alone = subject is { Analysis.Group: not null, Studies.Count: > 0 }
                ? ForestPlot.Of(subject, rows)
                : null;
            var group = subject.Analysis.Group;
            return Under(
                FileNames.Prefix("group", index, group), group, [.. WholeAndParts(alone), .. Details(subject)]);
        }

        return [.. WholeAndParts(forest), .. Across(overall), .. groups.Take(Subject.MostGroups).SelectMany(Own)];
    }

    private (Subject[] Groups, Subject? Overall) Subjects()
    {
        Subject Of(GroupAnalysis analysis) => new(analysis, Result.Settings, Options);
        return ([.. Result.Analyses.Select(Of)], Result.Overall is { } overall ? Of(overall) : null);
    }

    private ForestPlot? Forest(Subject[] groups, Subject? overall) =>
        groups.All(group => group.Studies.Count == 0) ? null
        : IsGrouped ? ForestPlot.OfGroups(Result, groups, overall)
        : ForestPlot.Of(groups[0], ForestPlot.MostStudies);

    /// <summary>The figures of all groups together, but the forest plot.</summary>
    private IEnumerable<Chart> Across(Subject? overall) =>
    [
        .. GroupPlot.Of(Result, new(Options.Per)),
        .. overall is null ? [] : BubblePlot.Of(overall).Concat(FunnelPlot.Of(overall)),
    ];
}
