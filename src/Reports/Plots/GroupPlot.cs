using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The groups' pooled proportions, side by side.</summary>
internal static class GroupPlot
{
    public static IEnumerable<Chart> Of(AnalysisResult result, Rates rates)
    {
        if (!result.Analyses.Any(analysis => analysis.Group is not null))
        {
            return [];
        }

        GroupAnalysis[] groups = [.. result.Analyses.Take(Subject.MostGroups)];
        ModelFit[] fits = [.. groups.SelectMany(group => group.Fits)];
        Row[] Block(IGrouping<string, ModelFit> model)
        {
            var fit = model.FirstOrDefault(one => one.HasEstimates) ?? model.First();
            Row Of(GroupAnalysis group) => Row.Of(
                group.Group ?? "", Numbers.Count(group.Studies.Count), group.Fits.Like(fit).Typical(),
                Ink.Of(fit, groups[0].Fits), rates);
            return [Row.Heading($"{fit.Name}, {(fit.PoolsBulkOnly() ? "bulk" : "all studies")}"), .. groups.Select(Of)];
        }

        Row[][] blocks = [.. fits.GroupBy(fit => fit.Name).Select(Block)];
        var kinds = fits.Where(fit => fit.HasEstimates).Select(fit => fit.CentreName()).Distinct().ToList();
        var name = Names.Capital(kinds is [var only] ? only : "pooled proportion");
        var scale = RowPanel.ScaleFor(name, [.. blocks.SelectMany(rows => rows)], [], rates);
        string Description(IReadOnlyList<Row> rows)
        {
            double[] values = [.. rows.Select(row => row.Whisker?.Value).OfType<double>()];
            return $"{name} of {Numbers.Count(groups.Length, "group", "groups")}: "
                + (values.Length > 0 ? $"{values.Span(rates.Of)}{rates.Unit}." : "none could be fitted.");
        }

        return Pages.Of(blocks, rows => new Chart(
            "groups",
            $"{name} by group",
            "Each group's estimate under each model.",
            Description(rows),
            [new RowPanel(scale, ("Group", "Studies", name + rates.Unit), rows)])
        {
            Notes =
            [
                .. fits.Select(fit => fit.Typical()).IntervalNote("Intervals"),
                .. rows.Select(row => row.Value).MarkNote(),
                .. Pages.LeftOut(result.Analyses.Count, "groups"),
            ],
        });
    }
}
