using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using XtRem.Core;
using static XtRem.Tests.Properties.Quadrature;

namespace XtRem.Tests.Properties;

/// <summary>Posteriors against brute-force integrals of prior times likelihood, under the default priors and under others.</summary>
public class PosteriorGridTests
{
    private static readonly Table Studies = new(
        [new("a", 0, 40), new("b", 12, 300), new("c", 4, 240), new("d", 11, 150), new("e", 6, 210), new("f", 25, 200), new("g", 40, 130), new("h", 13, 120)], 9, TailSide.Upper, ShapeBounds.Default);

    private static readonly Priors Stated = new() { Mu = new(0, 10), TauScale = 1, TailWeight = new(1, 3), Xi = new(0, 0.5), LogBeta = new(Math.Log(0.045), 1) };
    private static readonly Priors Other = new() { Mu = new(-4, 0.6), TauScale = 0.4, TailWeight = new(3, 8), Xi = new(0.7, 0.3), LogBeta = new(-2, 0.5) };

    [Theory]
    [InlineData(Model.Rem, false)]
    [InlineData(Model.XtRem, false)]
    [InlineData(Model.XtRem, true)]
    [InlineData(Model.Glmm, true)]
    public void An_integrated_posterior_puts_the_right_mass_below_its_limits(Model model, bool replaced)
    {
        var (priors, fit) = (replaced ? Other : Stated, Studies.Analysis.WithPriors(replaced ? Other : Priors.Default).Fit(model));
        var (draws, bulk, excesses) = (fit.Draws(Method.Posterior()), model == Model.XtRem ? Studies.Bulk : Studies.Studies, Studies.Excesses);
        double OfBulk(double mu, double tau) => LogPrior(priors.Mu, mu) + Normal.PDFLn(0, priors.TauScale, tau)
            + (model == Model.Glmm ? fit.Likelihood.LogLikelihood(Parameters.Glmm(mu, tau * tau)) : Plain.Rem(bulk, mu, tau * tau));
        void Check(Target target, double low, double high, Func<double, double> coordinate, Func<double, double> logMarginal)
        {
            var interval = draws.Interval(target);
            double[] cuts = [low, coordinate(interval.Lower.Value.Value), coordinate(interval.Median.Value), coordinate(interval.Upper.Value.Value), high];
            double[] masses = [.. cuts.Zip(cuts.Skip(1), (from, to) => LogIntegral(logMarginal, Even(from, to, 2)))];

            // The lattice's percentiles are stated to about 10⁻⁴ in probability; this allows ten times that.
            Assert.All(masses.Zip([0.025, 0.475, 0.475, 0.025]), pair => Near(pair.Second, Math.Exp(pair.First - LogSum(masses)), 1e-3, 0, $"mass for {target}"));
        }

        Check(Target.Mu, -9, 3, mu => mu, mu => LogIntegral(tau => OfBulk(mu, tau), [0, 1, 5]));
        Check(Target.Tau2, 0, 5, Math.Sqrt, tau => LogIntegral(mu => OfBulk(mu, tau), [-9, -4.5, -3.3, -2.7, -1.5, 3]));
        if (model == Model.XtRem)
        {
            // Each inner integral starts at the edge of the support.
            double OfTail(double shape, double logScale) => LogPrior(priors.Xi, shape) + LogPrior(priors.LogBeta, logScale) + Plain.Pareto(shape, Math.Exp(logScale), excesses);
            Check(Target.Xi, -0.5, 2, shape => shape, shape => LogIntegral(logScale => OfTail(shape, logScale), Even(Math.Log(Math.Max(1e-4, -shape * excesses.Max())), 3, 8)));
            Check(Target.Beta, -9, 3, Math.Log, logScale => LogIntegral(shape => OfTail(shape, logScale), Even(Math.Max(-0.5, -Math.Exp(logScale) / excesses.Max()), 2, 8)));
            Near(0.975, Beta.CDF(priors.TailWeight.A + excesses.Length, priors.TailWeight.B + bulk.Length, draws.Interval(point => point.TailShare).Upper.Value.Value), 1e-3);
        }
    }

