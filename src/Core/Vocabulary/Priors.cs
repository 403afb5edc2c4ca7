namespace XtRem;

/// <summary>The priors of a posterior. Replace any of them with <c>Priors.Default with { … }</c>.</summary>
public sealed record Priors
{
    /// <summary>The default priors.</summary>
    public static Priors Default { get; } = new();

    /// <summary>
    /// The prior of μ, normal (0, 10²) by default. A flat one would leave the posterior of <c>xt-glmm</c> improper.
    /// </summary>
    public NormalPrior Mu { get; init => field = Require.Given(value, nameof(Mu)); } = new(0, 10);

    /// <summary>The scale of τ's half-normal prior, from 0.000001 to 20; 1 by default.</summary>
    public double TauScale { get; init => field = Require.Within(value, 1e-6, 20, nameof(TauScale)); } = 1;

    /// <summary>
    /// The prior of the share of studies in the tail, Beta(1, 3) by default. In <c>xt-glmm</c> it is cut to [0, ½].
    /// </summary>
    public BetaPrior TailWeight { get; init => field = Require.Given(value, nameof(TailWeight)); } = new(1, 3);

    /// <summary>The prior of ξ, cut to its bounds; normal (0, 0.5²) by default.</summary>
    public NormalPrior Xi { get; init => field = Require.Given(value, nameof(Xi)); } = new(0, 0.5);

    /// <summary>
    /// The prior of ln β, cut to its bounds where it has them. Null means normal (ln(c/2), 1), with c = min(u, 1 − u).
    /// </summary>
    public NormalPrior? LogBeta { get; init; }

    /// <summary>
    /// The standard deviation of a coefficient's normal prior, from 0.000001 to 1,000; 2.5 by default. It applies to a
    /// factor's level as it is, and to a slope for each standard deviation of its covariate.
    /// </summary>
    public double CoefficientScale
    {
        get;
        init => field = Require.Within(value, 1e-6, 1000, nameof(CoefficientScale));
    } = 2.5;

    /// <summary>
    /// The priors of the two tails of <c>xt-free</c>, which takes those of μ, τ and the coefficients from here.
    /// </summary>
    public FreeTailPriors FreeTail { get; init => field = Require.Given(value, nameof(FreeTail)); } = new();

    internal NormalPrior LogBetaFor(TailRegion region) => LogBeta ?? new(Math.Log(region.Margin / 2), 1);

    internal double LogDensityOfTau(double tau) => -0.5 * tau * tau / (TauScale * TauScale);
}

/// <summary>A normal prior.</summary>
public sealed record NormalPrior
{
    /// <summary>Makes a prior with a mean from −50 to 50 and a standard deviation from 0.000001 to 1,000.</summary>
    public NormalPrior(double mean, double standardDeviation) =>
        (Mean, StandardDeviation) = (Require.Within(mean, -50, 50), Require.Within(standardDeviation, 1e-6, 1000));

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The standard deviation.</summary>
    public double StandardDeviation { get; }

    /// <summary>The log density, up to a constant.</summary>
    internal double LogDensity(double x) => -0.5 * Core.Elementary.Square((x - Mean) / StandardDeviation);
}

/// <summary>A beta prior.</summary>
public sealed record BetaPrior
{
    /// <summary>Makes a prior whose two shapes are each from 0.5 to a million.</summary>
    public BetaPrior(double a, double b) => (A, B) = (Require.Within(a, 0.5, 1e6), Require.Within(b, 0.5, 1e6));

    /// <summary>The first shape: the weight toward 1.</summary>
    public double A { get; }

    /// <summary>The second shape: the weight toward 0.</summary>
    public double B { get; }

    /// <summary>The log density, up to a constant.</summary>
    internal double LogDensity(double x) => ((A - 1) * Math.Log(x)) + ((B - 1) * Math.Log(1 - x));
}
