using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The fitted distributions against the observed proportions.</summary>
internal static class FitPlots
{
    /// <summary>Each fitted GPD over the histogram of the exceedances.</summary>
    public static IEnumerable<Chart> Tail(Subject subject)
    {
        Parameters[] tails = [.. subject.Fitted.Select(fit => fit.Parameters!).Where(point => point is { Tail: not null, TailShare: > 0 })];
        if (subject.Region is not { } region || tails.Length == 0)
        {
            yield break;
        }

        // Densities are per percentage point, like the axis.
        double Density(Parameters point, double excess) =>
            point.Tail!.Density(excess) / (point.Model == Model.XtGlmm ? point.Tail.Cdf(region.Room) : 1) / 100;

        double[] past = [.. subject.Sorted.Where(region.Contains)];
        double Fitted(double probability) => tails.Max(point => region.Excess(point.TailQuantile(probability)!.Value));
        var observed = past.Length > 0 ? past.Max(region.Excess) : Fitted(0.75);
        var reach = Math.Min(region.Room, Math.Clamp(Fitted(0.999), 1.1 * observed, 1.6 * observed));
        var x = Scale.Percent($"Proportion, {Names.Past(region.Side)} the threshold", [region.Threshold, region.Proportion(reach)]);
        var (edge, bins) = (x.Position(region.Threshold), Bins.Count(past.Length, 4));
        var bars = Bins.From(edge, Math.Abs(x.Position(region.Proportion(reach)) - edge) / bins, past.Select(x.Position), region.Side == TailSide.Upper)
            .ConvertAll(bar => bar with { Height = bar.Height / past.Length / (100 * reach / bins) });
        double[] excesses = [.. Enumerable.Range(0, 161).Select(step => reach * Math.Pow(step / 160.0, 2))];
        var tallest = bars.Select(bar => bar.Height).Append(1 / (100 * reach)).Max();
        var peak = tails.Max(point => excesses.Max(excess => Density(point, excess)));
        var top = Math.Clamp(peak, tallest, 3 * tallest);

        var panel = new PlotPanel(x, Scale.Plain("Density, per percentage point", [0, top]));
        panel.Bars(bars, Ink.Tail);
        panel.VerticalRule(region.Threshold, Ink.Threshold);
        foreach (var point in tails)
        {
            panel.Line(excesses.Select(excess => (region.Proportion(excess), (double?)Density(point, excess))), Ink.Of(point.Model));
        }

        panel.Points(past.DistinctBy(proportion => Math.Round(300 * x.Position(proportion))).Select(proportion => (proportion, 0.02 * top)), Ink.Tail, 3);
        string Label(Parameters point) => $"{point.Model.Name()}: ξ = {Numbers.Real(point.Xi!.Value)}, β = {Numbers.Real(point.Beta!.Value)}";
        var studies = $"{Numbers.Count(past.Length, "study", "studies")} {Names.Past(region.Side)} the threshold";
        yield return new(
            "tail-fit",
            "The fitted tail",
            $"The fitted generalized Pareto density over the histogram of the {studies}."
                + (tails.Any(point => point.Model == Model.XtGlmm) ? " The curve of xt-glmm describes true proportions, so it need not follow the observed ones." : ""),
            $"Histogram of the {studies} of {Numbers.Threshold(region.Threshold)}, with the density fitted by {string.Join("; ", tails.Select(Label))}.",
            [panel])
        {
            Key = [.. past.Length > 0 ? [KeyEntry.Point(Names.Capital(studies), Ink.Tail)] : Array.Empty<KeyEntry>(), .. subject.ThresholdKey,
                .. tails.Select(point => KeyEntry.Line(Label(point), Ink.Of(point.Model)))],
            Notes = [.. new[]
            {
                past.Length < 10 ? $"With {studies}, the tail's shape is poorly determined." : null,
                peak > 1.05 * top ? $"The density rises off the top of the axis{(double.IsFinite(peak) ? $", to {Numbers.Real(peak)}" : "")}." : null,
            }.OfType<string>()],
        };
    }

    /// <summary>Each model's chance of passing a proportion, against the share of studies that did.</summary>
    public static IEnumerable<Chart> Exceedance(Subject subject)
    {
        if (subject.Fitted.Count == 0)
        {
            yield break;
        }

        var (side, count) = (subject.Settings.Tail, subject.Sorted.Length);
        var passing = side == TailSide.Upper ? "exceeding" : "falling below";
        var x = Scale.Proportions("Proportion", subject.Sorted, subject.Thresholds);

        // A curve can jump at the threshold, so it is evaluated on both sides of it.
        double[] grid = [.. x.Grid(120).Concat(subject.Thresholds.SelectMany(value => new[] { Math.BitDecrement(value), Math.BitIncrement(value) })).Order()];
        var steps = ObservedSteps(subject, x);
        PlotPanel Panel(string title, Scale y)
        {
            var panel = new PlotPanel(x, y) { Title = title, Tall = true };
            Array.ForEach([.. subject.Thresholds], threshold => panel.VerticalRule(threshold, Ink.Threshold));
            panel.Line(steps, Ink.Study, 1);
            foreach (var fit in subject.Fitted)
            {
                panel.Line(grid.Select(value => (value, (double?)fit.Parameters!.ChanceOfPassing(value))), Ink.Of(fit.Model));
            }

            return panel;
        }

        var models = Names.List(subject.Fitted.Select(fit => fit.Model.Name()));
        yield return new(
            "exceedance",
            $"The chance of {passing} each proportion",
            $"Among all studies: each model's fitted chance, against the share of studies observed {Names.Past(side)} that proportion. The curves describe true proportions"
                + (subject.Fitted.Any(fit => fit is { Model: Model.XtRem, TailCount: > 0 }) ? ", except past the threshold in xt-rem, where they describe observed ones." : ".")
                + " Observed proportions also carry sampling error, so they spread more widely.",
            $"Curves of the chance of {passing} each proportion under {models}, beside the observed steps of {subject.Overview}",
            [Panel("The whole range", Scale.Percent("Chance", [0, 1])), Panel("Small chances, magnified", Scale.Logit("Chance", Math.Min(0.4 / count, 0.004), 0.6))])
        {
            Key = [KeyEntry.Line("Observed", Ink.Study), .. subject.Fitted.Select(fit => KeyEntry.Line(fit.Model.Name(), Ink.Of(fit.Model))), .. subject.ThresholdKey],
        };
    }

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
