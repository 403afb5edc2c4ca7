using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// Elementary functions that stay accurate near zero. The base library's <c>LogP1</c> and <c>ExpM1</c> return 0 at
/// 1e-17, and Math.NET's <c>Expm1</c> errs by 2e-7.
/// </summary>
internal static class Elementary
{
    public const double LogTwoPi = 1.8378770664093454836;

    /// <summary>ln(1 + x). The second term restores what rounding 1 + x lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return sum is > 0 and < 2 ? Math.Log(sum) + ((x - (sum - 1)) / sum) : Math.Log(sum);
    }

    /// <summary>eˣ − 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Expm1(double x) => Math.Abs(x) < 0.125 ? x * Expm1Series(x) : Math.Exp(x) - 1;

    /// <summary>(e^(rate·x) − 1)/rate, which is x at rate 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Expm1Over(double rate, double x) =>
        rate == 0 ? x : Math.Abs(rate * x) < 0.125 ? x * Expm1Series(rate * x) : (Math.Exp(rate * x) - 1) / rate;

    /// <summary>ln(1 + rate·x)/rate, the inverse of <see cref="Expm1Over"/>; infinite where rate·x ≤ −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log1pOver(double rate, double x) =>
        rate == 0 || Math.Abs(rate * x) < 1e-17 ? x : Log1p(Math.Max(rate * x, -1)) / rate;

    public static double Logit(double p) => Math.Log(p / (1 - p));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Expit(double x) => 1 / (1 + Math.Exp(-x));

    /// <summary>The expit and one less it, each with all its digits, from one exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double P, double Q) Proportions(double logit)
    {
        var odds = Math.Exp(-Math.Abs(logit));
        var larger = 1 / (1 + odds);
        return logit < 0 ? (odds * larger, larger) : (larger, odds * larger);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Square(double x) => x * x;

    /// <summary>(eˣ − 1)/x by its Taylor series, to rounding for |x| &lt; 1/8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Expm1Series(double x)
    {
        var x2 = x * x;
        var even = 1 + (x2 * ((1.0 / 6) + (x2 * ((1.0 / 120) + (x2 * ((1.0 / 5040) + (x2 * (1.0 / 362880))))))));
        var odd = 0.5 + (x2 * ((1.0 / 24) + (x2 * ((1.0 / 720) + (x2 * ((1.0 / 40320) + (x2 * (1.0 / 3628800))))))));
        return even + (x * odd);
    }
}
