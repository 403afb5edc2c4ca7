using XtRem.Core;

namespace XtRem.Inference;

/// <summary>How much of the tail's posterior is its prior.</summary>
internal static class PriorWeight
{
    /// <summary>The posterior variances of ξ and ln β as shares of their prior variances: near 1 where the data say little. A fixed ξ has 0.</summary>
    public static (double Shape, double Scale) Of(PointFit fit, Draws posterior)
    {
        var (bounds, priors) = (fit.Settings.ShapeBounds, fit.Settings.Priors);
        var scalePrior = priors.LogBetaFor(fit.Likelihood.Region!);
        var scaleVariance = fit.Model.Parameters[fit.Model.Slots.Scale] is { Min: > 0 } scale
            ? CutVariance(scalePrior, Math.Log(scale.Min), Math.Log(scale.Max))
            : Elementary.Square(scalePrior.StandardDeviation);
        GeneralizedPareto[] tails = [.. posterior.Values.Where((_, i) => i % ((posterior.Values.Count / 4096) + 1) == 0).Select(point => point.Tail!)];
        return (
            bounds.Min == bounds.Max ? 0 : Variance(Array.ConvertAll(tails, tail => tail.Shape)) / CutVariance(priors.Xi, bounds.Min, bounds.Max),
            Variance(Array.ConvertAll(tails, tail => Math.Log(tail.Scale))) / scaleVariance);
    }

    private static double CutVariance(NormalPrior prior, double min, double max)
    {
        var (low, high, logs) = DensityTable.Zoom(nodes => Array.ConvertAll(nodes, prior.LogDensity), min, max, 48, log => log);
        var table = new DensityTable(low, high, logs);
        return Variance([.. Enumerable.Range(0, 256).Select(i => table.Quantile((i + 0.5) / 256))]);
    }

    private static double Variance(double[] values) => values.Average() is var mean ? values.Average(value => Elementary.Square(value - mean)) : 0;
}
