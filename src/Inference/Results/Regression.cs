namespace XtRem;

/// <summary>What a meta-regression adds to a fit. The fit's other figures hold at <paramref name="At"/>.</summary>
/// <param name="Coefficients">The intercept, then each term's coefficients, on the covariates' own scales.</param>
/// <param name="Tests">The likelihood-ratio test for dropping each term; empty in a model with no ML fit.</param>
/// <param name="At">The kind of study that the pooled figures and percentiles describe, term by term.</param>
public sealed record Regression(
    ValueList<Coefficient> Coefficients, ValueList<CovariateTest> Tests, ValueList<CovariateSetting> At)
{
    /// <summary>
    /// The share of τ² that the covariates explain, from 0 to 1; null where there was none to explain.
    /// </summary>
    public double? Tau2Explained { get; init; }

    /// <summary>The fitted curve of each numeric covariate, where curves were kept.</summary>
    public ValueList<CovariateCurve> Curves { get; init; } = [];
}

/// <summary>
/// One coefficient, on the logit scale. Except for the intercept and a spline's, its exponential is an odds ratio.
/// </summary>
/// <param name="Term">The covariate's column; null for the intercept.</param>
/// <param name="Estimate">Its estimate and intervals. The value is null where it runs off to infinity.</param>
/// <param name="StandardError">
/// Its standard error or, in a model with no ML fit, its posterior standard deviation.
/// </param>
public sealed record Coefficient(string? Term, Estimate Estimate, double? StandardError)
{
    /// <summary>The name, such as <c>intercept</c>, <c>year</c>, <c>region=Asia</c> or <c>ns(year)2</c>.</summary>
    public string Name => Estimate.Target.Name;

    /// <summary>For a factor's level, the level that it is compared with.</summary>
    public string? Reference { get; init; }

    /// <summary>Whether its exponential is an odds ratio: for one unit more, or against the reference.</summary>
    public bool IsLogOddsRatio { get; init; }
}

/// <summary>The likelihood-ratio test for dropping one term from a meta-regression.</summary>
/// <param name="Term">The covariate's column.</param>
/// <param name="Statistic">Twice the log-likelihood lost.</param>
/// <param name="DegreesOfFreedom">The number of its coefficients.</param>
/// <param name="PValue">The χ² p-value.</param>
public sealed record CovariateTest(string Term, double Statistic, int DegreesOfFreedom, double PValue);

/// <summary>
/// Where one covariate stands in the pooled figures. A factor or spline at its mean has neither value.
/// </summary>
/// <param name="Term">The covariate's column.</param>
/// <param name="IsMean">Whether it is at its mean over the studies, as no value was chosen.</param>
/// <param name="Number">The value of a numeric covariate.</param>
/// <param name="Level">The chosen level of a factor.</param>
public sealed record CovariateSetting(string Term, bool IsMean, double? Number, string? Level);

/// <summary>
/// The centre of the bulk along one numeric covariate, with the others where the pooled figures have them.
/// </summary>
/// <param name="Term">The covariate's column.</param>
/// <param name="Method">Where the pointwise band comes from: Wald's intervals or the posterior.</param>
/// <param name="Points">The curve, over the studies' range.</param>
/// <param name="StudyValues">Each study's value of the covariate, in the studies' order.</param>
public sealed record CovariateCurve(
    string Term, MethodKind Method, ValueList<CurvePoint> Points, ValueList<double> StudyValues);

/// <summary>A point on a fitted curve.</summary>
/// <param name="Value">The covariate's value.</param>
/// <param name="Proportion">The fitted proportion.</param>
/// <param name="Band">Its interval, at the analysis's level; null where there is none.</param>
public sealed record CurvePoint(double Value, double Proportion, ProportionRange? Band);
