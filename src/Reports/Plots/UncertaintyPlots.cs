using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>What lies behind the intervals: profile curves, and bootstrap or posterior draws. Each target has a panel.</summary>
internal static class UncertaintyPlots
{
    public static IEnumerable<Chart> Profiles(Subject subject) =>
        from fit in subject.Fitted
        let all = TargetPanels.WithoutMu(fit.Estimates.Where(estimate => estimate.Profile is { Points.Count: > 1 }), estimate => estimate.Target)
        where all.Count > 0
        let shown = all.Take(TargetPanels.Most).ToList()
        select new Chart(
            $"profile-{fit.Model.Name()}",
            $"Profile likelihoods of {fit.Model.Name()}",
            $"The likelihood ratio statistic when each quantity is held at a value. The {Numbers.Chosen(subject.Settings.Level)} interval spans the values whose curve is below the cut-off; "
                + "where the curve does not reach the cut-off, that limit is open.",
            $"Profile curves of {fit.Model.Name()}, with these intervals: "
                + string.Join("; ", shown.Select(estimate => $"{Names.Of(estimate.Target, fit.Tail)}, {Limits.Text(estimate.Target, estimate.Profile!.Interval)}")) + ".",
            [.. shown.Select(estimate => ProfilePanel(fit, estimate))])
        {
            Key = [KeyEntry.Line("Profile", Solid(fit)), KeyEntry.Line($"Cut-off, {Numbers.Real(shown[0].Profile!.Cutoff)}", Ink.Reference), Whisker.Explain(WhiskerEnd.Closed)],
            Notes = [.. shown.Select(estimate => Summary(estimate, estimate.Profile!.Interval)).MarkNote(), .. TargetPanels.LeftOut(all.Count)],
        };

    public static IEnumerable<Chart> Draws(Subject subject) =>
        from fit in subject.Fitted
        from method in fit.Estimates.SelectMany(estimate => estimate.Draws.Where(draws => draws.Values.Count > 0).Select(draws => (Estimate: estimate, Draws: draws))).GroupBy(pair => pair.Draws.Method)
        let all = TargetPanels.WithoutMu(method, pair => pair.Estimate.Target)
        where all.Count > 0
        let shown = all.Take(TargetPanels.Most).Select(pair => (pair.Estimate, pair.Draws, Interval: pair.Estimate.Intervals.FirstOrDefault(interval => interval.Method == method.Key))).ToList()
        let name = Names.Capital(Names.Of(method.Key))
        select new Chart(
            $"draws-{fit.Model.Name()}-{method.Key.Name()}",
            $"{name} draws of {fit.Model.Name()}",
            $"Each quantity's draws, with its estimate and {Numbers.Chosen(subject.Settings.Level)} interval above them. A draw in which the quantity does not exist is not counted.",
            $"Histograms of the {Names.Of(method.Key)} draws of {fit.Model.Name()}: "
                + string.Join("; ", shown.Select(panel => $"{Names.Of(panel.Estimate.Target, fit.Tail)}, {Summary(panel.Estimate, panel.Interval)}")) + ".",
            [.. shown.Select(panel => DrawsPanel(fit, panel.Estimate, panel.Draws, panel.Interval))])
        {
            Key = [KeyEntry.Box("Draws", Solid(fit)), KeyEntry.Point("Estimate", Ink.Study), Whisker.Explain(WhiskerEnd.Closed)],
            Notes = [.. shown.Select(panel => Summary(panel.Estimate, panel.Interval)).MarkNote(), .. TargetPanels.LeftOut(all.Count)],
        };

    private static Ink Solid(ModelFit fit) => Ink.Of(fit.Model) with { Dashes = LineStyle.Solid };

    private static string Summary(Estimate estimate, Interval? interval) => (estimate with { Intervals = interval is null ? [] : [interval] }).WithInterval();

    private static PlotPanel ProfilePanel(ModelFit fit, Estimate estimate)
    {
        var (curve, target) = (estimate.Profile!, estimate.Target);
        var whisker = Whisker.Of(null, curve.Interval);
        var x = TargetPanels.Axis(target, [.. new[] { estimate.Value }.OfType<double>()], [.. curve.Points.Select(point => point.Value), .. whisker.Found]);
        var panel = new PlotPanel(x, Scale.Plain("Likelihood ratio", [0, 1.6 * curve.Cutoff]))
        {
            Title = Names.Capital(Names.Of(target, fit.Tail)),
            Subtitle = Summary(estimate, curve.Interval),
        };
        panel.HorizontalRule(curve.Cutoff, Ink.Reference);
        panel.Line(curve.Points.Where(point => x.Holds(point.Value)).Select(point => (point.Value, (double?)Math.Max(point.Ratio, 0))), Solid(fit));
        panel.Level(curve.Cutoff, whisker, Ink.Study);
        return panel;
    }

    private static PlotPanel DrawsPanel(ModelFit fit, Estimate estimate, TargetDraws draws, Interval? interval)
    {
        double[] sorted = [.. draws.Values];
        Array.Sort(sorted);

        // A few wild draws of a heavy tail would squeeze the rest into one bar.
        var (whisker, trim) = (Whisker.Of(estimate.Value, interval), sorted.Length / 200);
        var x = TargetPanels.Axis(estimate.Target, [sorted[sorted.Length / 2], .. new[] { estimate.Value }.OfType<double>()], [sorted[trim], sorted[^(trim + 1)], .. whisker.Found]);

        // The bins span the draws exactly, so that none straddles a bound and looks half empty.
        double[] held = [.. sorted.Where(x.Holds).Select(x.Position)];
        var bars = Bins.From(held[0], Math.Max(held[^1] - held[0], 0.2) / Bins.Count(sorted.Length, 10), held, upward: true);
        var (tallest, outside) = (bars.Max(bar => bar.Height), sorted.Length - held.Length);
        var panel = new PlotPanel(x, Scale.Whole("Draws", 0, 1.2 * tallest))
        {
            Title = Names.Capital(Names.Of(estimate.Target, fit.Tail)),
            Subtitle = Summary(estimate, interval) + (outside > 0 ? $"; {Numbers.Count(outside)} of {Numbers.Count(sorted.Length)} off the axis" : ""),
        };
        panel.Bars(bars, Solid(fit));
        panel.Level(1.12 * tallest, whisker, Ink.Study);
        return panel;
    }
}
