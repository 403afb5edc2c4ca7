using XtRem.Reports.Documents;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Content;

/// <summary>An analysis's figures, by the topic that each belongs to.</summary>
internal sealed class Pictures(IReadOnlyList<Chart> charts)
{
    // By the start of the file's name, so that a figure's further pages follow it.
    private static readonly (string Name, Topic Topic)[] Topics =
    [
        ("forest", Topic.Answer),
        ("exceedance", Topic.Tail),
        ("groups", Topic.Groups),
        ("outcomes", Topic.Outcomes),
        ("bubble", Topic.Covariates),
        ("funnel", Topic.SmallStudies),
        ("sweep", Topic.Sweep),
        ("leave-one-out", Topic.LeaveOneOut),
    ];

    public IEnumerable<Block> On(Topic topic) =>
        charts.Where(chart => TopicOf(chart) == topic).Select(chart => new Picture(chart));

    private static Topic TopicOf(Chart chart) => Topics
        .Where(entry => chart.Name.StartsWith(entry.Name, StringComparison.Ordinal))
        .Select(entry => entry.Topic)
        .FirstOrDefault(Topic.Rest);
}
