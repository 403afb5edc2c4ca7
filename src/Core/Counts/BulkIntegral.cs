using System.Numerics;
using System.Runtime.CompilerServices;
using static XtRem.Core.Lanes;

namespace XtRem.Core;

/// <summary>
/// A = ∫ Binomial(r; n, expit θ)·N(θ; μ, τ²) dθ, by the trapezoid rule outward from the integrand's mode until the
/// terms vanish. That converges geometrically however skewed the integrand is, where Gauss–Hermite needs hundreds of
/// nodes at r = 0 and large τ. Each lane holds a study, whose value does not depend on its neighbours.
/// </summary>
internal static class BulkIntegral
{
    // A side ends at a term this far below the mode's. Under a hundred-millionth of the integral lies beyond it.
    private const double Negligible = 3e-8;

    // A spacing of one standard deviation errs by 5e-9 on a normal curve. This much more precision keeps the spacing
    // under ½, as the logistic's poles at ±iπ demand.
    private const double PolePrecision = 4;

    // Derivatives come from the normal factor, unless its variance is under this share of the binomial's. They would
    // then cancel, so they come from the binomial.
    private const double NarrowNormal = 0.05;

    // These keep 1/τ² and the odds within the range of a double.
    private const double LeastTau2 = 1e-280, MostGrowth = 1e300;

    // The search for the mode moves at most 2 logits at first, and half as far again at each step. Every eighth step
    // bisects, in case Newton's method cycles. The cap on steps only ends a search that rounding has stalled.
    private const double FirstReach = 2, ReachGrowth = 1.5;
    private const int BisectEvery = 8, MostSteps = 200;

    // The nodes on one side that are taken together, so that the processor can overlap their logarithms.
    private const int Batch = 4;

    /// <summary>ln A, and its derivatives in μ and τ².</summary>
    public static ComponentTerm Of(in CountedStudy study, double mu, double tau2) =>
        Of(CountLanes.All(study), All(mu), tau2)[0];

    /// <summary>The same for a vector of studies, each with its own μ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ComponentLanes Of(in CountLanes studies, Vector<double> mu, double tau2)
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
        var spacing = Vector<double>.One / Vector.SquareRoot(information + All(precision + PolePrecision));
        var fromNormal = Vector.GreaterThan(information, All(NarrowNormal * precision));
        var integrand = new Integrand(events, studies.Total, p, q, sign * offset, fromNormal, precision);
        var (mass, first, second) = integrand.Sums(spacing);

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

    /// <summary>The integrand at distances δ from its mode, relative to its height there.</summary>
    private readonly record struct Integrand(
        Vector<double> Events,
        Vector<double> Total,
        Vector<double> P,
        Vector<double> Q,
        Vector<double> Offset,
        Vector<long> FromNormal,
        double Precision)
    {
        /// <summary>The sum of the terms, and of the terms times the two factors that give the derivatives.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (Vector<double> Mass, Vector<double> First, Vector<double> Second) Sums(Vector<double> spacing)
        {
            Vector<double> mass = default, first = default, second = default;
            Nodes exponents = default, firsts = default, seconds = default;

            // growth is e^δ − 1, which is carried from node to node without an exponential.
            var rising = Expm1(spacing * 0.5);
            for (var side = 0; side < 2; side++)
            {
                var step = side == 0 ? spacing : -spacing;
                var growth = side == 0 ? rising : -rising / (Vector<double>.One + rising);
                var stride = growth * (growth + All(2));
                var delta = step * 0.5;
                for (var isOpen = Vector<long>.AllBitsSet; Any(isOpen);)
                {
                    for (var i = 0; i < Batch; i++)
                    {
                        exponents[i] = At(delta, growth, out firsts[i], out seconds[i]);
                        delta += step;
                        growth = Vector.MinNative(MultiplyAdd(growth, stride, growth + stride), All(MostGrowth));
                    }

                    Vector<double> term = default;
                    for (var i = 0; i < Batch; i++)
                    {
                        term = Where(isOpen, Exp(exponents[i]));
                        mass += term;
                        first = MultiplyAdd(term, firsts[i], first);
                        second = MultiplyAdd(term, seconds[i], second);
                    }

                    isOpen = Vector.GreaterThan(term, All(Negligible));
                }
            }

            return (mass, first, second);
        }

        /// <summary>The log of one term, with its factors for the derivatives.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector<double> At(
            Vector<double> delta, Vector<double> growth, out Vector<double> first, out Vector<double> second)
        {
            var logRatio = Log1p(growth * P, out var inverse);
            var distance = delta + Offset;
            var expected = MultiplyAdd(growth, P, P) * inverse * Total;
            first = If(FromNormal, distance, Events - expected);
            second = (first * first) - Where(~FromNormal, expected * inverse * Q);
            var slope = MultiplyAdd(distance + Offset, All(-0.5 * Precision), Events);
            return (delta * slope) - (logRatio * Total);
        }
    }

    [InlineArray(Batch)]
    private struct Nodes
    {
        private Vector<double> element;
    }
}
