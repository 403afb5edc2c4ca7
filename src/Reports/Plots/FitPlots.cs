using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The fitted distributions against the observed proportions.</summary>
internal static class FitPlots
{
    // Below this many exceedances the fit's own diagnostics warn of the tail's shape.
    private const int FewExceedances = 10;

    /// <summary>Each tail that starts at the threshold, over the histogram of the exceedances.</summary>
    public static IEnumerable<Chart> Tail(Subject subject)
    {
        ModelFit[] fits =
        [
            .. subject.Fitted.Where(
                fit => fit is { Threshold: not null, Parameters: { Tail: not null, TailShare: > 0 } }),
        ];
        if (subject.Region is not { } region || fits.Length == 0)
        {
            yield break;
        }

        // Densities are per unit of the axis. A tail of true proportions is truncated to the room that there is.
        var (rates, units) = (subject.Rates, (double)(subject.Rates.Per ?? 100));
        double Mass(ModelFit fit) => fit.SplitsStudies() ? 1 : fit.Parameters!.Tail!.Cdf(region.Room);
        double Density(ModelFit fit, double excess) => fit.Parameters!.Tail!.Density(excess) / Mass(fit) / units;
        double Fitted(double probability) =>
            fits.Max(fit => region.Excess(fit.Parameters!.TailQuantile(probability)!.Value));

        double[] past = [.. subject.Sorted.Where(region.Contains)];
        var observed = past.Length > 0 ? past.Max(region.Excess) : Fitted(0.75);
        var reach = Math.Min(region.Room, Math.Clamp(Fitted(0.999), 1.1 * observed, 1.6 * observed));
        var side = $"{Names.Past(region.Side)} the threshold";
        var x = Scale.Percent($"Proportion {side}", [region.Threshold, region.Proportion(reach)]).In(rates);
        var (edge, bins) = (x.Position(region.Threshold), Bins.Count(past.Length, 4));
        var width = Math.Abs(x.Position(region.Proportion(reach)) - edge) / bins;
        var bars = Bins.From(edge, width, past.Select(x.Position), region.Side == TailSide.Upper)
            .ConvertAll(bar => bar with { Height = bar.Height / past.Length / (units * reach / bins) });
        double[] excesses = [.. Enumerable.Range(0, 161).Select(step => reach * Math.Pow(step / 160.0, 2))];
        var tallest = bars.Select(bar => bar.Height).Append(1 / (units * reach)).Max();
        var peak = fits.Max(fit => excesses.Max(excess => Density(fit, excess)));
        var top = Math.Clamp(peak, tallest, 3 * tallest);

        var panel =
            new PlotPanel(x, Scale.Plain(rates.Per is null ? "Density, per percentage point" : "Density", [0, top]));
        panel.Bars(bars, Ink.Tail);
        panel.VerticalRule(region.Threshold, Ink.Threshold);
        foreach (var fit in fits)
        {
            panel.Line(excesses.Select(excess => (region.Proportion(excess), (double?)Density(fit, excess))),
                subject.InkOf(fit));
        }

        var rug = past.DistinctBy(proportion => Math.Round(300 * x.Position(proportion)));
        panel.Points(rug.Select(proportion => (proportion, 0.02 * top)), Ink.Tail, 3);
        var studies = $"{Numbers.Count(past.Length, "study", "studies")} {side}";
        var summit = double.IsFinite(peak) ? $", to {Numbers.Real(peak)}" : "";
        string?[] notes =
        [
            past.Length < FewExceedances ? $"With {studies}, the tail's shape is poorly determined." : null,
            peak > 1.05 * top ? $"The density rises off the top of the axis{summit}." : null,
        ];
        var ofTrue = fits.Where(fit => !fit.SplitsStudies())
            .Select(fit =>
                $" The curve of {fit.Name} describes true proportions, so it need not follow the observed ones.");
        yield return new(
            "tail-fit",
            "The fitted tail",
            "The generalized Pareto density of maximum likelihood, "
                + $"over the histogram of the {studies}.{string.Concat(ofTrue)}",
            $"Histogram of the {studies} of {rates.Threshold(region.Threshold)}, "
                + $"with the density fitted by {string.Join("; ", fits.Select(Shape))}.",
            [panel])
        {
            Key =
            [
                .. past.Take(1).Select(_ => KeyEntry.Point(Names.Capital(studies), Ink.Tail)),
                .. subject.ThresholdKey,
                .. fits.Select(fit => KeyEntry.Line(Shape(fit), subject.InkOf(fit))),
            ],
            Notes = [.. notes.OfType<string>()],
        };
    }

