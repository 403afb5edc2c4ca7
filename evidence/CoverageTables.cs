namespace XtRem.Evidence;

/// <summary>Coverage in the eight named scenarios, with tail draws redrawn.</summary>
internal static class CoverageTables
{
    private static readonly Scenario[] Scenarios = [.. Scenario.Named.Select(scenario => scenario with { Overflow = TailOverflow.Redraw })];
    private static readonly TargetKind[] Targets = [TargetKind.Mu, TargetKind.Tau2, TargetKind.TailQuantile, TargetKind.OverallQuantile];

    public static IEnumerable<Table> NormalModels(Func<int, int> runs)
    {
        var all = Simulation.Of(Scenarios).WithRuns(runs(1000)).WithTargets(Targets);
        var results = all.WithModels(Model.XtRem).WithReplicates(399).WithIntervals([.. Enum.GetValues<MethodKind>().Select(Method.Of)]).Run().Results;
        yield return Coverage("xt-rem", results);
        yield return Details("xt-rem-runs", results, MethodKind.Bootstrap);
        yield return Coverage("rem", all.WithModels(Model.Rem).Run().Results);
    }

    public static IEnumerable<Table> AutomaticThreshold(Func<int, int> runs) =>
    [
        Coverage("automatic", Simulation.Of(Scenarios[..3]).WithRuns(runs(1000)).WithTargets(Targets[..3]).WithModels(Model.XtRem)
            .WithThreshold(Threshold.Automatic()).WithIntervals(Method.Profile, Method.Bootstrap(399)).Run().Results),
    ];

    public static IEnumerable<Table> CountModels(Func<int, int> runs)
    {
        var all = Simulation.Of(Scenarios).WithRuns(runs(1000)).WithTargets(Targets);
        yield return Coverage("glmm", all.WithModels(Model.Glmm).Run().Results);
        var results = all.WithModels(Model.XtGlmm).WithIntervals(Method.Profile, Method.Posterior(2000)).Run().Results;
        yield return Coverage("xt-glmm", results);
        yield return Details("xt-glmm-runs", results, MethodKind.Posterior);
    }

    public static IEnumerable<Table> CountBootstrap(Func<int, int> runs) =>
    [
        Coverage("xt-glmm-bootstrap", Simulation.Of(Scenarios[1], Scenarios[3]).WithRuns(runs(200)).WithTargets(TargetKind.Mu).WithModels(Model.XtGlmm)
            .WithIntervals(Method.Profile, Method.Bootstrap(99)).Run().Results),
    ];

    public static IEnumerable<Table> TailTest(Func<int, int> runs)
    {
        var results = Simulation.Of(Scenarios[4], Scenarios[1]).WithRuns(runs(1000)).WithModels(Model.XtGlmm).WithIntervals().WithTailTest().WithReplicates(99).Run().Results;
        yield return new("tail-test", ["", "size, on none", "power, on S2"], [results.Select(result => WithError(result.TailTestRejections)).Prepend("rejections at 5%")]);
    }

    public static string WithError(MonteCarloValue? rate) => rate is null ? "" : $"{100 * rate.Value:F1} ± {100 * rate.Error:F1}";

    private static Table Coverage(string name, ValueList<ScenarioResult> results) => new(
        name,
        results.Select(result => result.Scenario.Name).Prepend("method").Prepend("target"),
        results[0].Coverage.Select(row => results.Select(result => Find(result, row.Target, row.Method)?.Rate is { } rate ? $"{100 * rate.Value:F1}" : "")
            .Prepend($"`{row.Method.Name()}`").Prepend($"`{row.Target}`")));

    /// <summary>What lies behind the coverage: failures, widths, the side of the misses, and the diagnostics that warn of them.</summary>
    private static Table Details(string name, ValueList<ScenarioResult> results, MethodKind method)
    {
        IEnumerable<string> Row(string label, Func<ScenarioResult, object?> cell) => results.Select(result => $"{cell(result)}").Prepend(label);
        string[] codes = ["sparse-counts", "noisy-exceedances", "prior-dominated", "not-converged", "failed-replicates"];
        return new(name, Row("", result => result.Scenario.Name),
        [
            Row("runs with no fit", result => result.Failed),
            Row("runs with no tail", result => result.WithoutTail),
            Row("intervals that failed", result => result.Coverage.Sum(cell => cell.Failed - result.Failed)),
            .. new[] { Target.Mu, Target.TailQuantile(0.9) }.SelectMany(target => new[]
            {
                Row($"`{target}` `{method.Name()}`: runs too low / too high", result => Find(result, target, method) is { } cell ? $"{cell.Below} / {cell.Above}" : ""),
                Row($"`{target}` `{method.Name()}`: median width", result => $"{Find(result, target, method)?.MedianWidth:F2}"),
            }),
            .. codes.Where(code => results.Any(result => result.Diagnostics.Any(count => count.Code == code)))
                .Select(code => Row($"runs with `{code}`", result => result.Diagnostics.FirstOrDefault(count => count.Code == code)?.Runs ?? 0)),
        ]);
    }

    private static Coverage? Find(ScenarioResult result, Target target, MethodKind method) =>
        result.Coverage.FirstOrDefault(cell => cell.Target == target && cell.Method == method);
}
