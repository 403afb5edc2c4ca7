namespace XtRem;

/// <summary>The proportions past a threshold, on one side of it.</summary>
public sealed record TailRegion
{
    /// <summary>Makes a region.</summary>
    /// <param name="threshold">A proportion at least 1e-12 away from 0 and from 1.</param>
    /// <param name="side">Which side of it is the tail.</param>
    public TailRegion(double threshold, TailSide side = TailSide.Upper) =>
        (Threshold, Side) = (Require.Threshold(threshold), Require.Defined(side));

    /// <summary>The threshold, u.</summary>
    public double Threshold { get; }

    /// <summary>Which side of the threshold is the tail.</summary>
    public TailSide Side { get; }

    /// <summary>The largest possible excess: 1 − u for an upper tail, and u for a lower one.</summary>
    public double Room => Side == TailSide.Upper ? 1 - Threshold : Threshold;

    /// <summary>The width of the bulk's side, 1 − <see cref="Room"/>, without that subtraction's rounding.</summary>
    internal double Floor => Side == TailSide.Upper ? Threshold : 1 - Threshold;

    /// <summary>The distance c to the nearer of 0 and 1, which sets the scale of β's bounds and prior.</summary>
    internal double Margin => Math.Min(Threshold, 1 - Threshold);

    /// <summary>Whether a proportion is in the tail. The threshold itself is not.</summary>
    public bool Contains(double proportion) => Excess(proportion) > 0;

    /// <summary>How far a proportion lies past the threshold; negative in the bulk.</summary>
    public double Excess(double proportion) => Side.Sign() * (proportion - Threshold);

    /// <summary>The proportion at an excess, capped at 1 (or 0 for a lower tail).</summary>
    public double Proportion(double excess) =>
        excess >= Room ? (Side == TailSide.Upper ? 1 : 0) : Threshold + (Side.Sign() * excess);
}
