namespace XtRem.Core;

/// <summary>Why a likelihood has no maximum.</summary>
public enum FitProblem
{
    /// <summary>There are fewer than two studies.</summary>
    TooFewStudies,

    /// <summary>Fewer than two studies are on the bulk's side of the threshold.</summary>
    TooFewInBulk,

    /// <summary>In a count model, every study has no events or only events, so μ or τ² runs off to infinity.</summary>
    AllOrNothing,

    /// <summary>
    /// In <c>xt-glmm</c>, the tail takes every study that has both events and non-events, so the bulk's μ runs off to
    /// infinity.
    /// </summary>
    AllOrNothingInBulk,

    /// <summary>No parameters give the target the value asked for and the data a positive likelihood.</summary>
    OutOfRange,

    /// <summary>The studies in the regression are too few, or too alike, to tell the coefficients apart.</summary>
    TooFewForCovariates,

    /// <summary>A user's model gives the studies no chance at all, wherever the search looked.</summary>
    Impossible,
}

/// <summary>The result of a fit: either <see cref="Fitted"/> or <see cref="NoEstimate"/>.</summary>
public abstract record FitOutcome
{
    private FitOutcome()
    {
    }

    /// <summary>A maximum of the likelihood.</summary>
    /// <param name="Parameters">Where it is.</param>
    /// <param name="LogLikelihood">Its height.</param>
    /// <param name="Converged">Whether the search ended at a maximum, not at its limit of steps.</param>
    public sealed record Fitted(Parameters Parameters, double LogLikelihood, bool Converged) : FitOutcome;

    /// <summary>The likelihood has no maximum.</summary>
    /// <param name="Problem">Why.</param>
    public sealed record NoEstimate(FitProblem Problem) : FitOutcome;
}

/// <summary>
/// Where a search ended. With a <paramref name="Problem"/> the point means nothing, but the height is still the
/// supremum, which a ratio can use.
/// </summary>
internal readonly record struct Optimum(
    Parameters Point, double LogLikelihood, bool Converged = true, FitProblem? Problem = null)
{
    /// <summary>Where a held value is out of range, whether only the search's own limits kept it out.</summary>
    public bool EndedWithSearch { get; init; }

    /// <summary>The likelihood ratio statistic of a held fit against this one.</summary>
    public double RatioTo(Optimum held) => Math.Max(0, 2 * (LogLikelihood - held.LogLikelihood));

    /// <summary>
    /// The ratio of a bootstrap replicate. A failed one is infinite, so it counts as at least as large as the observed
    /// ratio and cannot help to reject.
    /// </summary>
    public double ReplicateRatioTo(Optimum held) =>
        Converged && held.Converged && RatioTo(held) is >= 0 and var ratio ? ratio : double.PositiveInfinity;
}
