using System.Text.Json.Serialization;
using XtRem.Core;

namespace XtRem;

/// <summary>
/// The generalized Pareto distribution of an excess y ≥ 0. Everything follows from the cumulative hazard
/// t = ln(1 + ξy/β)/ξ, which is accurate as ξ → 0 and at the end point.
/// </summary>
public sealed record GeneralizedPareto
{
    /// <summary>Makes a distribution.</summary>
    /// <param name="shape">ξ. Positive is heavy, 0 is exponential, and negative has an end point.</param>
    /// <param name="scale">β, above 0.</param>
    public GeneralizedPareto(double shape, double scale) =>
        (Shape, Scale) = (Require.Finite(shape), Require.Positive(scale));

    /// <summary>ξ.</summary>
    public double Shape { get; }

    /// <summary>β.</summary>
    public double Scale { get; }

    /// <summary>The largest possible excess: −β/ξ where ξ is negative, and infinity otherwise.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double EndPoint => Shape < 0 ? -Scale / Shape : double.PositiveInfinity;

    /// <summary>The log of the density; −∞ outside the support.</summary>
    public double LogDensity(double excess) =>
        Checked(excess) < 0 || excess > EndPoint ? double.NegativeInfinity
        : -Math.Log(Scale) - (Shape == -1 ? 0 : (1 + Shape) * Hazard(excess));

    /// <summary>The log of the chance of a larger excess.</summary>
    public double LogSurvival(double excess) => -Hazard(Math.Max(Checked(excess), 0));

    /// <summary>The density.</summary>
    public double Density(double excess) => Math.Exp(LogDensity(excess));

    /// <summary>The chance of a larger excess.</summary>
    public double Survival(double excess) => Math.Exp(LogSurvival(excess));

    /// <summary>The chance of an excess no larger.</summary>
    public double Cdf(double excess) => -Elementary.Expm1(LogSurvival(excess));

    /// <summary>The excess below which a given share of the distribution lies.</summary>
    public double Quantile(double probability) => AtHazard(HazardAt(Require.Probability(probability)));

    /// <summary>The cumulative hazard at which the distribution function reaches a probability.</summary>
    internal static double HazardAt(double probability) => -Elementary.Log1p(-probability);

    /// <summary>
    /// The cumulative hazard. Near the end point 1 + ξy/β cancels, so there β + ξy is formed with one rounding.
    /// </summary>
    internal double Hazard(double excess) =>
        Shape * excess > -0.5 * Scale || Shape == 0 ? Elementary.Log1pOver(Shape, excess / Scale)
        : Math.Log(Math.Max(Math.FusedMultiplyAdd(Shape, excess, Scale), 0) / Scale) / Shape;

    internal double AtHazard(double hazard) => Scale * Elementary.Expm1Over(Shape, hazard);

    /// <summary>The quantile of the distribution truncated to [0, room].</summary>
    internal double TruncatedQuantile(double probability, double room) =>
        Math.Min(Quantile(probability * Cdf(room)), room);

    private static double Checked(double excess) => Require.That(excess, !double.IsNaN(excess), "a number");
}
