namespace XtRem;

/// <summary>
/// Every choice that affects the numbers of an analysis. With the studies and the version, it is what a rerun needs.
/// </summary>
public sealed record AnalysisSettings
{
    /// <summary>The largest number of replicates, draws or runs: 10 million.</summary>
    public const int MaxReplicates = 10_000_000;

    /// <summary>The number of bootstrap replicates where none is given.</summary>
    public const int DefaultReplicates = 1999;

    /// <summary>
    /// The draws with which the posterior of <c>xt-glmm</c> starts where no number is given. Other sampled posteriors
    /// start with 4,000. Each then runs on until its chains have mixed.
    /// </summary>
    public const int DefaultDraws = ModelDefinition.ReleasedDraws;

    /// <summary>The models to fit, in the order shown; <c>xt-rem</c> and <c>rem</c> by default.</summary>
    public ValueList<Model> Models
    {
        get;
        init => field = Require.Given(value, nameof(Models)).Count > 0
            ? [.. value.Select(model => Require.Defined(model)).Distinct()]
            : throw new ArgumentException("Choose at least one model.", nameof(Models));
    } = [Model.XtRem, Model.Rem];

    /// <summary>
    /// The user's own models, with names that differ. They are fitted where <see cref="Models"/> has
    /// <see cref="Model.Own"/>, or else after the others.
    /// </summary>
    public ValueList<ModelDefinition> OwnModels
    {
        get;
        init
        {
            const string Twice = "Two models have the same name. Give each its own.";
            var names = Require.Given(value, nameof(OwnModels)).DistinctBy(model => Require.Given(model).Name).Count();
            field = names == value.Count ? value : throw new ArgumentException(Twice, nameof(OwnModels));
        }
    } = [];

    /// <summary>The threshold. A model with a tail needs one.</summary>
    public Threshold? Threshold { get; init; }

    /// <summary>Which side is extreme.</summary>
    public TailSide Tail { get; init => field = Require.Defined(value, nameof(Tail)); }

    /// <summary>How the normal models estimate τ².</summary>
    public Tau2Estimator Tau2Estimator { get; init => field = Require.Defined(value, nameof(Tau2Estimator)); }

    /// <summary>The range of ξ.</summary>
    public ShapeBounds ShapeBounds
    {
        get;
        init => field = Require.Given(value, nameof(ShapeBounds));
    } = ShapeBounds.Default;

    /// <summary>
    /// The interval methods, at most one of each kind; empty for none. Null is the default: the profile, or under REML
    /// and DerSimonian–Laird the Wald, Hartung–Knapp and Q-profile intervals for the bulk.
    /// </summary>
    public ValueList<Method>? Intervals
    {
        get;
        init => field = value is null ? null : CheckMethods(value, nameof(Intervals));
    }

    /// <summary>
    /// Interval methods for single models, in place of <see cref="Intervals"/>. Such a model gives the chance of
    /// <see cref="Exceeds"/> only where the posterior is among them.
    /// </summary>
    public ValueList<ModelIntervals> IntervalsByModel
    {
        get;
        init => field = [.. Require.Given(value, nameof(IntervalsByModel))
            .Select(own => own with { Methods = CheckMethods(own.Methods, nameof(IntervalsByModel)) })];
    } = [];

    /// <summary>The confidence level, from 0.01 to 0.99999; 0.95 by default.</summary>
    public double Level { get; init => field = CheckLevel(value); } = 0.95;

    /// <summary>
    /// The probabilities of the quantiles to report, counted toward the tail; 0.9 and 0.99 by default.
    /// </summary>
    public ValueList<double> Quantiles
    {
        get;
        init => field =
            [.. Require.Given(value, nameof(Quantiles)).Select(quantile => Require.Quantile(quantile)).Distinct()];
    } = [0.9, 0.99];

    /// <summary>The priors of the posterior.</summary>
    public Priors Priors { get; init => field = Require.Given(value, nameof(Priors)); } = Priors.Default;

    /// <summary>A proportion, for the posterior chance that a new study's true proportion passes it.</summary>
    public double? Exceeds
    {
        get;
        init => field = value is { } proportion ? Require.Fraction(proportion, nameof(Exceeds)) : null;
    }