    [Theory]
    [InlineData(TailSide.Upper)]
    [InlineData(TailSide.Lower)]
    public void The_prediction_averages_a_new_studys_distribution_over_the_posterior(TailSide side)
    {
        var prediction = Studies.Analysis.WithTail(side).Fit(Model.Rem).Predict(0.1);
        var grid = (
            from mu in Nodes(Even(-9, 3, 12))
            from tau in Nodes([0, 1, 5])
            let density = Math.Exp(LogPrior(Stated.Mu, mu.X) + Normal.PDFLn(0, Stated.TauScale, tau.X) + Plain.Rem(Studies.Studies, mu.X, tau.X * tau.X))
            select (Mu: mu.X, Tau: tau.X, Mass: mu.Weight * tau.Weight * density)).ToArray();
        double Below(double proportion) => grid.Sum(node => node.Mass * Normal.CDF(node.Mu, node.Tau, Math.Log(proportion / (1 - proportion)))) / grid.Sum(node => node.Mass);
        Near(0.025, Below(prediction.Range.Lower), 1e-3);
        Near(0.5, Below(prediction.Median), 1e-3);
        Near(0.975, Below(prediction.Range.Upper), 1e-3);
        Near(side == TailSide.Upper ? 1 - Below(0.1) : Below(0.1), prediction.Chance.Value, 1e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_sampler_has_the_moments_of_the_grid_posterior(bool replaced)
    {
        const int Batches = 40, Length = 500;
        var draws = Studies.Analysis.WithPriors(replaced ? Other : Priors.Default).Fit(Model.XtGlmm).Draws(Method.Posterior(Batches * Length)).Values;
        var expected = GridMeans(replaced ? Other : Stated);

        // Batches far longer than the chains' memory have independent normal means, so their average has a t distribution.
        var bound = StudentT.InvCDF(0, 1, Batches - 1, 1 - FalseAlarm);
        var features = draws.Select(point => Features(point.Mu, Math.Sqrt(point.Tau2), point.TailShare, point.Xi.Value, Math.Log(point.Beta.Value))).ToArray();
        for (var i = 0; i < expected.Length; i++)
        {
            double[] means = [.. features.Chunk(Length).Select(batch => batch.Average(values => values[i]))];
            Near(expected[i], means.Mean(), bound * means.StandardDeviation() / Math.Sqrt(Batches), 0, $"moment {i}");
        }
    }

    private static double LogPrior(NormalPrior prior, double x) => Normal.PDFLn(prior.Mean, prior.StandardDeviation, x);

    /// <summary>Each parameter, and its square about a rough centre.</summary>
    private static double[] Features(double mu, double tau, double share, double shape, double logScale) =>
        [mu, tau, share, shape, logScale, (mu + 3.3) * (mu + 3.3), (tau - 0.6) * (tau - 0.6), (share - 0.25) * (share - 0.25), shape * shape, (logScale + 2.5) * (logScale + 2.5)];

    /// <summary>The integrals A and B are the library's, which the kernel properties hold to their definitions.</summary>
    private static double[] GridMeans(Priors priors)
    {
        var (sample, count) = (CountSample.Of(Studies.Studies), Studies.Studies.Length);
        var bulks = (
            from mu in Nodes([-9, -4.2, -2.6, 1])
            from tau in Nodes([0, 4.5 * priors.TauScale])
            let prior = mu.Weight * tau.Weight * Math.Exp(LogPrior(priors.Mu, mu.X)) * Normal.PDF(0, priors.TauScale, tau.X)
            select (Mu: mu.X, Tau: tau.X, Prior: prior, A: Array.ConvertAll(sample.BulkColumn(mu.X, tau.X * tau.X), Math.Exp))).ToArray();
        var tails = (
            from shape in Nodes([-0.5, 2])
            from logScale in Nodes([Math.Log(0.0009), 0])
            let prior = shape.Weight * logScale.Weight * Math.Exp(LogPrior(priors.Xi, shape.X) + LogPrior(priors.LogBeta, logScale.X))
            select (Shape: shape.X, LogScale: logScale.X, Prior: prior, B: Array.ConvertAll(sample.TailColumn(Studies.Region, new(shape.X, Math.Exp(logScale.X))), Math.Exp))).ToArray();
        var (sums, mass) = (new double[10], 0.0);
        foreach (var (share, width) in Nodes([0, 0.5]))
        {
            var ofShare = width * Beta.PDF(priors.TailWeight.A, priors.TailWeight.B, share);
            foreach (var bulk in bulks)
            {
                foreach (var tail in tails)
                {
                    var weight = ofShare * bulk.Prior * tail.Prior;
                    for (var i = 0; i < count; i++)
                    {
                        weight *= ((1 - share) * bulk.A[i]) + (share * tail.B[i]);
                    }

                    var features = Features(bulk.Mu, bulk.Tau, share, tail.Shape, tail.LogScale);
                    mass += weight;
                    for (var i = 0; i < sums.Length; i++)
                    {
                        sums[i] += weight * features[i];
                    }
                }
            }
        }

        return Array.ConvertAll(sums, sum => sum / mass);
    }
}
