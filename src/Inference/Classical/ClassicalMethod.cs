namespace XtRem;

/// <summary>The classical ways to pool proportions.</summary>
public enum ClassicalMethod
{
    /// <summary>One common logit.</summary>
    CommonLogit,

    /// <summary>Random effects on logits, with DerSimonian and Laird's τ².</summary>
    DlLogit,

    /// <summary>Random effects on logits, with τ² by REML.</summary>
    RemlLogit,

    /// <summary>The same with Hartung and Knapp's interval, which is never narrower than the z interval.</summary>
    RemlLogitHk,

    /// <summary>One common effect on Freeman and Tukey's double-arcsine scale.</summary>
    CommonFreemanTukey,

    /// <summary>Random effects on the double-arcsine scale, with DerSimonian and Laird's τ².</summary>
    DlFreemanTukey,

    /// <summary>Random effects on the double-arcsine scale, with τ² by REML.</summary>
    RemlFreemanTukey,

    /// <summary>The binomial–normal model by maximum likelihood, with its Wald interval.</summary>
    Glmm,
}

/// <summary>The names that the classical methods and tests have in JSON.</summary>
public static class ClassicalNames
{
    /// <summary>A method's name, such as <c>reml-logit</c>.</summary>
    public static string Name(this ClassicalMethod method) => Require.Defined(method) switch
    {
        ClassicalMethod.CommonLogit => "common-logit",
        ClassicalMethod.DlLogit => "dl-logit",
        ClassicalMethod.RemlLogit => "reml-logit",
        ClassicalMethod.RemlLogitHk => "reml-logit-hk",
        ClassicalMethod.CommonFreemanTukey => "common-freeman-tukey",
        ClassicalMethod.DlFreemanTukey => "dl-freeman-tukey",
        ClassicalMethod.RemlFreemanTukey => "reml-freeman-tukey",
        ClassicalMethod.Glmm => "glmm",
    };

    /// <summary>A test's name: <c>egger</c> or <c>peters</c>.</summary>
    public static string Name(this SmallStudyTestKind test) => Require.Defined(test) switch
    {
        SmallStudyTestKind.Egger => "egger",
        SmallStudyTestKind.Peters => "peters",
    };
}
