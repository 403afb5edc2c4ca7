namespace XtRem.Tests.Reference;

/// <summary>What a simulation reports, against a recount from the same tables.</summary>
public sealed class BookkeepingTests
{
    // Four studies, many of them extreme: some runs have no bulk, and some no tail.
    private static readonly Scenario Fragile = Scenario.Few with { StudyCount = 4, TailWeight = 0.35 };

    [Theory]
    [InlineData(TailSide.Upper, false, 530)]
    [InlineData(TailSide.Lower, false, 151)]
    [InlineData(TailSide.Upper, true, 150)]
    public void Every_figure_equals_its_recount(TailSide side, bool automatic, int runs)
    {
        const int Seed = 11;
        var scenario = side == TailSide.Upper ? Fragile : Fragile with { Mu = -Fragile.Mu, Region = new(0.91, side) };
        var settings = new AnalysisSettings { Intervals = [Method.Profile, Method.Wald], Level = 0.8, Quantiles = [0.9], Seed = Seed, Threshold = automatic ? Threshold.Automatic(0.6) : null };
        var results = Simulation.Of(scenario).WithSettings(settings).WithRuns(runs).Run().Results;
        Assert.Equal([Model.XtRem, Model.Rem], results.Select(result => result.Model));
        foreach (var result in results)
        {
            var own = settings with { Models = [result.Model], Tail = side, Threshold = settings.Threshold ?? Threshold.Fixed(scenario.Region.Threshold) };
            ModelFit[] fits = [.. Enumerable.Range(0, runs).Select(run => MetaAnalysis.Of(scenario.Draw(Seed, run)).WithSettings(own).OnlyFit())];
            RecountMeans(result, fits);
            Assert.All(result.Coverage, coverage => RecountCoverage(coverage, scenario, fits));
            Assert.Equal(
                fits.SelectMany(fit => fit.Diagnostics.Select(diagnostic => diagnostic.Code).Distinct()).CountBy(code => code).ToDictionary(),
                result.Diagnostics.ToDictionary(count => count.Code, count => count.Runs));
        }

        // The recount means little unless each kind of run occurs. An automatic threshold this low always leaves a tail.
        Assert.Contains(results[0].Coverage, coverage => coverage is { Covered: > 0, Below: > 0, Above: > 0, Failed: > 0 } && (automatic || coverage.WithoutEstimate > 0));
    }

    [Fact]
    public void A_scenario_with_no_tail_has_no_coverage_of_the_tail()
    {
        var result = Simulation.Of(Scenario.None).WithModels(Model.XtRem).WithRuns(3).Run().Results[0];
        Assert.Equal(["proportion", "mu", "tau2", "overallQuantile", "overallQuantile"], result.Coverage.Select(coverage => coverage.Target.Name));
    }

    [Fact]
    public void Where_every_run_fails_there_are_no_means_and_no_coverage()
    {
        var result = Simulation.Of(Scenario.None with { Mu = -40 }).WithModels(Model.Glmm).WithTargets(TargetKind.Mu).WithRuns(5).Run().Results[0];
        Assert.True(result is { Failed: 5, Bias: null, Rmse: null, Aic: null, Coverage: [{ Failed: 5, MedianWidth: null, Rate.Value: 0 }] }, result.ToString());
    }

    [Fact]
    public void The_tail_test_rejects_in_every_run_with_a_plain_tail_and_in_none_that_is_far_from_one()
    {
        var plain = Scenario.S2 with { StudyCount = 20, Tau = 0.1, TailWeight = 0.3, Region = new(0.4), Sizes = StudySizes.Uniform(1000, 2000) };
        var results = Simulation.Of(plain, plain with { TailWeight = 0 }).WithModels(Model.XtGlmm).WithIntervals().WithTailTest().WithReplicates(19).WithRuns(3).Run().Results;
        Assert.Equal([(1.0, 0), (0.0, 3)], results.Select(result => (result.TailTestRejections.Value, result.WithoutTail.Value)));
    }

    [Fact]
    public void The_seed_alone_decides_the_result()
    {
        var simulation = Simulation.Of(Scenario.Few).WithIntervals(Method.Percentile(39)).WithRuns(12);
        var result = simulation.WithThreads(1).Run();
        Assert.Equal(result, simulation.WithThreads(3).Run());
        Assert.NotEqual(result.Results, simulation.WithSeed(2).Run().Results);
    }

    private static void RecountMeans(ScenarioResult result, ModelFit[] fits)
    {
        var fitted = Array.FindAll(fits, fit => fit.Parameters is not null);
        Assert.Equal((fits.Length, fits.Length - fitted.Length), (result.Runs, result.Failed));
        Assert.Equal(result.Model == Model.XtRem ? fitted.Count(fit => fit.TailCount == 0) : null, result.WithoutTail);
        Assert.Equal(fitted.Select(fit => fit.Parameters.Proportion), result.Proportions);

        double Error(ModelFit fit) => fit.Parameters.Proportion - (1 / (1 + Math.Exp(-result.Scenario.Mu)));
        var squared = Mean(fitted.Select(fit => Error(fit) * Error(fit)));
        Assert.All(
            [
                (Mean(fitted.Select(Error)), result.Bias),
                (new(Math.Sqrt(squared.Value), squared.Error / (2 * Math.Sqrt(squared.Value))), result.Rmse),
                (Mean(fitted.Select(fit => fit.LogLikelihood.Value)), result.LogLikelihood),
                (Mean(fitted.Select(fit => fit.Aic.Value)), result.Aic),
            ],
            ((MonteCarloValue Expected, MonteCarloValue Actual) pair) =>
            {
                Assert.Equal(pair.Expected.Value, pair.Actual.Value, 1e-11);
                Assert.Equal(pair.Expected.Error.Value, pair.Actual.Error.Value, 1e-11);
            });
    }

    private static void RecountCoverage(Coverage coverage, Scenario scenario, ModelFit[] fits)
    {
        var (truth, failed) = (scenario.Truth(coverage.Target).Value, fits.Count(fit => fit.Parameters is null));
        (double Lower, double Upper)[] ranges = [.. fits.SelectMany(fit => fit.Find(coverage.Target)?.Intervals ?? []).Where(interval => interval.Method == coverage.Method)
            .Select(interval => (interval.Lower.Value.Value, interval.Upper.Value.Value))];
        var (below, above) = (ranges.Count(range => range.Upper < truth), ranges.Count(range => range.Lower > truth));
        Assert.Equal(
            new(coverage.Target, coverage.Method, truth, ranges.Length - below - above, below, above, failed, fits.Length - failed - ranges.Length, coverage.MedianWidth),
            coverage);

        double[] widths = [.. ranges.Select(range => range.Upper - range.Lower).Order()];
        var (median, rate) = ((widths[(widths.Length - 1) / 2] + widths[widths.Length / 2]) / 2, (double)coverage.Covered / (ranges.Length + failed));
        Assert.Equal(median, coverage.MedianWidth.Value, 0.0005 * median);
        Assert.Equal(rate, coverage.Rate.Value, 1e-12);
        Assert.Equal(Math.Sqrt(rate * (1 - rate) / (ranges.Length + failed)), coverage.Rate.Error.Value, 1e-12);
    }

    private static MonteCarloValue Mean(IEnumerable<double> sequence)
    {
        double[] values = [.. sequence];
        var mean = values.Average();
        return new(mean, Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1) / values.Length));
    }
}
