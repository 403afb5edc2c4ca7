using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>
/// The floors of coverage, on few runs. A count fails where a method that just met the floor would give one as low less than once in a thousand times.
/// </summary>
public sealed class CoverageTests(ITestOutputHelper output)
{
    private const double Surprise = 0.001;

    // With 99 replicates a test at 5% has its exact size, as with 1,999; the limits only vary more.
    private const int Replicates = 99;

    [Fact]
    public void On_data_from_xt_rem_the_bootstrap_covers_mu_and_tau2_93_to_97_percent()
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
            AtLeast(0.93, covered, Runs, $"{target}");
            AtLeast(0.03, Runs - covered, Runs, $"misses of {target}");
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(10)]
    public void On_data_from_xt_rem_the_bootstrap_covers_a_tail_quantile_at_least_92_percent(int exceedances)
    {
        // A trillion patients leave no binomial noise, and a small scale leaves room for a heavy tail.
        const int Runs = 100;
        const double Xi = 0.3, Beta = 0.001, Total = 1e12;
        static double Exceeded(double chance) => 0.09 + (Beta * (Math.Pow(chance, -Xi) - 1) / Xi);
        var random = new Random(exceedances);
        var covered = Enumerable.Range(0, Runs).Count(run => MetaAnalysis
            .Of(Stored.Studies([(3, 100), (5, 100), .. Enumerable.Range(0, exceedances).Select(_ => ((long)(Total * Exceeded(1 - random.NextDouble())), (long)Total))]))
            .WithThreshold(0.09).WithThreads(1).Fit().Interval(Target.TailQuantile(0.9), Method.Bootstrap(Replicates, run)).Contains(Exceeded(0.1)));
        AtLeast(0.92, covered, Runs, $"m = {exceedances}");
    }

    [Theory]
    [InlineData("S1")]
    [InlineData("S2")]
    [InlineData("S3")]
    public void The_bootstrap_of_xt_rem_covers_at_least_90_percent(string scenario)
    {
        var coverage = Measure(scenario, Model.XtRem, Method.Bootstrap(Replicates), 100, TargetKind.Mu, TargetKind.Tau2, TargetKind.TailQuantile);
        Assert.Equal(3, coverage.Count);
        Assert.All(coverage, cell => AtLeast(0.9, cell.Covered, cell.Runs, $"{scenario} {cell.Target}"));
    }

    [Fact]
    public void The_posterior_of_xt_glmm_covers_mu_at_least_89_percent_in_every_scenario_and_93_in_seven()
    {
        const int Runs = 10;
        int[] covered = [.. Scenario.Named.Select(scenario =>
        {
            var cell = Assert.Single(Measure(scenario.Name, Model.XtGlmm, Method.Posterior(400), Runs, TargetKind.Mu));
            AtLeast(0.89, cell.Covered, Runs, scenario.Name);
            return cell.Covered;
        })];
        AtLeast(((7 * 0.93) + 0.89) / 8, covered.Sum(), Runs * covered.Length, "all eight");
    }

    [Fact]
    public void Where_the_threshold_is_in_the_bulk_xt_rem_misses_and_says_so()
    {
        var result = Simulation.Of(Scenario.Sad with { Overflow = TailOverflow.Redraw }).WithModels(Model.XtRem).WithTargets(TargetKind.Mu).WithRuns(300).Run().Results[0];
        AtLeast(0.95, result.Coverage[0].Below, 300, "misses below");
        AtLeast(0.97, result.Diagnostics.Single(count => count.Code == "threshold-in-bulk").Runs, 300, "warnings");
    }

    private static ValueList<Coverage> Measure(string scenario, Model model, Method method, int runs, params TargetKind[] targets) => Simulation
        .Of(Scenario.Named.Single(named => named.Name == scenario) with { Overflow = TailOverflow.Redraw })
        .WithSettings(new() { Models = [model], Intervals = [method], Quantiles = [0.9] }).WithTargets(targets).WithRuns(runs).Run().Results[0].Coverage;

    private void AtLeast(double floor, int count, int runs, string what)
    {
        var least = Enumerable.Range(0, runs + 1).First(low => Binomial.CDF(floor, runs, low) >= Surprise);
        output.WriteLine($"{what}: {count} of {runs}; {least} would pass");
        Assert.True(least > 0, $"{runs} runs are too few to test {what}.");
        Assert.InRange(count, least, runs);
    }
}
