using MathNet.Numerics.Distributions;
using XtRem.Core;

namespace XtRem.Tests.Properties;

public class SamplerTests
{
    // The sampler inverts below 30 expected events (or non-events) and rejects from there on.
    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(7, 0.5)]
    [InlineData(59, 0.5)]
    [InlineData(1000, 0.0299)]
    [InlineData(200, 0.97)]
    [InlineData(1_000_000_000_000, 2e-12)]
    [InlineData(60, 0.5)]
    [InlineData(1000, 0.0301)]
    [InlineData(400, 0.9)]
    [InlineData(100_000, 0.4)]
    [InlineData(1_000_000_000_000, 5e-11)]
    [InlineData(1_000_000_000_000, 1e-7)]
    public void Binomial_draws_have_the_exact_probabilities(long total, double p) => DrawsAreBinomial(total, p, 400_000, total);

    [Property(MaxTest = 40)]
    public Law Binomial_draws_are_exact_by_inversion() => ForAll(Total(60, Study.MaxTotal), LogUniform(0.05, 29.9), Seed, (total, mean, seed) =>
        DrawsAreBinomial(total, mean / total, 20_000, seed));

    [Property(MaxTest = 40)]
    public Law Binomial_draws_are_exact_by_rejection() => ForAll(Total(1000, 1_000_000), Uniform(0.031, 0.969), Seed, (total, p, seed) => DrawsAreBinomial(total, p, 20_000, seed));

    [Property]
    public Law A_certain_outcome_is_always_drawn() => ForAll(Total(1, Study.MaxTotal), Seed, (total, seed) =>
        Assert.Equal([0, total], new[] { BinomialSampler.Draw(total, 0, 1, new(seed, 0)), BinomialSampler.Draw(total, 1, 0, new(seed, 0)) }));

    [Fact]
    public void The_largest_study_draws_normal_counts()
    {
        // By Berry–Esseen the normal cells are right to 10⁻⁶ here.
        var (counts, spread) = (new int[100], Math.Sqrt(Study.MaxTotal * 0.3 * 0.7));
        for (var i = 0; i < 100_000; i++)
        {
            counts[(int)(100 * Normal.CDF(Study.MaxTotal * 0.3, spread, BinomialSampler.Draw(Study.MaxTotal, 0.3, 0.7, new(1, i))))]++;
        }

        Follows(counts, [.. counts.Select(_ => 0.01)]);
    }

    [Property(MaxTest = 20)]
    public Law A_scenario_draws_counts_with_the_likelihoods_probabilities() => ForAll(CountTail, Uniform(-3, 3), Uniform(0, 2).Or(0), Uniform(0.05, 0.5).Or(0, 0.5), (at, mu, tau, share) =>
    {
        const int Patients = 40;
        var scenario = new Scenario { StudyCount = 20_000, Sizes = StudySizes.Given([Patients]), Mu = mu, Tau = tau, TailWeight = share, Xi = at.Tail.Shape, Beta = at.Tail.Scale, Region = at.Region };
        var (counts, point) = (new int[Patients + 1], Parameters.XtGlmm(mu, tau * tau, at.Region, at.Tail, share));
        foreach (var study in scenario.Draw(1, 0))
        {
            counts[study.Events]++;
        }

        Follows(counts, [.. counts.Select((_, events) => Math.Exp(Likelihood.XtGlmm([new("study", events, Patients)], at.Region).LogLikelihood(point)))]);
    });

    private static void DrawsAreBinomial(long total, double p, int draws, long seed)
    {
        // The probabilities come from the ratio of neighbours, which stays exact at any n, over all but 10⁻¹² of the mass.
        var reach = 15 + (8 * Math.Sqrt(total * p * (1 - p)));
        var (first, last) = ((long)Math.Max(0, (total * p) - reach), (long)Math.Min(total, (total * p) + reach));
        var (masses, counts) = (new double[last - first + 1], new int[last - first + 1]);
        masses[0] = 1;
        for (var count = first; count < last; count++)
        {
            masses[count - first + 1] = masses[count - first] * (total - count) / (count + 1) * p / (1 - p);
        }

        for (var i = 0; i < draws; i++)
        {
            counts[BinomialSampler.Draw(total, p, 1 - p, new(seed, i)) - first]++;
        }

        var sum = masses.Sum();
        Follows(counts, Array.ConvertAll(masses, mass => mass / sum));
    }
}
