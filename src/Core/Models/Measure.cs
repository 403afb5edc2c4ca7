namespace XtRem.Core;

/// <summary>A target as one model defines it: a function of the parameters, and what may be done with it.</summary>
/// <param name="Natural">Its value at a point, on its natural scale; null where it does not exist there.</param>
/// <param name="Scale">How that scale relates to the user's.</param>
internal sealed record Measure(Func<Parameters, double?> Natural, TargetScale Scale)
{
    /// <summary>The parameter that it is, on its natural scale, if it is one.</summary>
    public int? Parameter { get; init; }

    /// <summary>Whether it rests on the tail alone.</summary>
    public bool OfTail { get; init; }

    /// <summary>Why it is not profiled; null where it is.</summary>
    public string? NoProfile { get; init; }

    /// <summary>Why it has no interval but the profile; null where it has others.</summary>
    public string? ProfileOnly { get; init; }

    /// <summary>Its natural value, or ±∞ where it runs off with the point's coefficients.</summary>
    public double? Limiting(Parameters point)
    {
        // The step is one spread of the coefficients long. A value that follows it moves by far more than this.
        const double Still = 1e-6;
        var value = Natural(point);
        var change = point.Further is { } further ? Natural(further) - value : 0;
        return change > Still ? double.PositiveInfinity : change < -Still ? double.NegativeInfinity : value;
    }

    /// <summary>Its value on the user's scale.</summary>
    public double? Value(Parameters point) => Natural(point) is { } natural ? Scale.Value(natural) : null;
}

/// <summary>
/// The scale on which a model holds a target: a logit for most proportions, the uncapped excess for a quantile of a
/// tail past a threshold, and the value itself otherwise. Neither rounding near 1 nor the cap loses anything there.
/// </summary>
internal sealed record TargetScale(bool IsLogit, TailRegion? ExcessOver)
{
    public static TargetScale Plain { get; } = new(false, null);

    public static TargetScale Logit { get; } = new(true, null);

    /// <summary>Whether the user's value falls as the natural one rises.</summary>
    public bool IsReversed => ExcessOver?.Side == TailSide.Lower;

    /// <summary>The natural value from which the user's is capped.</summary>
    public double Cap => ExcessOver?.Room ?? double.PositiveInfinity;

    public static TargetScale Excess(TailRegion region) => new(false, region);

    public double Value(double natural) =>
        ExcessOver?.Proportion(natural) ?? (IsLogit ? Elementary.Expit(natural) : natural);

    public double Natural(double value) => ExcessOver?.Excess(value) ?? (IsLogit ? Elementary.Logit(value) : value);
}
