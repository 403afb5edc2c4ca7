namespace XtRem.Reports.Content;

/// <summary>The works that a methods paragraph cites.</summary>
internal static class References
{
    // Each with the words that cite it.
    private static readonly (string Mention, string Work)[] Works =
    [
        ("Dedeić", "Dedeić J, Ivetić J, Milićević S, Vidojević K, Delić M. XT-REM: A Two-Component Model for "
            + "Meta-Analysis of Extreme Event Proportions. arXiv:2603.24263."),
        ("(glmm)", "Stijnen T, Hamza TH, Ozdemir P. Random effects meta-analysis of event outcome in the framework of "
            + "the generalized linear mixed model with applications in sparse data. Stat Med 2010;29:3046–67."),
        ("Egger's", "Egger M, Smith GD, Schneider M, Minder C. Bias in meta-analysis detected by a simple, graphical "
            + "test. BMJ 1997;315:629–34."),
        ("Peters'", "Peters JL, Sutton AJ, Jones DR, Abrams KR, Rushton L. Comparison of two methods to detect "
            + "publication bias in meta-analysis. JAMA 2006;295:676–80."),
    ];

    public static IEnumerable<string> CitedIn(string text, string version) => Works
        .Where(work => text.Contains(work.Mention, StringComparison.Ordinal))
        .Select(work => work.Work)
        .Prepend($"The XtRem developers. XtRem, version {version} [software].");
}
