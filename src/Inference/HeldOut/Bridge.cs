using XtRem.Core;

namespace XtRem.Inference;

/// <summary>One study's log-likelihood at the draws of a posterior in which it has some weight.</summary>
internal sealed record Rung(double Weight, double[] Terms);

/// <summary>
/// The probability of one study given the others is the ratio of the posteriors' normalising constants with and without
/// it. Bridge sampling (Meng and Wong 1996) finds that from draws of both, where a mean over either would fail. Where
/// they hardly overlap, posteriors that give the study part of its weight are put between them.
/// </summary>
internal static class Bridge
{
    // The log's variance is about 1/(overlap × draws), so this overlap keeps a step's error under 0.1.
    private const double LeastOverlap = 0.1;

    // A thousandth of a study's weight moves no posterior far, whatever its size.
    private const double NarrowestStep = 1e-3;

    // The log ratio is found to this, far inside its Monte Carlo error.
    private const double Tolerance = 1e-6;

    /// <summary>The log of the ratio of the normalising constants at two weights.</summary>
    /// <param name="low">The rung with the smaller weight.</param>
    /// <param name="high">The rung with the larger weight.</param>
    /// <param name="between">Samples another rung; null where the model's chain cannot.</param>
    public static double LogRatio(Rung low, Rung high, Func<double, Rung>? between)
    {
        var step = high.Weight - low.Weight;
        double Up(double ratio) => low.Terms.Average(term => Elementary.Expit((step * term) - ratio));
        double Down(double ratio) => high.Terms.Average(term => Elementary.Expit(ratio - (step * term)));
        double Gap(double ratio) => Math.Log(Down(ratio) + double.Epsilon) - Math.Log(Up(ratio) + double.Epsilon);

        var found = Roots.OfIncreasing(Gap, step * high.Terms.Min(), 1, Tolerance);
        if (between is null || step < NarrowestStep || Up(found) >= LeastOverlap)
        {
            return found;
        }

        var middle = between(low.Weight + (step / 2));
        return LogRatio(low, middle, between) + LogRatio(middle, high, between);
    }
}