    /// <summary>Each model's chance of passing a proportion, against the share of studies that did.</summary>
    public static IEnumerable<Chart> Exceedance(Subject subject)
    {
        var curves = subject.Fitted.Select(fit => (Fit: fit, Below: fit.ShareBelow()))
            .Where(curve => curve.Below is not null).ToList();
        if (curves.Count == 0)
        {
            yield break;
        }

        var (side, count, x) = (subject.Settings.Tail, subject.Sorted.Length, subject.Axis("Proportion"));
        var passing = side == TailSide.Upper ? "exceeding" : "falling below";

        // A curve can jump at the threshold, so it is evaluated on both sides of it.
        var jumps =
            subject.Thresholds.SelectMany(value => new[] { Math.BitDecrement(value), Math.BitIncrement(value) });
        double[] grid = [.. x.Grid(120).Concat(jumps).Order()];
        var steps = ObservedSteps(subject, x);
        PlotPanel Panel(string title, Scale y)
        {
            var panel = new PlotPanel(x, y) { Title = title, Tall = true };
            Array.ForEach([.. subject.Thresholds], threshold => panel.VerticalRule(threshold, Ink.Threshold));
            panel.Line(steps, Ink.Study, 1);
            foreach (var (fit, below) in curves)
            {
                double? Chance(double rate) => side == TailSide.Upper ? 1 - below!(rate) : below!(rate);
                panel.Line(grid.Select(rate => (rate, Chance(rate))), subject.InkOf(fit));
            }

            return panel;
        }

        ModelFit[] fits = [.. curves.Select(curve => curve.Fit)];
        var exceptions = fits.Where(fit => fit.SplitsStudies() && fit.TailCount > 0)
            .Select(fit => $", except past the threshold in {fit.Name}, where they describe observed ones");
        yield return new(
            "exceedance",
            $"The chance of {passing} each proportion",
            "Among all studies: each model's fitted chance, "
                + $"against the share of studies observed {Names.Past(side)} that "
                + $"proportion. The curves describe true proportions{string.Concat(exceptions)}. "
                + "Observed proportions also carry sampling error, so they spread more widely.",
            $"Curves of the chance of {passing} each proportion under {Names.List(fits.Select(fit => fit.Name))}, "
                + $"beside the observed steps of {subject.Overview}",
            [
                Panel("The whole range", Scale.Percent("Chance", [0, 1])),
                Panel("Small chances, magnified", Scale.Logit("Chance", Math.Min(0.4 / count, 0.004), 0.6)),
            ])
        {
            Key =
            [
                KeyEntry.Line("Observed", Ink.Study),
                .. fits.Select(fit => KeyEntry.Line(fit.Name, subject.InkOf(fit))),
                .. subject.ThresholdKey,
            ],
            Notes = [.. fits[0].SettingNote("The observed steps are of all studies, but the curves are")],
        };
    }

    private static string Shape(ModelFit fit) =>
        $"{fit.Name}: ξ = {Numbers.Real(fit.Parameters!.Xi!.Value)}, β = {Numbers.Real(fit.Parameters.Beta!.Value)}";

    /// <summary>The observed share as a staircase. Steps that fall on one pixel are merged.</summary>
    private static List<(double X, double? Y)> ObservedSteps(Subject subject, Scale x)
    {
        var (count, below) = (subject.Sorted.Length, 0);
        double Share() => (subject.Settings.Tail == TailSide.Upper ? count - below : below) / (double)count;
        List<(double X, double? Y)> steps = [(0, Share())];
        foreach (var step in subject.Sorted.GroupBy(proportion => Math.Round(400 * x.Position(proportion))))
        {
            steps.Add((step.First(), Share()));
            below += step.Count();
            steps.Add((step.First(), Share()));
        }

        return [.. steps, (1, Share())];
    }
}
