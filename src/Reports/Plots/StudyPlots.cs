using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The studies against the threshold.</summary>
internal static class StudyPlots
{
    private const int MostPoints = 1000;

    /// <summary>The paper's figure: studies in the table's order, with the threshold, the pooled proportion and the tail's 0.99 quantile.</summary>
    public static IEnumerable<Chart> Split(Subject subject)
    {
        if (subject.Region is not { } region)
        {
            yield break;
        }

        List<(double Value, string Label, Ink Ink)> lines = [];
        foreach (var fit in subject.Fitted.Where(fit => fit.Model.HasTail()).Take(1))
        {
            var (point, ink) = (fit.Parameters!, Ink.Of(fit.Model));
            lines.Add((point.Proportion, $"Pooled bulk ({fit.Model.Name()}), {Numbers.Percent(point.Proportion)}", ink with { Dashes = LineStyle.Solid }));
            if (point.TailShare > 0 && point.TailQuantile(0.99) is { } quantile)
            {
                var name = Names.Of(Target.TailQuantile(0.99), region.Side);
                lines.Add((quantile, $"{name}, {(quantile is 0 or 1 ? "capped at " : "")}{Numbers.Percent(quantile)}", ink with { Dashes = LineStyle.DashDot }));
            }
        }

        var count = subject.Sorted.Length;
        var points = subject.Analysis.Studies.Select((observed, index) => (X: index + 1.0, Y: observed.Study.Proportion)).OrderBy(point => point.Y).ToList().Thin(MostPoints);
        var panel = new PlotPanel(
            Scale.Whole("Study, in the table's order", 0.5 - (0.01 * count), (1.01 * count) + 0.5),
            Scale.Proportions("Observed proportion", subject.Sorted, lines.Select(line => line.Value).Append(region.Threshold)));
        foreach (var kind in points.GroupBy(point => subject.InkOf(point.Y)))
        {
            panel.Points(kind, kind.Key, count > 100 ? 2 : 3.5);
        }

        panel.HorizontalRule(region.Threshold, Ink.Threshold);
        lines.ForEach(line => panel.HorizontalRule(line.Value, line.Ink));
        yield return new(
            "bulk-and-tail",
            "Bulk and tail",
            "Each point is a study. A study exactly on the threshold does not count as past it."
                + (lines.Count > 1 ? " The percentile describes extreme studies only, not all studies, and its line does not show its uncertainty." : ""),
            $"Scatter plot of {subject.Overview}" + string.Concat(lines.Select(line => $" {line.Label}.")),
            [panel])
        {
            Key = [.. subject.StudyKey(KeyEntry.Point), .. subject.ThresholdKey, .. lines.Select(line => KeyEntry.Line(line.Label, line.Ink))],
            Notes = count > MostPoints ? [$"Only {Numbers.Count(MostPoints)} of the {Numbers.Count(count)} studies are shown: the lowest, the highest, and others at even steps of rank."] : [],
        };
    }

    public static IEnumerable<Chart> Histogram(Subject subject)
    {
        var x = Scale.Proportions("Observed proportion", subject.Sorted, subject.Thresholds);

        // The threshold is an edge, so that no bar mixes bulk and tail, and whole bins fill the bulk's side of it.
        var tailUpward = subject.Settings.Tail == TailSide.Upper;
        var edge = subject.Region is { } region ? x.Position(region.Threshold) : tailUpward ? 1 : 0;
        var (bulkSide, width) = (tailUpward ? edge : 1 - edge, 1.0 / Bins.Count(subject.Sorted.Length, 12));
        width = bulkSide > width / 2 ? bulkSide / Math.Round(bulkSide / width) : width;
        var kinds = subject.Sorted.GroupBy(subject.IsPast)
            .Select(kind => (Ink: subject.InkOf(kind.First()), Bars: Bins.From(edge, width, kind.Select(x.Position), kind.Key == tailUpward))).ToList();
        var panel = new PlotPanel(x, Scale.Whole("Studies", 0, 1.08 * kinds.Max(kind => kind.Bars.Max(bar => bar.Height))));
        kinds.ForEach(kind => panel.Bars(kind.Bars, kind.Ink));
        foreach (var threshold in subject.Thresholds)
        {
            panel.VerticalRule(threshold, Ink.Threshold);
        }

        yield return new("histogram", "Observed proportions", "The number of studies in each range of proportions. Each study counts once, whatever its size.", $"Histogram of {subject.Overview}", [panel])
        {
            Key = subject.Region is null ? [] : [.. subject.StudyKey(KeyEntry.Box), .. subject.ThresholdKey],
        };
    }

    public static IEnumerable<Chart> TailProbabilities(Subject subject)
    {
        if (subject.Analysis.Find(Model.XtGlmm) is not { Parameters: { } point } fit)
        {
            yield break;
        }

        var ranked = fit.Studies.Zip(subject.Analysis.Studies, (study, observed) => (observed.Study, Chance: study.TailProbability ?? 0)).OrderByDescending(study => study.Chance).ToList();
        if (ranked.Count == 0)
        {
            yield break;
        }

        Row[] rows = [.. ranked.Take(RowPanel.PageRows).Select(study =>
            new Row(study.Study.Label, Numbers.Percent(study.Study.Proportion), Chance(study.Chance), new(study.Chance, null, null), subject.InkOf(study.Study.Proportion)))];
        yield return new(
            "tail-probability",
            "Each study's probability of being in the tail",
            "From xt-glmm, taking its estimated parameters as known. A small study can pass the threshold by chance and still belong to the bulk.",
            $"Dot plot of each study's probability of being in the tail. It is above one half for {Numbers.Count(ranked.Count(study => study.Chance > 0.5))} of {Numbers.Count(ranked.Count, "study", "studies")}.",
            [new RowPanel(Scale.Percent("Probability of being in the tail", [0, 1]), ("Study", "Observed", "Probability"), rows) { Rules = [(0.5, Ink.Reference)] }])
        {
            Key = [KeyEntry.Point("Study", Ink.Study), KeyEntry.Point($"Study observed {Names.Past(fit.Tail)} the threshold", Ink.Tail), KeyEntry.Line("Even odds", Ink.Reference)],
            Notes = point.TailShare == 0 ? ["The fit has no tail (π = 0), so every study's probability is 0."]
                : ranked.Count > rows.Length ? [$"Only the {rows.Length} most probable of the {Numbers.Count(ranked.Count)} studies are shown. The highest of the rest is {Chance(ranked[rows.Length].Chance)}."]
                : [],
        };
    }

    /// <summary>A study's probability of being in the tail, without the digits that mean nothing.</summary>
    public static string Chance(double chance) => chance switch
    {
        > 0 and < 0.0001 => "<0.01%",
        > 0.9999 => ">99.99%",
        _ => Numbers.Percent(chance),
    };
}
