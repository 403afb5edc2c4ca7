namespace XtRem.Reports;

/// <summary>Estimates and limits with their status, so that a bound is never read as a finding.</summary>
internal static class Limits
{
    /// <summary>Follows an estimate or a limit that is on a bound or was capped.</summary>
    public const string Mark = "*";

    /// <summary>Stands where a model has no estimate of a target.</summary>
    public const string Absent = "n/a";

    /// <summary>What <see cref="Mark"/> means, to be shown wherever it is used.</summary>
    public const string MarkMeaning = "on the edge of the allowed range, or capped there; such a limit does not come from the data";

    /// <summary>An estimate: 3.41%, -0.500* or "no estimate".</summary>
    public static string Text(Estimate estimate) =>
        estimate.Value is { } value ? Numbers.Of(estimate.Target, value) + (estimate.AtBound ? Mark : "") : "no estimate";

    /// <summary>One end of an interval: 13.4%, 100%*, "unbounded" or "failed".</summary>
    public static string Text(Target target, Limit limit) => limit.Value is { } value
        ? Numbers.Of(target, value) + (limit.Status == LimitStatus.AtBound ? Mark : "")
        : limit.Status.Name();

    /// <summary>An interval: 13.4% to 100%*.</summary>
    public static string Text(Target target, Interval interval) =>
        interval is { Lower.Status: LimitStatus.Failed, Upper.Status: LimitStatus.Failed }
            ? "failed"
            : $"{Text(target, interval.Lower)} to {Text(target, interval.Upper)}";

    /// <summary>A range of proportions: 1.20% to 9.31%.</summary>
    public static string Text(ProportionRange range) => $"{Numbers.Percent(range.Lower)} to {Numbers.Percent(range.Upper)}";

    /// <summary>Whether the estimate or any of its limits carries <see cref="Mark"/>.</summary>
    public static bool IsMarked(Estimate estimate) =>
        estimate is { AtBound: true, Value: not null }
        || estimate.Intervals.Any(interval => interval.Lower.Status == LimitStatus.AtBound || interval.Upper.Status == LimitStatus.AtBound);
}
