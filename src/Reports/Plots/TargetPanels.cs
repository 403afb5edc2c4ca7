using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>What the figures with a panel for each target have in common.</summary>
internal static class TargetPanels
{
    /// <summary>Enough for every target with two quantiles, and for a printed page.</summary>
    public const int Most = 10;

    /// <summary>μ's panel would repeat the pooled proportion's.</summary>
    public static List<T> WithoutMu<T>(IEnumerable<T> items, Func<T, Target> target) =>
        [.. items.Where(item => target(item).Kind != TargetKind.Mu)];

    public static IEnumerable<string> LeftOut(int count) =>
        count > Most ? [$"Only the first {Most} of the {count} quantities are shown."] : [];

    /// <summary>A user's name for a quantity stays as it was given.</summary>
    public static string Title(Target target, TailSide side) =>
        IsNamed(target) ? target.Name : Names.Capital(Names.Of(target, side));

    /// <summary>
    /// A target's axis. It holds the <paramref name="estimates"/>, and the <paramref name="others"/> that do not dwarf
    /// them.
    /// </summary>
    public static Scale Axis(Target target, IReadOnlyList<double> estimates, IReadOnlyList<double> others, Rates rates)
    {
        if (Rates.IsRate(target))
        {
            return Scale.Proportions("Proportion", estimates, others).In(rates);
        }

        if (Numbers.IsProportion(target))
        {
            return Scale.Percent("Share", estimates.Concat(others));
        }

        var far = 100 * estimates.Select(Math.Abs).Append(0.1).Max();
        var symbol = IsNamed(target)
            ? TextFit.Shorten(target.Name, 120)
            : Names.Short(target, TailSide.Upper).Split(' ')[^1];
        double[] values = [.. estimates, .. others.Select(value => Math.Clamp(value, -far, far))];
        var spreadOut = target.Kind == TargetKind.Beta && estimates.Count > 0 && values.Min() > 0
            && values.Max() > 15 * estimates[0];
        return spreadOut ? Scale.Log(symbol, values.Min(), values.Max()) : Scale.Plain(symbol, values);
    }

    private static bool IsNamed(Target target) =>
        target.Kind is TargetKind.Parameter or TargetKind.Coefficient or TargetKind.Function;
}