    /// <summary>Whether to test for a tail.</summary>
    public bool TailTest { get; init; }

    /// <summary>Whether to refit without each study in turn.</summary>
    public bool LeaveOneOut { get; init; }

    /// <summary>Whether to predict each study from the others, in each count model.</summary>
    public bool CrossValidate { get; init; }

    /// <summary>Whether to add the classical estimates and the tests for small-study effects.</summary>
    public bool Classical { get; init; }

    /// <summary>The covariates of a meta-regression; empty for none.</summary>
    public ValueList<Covariate> Covariates
    {
        get;
        init => field = [.. Require.Given(value, nameof(Covariates)).Select(term => Require.Given(term)).Distinct()];
    } = [];

    /// <summary>
    /// Where the pooled figures of a meta-regression are given. A covariate not named is at its mean.
    /// </summary>
    public ValueList<CovariateValue> At
    {
        get;
        init => field = [.. Require.Given(value, nameof(At)).Select(given => Require.Given(given))];
    } = [];

    /// <summary>Whether groups share one τ².</summary>
    public bool CommonTau { get; init; }

    /// <summary>Further targets to report, such as functions of the parameters.</summary>
    public ValueList<Target> Targets
    {
        get;
        init => field = [.. Require.Given(value, nameof(Targets)).Select(target => Require.Given(target)).Distinct()];
    } = [];

    /// <summary>The thresholds to refit at: null for no sweep, and empty for a range chosen from the data.</summary>
    public ValueList<double>? Sweep
    {
        get;
        init => field = value?.Select(threshold => Require.Threshold(threshold)).Distinct().Order().ToValueList();
    }

    /// <summary>
    /// The number of replicates and of posterior draws; null for <see cref="DefaultReplicates"/>, and for as many draws
    /// as the chains need.
    /// </summary>
    public int? Replicates { get; init => field = CheckReplicates(value); }

    /// <summary>The seed. It gives the same bits at any thread count on one machine.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Whether the studies are one group of several, so that a single one still has a posterior.</summary>
    internal bool IsGroup { get; init; }

    /// <summary>
    /// The choices of <c>xtrem pool</c>: <c>xt-free</c> by its posterior, beside the classical estimates.
    /// </summary>
    public static AnalysisSettings Pool() => new()
    {
        Models = [Model.XtFree],
        Intervals = [Method.Posterior()],
        Quantiles = [0.1, 0.5, 0.9, 0.99],
        Classical = true,
    };

    /// <summary>
    /// The same, with the published <c>xt-rem</c> and its bootstrap intervals at a threshold and, where that is fixed,
    /// the chance that a new study passes it.
    /// </summary>
    public static AnalysisSettings Pool(Threshold threshold) => Pool() with
    {
        Models = [Model.XtFree, Model.XtRem],
        Threshold = Require.Given(threshold),
        IntervalsByModel = [new(Model.XtRem, [Method.Bootstrap()])],
        Exceeds = threshold.Value,
    };

    // With fewer than 19 replicates no test can reject at 5%.
    internal static int? CheckReplicates(int? replicates) =>
        replicates is { } count ? (int)Require.Within(count, 19, MaxReplicates, nameof(replicates)) : null;

    internal static double CheckLevel(double level) =>
        Require.That(level, level is >= 0.01 and <= 0.99999, "from 0.01 to 0.99999 (95% is 0.95)");

    private static ValueList<Method> CheckMethods(ValueList<Method> given, string name)
    {
        const string Twice = "A method is given twice with different replicates or seeds. Give each method once.";
        var methods = Require.Given(given, name).Select(method => Require.Given(method)).Distinct().ToValueList();
        var kinds = methods.DistinctBy(method => method.Kind).Count();
        return kinds == methods.Count ? methods : throw new ArgumentException(Twice, name);
    }
}

/// <summary>The interval methods of one model.</summary>
/// <param name="Model">The model.</param>
/// <param name="Methods">Its methods.</param>
public sealed record ModelIntervals(Model Model, ValueList<Method> Methods);
