using XtRem.Inference;

namespace XtRem;

/// <summary>
/// A simulation study: how the models and their intervals do on tables drawn from known scenarios. Each step returns a
/// new immutable value.
/// </summary>
/// <example>
/// <code>
/// var result = Simulation.Of(Scenario.S2).WithRuns(1000).WithIntervals(Method.Bootstrap(399)).Run();
/// </code>
/// </example>
public sealed class Simulation
{
    private readonly State state;

    private Simulation(State state) => this.state = state;

    /// <summary>How each table is analysed.</summary>
    public AnalysisSettings Settings => state.Settings;

    /// <summary>Starts from one or more scenarios.</summary>
    public static Simulation Of(params IEnumerable<Scenario> scenarios) =>
        Require.Given(scenarios).Select(scenario => Require.Given(scenario)).ToValueList() is { Count: > 0 } list
            ? new(new(list))
            : throw new ArgumentException("Give at least one scenario.", nameof(scenarios));

    /// <summary>
    /// Replaces all the choices for analysing a table. A null threshold means each scenario's own; the tail's side is
    /// always the scenario's.
    /// </summary>
    public Simulation WithSettings(AnalysisSettings settings) =>
        new(state with { Settings = Require.Given(settings), HasChosenModels = false });

    /// <summary>Sets the number of tables drawn from each scenario, up to 10 million; 500 by default.</summary>
    public Simulation WithRuns(int runs) =>
        new(state with { Runs = (int)Require.Within(runs, 1, AnalysisSettings.MaxReplicates) });

    /// <summary>Chooses the kinds of target whose coverage is measured; by default, all that the models have.</summary>
    public Simulation WithTargets(params IEnumerable<TargetKind> targets) =>
        new(state with { Targets = [.. Require.Given(targets).Select(target => Require.Defined(target)).Distinct()] });

    /// <summary>Chooses the models; <c>xt-rem</c> and <c>rem</c> by default.</summary>
    public Simulation WithModels(params Model[] models) =>
        new(state with { Settings = Settings with { Models = [.. Require.Given(models)] }, HasChosenModels = true });

    /// <inheritdoc cref="MetaAnalysis.WithOwnModels"/>
    /// <remarks>A parameter's truth is the scenario's value of the same name. One with none is not measured.</remarks>
    public Simulation WithOwnModels(params ModelDefinition[] models) =>
        With(ModelChoice.WithOwn(Settings, models, state.HasChosenModels));

    /// <summary>Chooses the interval methods; with no argument, none. The profile is the default.</summary>
    public Simulation WithIntervals(params Method[] methods) =>
        With(Settings with { Intervals = [.. Require.Given(methods)] });

    /// <summary>Analyses each table with this threshold in place of its scenario's. The truth stays the same.</summary>
    public Simulation WithThreshold(Threshold threshold) =>
        With(Settings with { Threshold = Require.Given(threshold) });

    /// <summary>Runs the test for a tail on each table. The models must include <c>xt-glmm</c>.</summary>
    public Simulation WithTailTest() => With(Settings with { TailTest = true });

    /// <summary>
    /// Sets the number of bootstrap replicates and of posterior draws in each run, where a method does not give its
    /// own.
    /// </summary>
    public Simulation WithReplicates(int replicates) => With(Settings with { Replicates = replicates });

    /// <summary>Sets the seed; 1 by default. Run r analyses <c>scenario.Draw(seed, r)</c>.</summary>
    public Simulation WithSeed(long seed) => With(Settings with { Seed = seed });

    /// <summary>Limits the threads; all processors by default. The results do not depend on it.</summary>
    public Simulation WithThreads(int threads) => With(state.Execution.WithThreads(threads));

    /// <summary>Lets a token cancel the work, which throws <see cref="OperationCanceledException"/>.</summary>
    public Simulation WithCancellation(CancellationToken cancellation) =>
        With(state.Execution with { Cancellation = cancellation });

    /// <summary>Reports the progress of the work.</summary>
    public Simulation WithProgress(IProgress<WorkProgress> progress) =>
        With(state.Execution with { Progress = Require.Given(progress) });

    /// <summary>The tables that <see cref="Run"/> analyses, each drawn as it is asked for.</summary>
    public IEnumerable<SimulatedTable> Tables() =>
        from scenario in state.Scenarios
        from run in Enumerable.Range(0, state.Runs)
        select new SimulatedTable(scenario, run, scenario.Draw(Settings.Seed, run));

    /// <summary>Draws and analyses the tables. Memory does not grow with their number.</summary>
    /// <exception cref="ArgumentException">
    /// The choices do not go together, or a scenario leaves no room for its cap.
    /// </exception>
    /// <exception cref="ModelException">A user's function threw, or returned what it must not.</exception>
    public SimulationResult Run()
    {
        SettingsCheck.Simulation(Settings);
        foreach (var scenario in state.Scenarios)
        {
            SettingsCheck.Scenario(scenario, Settings);
        }

        var kinds = state.Targets ?? [.. Enum.GetValues<TargetKind>().Where(IsMeasured)];
        ValueList<ScenarioResult> Results(Work work) =>
        [
            .. work.Share(state.Scenarios, scenario => scenario.Weight, scenario => scenario.Name)
                .SelectMany(share => SimulationStudy.Run(share.Item, Settings, state.Runs, kinds, share.Work)),
        ];

        return new(Settings, state.Runs, kinds, state.Execution.Run(Results));
    }

    private bool IsMeasured(TargetKind kind) => kind <= TargetKind.OverallQuantile
        || (kind == TargetKind.Parameter && Settings.OwnModels.Count > 0)
        || (kind == TargetKind.Coefficient && Settings.Covariates.Count > 0)
        || Settings.Targets.Any(target => target.Kind == kind);

    private Simulation With(AnalysisSettings settings) => new(state with { Settings = settings });

    private Simulation With(Execution execution) => new(state with { Execution = execution });

    private sealed record State(ValueList<Scenario> Scenarios)
    {
        public AnalysisSettings Settings { get; init; } = new();

        public bool HasChosenModels { get; init; }

        public int Runs { get; init; } = 500;

        public ValueList<TargetKind>? Targets { get; init; }

        public Execution Execution { get; init; } = new();
    }
}

/// <summary>One table of a simulation.</summary>
/// <param name="Scenario">The scenario that it was drawn from.</param>
/// <param name="Run">Its run, counted from 0.</param>
/// <param name="Studies">Its studies.</param>
public sealed record SimulatedTable(Scenario Scenario, int Run, ValueList<Study> Studies);
