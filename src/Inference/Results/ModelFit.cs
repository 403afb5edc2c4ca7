using static System.FormattableString;

namespace XtRem;

/// <summary>
/// Everything that one model says about one set of studies. What does not exist is null.
/// A model that could not be fitted has no estimates, and a diagnostic of severity <see cref="Severity.Error"/>.
/// </summary>
/// <param name="Model">The model.</param>
/// <param name="Tail">The side that quantiles count toward.</param>
public sealed record ModelFit(Model Model, TailSide Tail)
{
    /// <summary>The model's name, such as <c>xt-rem</c>, or the name of a user's own.</summary>
    public string Name { get; init; } = Model.Name();

    /// <summary>Whether there is an answer: a point fit, or a posterior where the likelihood has no maximum.</summary>
    public bool HasEstimates => Parameters is not null || Estimates.Count > 0;

    /// <summary>
    /// Whether the model is fitted by its posterior only, so that each estimate is a posterior median.
    /// </summary>
    public bool IsPosteriorOnly { get; init; }

    /// <summary>The threshold that was used, in a model with a tail.</summary>
    public double? Threshold { get; init; }

    /// <summary>The number of studies whose observed proportion is past the threshold, m.</summary>
    public int? TailCount { get; init; }

    /// <summary>
    /// The estimated parameters, or their posterior medians; null where the likelihood has no maximum.
    /// </summary>
    public Parameters? Parameters { get; init; }

    /// <summary>
    /// The standard error of μ̂. In <c>xt-glmm</c> it is the width of the 95% profile interval over 3.92, and null
    /// where that is open.
    /// </summary>
    public double? StandardError { get; init; }

    /// <summary>The maximised log-likelihood. REML and DerSimonian–Laird have none.</summary>
    public double? LogLikelihood { get; init; }

    /// <summary>Akaike's criterion. Compare it only between <c>glmm</c> and <c>xt-glmm</c>.</summary>
    public double? Aic { get; init; }

    /// <summary>Q and I² in the normal models and <c>glmm</c>; in <c>xt-rem</c>, of the bulk.</summary>
    public Heterogeneity? Heterogeneity { get; init; }

    /// <summary>
    /// The t prediction interval for a new study's true proportion in the normal models and <c>glmm</c>; in
    /// <c>xt-rem</c>, for a new bulk study.
    /// </summary>
    public ProportionRange? Prediction { get; init; }

    /// <summary>What the posterior says of a new study, where a posterior was computed.</summary>
    public PosteriorPrediction? PosteriorPrediction { get; init; }

    /// <summary>
    /// The estimates: the proportion, μ, τ², π, ξ, β, then the tail's quantiles and those among all studies.
    /// </summary>
    public ValueList<Estimate> Estimates { get; init; } = [];

    /// <summary>
    /// In a model that is fitted by its posterior only, the quantiles among all studies at 0.01, 0.1, 0.5, 0.9 and
    /// 0.99, counted toward the tail, whichever quantiles were chosen: the typical rate, and how far it goes on each
    /// side.
    /// </summary>
    public ValueList<Estimate> Landmarks { get; init; } = [];

    /// <summary>What the posterior says of each tail that the data place, the upper first.</summary>
    public ValueList<TailSummary> Tails { get; init; } = [];

    /// <summary>
    /// The distribution of true rates among all studies, by increasing rate, where curves were kept: the posterior
    /// predictive one where there is a posterior, and otherwise that at the estimates.
    /// </summary>
    public ValueList<DistributionPoint> Distribution { get; init; } = [];

    /// <summary>The coefficients and their tests, where there are covariates.</summary>
    public Regression? Regression { get; init; }

    /// <summary>How well each study is predicted from the others, where that was asked for.</summary>
    public CrossValidation? CrossValidation { get; init; }

    /// <summary>
    /// What the model says of each study, in the studies' order. The refits of a sensitivity analysis leave it empty.
    /// </summary>
    public ValueList<StudyFit> Studies { get; init; } = [];

    /// <summary>What the reader should know, the most severe first.</summary>
    public ValueList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>A target's estimate, or null where it has none.</summary>
    public Estimate? Find(Target target) => Estimates.FirstOrDefault(estimate => estimate.Target == target)
        ?? Regression?.Coefficients.FirstOrDefault(coefficient => coefficient.Estimate.Target == target)?.Estimate;

    /// <summary>The model, then a line for each estimate and each diagnostic.</summary>
    public override string ToString() => string.Join("\n  ", [
        Threshold is null
            ? Name
            : Invariant($"{Name}, threshold {Threshold:G4} ({Tail.Name()} tail), {TailCount} past it"),
        .. Estimates.Select(estimate => estimate.ToString()),
        .. Diagnostics.Select(diagnostic => diagnostic.ToString())]);
}

/// <summary>How much studies differ beyond chance.</summary>
/// <param name="Q">Cochran's Q.</param>
/// <param name="DegreesOfFreedom">One less than the number of studies.</param>
/// <param name="PValue">The chance of a Q this large if all studies shared one proportion.</param>
/// <param name="I2">I², as a fraction.</param>
public sealed record Heterogeneity(double Q, int DegreesOfFreedom, double PValue, double I2);

/// <summary>What a model says of one study, at the estimated parameters.</summary>
/// <param name="Label">The study's label.</param>
/// <param name="InTail">
/// In <c>xt-rem</c>, whether it is past the threshold; in <c>xt-glmm</c>, whether it is more likely in the tail than
/// not; in <c>xt-free</c>, whether it stands apart, with a tail probability above 0.8.
/// </param>
/// <param name="TailProbability">
/// In <c>xt-glmm</c> and <c>xt-free</c>, the probability that it belongs to a tail.
/// </param>
/// <param name="Shrunken">
/// Its true proportion, estimated with the help of the other studies. A tail study of <c>xt-rem</c> has none.
/// </param>
public sealed record StudyFit(string Label, bool? InTail, double? TailProbability, double? Shrunken)
{
    /// <summary>In a model with a tail on each side, the one that the study more probably belongs to.</summary>
    public TailSide? Side { get; init; }
}

/// <summary>What the posterior says of one tail.</summary>
/// <param name="Side">Which tail.</param>
/// <param name="Chance">
/// The posterior chance that it exists. Read it only beside <paramref name="PriorChance"/>.
/// </param>
/// <param name="PriorChance">That chance before any data.</param>
/// <param name="Weight">The posterior mean of the share of studies in it.</param>
public sealed record TailSummary(TailSide Side, double Chance, double PriorChance, double Weight);

/// <summary>A point on the distribution function of true rates.</summary>
/// <param name="Proportion">A rate.</param>
/// <param name="Below">The share of studies whose true rate is no higher.</param>
public sealed record DistributionPoint(double Proportion, double Below);

/// <summary>The posterior predictive distribution of a new study's true proportion, bulk and tail together.</summary>
/// <param name="Level">The level of the range.</param>
/// <param name="Range">The central predictive interval.</param>
/// <param name="Median">The predictive median.</param>
/// <param name="Exceeds">The proportion that the caller asked about, if any.</param>
/// <param name="Chance">The chance that the new study passes it, in the direction of the tail.</param>
public sealed record PosteriorPrediction(
    double Level, ProportionRange Range, double Median, double? Exceeds, double? Chance);
