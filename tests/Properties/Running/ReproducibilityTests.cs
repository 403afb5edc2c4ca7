namespace XtRem.Tests.Properties;

public class ReproducibilityTests
{
    private static readonly ValueList<Study> Studies = (Scenario.S3 with { StudyCount = 6 }).Draw(1, 0);

    public static TheoryData<Model, MethodKind> RandomMethods { get; } = Pairs();

    private static MetaAnalysis Analysis => MetaAnalysis.Of(Studies).WithThreshold(0.09).WithQuantiles(0.9);

    [Theory]
    [MemberData(nameof(RandomMethods))]
    public void A_random_method_gives_the_same_bits_on_any_number_of_threads(Model model, MethodKind method)
    {
        var analysis = Analysis.WithModels(model).WithReplicates(model.UsesCounts() ? 19 : 699).WithLevel(0.5);
        SameOnAnyThreads<object>((threads, seed) => analysis.WithThreads(threads).WithSeed(seed).Fit() is var fit && method == MethodKind.Bootstrap
            ? fit.Interval(model == Model.XtRem ? Target.TailQuantile(0.5) : Target.Mu, Method.Of(method))
            : fit.Draws(Method.Of(method)).Values);
    }

    [Fact]
    public void So_do_the_tail_test_the_prediction_and_the_refits() => SameOnAnyThreads((threads, seed) => Analysis
        .WithModels(Model.XtRem).WithIntervals(Method.Percentile()).WithReplicates(39).WithTailTest().WithExceeds(0.2).WithLeaveOneOut().WithSweep(0.06, 0.12).WithCurves()
        .WithThreads(threads).WithSeed(seed).Run().Analyses);

    [Fact]
    public void So_does_a_simulation() => SameOnAnyThreads((threads, seed) => Simulation.Of(Scenario.Few, Scenario.Small)
        .WithModels(Model.XtRem, Model.Glmm).WithIntervals(Method.Wald, Method.Percentile(39)).WithRuns(11).WithThreads(threads).WithSeed(seed).Run().Results);

    [Fact]
    public void So_does_a_long_simulation() => SameOnAnyThreads((threads, seed) => Simulation.Of(Scenario.Few).WithIntervals(Method.Wald).WithRuns(1100).WithThreads(threads).WithSeed(seed).Run().Results);

    [Property(MaxTest = 8)]
    public Law Results_compare_by_value() => ForAll(Table.Any, table =>
    {
        static AnalysisResult Run(Table table) => (table with { Studies = [.. table.Studies.Select(study => new Study(study.Label, study.Events, study.Total))] }).Analysis
            .WithModels(Model.XtRem, Model.Rem).WithIntervals(Method.Wald, Method.Percentile(39), Method.Profile).WithQuantiles(0.95).WithSweep(0.5).WithCurves().Run();
        var result = Run(table);
        EqualValues(result, Run(table));
        var last = table.Studies[^1];
        Assert.False(result.Equals(Run(table with { Studies = [.. table.Studies[..^1], new(last.Label, 2 * last.Events, 2 * last.Total)] })));
    });

    [Fact]
    public void Simulation_results_compare_by_value()
    {
        static SimulationResult Run(long lastSize) => Simulation.Of(Scenario.Few with { Sizes = StudySizes.Given([100, lastSize]) }).WithRuns(5).Run();
        EqualValues(Run(200), Run(200));
        Assert.False(Run(200).Equals(Run(201)));
    }

    private static TheoryData<Model, MethodKind> Pairs()
    {
        var pairs = new TheoryData<Model, MethodKind>();
        foreach (var model in new[] { Model.Rem, Model.XtRem, Model.Glmm, Model.XtGlmm })
        {
            Array.ForEach([MethodKind.Bootstrap, MethodKind.Percentile, MethodKind.BayesianBootstrap, MethodKind.Posterior], method => pairs.Add(model, method));
        }

        pairs.Add(Model.XtFree, MethodKind.Posterior);
        return pairs;
    }

    // Equals is called directly, because Assert.Equal would compare lists item by item and so hide a list that compares by reference.
    private static void EqualValues(object one, object other)
    {
        Assert.NotSame(one, other);
        Assert.True(one.Equals(other), $"{one} differs from {other}.");
        Assert.Equal(one.GetHashCode(), other.GetHashCode());
    }

    private static void SameOnAnyThreads<T>(Func<int, long, T> run)
    {
        var serial = run(1, 7);
        EqualValues(serial, run(2, 7));
        EqualValues(serial, run(5, 7));
        Assert.False(serial.Equals(run(2, 8)), "Another seed gave the same result.");
    }
}
