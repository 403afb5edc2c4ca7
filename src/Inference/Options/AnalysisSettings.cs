namespace XtRem;

/// <summary>Every choice that affects the numbers of an analysis. With the studies and the version, it is what a rerun needs.</summary>
public sealed record AnalysisSettings
{
    /// <summary>The largest number of replicates, draws or runs: 10 million.</summary>
    public const int MaxReplicates = 10_000_000;

    /// <summary>The number of bootstrap replicates where none is given.</summary>
    public const int DefaultReplicates = 1999;

    /// <summary>The number of draws from a sampled posterior where none is given.</summary>
    public const int DefaultDraws = 12_000;

    /// <summary>The models to fit, in the order shown; <c>xt-rem</c> and <c>rem</c> by default.</summary>
    public ValueList<Model> Models
    {
        get;
        init => field = Require.Given(value, nameof(Models)).Count > 0
            ? [.. value.Select(model => Require.Defined(model)).Distinct()]
            : throw new ArgumentException("Choose at least one model.", nameof(Models));
    } = [Model.XtRem, Model.Rem];

    /// <summary>The threshold. A model with a tail needs one.</summary>
    public Threshold? Threshold { get; init; }

    /// <summary>Which side is extreme.</summary>
    public TailSide Tail { get; init => field = Require.Defined(value, nameof(Tail)); }

    /// <summary>How the normal models estimate τ².</summary>
    public Tau2Estimator Tau2Estimator { get; init => field = Require.Defined(value, nameof(Tau2Estimator)); }

    /// <summary>The range of ξ.</summary>
    public ShapeBounds ShapeBounds { get; init => field = Require.Given(value, nameof(ShapeBounds)); } = ShapeBounds.Default;

    /// <summary>
    /// The interval methods, at most one of each kind; empty for none. Null is the default: the profile, or under REML and
    /// DerSimonian–Laird the Wald, Hartung–Knapp and Q-profile intervals for the bulk.
    /// </summary>
    public ValueList<Method>? Intervals
    {
        get;
        init => field = value?.Select(method => Require.Given(method)).Distinct().ToValueList() is not { } methods ? null
            : methods.DistinctBy(method => method.Kind).Count() == methods.Count ? methods
            : throw new ArgumentException("A method is given twice with different replicates or seeds. Give each method once.", nameof(Intervals));
    }

    /// <summary>The confidence level, from 0.01 to 0.99999; 0.95 by default.</summary>
    public double Level { get; init => field = CheckLevel(value); } = 0.95;

    /// <summary>The probabilities of the quantiles to report, counted toward the tail; 0.9 and 0.99 by default.</summary>
    public ValueList<double> Quantiles
    {
        get;
        init => field = [.. Require.Given(value, nameof(Quantiles)).Select(quantile => Require.Quantile(quantile)).Distinct()];
    } = [0.9, 0.99];

    /// <summary>The priors of the posterior.</summary>
    public Priors Priors { get; init => field = Require.Given(value, nameof(Priors)); } = Priors.Default;

    /// <summary>A proportion, for the posterior chance that a new study's true proportion passes it.</summary>
    public double? Exceeds { get; init => field = value is { } proportion ? Require.Fraction(proportion, nameof(Exceeds)) : null; }

    /// <summary>Whether to test for a tail.</summary>
    public bool TailTest { get; init; }

    /// <summary>Whether to refit without each study in turn.</summary>
    public bool LeaveOneOut { get; init; }

    /// <summary>The thresholds to refit at: null for no sweep, and empty for a range chosen from the data.</summary>
    public ValueList<double>? Sweep { get; init => field = value?.Select(threshold => Require.Threshold(threshold)).Distinct().Order().ToValueList(); }

    /// <summary>The number of replicates and of posterior draws; null for <see cref="DefaultReplicates"/> and <see cref="DefaultDraws"/>.</summary>
    public int? Replicates { get; init => field = CheckReplicates(value); }

    /// <summary>The seed. It gives the same bits at any thread count on one machine.</summary>
    public long Seed { get; init; } = 1;

    internal static int? CheckReplicates(int? replicates) => replicates is { } count ? (int)Require.Within(count, 19, MaxReplicates, nameof(replicates)) : null;

    internal static double CheckLevel(double level) => Require.That(level, level is >= 0.01 and <= 0.99999, "from 0.01 to 0.99999 (95% is 0.95)");
}
