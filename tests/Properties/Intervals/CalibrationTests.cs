using MathNet.Numerics.Distributions;
using XtRem.Core;

namespace XtRem.Tests.Properties;

/// <summary>Simulation-based calibration (Talts and others, 2018): a truth drawn from the prior has a uniform rank among its posterior's draws.</summary>
public class CalibrationTests
{
    private const int Runs = 120, Kept = 16, Thinning = 25;
    private static readonly TailRegion Region = new(0.09);

    [Fact]
    public void The_truth_has_a_uniform_rank_among_the_samplers_draws()
    {
        var (random, ranks) = (new Random(1), new List<double[]>());
        double Cut(Func<double> draw, double low, double high) => Enumerable.Repeat(draw, int.MaxValue).Select(next => next()).First(value => value >= low && value <= high);
        for (var run = 0; ranks.Count < Runs; run++)
        {
            var scenario = new Scenario
            {
                StudyCount = 5,
                Mu = Normal.Sample(random, -3.3, 0.5),
                Tau = Math.Abs(Normal.Sample(random, 0, 1)),
                TailWeight = Cut(() => Beta.Sample(random, 1, 3), 0, 0.5),
                Xi = Cut(() => Normal.Sample(random, 0, 0.5), -0.5, 2),
                Beta = Cut(() => LogNormal.Sample(random, Math.Log(0.045), 1), 0.0009, 1),
                Region = Region,
            };
            var studies = scenario.Draw(1, run);

            // Leaving out tables for what their counts are leaves the ranks uniform.
            if (Likelihood.XtGlmm(studies, Region).Fit() is FitOutcome.NoEstimate)
            {
                continue;
            }

            var fit = MetaAnalysis.Of(studies).WithThreshold(Region.Threshold).WithPriors(new() { Mu = new(-3.3, 0.5) }).WithThreads(1).Fit(Model.XtGlmm);

            // The log-likelihood is ranked too, since a sampler that ignored the data would pass on the parameters alone (Modrák and others, 2023).
            double[] Quantities(Parameters point) => [point.Mu, point.Tau2, point.TailShare, point.Xi.Value, point.Beta.Value, fit.Likelihood.LogLikelihood(point)];
            var truth = Quantities(Parameters.XtGlmm(scenario.Mu, scenario.Tau * scenario.Tau, Region, new(scenario.Xi, scenario.Beta), scenario.TailWeight));
            var draws = fit.Draws(Method.Posterior(Kept * Thinning, run)).Values.Chunk(Thinning).Select(stretch => Quantities(stretch[^1])).ToArray();
            ranks.Add([.. truth.Select((value, i) => (double)draws.Count(draw => draw[i] < value))]);
        }

        // The mean rank shows bias, and its mean squared distance from the middle shows a posterior that is too narrow or too wide.
        foreach (var score in new Func<double, double>[] { rank => rank, rank => Math.Pow(rank - (Kept / 2.0), 2) })
        {
            double[] uniform = [.. Enumerable.Range(0, Kept + 1).Select(rank => score(rank))];
            var (mean, variance) = (uniform.Average(), uniform.Average(value => value * value) - Math.Pow(uniform.Average(), 2));
            for (var i = 0; i < ranks[0].Length; i++)
            {
                Near(mean, ranks.Average(rank => score(rank[i])), NormalBound * Math.Sqrt(variance / Runs), 0, $"mean score of quantity {i}");
            }
        }
    }
}
