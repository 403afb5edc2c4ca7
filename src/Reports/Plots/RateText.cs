namespace XtRem.Reports;

/// <summary>Estimates as figures print them.</summary>
internal static class RateText
{
    /// <summary>An estimate with its main interval, and no unit: 3.41% (2.10% to 5.02%).</summary>
    public static string WithInterval(this Rates rates, Estimate estimate) => Limits.Text(estimate.Shown(), rates)
        + (estimate.MainInterval() is { } interval ? $" ({Limits.Text(estimate.Target, interval, rates)})" : "");
}
