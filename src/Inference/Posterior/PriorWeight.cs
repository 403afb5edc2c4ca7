using MathNet.Numerics.Statistics;
using XtRem.Core;

namespace XtRem.Inference;

/// <summary>How much of the posterior of a tail past a threshold is its prior.</summary>
internal static class PriorWeight
{
    // A variance that is compared with a half needs only two digits, which these give.
    private const int Draws = 4096, Cells = 48, Quantiles = 256;

    /// <summary>
    /// The posterior variances of ξ and ln β as shares of their prior variances: near 1 where the data say little.
    /// A fixed ξ has 0, as has a model with no such tail.
    /// </summary>
    public static (double Shape, double Scale) Of(PosteriorSample posterior)
    {
        var model = posterior.Model;
        var tails = posterior.Thinned(Draws).Select(point => point.Tail).OfType<GeneralizedPareto>().ToArray();
        if (model.Region is not { } region || tails.Length == 0)
        {
            return (0, 0);
        }

        var (bounds, scalePrior) = (model.ShapeBounds, model.Priors.LogBetaFor(region));
        var ofScale = model.Parameters[model.Slots.Scale] is { Min: > 0 } scale
            ? CutVariance(scalePrior, Math.Log(scale.Min), Math.Log(scale.Max))
            : Elementary.Square(scalePrior.StandardDeviation);
        var shapes = tails.Select(tail => tail.Shape).PopulationVariance();
        var logScales = tails.Select(tail => Math.Log(tail.Scale)).PopulationVariance();
        var shape = bounds.Min == bounds.Max ? 0 : shapes / CutVariance(model.Priors.Xi, bounds.Min, bounds.Max);
        return (shape, logScales / ofScale);
    }

    private static double CutVariance(NormalPrior prior, double min, double max)
    {
        double[] Logs(double[] nodes) => Array.ConvertAll(nodes, prior.LogDensity);
        var (low, high, logs) = DensityTable.Zoom(Logs, min, max, Cells, log => log);
        var table = new DensityTable(low, high, logs);
        return Enumerable.Range(0, Quantiles).Select(i => table.Quantile((i + 0.5) / Quantiles)).PopulationVariance();
    }
}
