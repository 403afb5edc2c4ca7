using static System.FormattableString;

namespace XtRem;

/// <summary>The kinds of quantity that can be estimated.</summary>
public enum TargetKind
{
    /// <summary>μ, the mean logit of the bulk.</summary>
    Mu,

    /// <summary>expit(μ), the pooled proportion.</summary>
    Proportion,

    /// <summary>τ², the variance between studies on the logit scale.</summary>
    Tau2,

    /// <summary>π, the chance that a study belongs to the tail in <see cref="Model.XtGlmm"/>.</summary>
    TailWeight,

    /// <summary>ξ, the tail's shape. Positive is heavy.</summary>
    Xi,

    /// <summary>β, the tail's scale, in units of proportion.</summary>
    Beta,

    /// <summary>A quantile among the studies in the tail.</summary>
    TailQuantile,

    /// <summary>A quantile among all studies.</summary>
    OverallQuantile,

    /// <summary>A parameter by its name, as in a user's own model.</summary>
    Parameter,

    /// <summary>A coefficient of a meta-regression, on the logit scale.</summary>
    Coefficient,

    /// <summary>A user's function of the parameters.</summary>
    Function,
}

/// <summary>
/// A quantity to estimate: a parameter, the pooled proportion, a quantile, or any function of the parameters.
/// </summary>
public sealed record Target
{
    private readonly string givenName = "";

    private Target(TargetKind kind, double? probability = null) => (Kind, Probability) = (kind, probability);

    private Target(TargetKind kind, string name) => (Kind, givenName) = (kind, Require.Name(name));

    /// <inheritdoc cref="TargetKind.Mu"/>
    public static Target Mu { get; } = new(TargetKind.Mu);

    /// <inheritdoc cref="TargetKind.Proportion"/>
    public static Target Proportion { get; } = new(TargetKind.Proportion);

    /// <inheritdoc cref="TargetKind.Tau2"/>
    public static Target Tau2 { get; } = new(TargetKind.Tau2);

    /// <inheritdoc cref="TargetKind.TailWeight"/>
    public static Target TailWeight { get; } = new(TargetKind.TailWeight);

    /// <inheritdoc cref="TargetKind.Xi"/>
    public static Target Xi { get; } = new(TargetKind.Xi);

    /// <inheritdoc cref="TargetKind.Beta"/>
    public static Target Beta { get; } = new(TargetKind.Beta);

    /// <summary>What kind of quantity this is.</summary>
    public TargetKind Kind { get; }

    /// <summary>A quantile's probability, counted toward the chosen tail; null for other targets.</summary>
    public double? Probability { get; }

    /// <summary>The name in JSON and CSV, such as <c>tailQuantile</c>.</summary>
    public string Name => Kind switch
    {
        TargetKind.Mu => "mu",
        TargetKind.Proportion => "proportion",
        TargetKind.Tau2 => "tau2",
        TargetKind.TailWeight => "tailWeight",
        TargetKind.Xi => "xi",
        TargetKind.Beta => "beta",
        TargetKind.TailQuantile => "tailQuantile",
        TargetKind.OverallQuantile => "overallQuantile",
        TargetKind.Parameter or TargetKind.Coefficient or TargetKind.Function => givenName,
    };

    /// <summary>Whether this is ξ, β or a tail quantile, which exist only where there is a tail.</summary>
    public bool DescribesTail => Kind is TargetKind.Xi or TargetKind.Beta or TargetKind.TailQuantile;

    /// <summary>Whether this is μ, the pooled proportion or τ².</summary>
    public bool DescribesBulk => Kind is TargetKind.Mu or TargetKind.Proportion or TargetKind.Tau2;

    /// <summary>The function of a target made by <see cref="Of(string, Func{Parameters, double?})"/>.</summary>
    internal Func<Parameters, double?>? Function { get; private init; }

    /// <summary>A parameter of the model, by its name.</summary>
    public static Target Parameter(string name) => new(TargetKind.Parameter, name);

    /// <summary>A coefficient of a meta-regression: <c>intercept</c>, <c>year</c> or <c>region=Asia</c>.</summary>
    public static Target Coefficient(string name) => new(TargetKind.Coefficient, name);

    /// <summary>Any function of the parameters.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="function">A pure function; null where the quantity does not exist.</param>
    public static Target Of(string name, Func<Parameters, double?> function) =>
        new(TargetKind.Function, name) { Function = Require.Given(function) };

    /// <summary>A function of the parameters that always has a value.</summary>
    public static Target Of(string name, Func<Parameters, double> function)
    {
        // F# does not widen a function's result to a nullable, so this overload does.
        Require.Given(function);
        return Of(name, point => (double?)function(point));
    }

    /// <summary>The quantile among the studies in the tail. At 0.99 it is the paper's "99th percentile".</summary>
    /// <param name="probability">From 0.000001 to 0.999999, counted toward the chosen tail.</param>
    public static Target TailQuantile(double probability) =>
        new(TargetKind.TailQuantile, Require.Quantile(probability));

    /// <summary>The quantile among all studies.</summary>
    /// <param name="probability">From 0.000001 to 0.999999, counted toward the chosen tail.</param>
    public static Target OverallQuantile(double probability) =>
        new(TargetKind.OverallQuantile, Require.Quantile(probability));

    /// <summary>
    /// A quantile as a percentile of the user's proportions: 0.99 is the "99th percentile", or the "1st percentile" for
    /// a lower tail. Null for other targets.
    /// </summary>
    public string? Percentile(TailSide side)
    {
        if (Probability is not { } probability)
        {
            return null;
        }

        var rank = 100 * (side == TailSide.Upper ? (decimal)probability : 1 - (decimal)probability);
        var isRegular = rank == decimal.Truncate(rank) && rank is < 11 or > 13;
        var ending = (isRegular ? rank % 10 : 0) switch { 1 => "st", 2 => "nd", 3 => "rd", _ => "th" };
        return Invariant($"{rank:0.############}{ending} percentile");
    }

    /// <summary>The name, with a quantile's probability: <c>tailQuantile(0.99)</c>.</summary>
    public override string ToString() => Probability is { } probability ? Invariant($"{Name}({probability})") : Name;
}
