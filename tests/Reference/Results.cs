namespace XtRem.Tests.Reference;

/// <summary>Ways into a result that fail the test where the part is missing, or is there twice.</summary>
internal static class Results
{
    public static GroupAnalysis OnlyAnalysis(this MetaAnalysis analysis) => Assert.Single(analysis.Run().Analyses);

    public static ModelFit OnlyFit(this MetaAnalysis analysis) => Assert.Single(analysis.OnlyAnalysis().Fits);

    public static Interval Interval(this ModelFit fit, Target target, MethodKind method = MethodKind.Profile) =>
        Assert.Single(Assert.Single(fit.Estimates, estimate => estimate.Target == target).Intervals, interval => interval.Method == method);

    /// <summary>Requires one diagnostic with this code and severity, whose message has each of the phrases.</summary>
    public static void Has(this IEnumerable<Diagnostic> diagnostics, string code, Severity severity, params string[] phrases)
    {
        var diagnostic = Assert.Single(diagnostics, diagnostic => diagnostic.Code == code && diagnostic.Severity == severity);
        Assert.All(phrases, phrase => Assert.Contains(phrase, diagnostic.Message, StringComparison.Ordinal));
    }

    public static bool Fires(this ModelFit fit, string code) => fit.Diagnostics.Any(diagnostic => diagnostic.Code == code);
}
