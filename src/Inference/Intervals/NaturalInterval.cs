using XtRem.Core;

namespace XtRem.Inference;

/// <summary>One end of an interval on a target's natural scale. The value means nothing where the end is unbounded or failed.</summary>
internal readonly record struct NaturalLimit(double Value, LimitStatus Status = LimitStatus.Found);

/// <summary>An interval on a target's natural scale. One of these serves both μ and the pooled proportion.</summary>
internal sealed record NaturalInterval(MethodKind Method, double Level, NaturalLimit Low, NaturalLimit High)
{
    /// <summary>Adds what the method knows beyond the limits.</summary>
    public Func<Interval, Interval> Annotate { get; init; } = interval => interval;

    public double? Median { get; init; }

    /// <summary>The interval on the user's scale, for the model and region of <paramref name="point"/>.</summary>
    public Interval For(Parameters point, Target target)
    {
        var (low, high) = (Convert(point, target, Low, 0), Convert(point, target, High, 1));
        var reversed = TargetScale.IsExcess(point.Model, target) && point.Side == TailSide.Lower;
        return Annotate(new(Method, Level, reversed ? high : low, reversed ? low : high)
        {
            Median = Median is { } median ? TargetScale.Value(point, target, median) : null,
        });
    }

    private static Limit Convert(Parameters point, Target target, NaturalLimit limit, double edgeOfProportions) => limit.Status switch
    {
        LimitStatus.Failed => Limit.Failed,
        LimitStatus.Unbounded => TargetScale.IsLogit(point.Model, target) ? Limit.AtBound(edgeOfProportions) : Limit.Unbounded,
        LimitStatus.Found when !TargetScale.IsExcess(point.Model, target) || limit.Value < point.Region!.Room => Limit.Found(TargetScale.Value(point, target, limit.Value)),
        LimitStatus.Found or LimitStatus.AtBound => Limit.AtBound(TargetScale.Value(point, target, limit.Value)),
    };
}
