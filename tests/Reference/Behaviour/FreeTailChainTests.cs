using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using XtRem.Core;

namespace XtRem.Tests.Reference;

/// <summary><c>xt-free</c>'s sampler and simulator, where JAGS cannot go: huge studies, other priors and wild tables.</summary>
public class FreeTailChainTests
{
    private const long Huge = Study.MaxTotal;

    private static readonly Dictionary<string, Study[]> Wild = new()
    {
        ["no events"] = Stored.Studies((0, 120), (0, 45), (0, Huge)),
        ["single patients"] = Stored.Studies((0, 1), (1, 1)),
        ["opposite ends"] = Stored.Studies((0, Huge), (Huge, Huge), (1, Huge)),
        ["equal registries"] = Stored.Studies((Huge / 20, Huge), (Huge / 20, Huge), (Huge / 20, Huge), (1, 20)),
        ["a registry far from the series"] = Stored.Studies((3, 1_000_000_000), (3, 20), (2, 20), (5, 20)),
    };

    public static TheoryData<string> WildNames => [.. Wild.Keys];

    /// <summary>The reference weighs draws from the prior by the integrated likelihood, which the chain never uses.</summary>
    [Theory]
    [InlineData(0.75, 1, 4, 0.5, 0, 0.25, 0.5, 0.7)]
    [InlineData(0.4, 3, 20, 0.2, 0.3, 2, 1.5, 0.3)]
    [InlineData(1, 0.5, 2, 1, -0.4, 0.1, 0.4, 1)]
    public void The_chain_agrees_with_importance_sampling_from_the_prior(
        double chance, double a, double b, double gap, double xiMean, double xiSd, double beta, double betaSd)
    {
        var tail = new FreeTailPriors { Chance = chance, Weight = new(a, b), GapScale = gap, Xi = new(xiMean, xiSd), LogBeta = new(Math.Log(beta), betaSd) };
        var model = FreeTailModel.Of(TailSide.Upper, new() { Mu = new(-3, 0.5), TauScale = 0.4, FreeTail = tail });
        var likelihood = model.Likelihood(Stored.Studies((Huge / 20, Huge), (130_000, 1_000_000), (0, 150), (1, 20)));
        var random = new Random(1);
        double Within(Func<double> draw, double min, double max) => draw() is var value && value >= min && value <= max ? value : Within(draw, min, max);
        double[] Tail() =>
        [
            random.NextDouble() < chance ? Within(() => Beta.Sample(random, a, b), 0, 0.4) : 0,
            Math.Abs(Normal.Sample(random, 0, gap)),
            Within(() => Normal.Sample(random, xiMean, xiSd), -0.5, 0.5),
            LogNormal.Sample(random, Math.Log(beta), betaSd),
        ];
        var prior = Enumerable.Range(0, 100_000)
            .Select(_ => model.At([Normal.Sample(random, -3, 0.5), Math.Pow(Normal.Sample(random, 0, 0.4), 2), .. Tail(), .. Tail()])).ToArray();
        var weights = Array.ConvertAll(prior, point => Math.Exp(likelihood.LogLikelihood(point)));
        var draws = likelihood.Functions.Chain(new(1, 0)).Take(20_000).ToArray();
        Func<Parameters, double>[] quantities =
        [
            point => point.Mu, point => Math.Sqrt(point.Tau2), point => point["upperWeight"], point => point["lowerWeight"],
            point => point["lowerWeight"] > 0 ? 1 : 0, point => point["upperWeight"] > 0 ? point["upperGap"] : 0,
            point => point["upperWeight"] > 0 ? point["upperXi"] : 0, point => point["lowerWeight"] > 0 ? Math.Log(point["lowerBeta"]) : 0,
        ];
        Assert.All(quantities, quantity =>
        {
            var expected = prior.Zip(weights, (point, weight) => quantity(point) * weight).Sum() / weights.Sum();
            var variance = prior.Zip(weights, (point, weight) => Math.Pow((quantity(point) - expected) * weight, 2)).Sum() / Math.Pow(weights.Sum(), 2);
            var batches = draws.Chunk(400).Select(batch => batch.Average(quantity)).ToArray();
            Assert.Equal(expected, batches.Average(), (4 * Math.Sqrt(variance + (batches.Variance() / batches.Length))) + 1e-12);
        });
    }

