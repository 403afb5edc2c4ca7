using MathNet.Numerics;

namespace XtRem.Core;

/// <summary>
/// The t and χ² distributions. Math.NET's own quantiles fail in the far tails, so these invert its distribution
/// functions.
/// </summary>
internal static class SamplingDistributions
{
    /// <summary>The t of a central interval.</summary>
    public static double StudentCritical(double level, int freedom) => Math.Exp(Roots.OfIncreasing(
        logT => 1 - level - TwoSided(Math.Exp(2 * logT), freedom),
        Math.Log(StandardNormal.Critical(level)),
        0.25,
        1e-12 * (1 - level)));

    public static double ChiSquaredSurvival(double x, int freedom) =>
        x <= 0 ? 1 : SpecialFunctions.GammaUpperRegularized(freedom / 2.0, x / 2);

    /// <summary>The value that χ² exceeds with a given probability.</summary>
    public static double ChiSquaredExceeded(double probability, int freedom) => Math.Exp(Roots.OfIncreasing(
        logX => probability - ChiSquaredSurvival(Math.Exp(logX), freedom), Math.Log(freedom), 1 / Math.Sqrt(freedom)));

    /// <summary>The chance that t² exceeds a value.</summary>
    private static double TwoSided(double square, int freedom) =>
        SpecialFunctions.BetaRegularized(freedom / 2.0, 0.5, freedom / (freedom + square));
}
