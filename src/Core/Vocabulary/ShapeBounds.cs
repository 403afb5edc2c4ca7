namespace XtRem;

/// <summary>
/// The range of the tail's shape ξ. With few exceedances the likelihood has no interior maximum, so ξ̂ is often on a
/// bound.
/// </summary>
public sealed record ShapeBounds
{
    /// <summary>Makes a range. Equal bounds fix the shape.</summary>
    /// <param name="min">At least −1, since below that the likelihood is unbounded.</param>
    /// <param name="max">From <paramref name="min"/> to 10.</param>
    public ShapeBounds(double min, double max) =>
        (Min, Max) = (Require.Within(min, -1, 10), Require.Within(max, min, 10));

    /// <summary>[−0.5, 2], which reproduces the paper's tables.</summary>
    public static ShapeBounds Default { get; } = new(-0.5, 2);

    /// <summary>The smallest shape.</summary>
    public double Min { get; }

    /// <summary>The largest shape.</summary>
    public double Max { get; }

    internal double Clamp(double shape) => Math.Clamp(shape, Min, Max);
}
