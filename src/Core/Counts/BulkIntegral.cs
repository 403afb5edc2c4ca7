using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>The log of one study's probability under one component, and its derivatives in that component's two parameters.</summary>
internal readonly record struct ComponentTerm(double LogValue, double First, double Second);

/// <summary>
/// A = ∫ Binomial(r; n, expit θ)·N(θ; μ, τ²) dθ, by the trapezoid rule outward from the integrand's mode until the terms vanish.
/// That converges geometrically however skewed the integrand is, where Gauss–Hermite needs hundreds of nodes at r = 0 and large τ.
/// </summary>
internal static class BulkIntegral
{
    private const double Negligible = 3e-9;

    /// <summary>ln A, and its derivatives in μ and τ².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ComponentTerm Of(in CountedStudy study, double mu, double tau2)
    {
        var (offset, p, q) = Mode(study, mu, tau2);
        var (kernel, sign) = p <= q ? (study.Kernel, 1) : (study.Kernel.Mirror, -1);
        (offset, p, q) = p <= q ? (offset, p, q) : (-offset, q, p);
        var (events, total, height) = (kernel.Events, kernel.Total, kernel.LogProbability(p, q));
        var (score, information) = (events - (total * p), total * p * q);
        if (tau2 == 0)
        {
            return new(height, sign * score, 0.5 * ((score * score) - information));
        }

        // A spacing of one standard deviation errs by 5e-9 on a normal curve; the 4 keeps it under ½, as the logistic's poles demand.
        tau2 = Math.Max(tau2, 1e-280);
        var spacing = 1 / Math.Sqrt(information + (1 / tau2) + 4);

        // Derivatives come from the wider of the two factors, where they do not cancel.
        var fromPrior = tau2 * information > 0.05;
        var halfPrecision = 0.5 / tau2;
        Vector<double> mass = default, first = default, second = default;
        var start = (Vector<double>.Indices + Lanes.All(0.5)) * spacing;
        var (startGrowth, strideGrowth) = (Lanes.Expm1(start), Lanes.Expm1(Lanes.All(Vector<double>.Count * spacing))[0]);
        for (var direction = 1; direction >= -1; direction -= 2)
        {
            // growth is e^δ − 1 at the nodes δ, carried from block to block without an exponential.
            var (delta, growth, stride) = direction > 0
                ? (start, startGrowth, strideGrowth)
                : (-start, -startGrowth / (Vector<double>.One + startGrowth), -strideGrowth / (1 + strideGrowth));
            Vector<double> term;
            do
            {
                var logRatio = Lanes.Log1p(growth * p, out var inverse);
                term = Lanes.Exp((delta * events) - (logRatio * total) - (delta * (delta + Lanes.All(2 * offset)) * halfPrecision));
                mass += term;
                if (fromPrior)
                {
                    var distance = delta + Lanes.All(offset);
                    first += term * distance;
                    second += term * distance * distance;
                }
                else
                {
                    var nodeP = (Vector<double>.One + growth) * inverse * p;
                    var nodeScore = Lanes.All(events) - (nodeP * total);
                    first += term * nodeScore;
                    second += term * ((nodeScore * nodeScore) - (nodeP * inverse * (total * q)));
                }

                delta += Lanes.All(direction * Vector<double>.Count * spacing);
                growth = Vector.MinNative(growth + Lanes.All(stride) + (growth * stride), Lanes.All(1e300));
            }
            while (term[Vector<double>.Count - 1] > Negligible);
        }

        var sum = Vector.Sum(mass);
        var (mean, square) = (Vector.Sum(first) / sum, Vector.Sum(second) / sum);
        var logValue = height - (0.5 * offset * offset / tau2) + Math.Log(sum * spacing / Math.Sqrt(2 * Math.PI * tau2));
        return fromPrior ? new(logValue, sign * mean / tau2, 0.5 * ((square / tau2) - 1) / tau2) : new(logValue, sign * mean, 0.5 * square);
    }

    /// <summary>The mode's distance from μ, to within half a node's spacing, and the proportions there. Newton's method, kept in a bracket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Offset, double P, double Q) Mode(in CountedStudy study, double mu, double tau2)
    {
        var (events, others) = (study.Kernel.Events, study.Kernel.Others);
        double low = -tau2 * others, high = tau2 * events, reach = 2;
        var offset = Math.Clamp(tau2 / (tau2 + study.Variance) * (study.Logit - mu), low, high);
        for (var iteration = 0; ; iteration++)
        {
            var odds = Math.Exp(-Math.Abs(mu + offset));
            var larger = 1 / (1 + odds);
            var (p, q) = mu + offset < 0 ? (odds * larger, larger) : (larger, odds * larger);
            var (slope, bend) = ((tau2 * ((events * q) - (others * p))) - offset, (tau2 * (events + others) * p * q) + 1);
            if (slope * slope * (bend + (4 * tau2)) <= 0.25 * tau2 * bend * bend || iteration == 200)
            {
                return (offset, p, q);
            }

            (low, high) = slope > 0 ? (offset, high) : (low, offset);
            var next = offset + Math.Clamp(slope / bend, -reach, reach);
            (offset, reach) = (next >= low && next <= high && iteration % 8 != 7 ? next : Math.Clamp((low + high) / 2, offset - reach, offset + reach), 1.5 * reach);
        }
    }
}
