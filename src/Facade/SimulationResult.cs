using static System.FormattableString;

namespace XtRem;

/// <summary>The result of a <c>Simulation</c>.</summary>
/// <param name="Settings">
/// How each table was analysed. A null threshold means each scenario's own; the tail's side is always the scenario's.
/// </param>
/// <param name="Runs">The number of tables drawn from each scenario.</param>
/// <param name="Targets">The kinds of target whose coverage was measured.</param>
/// <param name="Results">One result for each scenario and model.</param>
public sealed record SimulationResult(
    AnalysisSettings Settings, int Runs, ValueList<TargetKind> Targets, ValueList<ScenarioResult> Results)
{
    /// <summary>The version of the library that computed it.</summary>
    public string Version { get; init; } = LibraryVersion.Current;

    /// <summary>A line for each scenario and model, with the coverage of each target under it.</summary>
    public override string ToString() => string.Join("\n", Results.SelectMany(Lines));

    private static IEnumerable<string> Lines(ScenarioResult result)
    {
        var runs = Invariant($"{result.Scenario.Name} {result.Name}: {result.Runs} runs, {result.Failed} failed");
        yield return result is { Bias: { } bias, Rmse: { } rmse }
            ? Invariant($"{runs}, bias {bias.Value:G3}, RMSE {rmse.Value:G3}")
            : runs;
        foreach (var cell in result.Coverage.Where(coverage => coverage.Rate is not null))
        {
            yield return Invariant($"  {cell.Target} {cell.Method.Name()}: covered {cell.Covered} of {cell.Runs}");
        }
    }
}
