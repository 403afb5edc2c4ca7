namespace XtRem.Reports;

/// <summary>Models, methods and targets in plain words. All can stand inside a sentence.</summary>
internal static class Names
{
    // Wider labels would crowd a sentence. Tables of studies have them whole.
    private const int WidestLabel = 40;
    private const int MostNamed = 5;

    /// <summary>The name of a fit's model, which may be a user's.</summary>
    public static string Of(ModelFit fit) => UserText.Name(fit.Name);

    /// <summary>The name of a simulated model.</summary>
    public static string Of(ScenarioResult result) => UserText.Name(result.Name);

    /// <summary>A user's label, cut short enough to stand in a sentence.</summary>
    public static string Label(string label) => UserText.Name(TextWidth.Shorten(UserText.Safe(label), WidestLabel));

    public static string Of(ClassicalMethod method) => method switch
    {
        ClassicalMethod.CommonLogit => "Logit, common effect",
        ClassicalMethod.DlLogit => "Logit, DerSimonian–Laird",
        ClassicalMethod.RemlLogit => "Logit, REML",
        ClassicalMethod.RemlLogitHk => "Logit, REML with Hartung–Knapp",
        ClassicalMethod.CommonFreemanTukey => "Freeman–Tukey, common effect",
        ClassicalMethod.DlFreemanTukey => "Freeman–Tukey, DerSimonian–Laird",
        ClassicalMethod.RemlFreemanTukey => "Freeman–Tukey, REML",
        ClassicalMethod.Glmm => "Binomial (GLMM)",
    };

    public static string Of(SmallStudyTestKind test) => test switch
    {
        SmallStudyTestKind.Egger => "Egger's test",
        SmallStudyTestKind.Peters => "Peters' test",
    };

    /// <summary>What a model is. Its short name is <see cref="ModelTraits.Name(Model)"/>.</summary>
    public static string Of(Model model) => model switch
    {
        Model.Rem => "classical random-effects model",
        Model.XtRem => "random-effects model with an extreme-value tail",
        Model.Glmm => "binomial random-effects model",
        Model.XtGlmm => "binomial random-effects model with an extreme-value tail",
        Model.XtFree => "binomial random-effects model with extreme-value tails and no threshold",
        Model.Own => "user-defined model",
    };

    public static string Of(MethodKind method) => method switch
    {
        MethodKind.Profile => "profile likelihood",
        MethodKind.Bootstrap => "bootstrap test inversion",
        MethodKind.Percentile => "percentile bootstrap",
        MethodKind.BayesianBootstrap => "Bayesian bootstrap",
        MethodKind.Posterior => "posterior",
        MethodKind.Wald => "Wald",
        MethodKind.HartungKnapp => "Hartung–Knapp",
        MethodKind.QProfile => "Q-profile",
    };

    public static string Of(Tau2Estimator estimator) => estimator switch
    {
        Tau2Estimator.MaximumLikelihood => "maximum likelihood",
        Tau2Estimator.Reml => "restricted maximum likelihood",
        Tau2Estimator.DerSimonianLaird => "DerSimonian–Laird",
    };

    /// <summary>A target in full: "99th percentile among extreme studies".</summary>
    public static string Of(Target target, TailSide side) => target.Kind switch
    {
        TargetKind.TailQuantile => Short(target, side) + " among extreme studies",
        TargetKind.OverallQuantile => Short(target, side) + " among all studies",
        _ => Short(target, side),
    };

    /// <summary>A target under a heading that says which studies a quantile is among.</summary>
    public static string Short(Target target, TailSide side) => target.Kind switch
    {
        TargetKind.Proportion => "pooled proportion",
        TargetKind.Mu => "mean logit μ",
        TargetKind.Tau2 => "between-study variance τ²",
        TargetKind.TailWeight => "share of extreme studies π",
        TargetKind.Xi => "tail shape ξ",
        TargetKind.Beta => "tail scale β",
        TargetKind.TailQuantile or TargetKind.OverallQuantile => Percentile(target.Probability!.Value, side),
        TargetKind.Parameter or TargetKind.Coefficient or TargetKind.Function => UserText.Name(target.Name),
    };

    /// <summary>
    /// A quantile by its ordinary name. Probabilities count toward the tail, so 0.99 is the 99th percentile for an
    /// upper tail and the 1st for a lower one.
    /// </summary>
    public static string Percentile(double probability, TailSide side) =>
        Target.TailQuantile(probability).Percentile(side)!;

    /// <summary>A kind of target as the command and JSON name it.</summary>
    public static string Key(TargetKind kind) => Camel(kind.ToString());

    /// <summary><c>cap</c> or <c>redraw</c>.</summary>
    public static string Key(TailOverflow overflow) => Camel(overflow.ToString());

    /// <summary><c>automatic</c>, <c>factor</c> or <c>spline</c>.</summary>
    public static string Key(CovariateKind kind) => Camel(kind.ToString());

    /// <summary>"above" or "below": where the tail lies from the threshold.</summary>
    public static string Past(TailSide side) => side == TailSide.Upper ? "above" : "below";

    /// <summary>The text with a capital first letter, to start a sentence or a row.</summary>
    public static string Capital(string text) =>
        text is [>= 'a' and <= 'z', ..] ? char.ToUpperInvariant(text[0]) + text[1..] : text;

    /// <summary>Items in a sentence: "a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
    };

    /// <summary>The first few items in a sentence, and a count of the rest where that is shorter than they.</summary>
    public static string Few(IReadOnlyList<string> items, int most = MostNamed) =>
        List(items.Count <= most + 1 ? items : [.. items.Take(most), $"{Numbers.Count(items.Count - most)} more"]);

    private static string Camel(string name) => char.ToLowerInvariant(name[0]) + name[1..];
}
