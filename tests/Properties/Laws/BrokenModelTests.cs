using MathNet.Numerics.Distributions;

namespace XtRem.Tests.Properties;

/// <summary>Models that are broken on purpose, each of which a law must catch.</summary>
public class BrokenModelTests
{
    private static readonly Study[] Studies =
        [new("A", 5, 120), new("B", 9, 80), new("C", 31, 400), new("D", 2, 55), new("E", 14, 230)];

    private static readonly Parameter[] Two = [Parameter.Real("a"), Parameter.Real("b")];

    [Fact]
    public void Normalisation_finds_the_smallest_total_at_which_a_coefficient_is_missed()
    {
        var model = Binomial([Parameter.Real("a")], (p, _) => p["a"], (study, log) =>
            study.Total >= 37 ? log - MathNet.Numerics.SpecialFunctions.BinomialLn((int)study.Total, (int)study.Events) : log);
        Assert.Equal(37, Assert.Single(Broken(Laws.Normalisation(model.At(-2), Studies)).Studies).Total);
    }

    [Fact]
    public void Normalisation_reports_a_density_without_its_constant_though_no_fit_can_be_made()
    {
        var model = CountModel.Define(
            "bare",
            [Parameter.Real("mu")],
            (p, x) => -Math.Pow(x - p["mu"], 2) / 2,
            (p, random) => p["mu"] + random.Normal());
        var results = Laws.Check(model, Studies);
        Assert.Equal(1, Assert.Single(Broken(results[0]).Studies).Total);
        Assert.Contains("sum to 2.50663", results[0].Message);
    }

    [Property(MaxTest = 3)]
    public Law The_simulator_law_catches_a_variance_that_is_used_as_a_deviation() => ForAll(Seed, seed =>
    {
        var model = CountModel.Define(
            "confused",
            [Parameter.Real("mu"), Parameter.Positive("tau2")],
            (p, x) => Normal.PDFLn(p["mu"], Math.Sqrt(p["tau2"]), x),
            (p, random) => p["mu"] + (p["tau2"] * random.Normal()));
        Assert.InRange(Assert.Single(Broken(Laws.Simulator(model.At(-2, 0.5), Studies, seed)).Studies).Total, 1, 55);
    });

    // The counts of so large a study are not summed, so only the score can show the fault.
    [Property(MaxTest = 3)]
    public Law The_simulator_law_catches_a_bias_in_large_studies_by_the_score() => ForAll(Seed, seed =>
    {
        var model = Binomial([Parameter.Real("a")], (p, _) => p["a"], bias: study => study.Total > 10_000 ? 0.01 : 0);
        var found = Broken(Laws.Simulator(model.At(-2), [new("registry", 0, 100_000)], seed));
        Assert.Equal(["a"], found.Names);
        Assert.InRange(found.Other["a"], -2, -1.98);
    });

    [Fact]
    public void Factorization_shrinks_a_likelihood_that_remembers_the_last_study_to_a_pair()
    {
        Study last = null;
        var model = Binomial([Parameter.Real("a")], (p, _) => p["a"], (study, log) =>
        {
            var follows = study.Label == "C" && last?.Label == "B";
            last = study;
            return follows ? log - 1 : log;
        });
        var found = Broken(Laws.Factorization(model.At(-2), Studies));
        Assert.Equal(["B", "C"], found.Studies.Select(study => study.Label));
    }

    [Fact]
    public void Factorization_tells_true_blocks_from_false_ones()
    {
        var apart = Binomial(Two, (p, study) => study.Total < 100 ? p["a"] : p["b"]).WithBlocks(["a"], ["b"]);
        Assert.Equal(Verdict.Held, Laws.Factorization(apart.At(-2, -3), Studies).Verdict);

        var joined = Binomial(Two, (p, study) => p["a"] + (study.Total < 100 ? 0 : p["b"])).WithBlocks(["a"], ["b"]);
        var found = Broken(Laws.Factorization(joined.At(-2, -1), Studies));
        Assert.Equal(["a", "b"], found.Names);
        Assert.Equal("A", Assert.Single(found.Studies).Label);
    }

    [Property(MaxTest = 5)]
    public Law Local_identifiability_names_the_flat_direction() => ForAll(Seed, seed =>
    {
        var model = Binomial(
            [Parameter.Real("a"), Parameter.Real("slope"), Parameter.Positive("b")],
            (p, study) => p["a"] + (2 * p["b"]) + (p["slope"] * study.Total / 400));
        var result = Laws.LocalIdentifiability(model.At(-3, 0.2, 0.4), Studies, seed);
        Assert.Equal(["a", "b"], Broken(result).Names);
        Assert.EndsWith("a, b change as 1 : -0.5.", result.Message);
    });

