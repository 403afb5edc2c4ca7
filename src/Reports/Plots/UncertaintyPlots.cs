using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>
/// What lies behind the intervals: profile curves, and bootstrap or posterior draws. Each target has a panel.
/// </summary>
internal static class UncertaintyPlots
{
    public static IEnumerable<Chart> Profiles(Subject subject) =>
        subject.Fitted.SelectMany(fit => Profiles(subject, fit));

    public static IEnumerable<Chart> Draws(Subject subject) =>
        from fit in subject.Fitted
        from method in fit.Estimates.SelectMany(estimate => estimate.Draws).Select(draws => draws.Method).Distinct()
        from chart in Draws(subject, fit, method)
        select chart;

    private static IEnumerable<Chart> Profiles(Subject subject, ModelFit fit)
    {
        var profiled = fit.Estimates.Where(estimate => estimate.Profile is { Points.Count: > 1 });
        var all = TargetPanels.WithoutMu(profiled, estimate => estimate.Target);
        if (all.Count == 0)
        {
            yield break;
        }

        Estimate[] shown =
        [
            .. all.Take(TargetPanels.Most)
                .Select(estimate => estimate with { Intervals = [estimate.Profile!.Interval] }),
        ];
        var cutoff = KeyEntry.Line($"Cut-off, {Numbers.Real(shown[0].Profile!.Cutoff)}", Ink.Reference);
        yield return new(
            $"profile-{FileNames.Of(fit, subject.Fitted)}",
            $"Profile likelihoods of {fit.Name}",
            "The likelihood ratio statistic when each quantity is held at a value. "
                + $"The {subject.Level} interval spans the values "
                + "whose curve is below the cut-off; where the curve does not reach the cut-off, that limit is open.",
            $"Profile curves of {fit.Name}: {Listing(subject, shown)}.",
            [.. shown.Select(estimate => ProfilePanel(subject, fit, estimate))])
        {
            Key = [KeyEntry.Line("Profile", Solid(subject, fit)), cutoff, Whisker.Explain(WhiskerEnd.Closed)],
            Notes = [.. shown.Select(subject.Rates.WithInterval).MarkNote(), .. TargetPanels.LeftOut(all.Count)],
        };
    }

    private static IEnumerable<Chart> Draws(Subject subject, ModelFit fit, MethodKind method)
    {
        Estimate OfMethod(Estimate estimate) => estimate with
        {
            Intervals = [.. estimate.Intervals.Where(interval => interval.Method == method)],
            Draws = [.. estimate.Draws.Where(draws => draws.Method == method && draws.Values.Count > 0)],
        };
        var drawn = fit.Estimates.Select(OfMethod).Where(estimate => estimate.Draws.Count > 0);
        var all = TargetPanels.WithoutMu(drawn, estimate => estimate.Target);
        if (all.Count == 0)
        {
            yield break;
        }

        Estimate[] shown = [.. all.Take(TargetPanels.Most)];
        var centre = method == MethodKind.Posterior ? "posterior median" : "estimate";
        yield return new(
            $"draws-{FileNames.Of(fit, subject.Fitted)}-{method.Name()}",
            $"{Names.Capital(Names.Of(method))} draws of {fit.Name}",
            $"Each quantity's draws, with its {centre} and {subject.Level} interval above them. "
                + "A draw in which the quantity does not exist is not counted.",
            $"Histograms of the {Names.Of(method)} draws of {fit.Name}: {Listing(subject, shown)}.",
            [.. shown.Select(estimate => DrawsPanel(subject, fit, estimate))])
        {
            Key =
            [
                KeyEntry.Box("Draws", Solid(subject, fit)),
                KeyEntry.Point(Names.Capital(centre), Ink.Study),
                Whisker.Explain(WhiskerEnd.Closed),
            ],
            Notes = [.. shown.Select(subject.Rates.WithInterval).MarkNote(), .. TargetPanels.LeftOut(all.Count)],
        };
    }

    private static Ink Solid(Subject subject, ModelFit fit) => subject.InkOf(fit) with { Dashes = LineStyle.Solid };

    private static string Summary(Subject subject, Estimate estimate) =>
        subject.Rates.WithInterval(estimate) + (Rates.IsRate(estimate.Target) ? subject.Rates.Unit : "");

    private static string Listing(Subject subject, Estimate[] estimates) => string.Join(
        "; ", estimates.Select(
            estimate => $"{Names.Of(estimate.Target, subject.Settings.Tail)}, {Summary(subject, estimate)}"));

    private static PlotPanel ProfilePanel(Subject subject, ModelFit fit, Estimate estimate)
    {
        var (curve, target) = (estimate.Profile!, estimate.Target);
        var whisker = Whisker.Of(null, curve.Interval);
        double[] others = [.. curve.Points.Select(point => point.Value), .. whisker.Found];
        var x = TargetPanels.Axis(target, [.. new[] { estimate.Value }.OfType<double>()], others, subject.Rates);
        var panel = new PlotPanel(x, Scale.Plain("Likelihood ratio", [0, 1.6 * curve.Cutoff]))
        {
            Title = TargetPanels.Title(target, fit.Tail),
            Subtitle = Summary(subject, estimate),
        };
        var held = curve.Points.Where(point => x.Holds(point.Value));
        panel.HorizontalRule(curve.Cutoff, Ink.Reference);
        panel.Line(held.Select(point => (point.Value, (double?)Math.Max(point.Ratio, 0))), Solid(subject, fit));
        panel.Level(curve.Cutoff, whisker, Ink.Study);
        return panel;
    }

    private static PlotPanel DrawsPanel(Subject subject, ModelFit fit, Estimate estimate)
    {
        double[] sorted = [.. estimate.Draws[0].Values];
        Array.Sort(sorted);

        // A few wild draws of a heavy tail would squeeze the rest into one bar.
        var (whisker, trim) = (Whisker.Of(estimate), sorted.Length / 200);
        double[] centres = [sorted[sorted.Length / 2], .. new[] { whisker.Value }.OfType<double>()];
        var x = TargetPanels.Axis(
            estimate.Target, centres, [sorted[trim], sorted[^(trim + 1)], .. whisker.Found], subject.Rates);

        // The bins span the draws exactly, so that none straddles a bound and looks half empty.
        double[] held = [.. sorted.Where(x.Holds).Select(x.Position)];
        var bars =
            Bins.From(held[0], Math.Max(held[^1] - held[0], 0.2) / Bins.Count(sorted.Length, 10), held, upward: true);
        var (tallest, outside) = (bars.Max(bar => bar.Height), sorted.Length - held.Length);
        var off = outside > 0 ? $"; {Numbers.Count(outside)} of {Numbers.Count(sorted.Length)} off the axis" : "";
        var panel = new PlotPanel(x, Scale.Whole("Draws", 0, 1.2 * tallest))
        {
            Title = TargetPanels.Title(estimate.Target, fit.Tail),
            Subtitle = Summary(subject, estimate) + off,
        };
        panel.Bars(bars, Solid(subject, fit));
        panel.Level(1.12 * tallest, whisker, Ink.Study);
        return panel;
    }
}
