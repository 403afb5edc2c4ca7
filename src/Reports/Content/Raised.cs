using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>A diagnostic, with the fit that raised it; null where the analysis itself did.</summary>
internal sealed record Raised(ModelFit? Fit, Diagnostic Diagnostic)
{
    public static IEnumerable<Raised> In(IEnumerable<ModelFit> fits) =>
        fits.SelectMany(fit => fit.Diagnostics, (fit, diagnostic) => new Raised(fit, diagnostic));

    public static IEnumerable<Raised> In(GroupAnalysis analysis) =>
        In(analysis.Fits).Concat(analysis.Diagnostics.Select(diagnostic => new Raised(null, diagnostic)));

    /// <summary>The models that raised some diagnostics.</summary>
    public static List<string> Models(IEnumerable<Raised> raised) =>
        [.. raised.Select(one => one.Fit).OfType<ModelFit>().Select(Names.Of).Distinct()];

    /// <summary>The warnings and errors of many analyses or refits: each kind once, with its first message.</summary>
    /// <param name="preposition">What goes before a place: "in", "at" or "without".</param>
    /// <param name="places">Each place's name, with what was raised there.</param>
    public static IReadOnlyList<Alert> Across(
        string preposition, IEnumerable<(string Name, IEnumerable<Raised> Raised)> places)
    {
        Alert Condense(IEnumerable<(string Place, Raised Raised)> kind)
        {
            var (place, (_, first)) = kind.First();
            var models = Models(kind.Where(item => item.Place == place).Select(item => item.Raised));
            var under = models.Count > 0 ? $" ({string.Join(", ", models)})" : "";
            var others = kind.Select(item => item.Place).Distinct().Skip(1).ToList();
            var likewise = others.Count == 0 ? "" : $" Likewise {preposition} {Names.Few(others)}.";
            var text = $"{Names.Capital(preposition)} {place}{under}: {UserText.Safe(first.Message)}{likewise}";
            return new(first.Severity, text, first.Code);
        }

        var kinds = places
            .SelectMany(place => place.Raised, (place, raised) => (Place: place.Name, Raised: raised))
            .Where(item => item.Raised.Diagnostic.Severity != Severity.Info)
            .GroupBy(item => item.Raised.Kind);
        return [.. kinds.Select(Condense).OrderByDescending(alert => alert.Severity)];
    }

    /// <summary>
    /// What makes two diagnostics alike. An error is the only account of why there are no numbers, so it is like no
    /// other.
    /// </summary>
    public (string Code, Severity Severity, string Error) Kind =>
        (Diagnostic.Code, Diagnostic.Severity, Diagnostic.Severity == Severity.Error ? Diagnostic.Message : "");
}
