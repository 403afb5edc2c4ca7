using MathNet.Numerics;

namespace XtRem.Core;

/// <summary>The standard normal distribution.</summary>
internal static class StandardNormal
{
    public static double Cdf(double z) => 0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2);

    public static double Quantile(double probability) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    /// <summary>The z of a central interval. Its square is the χ²(1) quantile at that level.</summary>
    public static double Critical(double level) => -Quantile((1 - level) / 2);
}
