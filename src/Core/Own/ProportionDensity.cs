namespace XtRem.Core;

/// <summary>
/// Turns a density of proportions into one of logits. A double cannot come nearer to 1 than 10⁻¹⁶, yet a pole there can
/// hold much of the mass. So toward each end the density is continued as the power that it follows just inside.
/// </summary>
internal sealed class ProportionDensity
{
    // The nearest that a proportion comes to 0 and to 1. The second is 2⁻⁵³, so that 1 less it is exact.
    private const double NearestToZero = 1e-300, NearestToOne = 1.0 / (1L << 53);

    // The power is measured over this factor in the distance from the end.
    private const double Span = 256;

    // A power that is not positive would have infinite mass. It is rounding of one that is next to 0.
    private const double LeastPower = 1e-16;

    private readonly Func<double, double> logDensity;
    private readonly double powerAtZero, powerAtOne;

    public ProportionDensity(Func<double, double> logDensity)
    {
        this.logDensity = logDensity;
        powerAtZero = Power(logDensity(NearestToZero), logDensity(Span * NearestToZero));
        powerAtOne = Power(logDensity(1 - NearestToOne), logDensity(1 - (Span * NearestToOne)));
    }

    /// <summary>The log of the logit's density: that of the proportion, times p(1 − p).</summary>
    public double OfLogit(double logit)
    {
        var odds = Math.Exp(-Math.Abs(logit));
        var logFarther = -Elementary.Log1p(odds);
        var logNearer = logFarther - Math.Abs(logit);
        var nearer = odds / (1 + odds);

        // The user's function is asked at the nearest proportion that a double holds, and the power makes up the rest.
        var asked = logit < 0 ? Math.Max(nearer, NearestToZero) : 1 - Math.Max(nearer, NearestToOne);
        var logAsked = Math.Log(logit < 0 ? asked : 1 - asked);
        var power = logit < 0 ? powerAtZero : powerAtOne;
        return logDensity(asked) + logAsked + logFarther + (power * (logNearer - logAsked));
    }

    /// <summary>The power of the distance from an end that the mass within that distance follows.</summary>
    private static double Power(double nearest, double farther) =>
        double.IsFinite(farther - nearest) ? Math.Max(1 + ((farther - nearest) / Math.Log(Span)), LeastPower) : 1;
}
