using System.Globalization;
using static System.FormattableString;

namespace XtRem.Inference;

/// <summary>Numbers and names as the diagnostics write them.</summary>
internal static class Phrases
{
    /// <summary>A proportion in percent, with three significant digits of its distance from the nearer end.</summary>
    public static string Percent(double proportion)
    {
        var nearer = 100 * Math.Min(proportion, 1 - proportion);
        var decimals = nearer > 0 ? Math.Clamp(2 - (int)Math.Floor(Math.Log10(nearer)), 1, 14) : 0;
        return (100 * proportion).ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture) + "%";
    }

    public static string Studies(int count) => count == 1 ? "1 study" : Invariant($"{count} studies");

    public static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The labels of the first few studies, and how many more there are.</summary>
    public static string Labels(IReadOnlyList<Study> studies)
    {
        // Enough to find in the table, and few enough for one line.
        const int Listed = 5;
        var more = studies.Count > Listed ? Invariant($"; and {studies.Count - Listed} more") : "";
        return string.Join("; ", studies.Take(Listed).Select(study => study.Label)) + more;
    }

    public static string List(IReadOnlyList<string> items) =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    public static string Past(TailSide side) => side == TailSide.Upper ? "above" : "below";

    /// <summary>The direction that takes a threshold further into the tail.</summary>
    public static string Outward(TailSide side) => side == TailSide.Upper ? "higher" : "lower";

    public static string Inward(TailSide side) => side == TailSide.Upper ? "lower" : "higher";

    public static string Name(Target target, TailSide side) => target.Kind switch
    {
        TargetKind.Mu => "μ",
        TargetKind.Proportion => "the pooled proportion",
        TargetKind.Tau2 => "τ²",
        TargetKind.TailWeight => "π",
        TargetKind.Xi => "ξ",
        TargetKind.Beta => "β",
        TargetKind.TailQuantile => $"the {target.Percentile(side)} among extreme studies",
        TargetKind.OverallQuantile => $"the {target.Percentile(side)} among all studies",
        TargetKind.Coefficient when target.Name == Core.Location.Intercept => "the intercept",
        TargetKind.Coefficient => $"the coefficient of {target.Name}",
        TargetKind.Parameter or TargetKind.Function => target.Name,
    };

    public static TailSide Opposite(TailSide side) => side == TailSide.Upper ? TailSide.Lower : TailSide.Upper;
}
