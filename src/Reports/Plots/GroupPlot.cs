using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The groups' pooled proportions, side by side.</summary>
internal static class GroupPlot
{
    public static IEnumerable<Chart> Of(AnalysisResult result)
    {
        if (!result.Analyses.Any(analysis => analysis.Group is not null))
        {
            return [];
        }

        GroupAnalysis[] groups = [.. result.Analyses.Take(Subject.MostGroups)];
        var models = result.Settings.Models;
        Row[][] blocks = [.. models.Select(model => groups
            .Select(group => Row.Of(group.Group ?? "", Numbers.Count(group.Studies.Count), group.Find(model).Pooled(), model))
            .Prepend(Row.Heading(model.Name() + (model.HasTail() ? ", bulk" : ", all studies"))).ToArray())];
        var scale = RowPanel.ScaleFor("Pooled proportion", [.. blocks.SelectMany(rows => rows)], []);
        return Pages.Of(blocks, rows => new Chart(
            "groups",
            "Pooled proportion by group",
            "Each group is analysed on its own. A model with a tail pools only its bulk.",
            $"The pooled proportion of {Numbers.Count(groups.Length, "group", "groups")} under {Names.List(rows.Where(row => row.IsHeading).Select(row => row.Label.Split(',')[0]))}: "
                + (rows.Select(row => row.Whisker?.Value).OfType<double>().ToList() is { Count: > 0 } values ? values.Span(Numbers.Percent) + "." : "none could be fitted."),
            [new RowPanel(scale, ("Group", "Studies", "Pooled proportion"), rows)])
        {
            Notes = [.. groups.SelectMany(group => group.Fits).Select(fit => fit.Pooled()).IntervalNote("Intervals"), .. rows.Select(row => row.Value).MarkNote(),
                .. Pages.LeftOut(result.Analyses.Count, "groups")],
        });
    }
}
