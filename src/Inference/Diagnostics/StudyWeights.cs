using XtRem.Core;

namespace XtRem.Inference;

/// <summary>What each study tells of μ, in any model that has one.</summary>
internal static class StudyWeights
{
    // Over this step in logits, an error of 1e-6 in a study's integral moves its weight by about 0.01.
    private const double Step = 0.02;

    /// <summary>
    /// Each study's observed information about μ at a point: 1/(τ² + σ²) under the normal approximation, and 0 for a
    /// study in the tail. A study that hovers between bulk and tail has less than none, and counts as 0.
    /// </summary>
    public static double[] At(Likelihood likelihood, Parameters point)
    {
        var slot = likelihood.Definition.Slots.Mu;
        var range = likelihood.Definition.Parameters[slot];
        var centre = Math.Max(Math.Min(point.Mu, range.Max - (2 * Step)), range.Min + (2 * Step));
        double[] Terms(double shift) => likelihood.Functions.Terms(point.With(slot, centre + shift));
        var (below, at, above) = (Terms(-Step), Terms(0), Terms(Step));
        var bends = at.Select((term, i) => ((2 * term) - below[i] - above[i]) / (Step * Step));
        return [.. bends.Select(bend => double.IsFinite(bend) && bend > 0 ? bend : 0)];
    }
}
