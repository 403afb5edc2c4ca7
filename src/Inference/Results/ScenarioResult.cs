namespace XtRem;

/// <summary>How one model did on many tables drawn from one scenario.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Model">The model.</param>
/// <param name="Runs">The number of tables.</param>
/// <param name="Failed">
/// The runs in which the model could not be fitted. The means leave them out, and coverage counts them as misses.
/// </param>
public sealed record ScenarioResult(Scenario Scenario, Model Model, int Runs, int Failed)
{
    /// <summary>The model's name, such as <c>xt-rem</c>, or the name of a user's own.</summary>
    public string Name { get; init; } = Model.Name();

    /// <summary>In a model with a tail, the runs whose fit had none (m = 0, or π̂ = 0).</summary>
    public int? WithoutTail { get; init; }

    /// <summary>The mean error of the pooled proportion; null where the model or the scenario has none.</summary>
    public MonteCarloValue? Bias { get; init; }

    /// <summary>The root mean squared error of the pooled proportion.</summary>
    public MonteCarloValue? Rmse { get; init; }

    /// <summary>The mean maximised log-likelihood.</summary>
    public MonteCarloValue? LogLikelihood { get; init; }

    /// <summary>The mean AIC.</summary>
    public MonteCarloValue? Aic { get; init; }

    /// <summary>
    /// For <c>xt-glmm</c> with the tail test, the share of fitted runs in which it rejected at one minus the level.
    /// </summary>
    public MonteCarloValue? TailTestRejections { get; init; }

    /// <summary>The coverage of each target by each method.</summary>
    public ValueList<Coverage> Coverage { get; init; } = [];

    /// <summary>How often each diagnostic fired, by code.</summary>
    public ValueList<DiagnosticCount> Diagnostics { get; init; } = [];

    /// <summary>The pooled proportions of the first 2,000 fitted runs, to show their spread.</summary>
    public ValueList<double> Proportions { get; init; } = [];
}

/// <summary>A figure measured by simulation.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Error">Its Monte Carlo standard error; null where one run cannot give one.</param>
public sealed record MonteCarloValue(double Value, double? Error);

/// <summary>How often one method's interval held one target's true value.</summary>
/// <param name="Target">The target.</param>
/// <param name="Method">The method.</param>
/// <param name="Truth">The target's value in the generating distribution.</param>
/// <param name="Covered">The runs whose interval held the truth.</param>
/// <param name="Below">The runs whose interval lay wholly below the truth.</param>
/// <param name="Above">The runs whose interval lay wholly above the truth.</param>
/// <param name="Failed">The runs whose fit or interval failed. They count as misses.</param>
/// <param name="WithoutEstimate">
/// The runs with no estimate of the target, or too few tail studies for the method. They are left out.
/// </param>
/// <param name="MedianWidth">The median width, to 0.05%; null where it is unbounded or there was no interval.</param>
public sealed record Coverage(
    Target Target,
    MethodKind Method,
    double Truth,
    int Covered,
    int Below,
    int Above,
    int Failed,
    int WithoutEstimate,
    double? MedianWidth)
{
    /// <summary>The runs that count toward coverage.</summary>
    public int Runs => Covered + Below + Above + Failed;

    /// <summary>The share of those runs that covered; null where there are none.</summary>
    public MonteCarloValue? Rate => Share(Covered, Runs);

    internal static MonteCarloValue? Share(int count, int runs) =>
        runs == 0 ? null : new((double)count / runs, Math.Sqrt((double)count * (runs - count) / runs) / runs);
}

/// <summary>How often a diagnostic fired.</summary>
/// <param name="Code">The diagnostic's code.</param>
/// <param name="Runs">The runs in which it fired at least once.</param>
public sealed record DiagnosticCount(string Code, int Runs);
