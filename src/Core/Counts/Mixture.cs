using System.Numerics;
using System.Runtime.CompilerServices;
using static XtRem.Core.Lanes;

namespace XtRem.Core;

/// <summary>
/// Σ weight·ln((1 − π)A + πB) as a function of π, for given columns of ln A and ln B. It is concave, so π is cheap to
/// profile out.
/// </summary>
internal sealed class Mixture(double[] weights)
{
    // Newton's method stops where the next step would gain half of this, and then takes that step too.
    private const double Settled = 1e-10;

    // The cap on steps only ends a search that rounding has stalled.
    private const int MostSteps = 100;

    // Where nothing better is known the search starts at a typical share.
    private const double UsualShare = 0.15;

    // A and B divided by the larger of the two, and the weighted sum of the logs that were divided out.
    private readonly double[] bulk = new double[weights.Length], tail = new double[weights.Length];
    private double logScale;

    /// <summary>One study's log-likelihood, and its probability of being in the tail.</summary>
    public static (double LogValue, double InTail) Term(double logBulk, double logTail, double share)
    {
        if (share == 0)
        {
            return (logBulk, 0);
        }

        var top = Math.Max(logBulk, logTail);
        var (a, b) = ((1 - share) * Math.Exp(logBulk - top), share * Math.Exp(logTail - top));
        return (top + Math.Log(a + b), b / (a + b));
    }

    /// <summary>Every study's log-likelihood at a share above 0, as a padded column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Terms(double[] logBulk, double[] logTail, double share)
    {
        var terms = new double[logBulk.Length];
        var (ofBulk, ofTail) = (All(Elementary.Log1p(-share)), All(Math.Log(share)));
        for (var i = 0; i < Of(terms).Length; i++)
        {
            var (a, b) = (Of(logBulk)[i] + ofBulk, Of(logTail)[i] + ofTail);
            Of(terms)[i] = Vector.MaxNative(a, b) + Log1p(Exp(-Vector.Abs(a - b)), out _);
        }

        return terms;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(double[] logBulk, double[] logTail)
    {
        Span<Vector<double>> a = Of(bulk), b = Of(tail), logA = Of(logBulk), logB = Of(logTail), weight = Of(weights);
        Vector<double> sum = default;
        for (var i = 0; i < a.Length; i++)
        {
            var bulkLeads = Vector.GreaterThan(logA[i], logB[i]);
            var smaller = Exp(-Vector.Abs(logA[i] - logB[i]));
            a[i] = If(bulkLeads, Vector<double>.One, smaller);
            b[i] = If(bulkLeads, smaller, Vector<double>.One);
            sum += weight[i] * If(bulkLeads, logA[i], logB[i]);
        }

        logScale = Vector.Sum(sum);
    }

    /// <summary>The log-likelihood at a share above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogLikelihood(double share)
    {
        ReadOnlySpan<Vector<double>> a = Of(bulk), b = Of(tail), weight = Of(weights);
        Vector<double> sum = default;
        for (var i = 0; i < a.Length; i++)
        {
            sum += weight[i] * Log((a[i] * (1 - share)) + (b[i] * share));
        }

        return logScale + Vector.Sum(sum);
    }

    /// <summary>The probabilities of being in the tail, for one vector of studies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> InTail(int block, double share)
    {
        var ofTail = Of(tail)[block] * share;
        return ofTail / MultiplyAdd(Of(bulk)[block], All(1 - share), ofTail);
    }

    /// <summary>The best share within a range, by Newton's method in a bracket, from a guess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double BestShare(double low, double high, double guess = UsualShare)
    {
        // An end of the range is tried only once a step points past it.
        var (lowTried, highTried) = (false, false);
        var share = Math.Clamp(guess > 0 ? guess : UsualShare, low, high);
        for (var step = 0; step < MostSteps && low < high; step++)
        {
            var (slope, bend) = Derivatives(share);
            if (slope > 0)
            {
                (low, lowTried) = (share, true);
            }
            else
            {
                (high, highTried) = (share, true);
            }

            // At a share of 0 the bend can overflow. Neither the test nor the step then passes.
            var next = share + (slope / bend);
            if (slope * (slope / bend) < Settled && double.IsFinite(bend))
            {
                return Math.Clamp(next, low, high);
            }

            if (next > low && next < high)
            {
                share = next;
            }
            else if (slope > 0 ? !highTried : !lowTried)
            {
                share = slope > 0 ? high : low;
            }
            else
            {
                share = low + ((high - low) / 3);
            }
        }

        return Math.Clamp(share, low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Slope, double Bend) Derivatives(double share)
    {
        ReadOnlySpan<Vector<double>> a = Of(bulk), b = Of(tail), weight = Of(weights);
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
