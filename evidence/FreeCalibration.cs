using MathNet.Numerics.Distributions;
using XtRem.Core;
using XtRem.Inference;

namespace XtRem.Evidence;

/// <summary>
/// Simulation-based calibration of <c>xt-free</c>'s chain (Talts and others 2018). Where the truth is drawn from the
/// prior and a table from the truth, the truth's rank among exact posterior draws is uniform.
/// </summary>
internal static class FreeCalibration
{
    // 39 draws give 40 ranks, and ten bins of four. Every fifth draw of the chain is as good as independent.
    private const int Draws = 39, Bins = 10, Thinning = 5;

    private const string Covariate = "x";

    // Under μ's default prior most tables have no events, or only events, and try little else.
    private static readonly Priors Usual = new() { Mu = new(-2.5, 1) };

    private static readonly Design[] Designs =
    [
        new("default priors, 10 studies", Priors.Default, 10, 20, 500),
        new("30 studies", Usual, 30, 100, 1000),
        new("12 of 20 to 10⁹ patients", Usual, 12, 20, 1e9),
        new("16, with a covariate", Usual with { CoefficientScale = 0.5 }, 16, 30, 3000, HasCovariate: true),
    ];

    private static readonly (string Name, Func<Likelihood, Parameters, double?> Of)[] Quantities =
    [
        ("μ", (_, point) => point.Mu),
        ("τ²", (_, point) => point.Tau2),
        ("π₊", (_, point) => point["upperWeight"]),
        ("π₋", (_, point) => point["lowerWeight"]),
        ("1st", (_, point) => Percentile(point, 0.01)),
        ("median", (_, point) => Percentile(point, 0.5)),
        ("99th", (_, point) => Percentile(point, 0.99)),
        ("slope", (_, point) => point.Find(Covariate)),
        ("log-likelihood", (likelihood, point) => likelihood.LogLikelihood(point)),
    ];

    public static IEnumerable<Table> Measure(Func<int, int> runs)
    {
        var work = Work.Start(null, null, default);
        var rows = Designs.Select((design, index) =>
        {
            var ranks = work.Map(runs(1000), run => Ranks(design, (int)RandomStream.Derive(index, run)));
            return Quantities.Select((_, q) => Uniformity([.. ranks.Select(run => run[q]).OfType<int>()]))
                .Prepend(design.Name);
        });
        yield return new("free-calibration", Quantities.Select(quantity => quantity.Name).Prepend("tables"), [.. rows]);
    }

    private static double Percentile(Parameters point, double probability) =>
        point.Definition.Population.QuantileLogit!(point, probability);

    private static int?[] Ranks(Design design, int seed)
    {
        var (random, model) = (new Random(seed), FreeTailModel.Of(TailSide.Upper, design.Priors));
        Study Empty(int index)
        {
            var total = design.Smallest * Math.Pow(design.Largest / design.Smallest, random.NextDouble());
            return new Study("", 0, (long)total).With(Covariate, ((4.0 * index) / (design.Count - 1)) - 2);
        }

        List<double> values =
        [
            Normal.Sample(random, design.Priors.Mu.Mean, design.Priors.Mu.StandardDeviation),
            Math.Pow(Normal.Sample(random, 0, design.Priors.TauScale), 2),
            .. DrawTail(design.Priors.FreeTail, random),
            .. DrawTail(design.Priors.FreeTail, random),
        ];
        if (design.HasCovariate)
        {
            static double Value(Study study) => study.Find(Covariate)!.Number!.Value;
            model = model.With(new Location([new(Covariate, Covariate, Value, At: 0, Mean: 0, Spread: 1)]));
            values.Add(Normal.Sample(random, 0, design.Priors.CoefficientScale));
        }

        var truth = model.At(values);
        var studies = model.Simulate(truth, Enumerable.Range(0, design.Count).Select(Empty), seed, 0);
        var likelihood = model.Likelihood(studies);
        var chain = likelihood.Functions.Chain!(new(seed, 1));
        Parameters[] draws = [.. chain.Where((_, i) => i % Thinning == 0).Take(Draws)];
        return Array.ConvertAll(Quantities, quantity => quantity.Of(likelihood, truth) is { } value
            ? Rank(value, Array.ConvertAll(draws, draw => quantity.Of(likelihood, draw)!.Value), random)
            : (int?)null);
    }

    /// <summary>Ties, as between tails that do not exist, are broken at random.</summary>
    private static int Rank(double truth, double[] draws, Random random) =>
        draws.Count(draw => draw < truth) + random.Next(draws.Count(draw => draw == truth) + 1);

    private static double[] DrawTail(FreeTailPriors priors, Random random)
    {
        static double Cut(Func<double> draw, double bound) =>
            draw() is var value && Math.Abs(value) <= bound ? value : Cut(draw, bound);
        var exists = random.NextDouble() < priors.Chance;
        return
        [
            exists ? Cut(() => Beta.Sample(random, priors.Weight.A, priors.Weight.B), FreeTailPriors.MaxWeight) : 0,
            Math.Abs(Normal.Sample(random, 0, priors.GapScale)),
            Cut(() => Normal.Sample(random, priors.Xi.Mean, priors.Xi.StandardDeviation), FreeTailPriors.MaxXi),
            LogNormal.Sample(random, priors.LogBeta.Mean, priors.LogBeta.StandardDeviation),
        ];
    }

    /// <summary>The p-value of the χ² test that the ranks fill the bins evenly.</summary>
    private static string Uniformity(int[] ranks)
    {
        var expected = (double)ranks.Length / Bins;
        var counts = Enumerable.Range(0, Bins).Select(bin => ranks.Count(rank => rank * Bins / (Draws + 1) == bin));
        var statistic = counts.Sum(count => Elementary.Square(count - expected) / expected);
        return ranks.Length == 0 ? "" : $"{SamplingDistributions.ChiSquaredSurvival(statistic, Bins - 1):F3}";
    }

    /// <summary>A kind of table, whose sizes are log-uniform.</summary>
    private sealed record Design(
        string Name, Priors Priors, int Count, double Smallest, double Largest, bool HasCovariate = false);
}