    [Property(MaxTest = 5)]
    public Law Global_identifiability_finds_the_other_labelling_of_a_mixture() => ForAll(Seed, seed =>
    {
        var point = Mixture().At(-3, -1);
        Assert.Equal(Verdict.Held, Laws.LocalIdentifiability(point, Studies, seed).Verdict);
        var twin = Broken(Laws.GlobalIdentifiability(point, Studies, seed)).Other;
        Near(-1, twin["a"], 1e-4);
        Near(-3, twin["b"], 1e-4);
    });

    [Property(MaxTest = 5)]
    public Law Global_identifiability_finds_a_twin_that_is_no_mirror_image() => ForAll(Seed, seed =>
    {
        // The roots of a² − 2a = 1.25 are 2.5 and −0.5.
        var model = Binomial(Two, (p, study) => (p["a"] * (p["a"] - 2)) + (p["b"] * Math.Log(study.Total)));
        var found = Broken(Laws.GlobalIdentifiability(model.At(2.5, -0.7), Studies, seed));
        Assert.Equal(["a"], found.Names);
        Near(-0.5, found.Other["a"], 1e-4);
    });

    [Property(MaxTest = 3)]
    public Law Recovery_catches_estimates_that_settle_beside_the_truth() => ForAll(Seed, seed =>
    {
        var model = Binomial([Parameter.Real("a")], (p, _) => p["a"], bias: _ => 0.1);
        Near(-1.9, Broken(Laws.Recovery(model.At(-2), Studies, seed)).Other["a"], 0.15);
    });

    [Property(MaxTest = 3)]
    public Law Recovery_catches_estimates_of_which_only_a_sum_settles() => ForAll(Seed, seed =>
        Assert.Equal(["a", "b"], Broken(Laws.Recovery(Binomial(Two, (p, _) => p["a"] + p["b"]).At(7, -9), Studies, seed)).Names));

    [Fact]
    public void Recovery_catches_a_maximum_that_the_search_cannot_find()
    {
        var needle = Binomial([Parameter.Real("a")], (p, _) => Math.Abs(p["a"] - 300) < 1 ? p["a"] - 302 : 0);
        Assert.Contains("missed the maximum", Laws.Recovery(needle.At(300), Studies).Message);
    }

    [Fact]
    public void Laws_that_need_a_sound_simulator_wait_for_it()
    {
        var model = Binomial([Parameter.Real("a")], (p, _) => p["a"], (study, log) => study.Events % 2 == 0 ? log : double.NegativeInfinity);
        Assert.Equal(
            [Verdict.Broken, Verdict.Broken, Verdict.Held, Verdict.DoesNotApply, Verdict.DoesNotApply, Verdict.DoesNotApply],
            Laws.Check(model.At(-2), Studies).Select(result => result.Verdict));
    }

    private static CounterExample Broken(LawResult result)
    {
        Assert.True(result.IsBroken, result.ToString());
        return result.CounterExample;
    }

    private static double LogProbability(double logit, Study study) =>
        MathNet.Numerics.Distributions.Binomial.PMFLn(Plain.Expit(logit), (int)study.Total, (int)study.Events);

    /// <summary>Binomial counts at a logit, with a way to spoil the likelihood and one to spoil the simulator.</summary>
    private static ModelDefinition Binomial(
        Parameter[] parameters,
        Func<Parameters, Study, double> logit,
        Func<Study, double, double> spoil = null,
        Func<Study, double> bias = null) => CountModel.DefineByCounts(
            "broken",
            parameters,
            (p, study) => (spoil ?? ((_, log) => log))(study, LogProbability(logit(p, study), study)),
            (p, study, random) => random.Binomial(study.Total, Plain.Expit(logit(p, study) + (bias?.Invoke(study) ?? 0))));

    private static ModelDefinition Mixture() => CountModel.DefineByCounts(
        "halves",
        Two,
        (p, study) => Math.Log((Math.Exp(LogProbability(p["a"], study)) + Math.Exp(LogProbability(p["b"], study))) / 2),
        (p, study, random) => random.Binomial(study.Total, Plain.Expit(random.Uniform() < 0.5 ? p["a"] : p["b"])));
}
