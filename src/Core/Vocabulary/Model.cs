namespace XtRem;

/// <summary>The built-in models, and the mark of a user's own.</summary>
public enum Model
{
    /// <summary>The classical random-effects model on the logit, <c>rem</c>.</summary>
    Rem,

    /// <summary>
    /// The published model, <c>xt-rem</c>: <see cref="Rem"/> for the bulk, and a generalized Pareto tail past a
    /// threshold.
    /// </summary>
    XtRem,

    /// <summary>The logit-normal model for exact binomial counts, <c>glmm</c>.</summary>
    Glmm,

    /// <summary>
    /// This project's extension, <c>xt-glmm</c>: binomial counts, with true proportions from a mixture of bulk and
    /// tail.
    /// </summary>
    XtGlmm,

    /// <summary>
    /// This project's model with no threshold, <c>xt-free</c>: binomial counts, a normal bulk, and a generalized
    /// Pareto tail on each side that the data place. It is fitted by its posterior only.
    /// </summary>
    XtFree,

    /// <summary>A model that the user defined. Its results carry its own name.</summary>
    Own,
}

/// <summary>Which proportions count as extreme.</summary>
public enum TailSide
{
    /// <summary>Those above the threshold.</summary>
    Upper,

    /// <summary>Those below the threshold. A quantile at 0.99 is then the value that 1% fall below.</summary>
    Lower,
}

/// <summary>How τ² is estimated in <see cref="Model.Rem"/> and in the bulk of <see cref="Model.XtRem"/>.</summary>
public enum Tau2Estimator
{
    /// <summary>Maximum likelihood, <c>ml</c>.</summary>
    MaximumLikelihood,

    /// <summary>Restricted maximum likelihood, <c>reml</c>.</summary>
    Reml,

    /// <summary>DerSimonian and Laird's moment estimator, <c>dl</c>.</summary>
    DerSimonianLaird,
}

/// <summary>
/// Facts about the models and their options, and the names that they have in the command and in JSON.
/// </summary>
public static class ModelTraits
{
    /// <summary>The model's name, such as <c>xt-rem</c>.</summary>
    public static string Name(this Model model) => model switch
    {
        Model.Rem => "rem",
        Model.XtRem => "xt-rem",
        Model.Glmm => "glmm",
        Model.XtGlmm => "xt-glmm",
        Model.XtFree => "xt-free",
        Model.Own => "own",
    };

    /// <summary><c>upper</c> or <c>lower</c>.</summary>
    public static string Name(this TailSide side) => side switch
    {
        TailSide.Upper => "upper",
        TailSide.Lower => "lower",
    };

    /// <summary><c>ml</c>, <c>reml</c> or <c>dl</c>.</summary>
    public static string Name(this Tau2Estimator estimator) => estimator switch
    {
        Tau2Estimator.MaximumLikelihood => "ml",
        Tau2Estimator.Reml => "reml",
        Tau2Estimator.DerSimonianLaird => "dl",
    };

    /// <summary>Whether the model has a tail past a threshold, and so needs that threshold.</summary>
    public static bool HasTail(this Model model) => model is Model.XtRem or Model.XtGlmm;

    /// <summary>Whether the model uses exact binomial counts, not the normal approximation on the logit.</summary>
    public static bool UsesCounts(this Model model) => model is not (Model.Rem or Model.XtRem);

    /// <summary>The number of parameters that AIC counts, whether or not the data identify them.</summary>
    /// <remarks>Covariates add theirs, and a user's model has those of its definition.</remarks>
    public static int ParameterCount(this Model model) => model switch
    {
        Model.Rem or Model.Glmm => 2,
        Model.XtRem => 4,
        Model.XtGlmm => 5,
        Model.XtFree => 10,
        Model.Own => 0,
    };

    internal static int Sign(this TailSide side) => side == TailSide.Upper ? 1 : -1;
}
