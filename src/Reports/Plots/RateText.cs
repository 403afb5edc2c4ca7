namespace XtRem.Reports;

/// <summary>Estimates as figures print them: in the chosen unit, and with their limits' status.</summary>
internal static class RateText
{
    /// <summary>The value that goes with the main interval: 3.41%, 34.1 or 100%*.</summary>
    public static string Value(this Rates rates, Estimate estimate) => estimate.Shown() is { Value: { } value } shown
        ? rates.Of(estimate.Target, value) + (shown.AtBound ? Limits.Mark : "")
        : "no estimate";

    /// <summary>An interval's two ends: 13.4% to 100%*.</summary>
    public static string Ends(this Rates rates, Target target, Interval interval)
    {
        string End(Limit limit) => limit.Value is { } value
            ? rates.Of(target, value) + (limit.Status == LimitStatus.AtBound ? Limits.Mark : "")
            : limit.Status.Name();
        var failed = interval is { Lower.Status: LimitStatus.Failed, Upper.Status: LimitStatus.Failed };
        return failed ? "failed" : $"{End(interval.Lower)} to {End(interval.Upper)}";
    }

    /// <summary>An estimate with its main interval: 3.41% (2.10% to 5.02%).</summary>
    public static string WithInterval(this Rates rates, Estimate estimate) => rates.Value(estimate)
        + (estimate.MainInterval() is { } interval ? $" ({rates.Ends(estimate.Target, interval)})" : "");
}
