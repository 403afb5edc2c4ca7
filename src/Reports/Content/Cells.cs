using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>Estimates as a table shows them.</summary>
internal static class Cells
{
    public const string NoFit = "no fit";

    /// <summary>An estimate with its main interval; a posterior interval comes with its median.</summary>
    public static Cell Of(Estimate? estimate, Rates rates)
    {
        if (estimate?.Shown() is not { } shown)
        {
            return Limits.Absent;
        }

        var value = shown.Value is null ? Limits.Absent : Limits.Text(shown, rates);
        return new(value, shown.MainInterval() is { } interval ? Limits.Text(shown.Target, interval, rates) : "");
    }

    /// <summary>The column for <see cref="Of"/>.</summary>
    public static Column Column(string heading, double level) =>
        new(heading, "estimate", $"{Numbers.Chosen(level)} interval");

    /// <summary>A table's caption, with the unit where that is not a percentage.</summary>
    public static string Caption(string text, Rates rates) => rates.Per is null ? text : $"{text} (rates{rates.Unit})";

    /// <summary>Where the main intervals of some estimates come from, and what their signs mean.</summary>
    public static IEnumerable<string> Notes(IEnumerable<Estimate?> estimates)
    {
        var present = estimates.OfType<Estimate>().ToList();
        var methods = present.Select(estimate => estimate.MainInterval()?.Method).OfType<MethodKind>().Distinct()
            .Select(method => Names.Of(method) + (method == MethodKind.Posterior ? ", with the median" : ""))
            .ToList();
        string[] source = methods.Count == 0 ? [] : [$"Intervals: {string.Join("; ", methods)}."];
        return [.. source, .. Limits.Key(present)];
    }
}
