namespace XtRem.Inference;

/// <summary>
/// Advice that knows what a run already has. It points the reader to a result that is there, and prescribes only what
/// is not.
/// </summary>
internal static class Remedies
{
    /// <summary>The model that needs no threshold, which is the remedy for most troubles with one.</summary>
    public const string Free = "xt-free";

    /// <summary>Turns to one of some models, in lower case and with no full stop.</summary>
    /// <param name="settings">The settings.</param>
    /// <param name="names">The models, the best first.</param>
    public static string Models(AnalysisSettings settings, params string[] names)
    {
        if (Array.Find(names, name => settings.Models.Any(model => model.Name() == name)) is { } present)
        {
            return $"go by this run's {present}";
        }

        return "use " + string.Join(" or ", names.Select(name => name == Free ? $"{Free} (xtrem pool)" : name));
    }

    /// <summary>Turns to one of some kinds of interval, in lower case and with no full stop.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="methods">The methods, the best first.</param>
    public static string Intervals(PointFit fit, params MethodKind[] methods)
    {
        MethodKind[] present = [.. methods.Where(method => Has(fit, method))];
        return present.Length > 0
            ? $"go by the {present[0].Name()} intervals"
            : $"use {string.Join(" or ", methods.Select(method => method.Name()))} intervals";
    }

    /// <summary>Turns to a sweep, in lower case and with no full stop.</summary>
    public static string Sweep(AnalysisSettings settings) =>
        settings.Sweep is null ? "see how much it matters with xtrem sweep" : "see in the sweep how much it matters";

    public static bool Has(PointFit fit, MethodKind method) =>
        MethodRules.Chosen(fit.Model, fit.Settings).Any(chosen => chosen.Kind == method);

    /// <summary>Some advice as a sentence.</summary>
    public static string Sentence(string advice) => $"{char.ToUpperInvariant(advice[0])}{advice[1..]}.";
}
