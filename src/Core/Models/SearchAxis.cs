namespace XtRem.Core;

/// <summary>The range of a target on its natural scale, and a coordinate in which its log-likelihood is roughly quadratic.</summary>
/// <param name="Min">The smallest value searched.</param>
/// <param name="Max">The largest value searched.</param>
/// <param name="MinIsBound">Whether the target's range ends at <paramref name="Min"/>, or only the search does.</param>
/// <param name="MaxIsBound">The same for <paramref name="Max"/>.</param>
/// <param name="Step">A first step along the coordinate, of the order of a standard error.</param>
/// <param name="LogOffset">Where given, the coordinate is ln(value + offset); otherwise it is the value.</param>
internal sealed record SearchAxis(double Min, double Max, bool MinIsBound, bool MaxIsBound, double Step, double? LogOffset = null)
{
    public double Position(double natural) => LogOffset is { } offset ? Math.Log(natural + offset) : natural;

    public double Natural(double position) =>
        position <= Position(Min) ? Min : position >= Position(Max) ? Max
        : LogOffset is { } offset ? Math.Clamp(Math.Exp(position) - offset, Min, Max) : position;

    /// <summary>Whether a value is on a bound, or past it as an uncapped quantile can be.</summary>
    public bool OnBound(double natural) => (MinIsBound && natural <= Min) || (MaxIsBound && natural >= Max);
}
