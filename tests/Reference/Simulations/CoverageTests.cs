using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>
/// Guards against gross loss of coverage, on few runs; the manual's tables measure it. A method at its floor fails once
/// in a thousand times. Each name gives the lower rate that fails 19 times in 20, and each check asserts that power.
/// </summary>
public sealed class CoverageTests(ITestOutputHelper output)
{
    private const double Surprise = 0.001, Power = 0.95;

    // With 99 replicates a test at 5% has its exact size, as with 1,999; the limits only vary more.
    private const int Replicates = 99;

    [Fact]
    public void On_data_from_xt_rem_the_bootstrap_covers_mu_and_tau2_over_87_percent_and_not_always()
    {
        const int Runs = 600;
        const double Mu = -3.3, Tau = 0.4;

        // Fixed variances cannot be had from counts, so the data are drawn by the model itself and the limits come from the inversion alone.
        var likelihood = Core.Likelihood.Rem(Scenario.S1.Draw(1, 0).Where(study => study.Proportion <= 0.09).Take(12));
        foreach (var (target, truth) in new[] { (Target.Mu, Mu), (Target.Tau2, Tau * Tau) })
        {
            var covered = Enumerable.Range(0, Runs).Count(run =>
            {
                var data = likelihood.Simulate(Parameters.Rem(Mu, Tau * Tau), 2, run);
                var search = new Inference.ProfileSearch(data, data.Modes(), target, CancellationToken.None);
                return new Inference.TestInversion(search, 0.95, Replicates, 1000 + run, Inference.Work.Start(1, null, CancellationToken.None))
                    .Interval().On(search.Measure.Scale).Contains(truth);
            });
            Above(0.87, 0.93, covered, Runs, $"{target}");
            Above(0.005, 0.03, Runs - covered, Runs, $"misses of {target}");
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(10)]
    public void On_data_from_xt_rem_the_bootstrap_covers_a_tail_quantile_over_75_percent(int exceedances)
    {
        // A trillion patients leave no binomial noise, and a small scale leaves room for a heavy tail.
        const int Runs = 100;
        const double Xi = 0.3, Beta = 0.001, Total = 1e12;
        static double Exceeded(double chance) => 0.09 + (Beta * (Math.Pow(chance, -Xi) - 1) / Xi);
        var random = new Random(exceedances);
        var covered = Enumerable.Range(0, Runs).Count(run => MetaAnalysis
            .Of(Stored.Studies([(3, 100), (5, 100), .. Enumerable.Range(0, exceedances).Select(_ => ((long)(Total * Exceeded(1 - random.NextDouble())), (long)Total))]))
            .WithThreshold(0.09).WithThreads(1).Fit().Interval(Target.TailQuantile(0.9), Method.Bootstrap(Replicates, run)).Contains(Exceeded(0.1)));
        Above(0.75, 0.92, covered, Runs, $"m = {exceedances}");
    }

    [Theory]
    [InlineData("S1")]
    [InlineData("S2")]
    [InlineData("S3")]
    public void The_bootstrap_of_xt_rem_covers_over_65_percent(string scenario)
    {
        var coverage = Measure(scenario, Model.XtRem, Method.Bootstrap(Replicates), 100, TargetKind.Mu, TargetKind.Tau2, TargetKind.TailQuantile);
        Assert.Equal(3, coverage.Count);
        Assert.All(coverage, cell => Above(0.65, 0.9, cell.Covered, cell.Runs, $"{scenario} {cell.Target}"));
    }

    [Fact]
    public void Over_the_eight_scenarios_together_the_posterior_of_xt_glmm_covers_mu_over_79_percent()
    {
        // The floors are 93% in seven scenarios and 89% in the eighth.
        const int Runs = 20;
        var covered = Scenario.Named.Sum(scenario =>
            Assert.Single(Measure(scenario.Name, Model.XtGlmm, Method.Posterior(400), Runs, TargetKind.Mu)).Covered);
        Above(0.79, ((7 * 0.93) + 0.89) / 8, covered, Runs * Scenario.Named.Count, "all eight");
    }

    [Fact]
    public void Where_the_threshold_is_in_the_bulk_xt_rem_misses_and_says_so()
    {
        var result = Simulation.Of(Scenario.Sad with { Overflow = TailOverflow.Redraw }).WithModels(Model.XtRem).WithTargets(TargetKind.Mu).WithRuns(300).Run().Results[0];
        Above(0.87, 0.95, result.Coverage[0].Below, 300, "misses below");
        Above(0.9, 0.97, result.Diagnostics.Single(count => count.Code == "threshold-in-bulk").Runs, 300, "warnings");
    }

    private static ValueList<Coverage> Measure(string scenario, Model model, Method method, int runs, params TargetKind[] targets) => Simulation
        .Of(Scenario.Named.Single(named => named.Name == scenario) with { Overflow = TailOverflow.Redraw })
        .WithSettings(new() { Models = [model], Intervals = [method], Quantiles = [0.9] }).WithTargets(targets).WithRuns(runs).Run().Results[0].Coverage;

    private void Above(double caught, double floor, int count, int runs, string what)
    {
        var least = Enumerable.Range(0, runs + 1).First(low => Binomial.CDF(floor, runs, low) >= Surprise);
        output.WriteLine($"{what}: {count} of {runs}; {least} would pass");
        Assert.True(Binomial.CDF(caught, runs, least - 1) >= Power, $"{runs} runs are too few to catch {caught} in {what}.");
        Assert.InRange(count, least, runs);
    }
}
