using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>Σ weight·ln((1 − π)A + πB) as a function of π, for given columns of ln A and ln B. It is concave, so π is cheap to profile out.</summary>
internal sealed class Mixture(double[] weights)
{
    // A and B divided by the larger of the two, and the weighted sum of the logs that were divided out.
    private readonly double[] bulk = new double[weights.Length], tail = new double[weights.Length];
    private double logScale;

    /// <summary>One study's log-likelihood, and its probability of being in the tail.</summary>
    public static (double LogValue, double InTail) Term(double logBulk, double logTail, double share)
    {
        var top = share == 0 ? logBulk : Math.Max(logBulk, logTail);
        var (a, b) = ((1 - share) * Math.Exp(logBulk - top), share == 0 ? 0 : share * Math.Exp(logTail - top));
        return (top + Math.Log(a + b), b / (a + b));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(double[] logBulk, double[] logTail)
    {
        Span<Vector<double>> a = Lanes.Of(bulk), b = Lanes.Of(tail), logA = Lanes.Of(logBulk), logB = Lanes.Of(logTail), weight = Lanes.Of(weights);
        Vector<double> sum = default;
        for (var i = 0; i < a.Length; i++)
        {
            var (bulkLeads, smaller) = (Vector.GreaterThan(logA[i], logB[i]), Lanes.Exp(-Vector.Abs(logA[i] - logB[i])));
            a[i] = Vector.ConditionalSelect(bulkLeads, Vector<double>.One, smaller);
            b[i] = Vector.ConditionalSelect(bulkLeads, smaller, Vector<double>.One);
            sum += weight[i] * Vector.ConditionalSelect(bulkLeads, logA[i], logB[i]);
        }

        logScale = Vector.Sum(sum);
    }

    /// <summary>The log-likelihood at a share above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogLikelihood(double share)
    {
        ReadOnlySpan<Vector<double>> a = Lanes.Of(bulk), b = Lanes.Of(tail), weight = Lanes.Of(weights);
        Vector<double> sum = default;
        for (var i = 0; i < a.Length; i++)
        {
            sum += weight[i] * Lanes.Log((a[i] * (1 - share)) + (b[i] * share));
        }

        return logScale + Vector.Sum(sum);
    }

    /// <summary>A study's probability of being in the tail, and its score for π.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double InTail, double Score) Study(int i, double share)
    {
        var inverse = 1 / (((1 - share) * bulk[i]) + (share * tail[i]));
        return (share * tail[i] * inverse, (tail[i] - bulk[i]) * inverse);
    }

    /// <summary>The best share within a range, by Newton's method in a bracket.</summary>
    public double BestShare(double low, double high)
    {
        if (low == high || Derivatives(low).Slope <= 0)
        {
            return low;
        }

        if (Derivatives(high).Slope >= 0)
        {
            return high;
        }

        var share = Math.Clamp(0.15, low, high);
        for (var iteration = 0; iteration < 100; iteration++)
        {
            var (slope, bend) = Derivatives(share);
            (low, high) = slope > 0 ? (share, high) : (low, share);
            var next = share + (slope / bend);
            if (slope * slope < 1e-10 * bend)
            {
                return Math.Clamp(next, low, high);
            }

            share = next > low && next < high ? next : low + ((high - low) / 3);
        }

        return share;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Slope, double Bend) Derivatives(double share)
    {
        ReadOnlySpan<Vector<double>> a = Lanes.Of(bulk), b = Lanes.Of(tail), weight = Lanes.Of(weights);
        Vector<double> slope = default, bend = default;
        for (var i = 0; i < a.Length; i++)
        {
            var score = (b[i] - a[i]) / ((a[i] * (1 - share)) + (b[i] * share));
            slope += weight[i] * score;
            bend += weight[i] * score * score;
        }

        return (Vector.Sum(slope), Vector.Sum(bend));
    }
}
