namespace XtRem.Core;

/// <summary>A target's range on its natural scale, and a coordinate in which its likelihood is near normal.</summary>
/// <param name="Min">The smallest value searched.</param>
/// <param name="Max">The largest value searched.</param>
/// <param name="MinIsBound">Whether the target's range ends at <paramref name="Min"/>, or only the search does.</param>
/// <param name="MaxIsBound">The same for <paramref name="Max"/>.</param>
/// <param name="Step">A first step along the coordinate, of the order of a standard error.</param>
/// <param name="LogOffset">Where given, the coordinate is ln(value + offset).</param>
internal sealed record SearchAxis(
    double Min, double Max, bool MinIsBound, bool MaxIsBound, double Step, double? LogOffset = null)
{
    /// <summary>Where given, the coordinate is the logit of the value's place between these two.</summary>
    public (double Low, double High)? LogitRange { get; init; }

    /// <summary>On a linear axis, the value that one unit of the coordinate stands for.</summary>
    public double Unit { get; init; } = 1;

    public double Position(double natural) => (LogOffset, LogitRange) switch
    {
        ({ } offset, _) => Math.Log(natural + offset),
        (_, var (low, high)) => Math.Log((natural - low) / (high - natural)),
        _ => natural / Unit,
    };

    /// <summary>The value at a position. It lands exactly on an end of the range.</summary>
    public double Natural(double position)
    {
        if (position <= Position(Min))
        {
            return Min;
        }

        if (position >= Position(Max))
        {
            return Max;
        }

        var natural = (LogOffset, LogitRange) switch
        {
            ({ } offset, _) => Math.Exp(position) - offset,
            (_, var (low, high)) => low + ((high - low) * Elementary.Expit(position)),
            _ => position * Unit,
        };
        return Math.Clamp(natural, Min, Max);
    }

    /// <summary>The derivative of the value in the coordinate.</summary>
    public double Stretch(double natural) => (LogOffset, LogitRange) switch
    {
        ({ } offset, _) => natural + offset,
        (_, var (low, high)) => (natural - low) * (high - natural) / (high - low),
        _ => Unit,
    };

    /// <summary>Whether a value is on a bound, or past it as an uncapped quantile can be.</summary>
    public bool OnBound(double natural) => (MinIsBound && natural <= Min) || (MaxIsBound && natural >= Max);
}
