using XtRem.Core;

namespace XtRem;

/// <summary>
/// The priors of each tail of <c>xt-free</c>, on the logit scale. The two tails are independent, and have the same
/// priors.
/// </summary>
public sealed record FreeTailPriors
{
    /// <summary>A tail holds at most this share of the studies, so that the bulk keeps a fifth or more.</summary>
    internal const double MaxWeight = 0.4;

    /// <summary>The bound on |ξ|. Above it a tail has no variance; below −0.5 it piles up toward its end.</summary>
    internal const double MaxXi = 0.5;

    /// <summary>The chance that the tail exists, from 0 to 1; 0.75 by default.</summary>
    public double Chance { get; init => field = Require.Probability(value, nameof(Chance)); } = 0.75;

    /// <summary>
    /// The prior of the share of studies in a tail that exists, cut to [0, 0.4]; Beta(1, 4) by default.
    /// Each shape is at most 100.
    /// </summary>
    public BetaPrior Weight
    {
        get;
        init
        {
            Require.Within(Require.Given(value, nameof(Weight)).A, 0.5, 100, "The weight's first shape");
            Require.Within(value.B, 0.5, 100, "The weight's second shape");
            field = value;
        }
    } = new(1, 4);

    /// <summary>
    /// The scale of the half-normal prior of the gap between the bulk's 90% point and the tail's start,
    /// from 0.001 to 20; 0.5 by default.
    /// </summary>
    public double GapScale { get; init => field = Require.Within(value, 0.001, 20, nameof(GapScale)); } = 0.5;

    /// <summary>The prior of ξ, cut to ±0.5; normal (0, 0.25²) by default. Its mean lies within those bounds.</summary>
    public NormalPrior Xi
    {
        get;
        init
        {
            Require.Within(Require.Given(value, nameof(Xi)).Mean, -MaxXi, MaxXi, "The mean of xi");
            field = value;
        }
    } = new(0, 0.25);

    /// <summary>
    /// The prior of ln β; normal (ln 0.5, 0.7²) by default. β's median is from 0.01 to 20 logits, and the standard
    /// deviation is at most 2.
    /// </summary>
    public NormalPrior LogBeta
    {
        get;
        init
        {
            var median = Math.Round(Math.Exp(Require.Given(value, nameof(LogBeta)).Mean), 12);
            Require.Within(median, 0.01, 20, "The median of beta");
            Require.Within(value.StandardDeviation, 1e-6, 2, "The standard deviation of ln beta");
            field = value;
        }
    } = new(Math.Log(0.5), 0.7);

    internal double LogDensityOfGap(double gap) => -0.5 * Elementary.Square(gap / GapScale);
}
