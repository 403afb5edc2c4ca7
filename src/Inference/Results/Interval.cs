using static System.FormattableString;

namespace XtRem;

/// <summary>How the search for a limit ended.</summary>
public enum LimitStatus
{
    /// <summary>The limit was found inside the target's range.</summary>
    Found,

    /// <summary>
    /// The interval reaches the edge of the target's range, or the cap. The data do not limit the target on this side.
    /// </summary>
    AtBound,

    /// <summary>No value on this side could be ruled out, as far as the search goes.</summary>
    Unbounded,

    /// <summary>The limit could not be computed.</summary>
    Failed,
}

/// <summary>One end of an interval.</summary>
public sealed record Limit
{
    private Limit(double? value, LimitStatus status) => (Value, Status) = (value, status);

    /// <summary>An end that nothing limits.</summary>
    public static Limit Unbounded { get; } = new(null, LimitStatus.Unbounded);

    /// <summary>An end that could not be computed.</summary>
    public static Limit Failed { get; } = new(null, LimitStatus.Failed);

    /// <summary>The limit; null where it is unbounded or failed.</summary>
    public double? Value { get; }

    /// <summary>How the search ended.</summary>
    public LimitStatus Status { get; }

    /// <summary>A limit inside the target's range.</summary>
    public static Limit Found(double value) => new(Require.Finite(value), LimitStatus.Found);

    /// <summary>A limit on the edge of the target's range.</summary>
    public static Limit AtBound(double value) => new(Require.Finite(value), LimitStatus.AtBound);

    /// <summary>The value, with the status unless it is found.</summary>
    public override string ToString() => Status switch
    {
        LimitStatus.Found => Invariant($"{Value:G4}"),
        LimitStatus.AtBound => Invariant($"{Value:G4} (at-bound)"),
        LimitStatus.Unbounded or LimitStatus.Failed => Status.Name(),
    };
}

/// <summary>A confidence or credible interval.</summary>
/// <param name="Method">How it was computed.</param>
/// <param name="Level">Its level, such as 0.95.</param>
/// <param name="Lower">Its lower end.</param>
/// <param name="Upper">Its upper end.</param>
public sealed record Interval(MethodKind Method, double Level, Limit Lower, Limit Upper)
{
    /// <summary>The posterior median.</summary>
    public double? Median { get; init; }

    /// <summary>The rank-normalised split R-hat of a sampled posterior. It should be below 1.01.</summary>
    public double? RHat { get; init; }

    /// <summary>
    /// The same for the draws' distances from their median, which notices chains that differ in spread.
    /// </summary>
    public double? FoldedRHat { get; init; }

    /// <summary>The bulk effective sample size of a sampled posterior.</summary>
    public double? EffectiveSize { get; init; }

    /// <summary>The effective sample size in its tails: the smaller of those at the 5% and 95% points.</summary>
    public double? TailEffectiveSize { get; init; }

    /// <summary>The number of replicates or sampled draws; in test inversion, the number in each test.</summary>
    public int? Replicates { get; init; }

    /// <summary>How many of them failed; in test inversion, the most in any test.</summary>
    public int? Failed { get; init; }

    /// <summary>
    /// How many of them had no value for the target, such as refits with no tail. The interval describes the rest.
    /// </summary>
    public int? WithoutEstimate { get; init; }

    /// <summary>
    /// What the reader of this interval should know. A <see cref="ModelFit"/> repeats these among its own.
    /// </summary>
    public ValueList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>Whether a value lies in the interval. An interval with a failed end holds nothing.</summary>
    public bool Contains(double value) =>
        Lower.Status != LimitStatus.Failed && Upper.Status != LimitStatus.Failed
        && value >= (Lower.Value ?? double.NegativeInfinity) && value <= (Upper.Value ?? double.PositiveInfinity);

    /// <summary>The level, the method, the ends and the codes of any diagnostics.</summary>
    public override string ToString() =>
        Invariant($"{100 * Level:0.###}% {Method.Name()}: {Lower} to {Upper}")
        + string.Concat(Diagnostics.Select(diagnostic => $" [{diagnostic.Code}]"));
}

/// <summary>A range of proportions.</summary>
/// <param name="Lower">The lower end.</param>
/// <param name="Upper">The upper end.</param>
public sealed record ProportionRange(double Lower, double Upper)
{
    /// <summary>The two ends.</summary>
    public override string ToString() => Invariant($"{Lower:G4} to {Upper:G4}");
}
