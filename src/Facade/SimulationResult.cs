namespace XtRem;

/// <summary>The result of a <c>Simulation</c>.</summary>
/// <param name="Settings">How each table was analysed. A null threshold means each scenario's own; the tail's side is always the scenario's.</param>
/// <param name="Runs">The number of tables drawn from each scenario.</param>
/// <param name="Targets">The kinds of target whose coverage was measured.</param>
/// <param name="Results">One result for each scenario and model.</param>
public sealed record SimulationResult(AnalysisSettings Settings, int Runs, ValueList<TargetKind> Targets, ValueList<ScenarioResult> Results)
{
    /// <summary>The version of the library that computed it.</summary>
    public string Version { get; init; } = LibraryVersion.Current;

    /// <summary>A line for each scenario and model, with the coverage of each target under it.</summary>
    public override string ToString() => string.Join("\n", Results.SelectMany(result => result.Coverage
        .Where(coverage => coverage.Rate is not null)
        .Select(coverage => FormattableString.Invariant($"  {coverage.Target} {coverage.Method.Name()}: covered {coverage.Covered} of {coverage.Runs}"))
        .Prepend(FormattableString.Invariant($"{result.Scenario.Name} {result.Model.Name()}: {result.Runs} runs, {result.Failed} failed")
            + (result.Bias is null ? "" : FormattableString.Invariant($", bias {result.Bias.Value:G3}, RMSE {result.Rmse?.Value:G3}")))));
}
