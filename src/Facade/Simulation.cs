using XtRem.Inference;

namespace XtRem;

/// <summary>A simulation study: how the models and their intervals do on tables drawn from known scenarios. Each step returns a new immutable value.</summary>
/// <example>
/// <code>
/// var result = Simulation.Of(Scenario.S2).WithRuns(1000).WithIntervals(Method.Profile, Method.Bootstrap(399)).Run();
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

    /// <summary>Replaces all the choices for analysing a table. A null threshold means each scenario's own; the tail's side is always the scenario's.</summary>
    public Simulation WithSettings(AnalysisSettings settings) => new(state with { Settings = Require.Given(settings) });

    /// <summary>Sets the number of tables drawn from each scenario, up to 10 million; 500 by default.</summary>
    public Simulation WithRuns(int runs) => new(state with { Runs = (int)Require.Within(runs, 1, AnalysisSettings.MaxReplicates) });

    /// <summary>Chooses the kinds of target whose coverage is measured; all by default.</summary>
    public Simulation WithTargets(params IEnumerable<TargetKind> targets) =>
        new(state with { Targets = [.. Require.Given(targets).Select(target => Require.Defined(target)).Distinct()] });

    /// <summary>Chooses the models; <c>xt-rem</c> and <c>rem</c> by default.</summary>
    public Simulation WithModels(params Model[] models) => WithSettings(Settings with { Models = [.. Require.Given(models)] });

    /// <summary>Chooses the interval methods; with no argument, none. The profile is the default.</summary>
    public Simulation WithIntervals(params Method[] methods) => WithSettings(Settings with { Intervals = [.. Require.Given(methods)] });

    /// <summary>Analyses each table with this threshold in place of its scenario's. The truth stays the scenario's.</summary>
    public Simulation WithThreshold(Threshold threshold) => WithSettings(Settings with { Threshold = Require.Given(threshold) });

    /// <summary>Runs the test for a tail on each table. The models must include <c>xt-glmm</c>.</summary>
    public Simulation WithTailTest() => WithSettings(Settings with { TailTest = true });

    /// <summary>Sets the number of bootstrap replicates and of posterior draws in each run, where a method does not give its own.</summary>
    public Simulation WithReplicates(int replicates) => WithSettings(Settings with { Replicates = replicates });

    /// <summary>Sets the seed; 1 by default. Run r analyses <c>scenario.Draw(seed, r)</c>.</summary>
    public Simulation WithSeed(long seed) => WithSettings(Settings with { Seed = seed });

    /// <summary>Limits the threads; all processors by default. The results do not depend on it.</summary>
    public Simulation WithThreads(int threads) => new(state with { Execution = state.Execution.WithThreads(threads) });

    /// <summary>Lets a token cancel the work, which throws <see cref="OperationCanceledException"/>.</summary>
    public Simulation WithCancellation(CancellationToken cancellation) => new(state with { Execution = state.Execution with { Cancellation = cancellation } });

    /// <summary>Reports the progress of the work.</summary>
    public Simulation WithProgress(IProgress<WorkProgress> progress) => new(state with { Execution = state.Execution with { Progress = Require.Given(progress) } });

    /// <summary>Draws and analyses the tables. Memory does not grow with their number.</summary>
    /// <exception cref="ArgumentException">The choices do not go together, or a scenario leaves no room for its cap.</exception>
    public SimulationResult Run()
    {
        SettingsCheck.Simulation(Settings);
        foreach (var scenario in state.Scenarios)
        {
            _ = scenario.Population;
        }

        return state.Execution.Run(work => new SimulationResult(Settings, state.Runs, state.Targets, [.. work
            .Share(state.Scenarios, scenario => scenario.StudyCount, scenario => scenario.Name)
            .SelectMany(share => SimulationStudy.Run(share.Item, Settings, state.Runs, state.Targets, share.Work))]));
    }

    private sealed record State(ValueList<Scenario> Scenarios)
    {
        public AnalysisSettings Settings { get; init; } = new();

        public int Runs { get; init; } = 500;

        public ValueList<TargetKind> Targets { get; init; } = [.. Enum.GetValues<TargetKind>().Where(kind => kind <= TargetKind.OverallQuantile)];

        public Execution Execution { get; init; } = new();
    }
}
