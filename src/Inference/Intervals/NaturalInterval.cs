using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// One end of an interval on a natural scale. The value means nothing where it is unbounded or failed.
/// </summary>
internal readonly record struct NaturalLimit(double Value, LimitStatus Status = LimitStatus.Found);

/// <summary>An interval on a target's natural scale. One of these serves both μ and the pooled proportion.</summary>
internal sealed record NaturalInterval(MethodKind Method, double Level, NaturalLimit Low, NaturalLimit High)
{
    /// <summary>Adds what the method knows beyond the limits.</summary>
    public Func<Interval, Interval> Annotate { get; init; } = interval => interval;

    public double? Median { get; init; }

    /// <summary>The interval on the user's scale.</summary>
    public Interval On(TargetScale scale)
    {
        var (low, high) = (Convert(scale, Low, edgeOfProportions: 0), Convert(scale, High, edgeOfProportions: 1));
        (low, high) = scale.IsReversed ? (high, low) : (low, high);
        return Annotate(new(Method, Level, low, high) { Median = Median is { } median ? scale.Value(median) : null });
    }

    private static Limit Convert(TargetScale scale, NaturalLimit limit, double edgeOfProportions) => limit.Status switch
    {
        LimitStatus.Failed => Limit.Failed,
        LimitStatus.Unbounded => scale.IsLogit ? Limit.AtBound(edgeOfProportions) : Limit.Unbounded,
        LimitStatus.Found when limit.Value < scale.Cap => Limit.Found(scale.Value(limit.Value)),
        LimitStatus.Found or LimitStatus.AtBound => Limit.AtBound(scale.Value(limit.Value)),
    };
}
