using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace XtRem.Reports.Plots;

/// <summary>
/// A tabulated distribution of rates, filled in by a monotone cubic on the logit scale, so that its density is smooth.
/// </summary>
internal sealed class RateDistribution
{
    // Math.NET's monotone cubic needs this many points.
    private const int FewestForCubic = 3;

    private readonly DistributionPoint[] points;
    private readonly CubicSpline? curve;

    public RateDistribution(ValueList<DistributionPoint> table)
    {
        // Of several points at one rate, the last holds the mass that lies on it.
        var inner = table.Where(point => point.Proportion is > 0 and < 1).ToList();
        points = [.. inner.GroupBy(point => SpecialFunctions.Logit(point.Proportion)).Select(same => same.Last())];
        double[] logits = [.. points.Select(point => SpecialFunctions.Logit(point.Proportion))];
        double[] shares = [.. points.Select(point => point.Below)];
        curve = points.Length >= FewestForCubic ? CubicSpline.InterpolatePchipSorted(logits, shares) : null;
    }

    public double Below(double rate) =>
        points.Length == 0 ? 0
        : rate < points[0].Proportion ? 0
        : rate >= points[^1].Proportion ? 1
        : Math.Clamp(curve?.Interpolate(SpecialFunctions.Logit(rate)) ?? points[0].Below, 0, 1);
}
