using XtRem.Core;
using static System.FormattableString;

namespace XtRem;

/// <summary>
/// One point in a model's parameter space, on the user's scale: an estimate, a bootstrap refit or a posterior draw.
/// What does not exist at this point, such as ξ where there is no tail, is null.
/// </summary>
public sealed record Parameters
{
    internal Parameters(Model model, TailSide side, double mu, double tau2, TailRegion? region = null, GeneralizedPareto? tail = null, double tailShare = 0) =>
        (Model, Side, Mu, Tau2, Region, Tail, TailShare) = (model, side, mu, tau2, region, tail, tailShare);

    /// <summary>The model that these parameters belong to.</summary>
    public Model Model { get; }

    /// <summary>The side that quantiles count toward.</summary>
    public TailSide Side { get; }

    /// <summary>μ, the mean logit of the bulk.</summary>
    public double Mu { get; internal init; }

    /// <summary>τ², the variance between studies on the logit scale.</summary>
    public double Tau2 { get; internal init; }

    /// <summary>The threshold and its side, in a model with a tail.</summary>
    public TailRegion? Region { get; }

    /// <summary>The distribution of the excess over the threshold, before any truncation.</summary>
    public GeneralizedPareto? Tail { get; internal init; }

    /// <summary>The share of studies in the tail: ζ in <c>xt-rem</c>, π in <c>xt-glmm</c>, and 0 in the other models.</summary>
    public double TailShare { get; internal init; }

    /// <summary>expit(μ), the pooled proportion.</summary>
    public double Proportion => Elementary.Expit(Mu);

    /// <summary>ξ, the tail's shape.</summary>
    public double? Xi => Tail?.Shape;

    /// <summary>β, the tail's scale.</summary>
    public double? Beta => Tail?.Scale;

    /// <summary>Parameters of <c>rem</c>.</summary>
    public static Parameters Rem(double mu, double tau2, TailSide side = TailSide.Upper) =>
        new(Model.Rem, Require.Defined(side), Require.Finite(mu), Require.NonNegative(tau2));

    /// <summary>Parameters of <c>glmm</c>.</summary>
    public static Parameters Glmm(double mu, double tau2, TailSide side = TailSide.Upper) =>
        new(Model.Glmm, Require.Defined(side), Require.Finite(mu), Require.NonNegative(tau2));

    /// <summary>Parameters of <c>xt-rem</c>. The likelihood does not depend on <paramref name="tailShare"/>; quantiles among all studies do.</summary>
    public static Parameters XtRem(double mu, double tau2, TailRegion region, GeneralizedPareto? tail, double tailShare) =>
        WithTail(Model.XtRem, mu, tau2, region, tail, Require.Probability(tailShare));

    /// <summary>Parameters of <c>xt-glmm</c>. The tail may be null only where its weight is 0.</summary>
    public static Parameters XtGlmm(double mu, double tau2, TailRegion region, GeneralizedPareto? tail, double tailWeight) =>
        WithTail(Model.XtGlmm, mu, tau2, region, tail, Require.Within(tailWeight, 0, 0.5));

    /// <summary>The quantile among the studies in the tail, capped at 1 (or 0); null where there is no tail.</summary>
    public double? TailQuantile(double probability) => Value(Target.TailQuantile(probability));

    /// <summary>The quantile among all studies. In <c>xt-rem</c> it exists only where it lies in the tail.</summary>
    public double? OverallQuantile(double probability) => Value(Target.OverallQuantile(probability));

    /// <summary>A target's value, or null where it does not exist.</summary>
    public double? Value(Target target) => TargetScale.Natural(this, Require.Given(target)) is { } natural ? TargetScale.Value(this, target, natural) : null;

    /// <summary>
    /// The chance that a study's proportion passes a value in the direction of the tail. That is its true proportion,
    /// except in the tail of <c>xt-rem</c>, which describes observed ones.
    /// </summary>
    public double ChanceOfPassing(double proportion) => Population.Of(this).ChanceOfPassing(Require.Probability(proportion));

    /// <summary>The parameters that exist, by name.</summary>
    public override string ToString() =>
        Invariant($"{Model.Name()}: mu = {Mu:G6}, tau2 = {Tau2:G6}")
        + (Tail is null ? "" : Invariant($", xi = {Xi:G6}, beta = {Beta:G6}, tail share = {TailShare:G6}"));

    private static Parameters WithTail(Model model, double mu, double tau2, TailRegion region, GeneralizedPareto? tail, double share) =>
        new(model, Require.Given(region).Side, Require.Finite(mu), Require.NonNegative(tau2), region, share > 0 ? Require.Given(tail) : tail, share);
}
