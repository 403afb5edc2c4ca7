using static System.FormattableString;

namespace XtRem;

/// <summary>One target's estimate, with its intervals.</summary>
/// <param name="Target">What is estimated.</param>
/// <param name="Value">
/// The estimate: the maximum-likelihood one, or the posterior median in <c>xt-free</c>. It is null where the
/// likelihood gives no finite one.
/// </param>
/// <param name="AtBound">Whether the estimate lies on a bound or was capped.</param>
/// <param name="Intervals">One interval for each chosen method that applies to the target.</param>
public sealed record Estimate(Target Target, double? Value, bool AtBound, ValueList<Interval> Intervals)
{
    /// <summary>The profile curve, where curves were kept and the target has a profile interval.</summary>
    public ProfileCurve? Profile { get; init; }

    /// <summary>The target's draws under each method that has them, where curves were kept.</summary>
    public ValueList<TargetDraws> Draws { get; init; } = [];

    /// <summary>The target, its estimate and its intervals.</summary>
    public override string ToString() =>
        (Value is null ? $"{Target}: no estimate" : Invariant($"{Target} = {Value:G4}"))
        + string.Concat(Intervals.Select(interval => $"; {interval}"));
}

/// <summary>A target's values over bootstrap refits or posterior draws.</summary>
/// <param name="Method">Where the draws come from.</param>
/// <param name="Values">The values that exist, in the order drawn.</param>
public sealed record TargetDraws(MethodKind Method, ValueList<double> Values);

/// <summary>A target's profile likelihood, tabulated over a little more than its interval.</summary>
/// <param name="Target">The target that is held.</param>
/// <param name="Points">The curve, by increasing value. It includes the estimate and each limit that was found.</param>
/// <param name="Cutoff">The χ²(1) quantile at the interval's level.</param>
/// <param name="Interval">The outermost values whose ratio stays within the cut-off.</param>
public sealed record ProfileCurve(Target Target, ValueList<ProfilePoint> Points, double Cutoff, Interval Interval);

/// <summary>A point on a profile curve.</summary>
/// <param name="Value">The target's value.</param>
/// <param name="Ratio">
/// The likelihood ratio statistic: twice the log-likelihood lost by holding the target there.
/// </param>
public sealed record ProfilePoint(double Value, double Ratio);
