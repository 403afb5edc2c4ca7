using System.Numerics;
using System.Runtime.CompilerServices;
using static XtRem.Core.Lanes;

namespace XtRem.Core;

/// <summary>How finely the bulk is integrated.</summary>
/// <param name="Spacing">The nodes' spacing, in standard deviations of the integrand.</param>
/// <param name="Negligible">A side ends at a term this far below the mode's.</param>
internal sealed record BulkRule(double Spacing, double Negligible)
{
    /// <summary>On a normal curve its spacing errs by 5e-9, and under 1e-8 lies beyond its last nodes.</summary>
    public static BulkRule Exact { get; } = new(1, 1e-7);

    /// <summary>For searches to find their way with. It errs by about 1e-4.</summary>
    public static BulkRule Rough { get; } = new(1.4, 2e-3);

    /// <summary>The standard deviations at which a normal curve has become negligible.</summary>
    public double Reach { get; } = Math.Sqrt(-2 * Math.Log(Negligible));
}

/// <summary>
/// A = ∫ Binomial(r; n, expit θ)·N(θ; μ, τ²) dθ, by the trapezoid rule outward from the integrand's mode until the
/// terms vanish. That converges geometrically however skewed the integrand is, where Gauss–Hermite needs hundreds of
/// nodes at r = 0 and large τ. Each lane holds a study, whose value does not depend on its neighbours.
/// </summary>
internal static class BulkIntegral
{
    // This much more precision keeps the exact rule's spacing under ½, as the logistic's poles at ±iπ demand.
    private const double PolePrecision = 4;

    // Derivatives come from the normal factor, unless its variance is under this share of the binomial's. They would
    // then cancel, so they come from the binomial.
    private const double NarrowNormal = 0.05;

    // This keeps 1/τ² within the range of a double.
    private const double LeastTau2 = 1e-280;

    // The search for the mode moves at most 2 logits at first, and half as far again at each step. Every eighth step
    // bisects, in case Newton's method cycles. The cap on steps only ends a search that rounding has stalled.
    private const double FirstReach = 2, ReachGrowth = 1.5;
    private const int BisectEvery = 8, MostSteps = 200;

    /// <summary>ln A, and its derivatives in μ and τ².</summary>
    public static ComponentTerm Of(in CountedStudy study, double mu, double tau2)
    {
        NodeBatch batch = default;
        return Of(CountLanes.All(study), All(mu), tau2, BulkRule.Exact, ref batch)[0];
    }

    /// <summary>Writes the same for every study, about μ or else about a column of centres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(
        CountSample sample, double mu, double tau2, BulkRule rule, ComponentColumns into, double[]? centres = null)
    {
        NodeBatch batch = default;
        for (var block = 0; block < sample.Blocks.Length; block++)
        {
            var centre = centres is null ? All(mu) : Lanes.Of(centres)[block];
            into.Store(block, Of(sample.Blocks[block], centre, tau2, rule, ref batch));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ComponentLanes Of(
        in CountLanes studies, Vector<double> mu, double tau2, BulkRule rule, ref NodeBatch batch)
    {
        var (offset, chance, complement) = Mode(studies, mu, tau2);
        var height = studies.LogProbability(chance, complement);

        // The rest counts the rarer outcome, whose proportion has all its digits.
        var mirrored = Vector.GreaterThan(chance, complement);
        var sign = If(mirrored, -Vector<double>.One, Vector<double>.One);
        var events = If(mirrored, studies.Others, studies.Events);
        var (p, q) = (Vector.MinNative(chance, complement), Vector.MaxNative(chance, complement));
        var information = studies.Total * p * q;
        if (tau2 == 0)
        {
            var score = events - (studies.Total * p);
            return new(height, sign * score, ((score * score) - information) * 0.5);
        }

        var precision = 1 / Math.Max(tau2, LeastTau2);
        var spacing = All(rule.Spacing) / Vector.SquareRoot(information + All(precision + PolePrecision));
        var fromNormal = Vector.GreaterThan(information, All(NarrowNormal * precision));
        var integrand = new BulkIntegrand(events, studies.Total, p, q, sign * offset, fromNormal, precision);

        // The study whose likelihood says least has the widest integrand, and so needs the most nodes.
        var nodes = rule.Reach / rule.Spacing * Math.Sqrt(1 + (PolePrecision / (precision + Least(information))));
        var (mass, first, second) = integrand.Sums(spacing, nodes, rule.Negligible, ref batch);

        var area = mass * spacing * Math.Sqrt(precision / (2 * Math.PI));
        var logValue = height - (offset * offset * (0.5 * precision)) + Log(area);
        var (mean, square) = (first / mass, second / mass);
        var byMu = If(fromNormal, mean * precision, mean);
        var byTau2 = If(fromNormal, ((square * precision) - Vector<double>.One) * precision, square);
        return new(logValue, sign * byMu, byTau2 * 0.5);
    }

    /// <summary>
    /// The mode's distance from μ, to within half a node's spacing, and the proportions there. Newton's method, kept
    /// in a bracket.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Offset, Vector<double> P, Vector<double> Q) Mode(
        in CountLanes studies, Vector<double> mu, double tau2)
    {
        var (low, high) = (studies.Others * -tau2, studies.Events * tau2);
        var shrunken = (studies.Logit - mu) * tau2 / (studies.Variance + All(tau2));
        var offset = Clamp(shrunken, low, high);
        var reach = All(FirstReach);
        for (var step = 1; ; step++)
        {
            var odds = Exp(-Vector.Abs(mu + offset));
            var larger = Vector<double>.One / (Vector<double>.One + odds);
            var isRare = Vector.LessThan(mu + offset, Vector<double>.Zero);
            var (p, q) = (If(isRare, odds * larger, larger), If(isRare, larger, odds * larger));

            // The slope and bend of the integrand's log are multiplied by τ², so that they are finite at 0.
            var slope = (((studies.Events * q) - (studies.Others * p)) * tau2) - offset;
            var bend = (studies.Total * p * q * tau2) + Vector<double>.One;
            var squaredMove = slope * slope * (bend + All(PolePrecision * tau2));
            var isFar = Vector.GreaterThan(squaredMove, bend * bend * (0.25 * tau2));
            if (!Any(isFar) || step > MostSteps)
            {
                return (offset, p, q);
            }

            var rises = Vector.GreaterThan(slope, Vector<double>.Zero);
            (low, high) = (If(rises, offset, low), If(rises, high, offset));
            var newton = offset + Clamp(slope / bend, -reach, reach);
            var middle = Clamp((low + high) * 0.5, offset - reach, offset + reach);
            var isInside = Vector.GreaterThanOrEqual(newton, low) & Vector.LessThanOrEqual(newton, high);
            var next = step % BisectEvery == 0 ? middle : If(isInside, newton, middle);
            offset = If(isFar, next, offset);
            reach *= ReachGrowth;
        }
    }
}
