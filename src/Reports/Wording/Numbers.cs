using System.Globalization;

namespace XtRem.Reports;

/// <summary>Numbers as a reader sees them, the same in every locale.</summary>
internal static class Numbers
{
    // A threshold with more characters than this was computed, not typed.
    private const int LongestTyped = 8;

    // A double near 1 holds no more.
    private const int MostDecimals = 15;

    /// <summary>
    /// A proportion as a percentage: 0.0123%, 3.41%, 19.0%, 99.23%. It keeps three digits near 0 and two of the
    /// remainder near 1, so only 0 and 1 themselves read 0% and 100%.
    /// </summary>
    public static string Percent(double proportion) => proportion switch
    {
        1 => "100%",
        > 1 - 1e-8 and < 1 => ">99.999999%",
        > 0.9 and < 1 => Fixed(100 * proportion, Math.Clamp(Decimals(100 * (1 - proportion), 2), 1, 6)) + "%",
        _ => Real(100 * proportion) + "%",
    };

    /// <summary>A proportion as events per so many patients. Only 1 itself reads as all of them.</summary>
    public static string Scaled(double proportion, long per)
    {
        var (events, rest) = (proportion * per, (1 - proportion) * per);
        return proportion switch
        {
            1 => Fixed(per, 0),
            > 0.9 => Fixed(events, Math.Min(Math.Max(Decimals(rest, 2), Decimals(events, 3)), MostDecimals)),
            _ => Real(events),
        };
    }

    /// <summary>A threshold as events per so many patients: as it was typed where that is short.</summary>
    public static string Typed(double threshold, long per)
    {
        var typed = (threshold * per).ToString("0.############", CultureInfo.InvariantCulture);
        return typed.Length < LongestTyped && typed != "0" ? typed : Scaled(threshold, per);
    }

    /// <summary>
    /// A probability in whole percent, which is all that simulation supports, and never as a certainty.
    /// </summary>
    public static string Chance(double chance) => chance switch
    {
        < 0.001 => "<0.1%",
        < 0.0095 or (> 0.99 and <= 0.999) => Fixed(100 * chance, 1) + "%",
        > 0.999 => ">99.9%",

        // A study that stands apart with "over 80%" must not read as 80%.
        > ResultReading.StandsApart and <= ResultReading.StandsApart + 0.005 =>
            Fixed(Math.Ceiling(1000 * chance) / 10, 1) + "%",
        _ => Fixed(100 * chance, 0) + "%",
    };

    /// <summary>
    /// A level, probability or threshold that somebody chose, with no digit added or lost: 95%, 9%, 99.999%.
    /// </summary>
    public static string Chosen(double fraction) =>
        (100 * fraction).ToString("0.############", CultureInfo.InvariantCulture) + "%";

    /// <summary>
    /// A threshold: as it was typed where that is short (9%, 12.25%), and otherwise like any proportion.
    /// </summary>
    public static string Threshold(double threshold) =>
        Chosen(threshold) is { Length: <= LongestTyped } typed and not ("0%" or "100%") ? typed : Percent(threshold);

    /// <summary>
    /// A number to three significant digits, and with all its whole digits: -3.34, 0.0123, 1234, 1.23e-7.
    /// </summary>
    public static string Real(double value) => Math.Abs(value) switch
    {
        0 => "0",
        < 0.00009995 or >= 1e9 => value.ToString("0.00e0", CultureInfo.InvariantCulture),
        var size => Fixed(value, Decimals(size, 3)),
    };

    /// <summary>A number to a fixed count of decimals, never as a negative zero.</summary>
    public static string Fixed(double value, int decimals)
    {
        var text = value.ToString("F" + Count(decimals), CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A whole number, with commas between thousands.</summary>
    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun: 1 study, 18 studies.</summary>
    public static string Count(long count, string one, string many) => $"{Count(count)} {(count == 1 ? one : many)}";

    /// <summary>Events over patients: 25/1,360.</summary>
    public static string Counts(long events, long total) => $"{Count(events)}/{Count(total)}";

    public static string Freedom(int degrees) => $"{Count(degrees, "degree", "degrees")} of freedom";

    /// <summary>A share of variance, such as I², to a tenth of a percent but never rounded up to all of it.</summary>
    public static string Share(double share) =>
        share is > 0 and <= 0.999 ? Fixed(100 * share, 1) + "%" : Percent(share);

    /// <summary>A covariate's mean. A year needs a decimal beyond its three digits.</summary>
    public static string Mean(double value) => Math.Abs(value) is >= 100 and < 1e6 ? Fixed(value, 1) : Real(value);

    /// <summary>An odds ratio. Near 1, as for a year, it keeps a digit of its distance from 1.</summary>
    public static string Ratio(double ratio) => ratio switch
    {
        double.PositiveInfinity => ">1e308",
        > 0.9 and < 1.1 and not 1 => Fixed(ratio, Math.Clamp(Decimals(Math.Abs(ratio - 1), 1), 3, 6)),
        _ => Real(ratio),
    };

    /// <summary>A proportion's logit, for comparing rates. 0 and 1 are put just inside, so that it is finite.</summary>
    public static double Logit(double proportion)
    {
        var inside = Math.Clamp(proportion, double.Epsilon, Math.BitDecrement(1.0));
        return Math.Log(inside / (1 - inside));
    }

    /// <summary>A p-value with its sign: p = 0.034, p &lt; 0.0001.</summary>
    public static string PValue(double p) => p < 0.0001 ? "p < 0.0001" : "p = " + Fixed(p, p < 0.001 ? 4 : 3);

    /// <summary>A target's value: proportions, π and quantiles as percentages, and the rest as plain numbers.</summary>
    public static string Of(Target target, double value) => IsProportion(target) ? Percent(value) : Real(value);

    /// <summary>Whether a target is shown as a percentage.</summary>
    public static bool IsProportion(Target target) =>
        Rates.IsRate(target) || target.Kind == TargetKind.TailWeight;

    // The factor lets a value that rounds up to a power of ten, such as 9.996, take that power's decimals.
    private static int Decimals(double size, int digits) =>
        Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size / (1 - (0.5 * Math.Pow(10, -digits))))));
}
