namespace XtRem;

/// <summary>The ways to get an interval.</summary>
public enum MethodKind
{
    /// <summary>
    /// Profile likelihood: the outermost values whose likelihood ratio stays within the χ²(1) quantile.
    /// </summary>
    Profile,

    /// <summary>Parametric bootstrap test inversion, for μ, the proportion, τ² and tail quantiles.</summary>
    Bootstrap,

    /// <summary>Percentiles of refits to data simulated from the fitted model.</summary>
    Percentile,

    /// <summary>Percentiles of refits with flat Dirichlet weights on the studies.</summary>
    BayesianBootstrap,

    /// <summary>The central credible interval, with the median.</summary>
    Posterior,

    /// <summary>μ̂ ± z·se, for μ and the proportion.</summary>
    Wald,

    /// <summary>
    /// Hartung and Knapp's t interval with the variance factor floored at 1, for μ and the proportion.
    /// </summary>
    HartungKnapp,

    /// <summary>Inversion of the generalised Q statistic, for τ².</summary>
    QProfile,
}

/// <summary>An interval method, with its own replicates and seed where they differ from the analysis's.</summary>
public sealed record Method
{
    private Method(MethodKind kind, int? replicates = null, long? seed = null) =>
        (Kind, Replicates, Seed) = (kind, AnalysisSettings.CheckReplicates(replicates), seed);

    /// <inheritdoc cref="MethodKind.Profile"/>
    public static Method Profile { get; } = new(MethodKind.Profile);

    /// <inheritdoc cref="MethodKind.Wald"/>
    public static Method Wald { get; } = new(MethodKind.Wald);

    /// <inheritdoc cref="MethodKind.HartungKnapp"/>
    public static Method HartungKnapp { get; } = new(MethodKind.HartungKnapp);

    /// <inheritdoc cref="MethodKind.QProfile"/>
    public static Method QProfile { get; } = new(MethodKind.QProfile);

    /// <summary>Which method this is.</summary>
    public MethodKind Kind { get; }

    /// <summary>The number of replicates or draws; null to take the analysis's.</summary>
    public int? Replicates { get; }

    /// <summary>The seed; null to take the analysis's.</summary>
    public long? Seed { get; }

    /// <summary>A method of the given kind, with the analysis's replicates and seed.</summary>
    public static Method Of(MethodKind kind) => new(Require.Defined(kind));

    /// <inheritdoc cref="MethodKind.Bootstrap"/>
    public static Method Bootstrap(int? replicates = null, long? seed = null) =>
        new(MethodKind.Bootstrap, replicates, seed);

    /// <inheritdoc cref="MethodKind.Percentile"/>
    public static Method Percentile(int? replicates = null, long? seed = null) =>
        new(MethodKind.Percentile, replicates, seed);

    /// <inheritdoc cref="MethodKind.BayesianBootstrap"/>
    public static Method BayesianBootstrap(int? replicates = null, long? seed = null) =>
        new(MethodKind.BayesianBootstrap, replicates, seed);

    /// <inheritdoc cref="MethodKind.Posterior"/>
    public static Method Posterior(int? draws = null, long? seed = null) => new(MethodKind.Posterior, draws, seed);

    /// <summary>The method's name.</summary>
    public override string ToString() => Kind.Name();

    internal Method WithSeed(long seed) => new(Kind, Replicates, seed);
}

/// <summary>The names that methods, statuses and severities have in the command and in JSON.</summary>
public static class InferenceNames
{
    /// <summary>The method's name, such as <c>hartung-knapp</c>.</summary>
    public static string Name(this MethodKind method) => method switch
    {
        MethodKind.Profile => "profile",
        MethodKind.Bootstrap => "bootstrap",
        MethodKind.Percentile => "percentile",
        MethodKind.BayesianBootstrap => "bayesian-bootstrap",
        MethodKind.Posterior => "posterior",
        MethodKind.Wald => "wald",
        MethodKind.HartungKnapp => "hartung-knapp",
        MethodKind.QProfile => "q-profile",
    };

    /// <summary>The status's name, such as <c>at-bound</c>.</summary>
    public static string Name(this LimitStatus status) => status switch
    {
        LimitStatus.Found => "found",
        LimitStatus.AtBound => "at-bound",
        LimitStatus.Unbounded => "unbounded",
        LimitStatus.Failed => "failed",
    };

    /// <summary><c>info</c>, <c>warning</c> or <c>error</c>.</summary>
    public static string Name(this Severity severity) => severity switch
    {
        Severity.Info => "info",
        Severity.Warning => "warning",
        Severity.Error => "error",
    };
}
