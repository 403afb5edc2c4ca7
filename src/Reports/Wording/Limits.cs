namespace XtRem.Reports;

/// <summary>Estimates and limits with their status, so that a bound is never read as a finding.</summary>
internal static class Limits
{
    /// <summary>Follows an estimate or a limit that is on a bound or was capped.</summary>
    public const string Mark = "*";

    /// <summary>Stands where a model has no estimate of a target.</summary>
    public const string Absent = "n/a";

    /// <summary>What <see cref="Mark"/> means, to be shown wherever it is used.</summary>
    public const string MarkMeaning =
        "on the edge of the allowed range, or capped there; such a limit does not come from the data";

    /// <summary>An estimate: 3.41%, -0.500* or "no estimate".</summary>
    public static string Text(Estimate estimate, Rates? rates = null) => estimate.Value is { } value
        ? Format(estimate.Target, rates)(value) + (estimate.AtBound ? Mark : "")
        : "no estimate";

    /// <summary>An interval: 13.4% to 100%*. An end may read "unbounded" or "failed".</summary>
    public static string Text(Target target, Interval interval, Rates? rates = null) =>
        Text(interval, Format(target, rates));

    /// <summary>An interval, with its limits in a format of the caller's.</summary>
    public static string Text(Interval interval, Func<double, string> format)
    {
        string End(Limit limit) => limit.Value is { } value
            ? format(value) + (limit.Status == LimitStatus.AtBound ? Mark : "")
            : limit.Status.Name();

        return HasFailed(interval) ? "failed" : $"{End(interval.Lower)} to {End(interval.Upper)}";
    }

    /// <summary>A range of proportions: 1.20% to 9.31%.</summary>
    public static string Text(ProportionRange range) => Rates.Percentages.Range(range);

    /// <summary>An estimate and its main interval in a sentence: 3.41% (95% interval 2.10% to 5.02%).</summary>
    /// <param name="estimate">The estimate. With a posterior interval, the posterior median is shown.</param>
    /// <param name="rates">The unit of rates.</param>
    /// <param name="namesLevel">False leaves out "95% interval", where an earlier sentence has said so.</param>
    public static string InWords(Estimate estimate, Rates rates, bool namesLevel = true)
    {
        var value = Text(estimate.Shown(), rates) + (Rates.IsRate(estimate.Target) ? rates.Unit : "");
        if (estimate.MainInterval() is not { } interval)
        {
            return value;
        }

        var level = namesLevel ? $"{Numbers.Chosen(interval.Level)} interval " : "";
        return HasFailed(interval)
            ? $"{value} (its interval could not be computed)"
            : $"{value} ({level}{Text(estimate.Target, interval, rates)})";
    }

    /// <summary>
    /// What the signs mean that stand in these estimates, as they are shown with their main intervals.
    /// </summary>
    public static IEnumerable<string> Key(IEnumerable<Estimate?> estimates) => KeyOfAll(
        estimates
            .OfType<Estimate>()
            .Select(estimate => estimate.Shown() with { Intervals = [.. estimate.Intervals.Take(1)] }));

    /// <summary>What the signs mean that stand in these estimates and any of their intervals.</summary>
    public static IEnumerable<string> KeyOfAll(IEnumerable<Estimate> estimates)
    {
        var all = estimates.ToList();
        var statuses = all.SelectMany(estimate => estimate.Intervals)
            .SelectMany(interval => new[] { interval.Lower.Status, interval.Upper.Status })
            .ToHashSet();
        var isOnBound = all.Any(estimate => estimate is { AtBound: true, Value: not null });
        if (isOnBound || statuses.Contains(LimitStatus.AtBound))
        {
            yield return ResultReading.MarkMeaning;
        }

        if (statuses.Contains(LimitStatus.Unbounded))
        {
            yield return "\"unbounded\": no value on that side could be ruled out.";
        }

        if (statuses.Contains(LimitStatus.Failed))
        {
            yield return "\"failed\": the limit could not be computed.";
        }
    }

    private static bool HasFailed(Interval interval) =>
        interval is { Lower.Status: LimitStatus.Failed, Upper.Status: LimitStatus.Failed };

    private static Func<double, string> Format(Target target, Rates? rates) =>
        value => (rates ?? Rates.Percentages).Of(target, value);
}