    [Theory]
    [MemberData(nameof(WildNames))]
    public void Any_table_has_finite_draws_which_mirror_with_its_events(string name)
    {
        var (likelihood, mirrored) = (Models.XtFree().Likelihood(Wild[name]), Models.XtFree(TailSide.Lower).Likelihood(Wild[name].Mirrored()));
        var pairs = likelihood.Functions.Chain(new(1, 0)).Zip(mirrored.Functions.Chain(new(1, 0))).Take(300).ToArray();
        foreach (var (draw, image) in pairs)
        {
            Assert.Equal((-draw.Mu, draw.Tau2, draw.TailShare, draw.Tail), (image.Mu, image.Tau2, image.TailShare, image.Tail));
            Assert.Equal(1 - draw.OverallQuantile(0.99).Value, image.OverallQuantile(0.99).Value, 1e-12);
            Assert.Equal(1 - draw.TailQuantile(0.9) ?? -1, image.TailQuantile(0.9) ?? -1, 1e-12);
            Assert.InRange(likelihood.LogLikelihood(draw), -200, 0);
            Assert.Equal(likelihood.LogLikelihood(draw), mirrored.LogLikelihood(image), 1e-6);
            Assert.All(likelihood.Describe(draw), view => Assert.InRange(view.Shrunken.Value, 0, 1));
        }

        Assert.True(pairs.DistinctBy(pair => pair.First.Mu).Count() > 200);
    }

    [Fact]
    public void Equal_registries_put_tau_at_their_own_precision()
    {
        // With five equal logits of variance v, τ's posterior is nearly ∝ (v + τ²)⁻², whose median is 0.4416·√v.
        var studies = Stored.Studies([.. Enumerable.Repeat((Huge / 2, Huge), 5)]);
        var draws = Models.XtFree().Likelihood(studies).Functions.Chain(new(1, 0)).Take(10_000);
        Assert.Equal(0.4416, draws.Select(draw => Math.Sqrt(draw.Tau2 * Huge / 4)).Median(), 0.03);
    }

    [Fact]
    public void A_chain_visits_both_of_two_clusters_that_could_each_be_the_bulk()
    {
        // The table is its own mirror image, so the posterior of μ is symmetric about 0.
        var cluster = Stored.Studies([.. Enumerable.Repeat((Huge / 4, Huge), 4)]);
        var draws = Models.XtFree().Likelihood([.. cluster, .. cluster.Mirrored()]).Functions.Chain(new(1, 0)).Take(20_000).ToArray();
        Assert.InRange(draws.Average(draw => draw.Mu > 1 ? 1.0 : 0), 0.3, 0.7);
        Assert.InRange(draws.Average(draw => draw.Mu < -1 ? 1.0 : 0), 0.3, 0.7);
    }

    [Fact]
    public void A_study_of_weight_zero_is_left_out_of_the_chain()
    {
        var studies = Stored.Studies((4, 50), (11, 90), (60, 61));
        var weighted = Models.XtFree().Likelihood(studies).Reweight([1, 1, 0]);
        Assert.Equal(Models.XtFree().Likelihood(studies[..2]).Functions.Chain(new(1, 0)).Take(5), weighted.Functions.Chain(new(1, 0)).Take(5));
    }

    [Theory]
    [InlineData(TailSide.Upper)]
    [InlineData(TailSide.Lower)]
    public void Simulated_counts_have_the_probabilities_of_the_likelihood(TailSide side)
    {
        const int Total = 12, Count = 40_000;
        var model = Models.XtFree(side);
        var point = model.At(-0.4, 0.09, 0.2, 0.3, 0.3, 0.8, 0.1, 0.6, -0.3, 0.5);
        var chances = model.Likelihood(Enumerable.Range(0, Total + 1).Select(events => new Study("", events, Total)))
            .StudyLogLikelihoods(point).Select(Math.Exp).ToArray();
        var counts = model.Simulate(point, Enumerable.Repeat(new Study("", 0, Total), Count), 1, 0).CountBy(study => study.Events);
        Assert.Equal(1, chances.Sum(), 1e-7);
        var statistic = counts.Sum(cell => Math.Pow(cell.Value - (Count * chances[cell.Key]), 2) / (Count * chances[cell.Key]));
        Assert.InRange(statistic, 0, ChiSquared.InvCDF(Total, 0.999));
    }

    [Fact]
    public void A_prior_that_the_model_cannot_use_is_refused_with_its_range()
    {
        Assert.Contains("from 0 to 1", Assert.Throws<ArgumentOutOfRangeException>(() => new FreeTailPriors { Chance = 1.1 }).Message);
        Assert.Contains("to 100", Assert.Throws<ArgumentOutOfRangeException>(() => new FreeTailPriors { Weight = new(1, 1000) }).Message);
        Assert.Contains("to 0.5", Assert.Throws<ArgumentOutOfRangeException>(() => new FreeTailPriors { Xi = new(0.6, 1) }).Message);
        Assert.Contains("to 20", Assert.Throws<ArgumentOutOfRangeException>(() => new FreeTailPriors { LogBeta = new(4, 1) }).Message);
    }
}
