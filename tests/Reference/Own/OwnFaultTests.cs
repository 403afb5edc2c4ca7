using MathNet.Numerics.Distributions;

namespace XtRem.Tests.Reference;

/// <summary>A fault in a user's function, or in a definition, gives an error that says where it is.</summary>
public sealed class OwnFaultTests
{
    private static readonly Parameter[] Centre = [Parameter.Real("mu")];
    private static readonly MetaAnalysis Analysis = MetaAnalysis.Of(Stored.Studies((3, 100), (9, 120), (5, 77))).WithThreads(3);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_likelihood_that_throws_or_gives_nan_is_named_with_its_study_and_parameters(bool throws)
    {
        var model = Counts((p, study) => study.Total != 120 ? Sound(p, study) : throws ? throw new DivideByZeroException("mine") : double.NaN);
        var fault = Assert.Throws<ModelException>(() => Analysis.WithOwnModels(model).Run());
        Assert.Equal(("logLikelihood", "Trial 2", "mine"), (fault.Function, fault.Study.Label, fault.Parameters.Definition.Name));
        Assert.Equal(throws, fault.InnerException is DivideByZeroException);
        Assert.Matches(@"^logLikelihood of mine (threw DivideByZeroException: mine|returned NaN;.*)\. The study was 'Trial 2: 9/120'.*mu = -?[\d.]+\.$", fault.Message);
    }

    [Fact]
    public void A_density_that_gives_nan_is_named_with_the_logit_too()
    {
        var model = CountModel.Define("mine", Centre, (p, x) => Math.Log(x - p["mu"]), (p, random) => p["mu"] + random.Normal());
        var fault = Assert.Throws<ModelException>(() => Analysis.Fit(model));
        Assert.Matches(@"^logDensity of mine returned NaN at -[\d.]+;.*'Trial 1: 3/100'.*mu = -?[\d.]+\.$", fault.Message);
    }

    [Theory]
    [InlineData(MethodKind.Percentile)]
    [InlineData(MethodKind.Bootstrap)]
    public void A_fault_in_a_replicate_comes_out_of_the_parallel_work(MethodKind kind)
    {
        var method = Method.Of(kind);
        var unseen = Counts((p, study) => study.Events == 2 ? double.NaN : Sound(p, study));
        Assert.Equal(2, Assert.Throws<ModelException>(() => Analysis.Fit(unseen).Interval(Target.Mu, method)).Study.Events);

        var overdrawn = CountModel.DefineByCounts("mine", Centre, Sound, (_, study, _) => study.Total + 1);
        var fault = Assert.Throws<ModelException>(() => Analysis.Fit(overdrawn).Interval(Target.Mu, method));
        Assert.StartsWith("drawEvents of mine returned 101; it must return from 0 to 100 events.", fault.Message);
    }

    [Fact]
    public void A_fault_in_a_prior_comes_out_of_the_chains()
    {
        var model = CountModel.DefineByCounts("mine", [Parameter.Real("mu").WithPrior(Math.Log)], Sound, Draw);
        Assert.Equal("WithPrior", Assert.Throws<ModelException>(() => Analysis.Fit(model).Draws(Method.Posterior())).Function);
    }

    [Fact]
    public void A_fault_comes_out_of_a_simulation_and_of_the_laws()
    {
        var model = Counts((p, study) => study.Events % 7 == 0 ? double.NaN : Sound(p, study));
        Assert.Throws<ModelException>(Simulation.Of(Scenario.S1).WithOwnModels(model).WithRuns(8).WithThreads(3).Run);
        Assert.Throws<ModelException>(() => Laws.Check(model.At(-3), Stored.Catheters));
    }

    [Fact]
    public void A_density_without_its_constant_is_refused()
    {
        var model = CountModel.Define("mine", Centre, (p, x) => -Math.Pow(x - p["mu"], 2) / 2, (p, random) => p["mu"] + random.Normal());
        Assert.Contains("integrates to 2.50663, not to 1", Assert.Throws<ModelException>(() => Analysis.Fit(model)).Message);
    }

    [Fact]
    public void A_misspelt_parameter_is_named_beside_the_real_ones() => Assert.Contains(
        "no parameter named 'nu'. It has mu.",
        Assert.Throws<ModelException>(() => Analysis.Fit(Counts((p, _) => p["nu"]))).Message);

    [Fact]
    public void A_model_that_rules_the_data_out_has_no_fit() =>
        Assert.Throws<FitException>(() => Analysis.Fit(Counts((_, _) => double.NegativeInfinity)));

    [Fact]
    public void A_definition_that_cannot_work_is_refused_at_once()
    {
        string Refusal(Func<object> define) => Assert.ThrowsAny<ArgumentException>(define).Message;
        Assert.Contains("built-in", Refusal(() => CountModel.DefineByCounts("GLMM", Centre, Sound, Draw)));
        Assert.Contains("at least one", Refusal(() => CountModel.DefineByCounts("mine", [], Sound, Draw)));
        Assert.Contains("named 'mu'", Refusal(() => CountModel.DefineByCounts("mine", [.. Centre, .. Centre], Sound, Draw)));
        Assert.Contains("above min", Refusal(() => Parameter.Between("rho", 1, 1)));
        Assert.Contains("inside the range of tau", Refusal(() => Parameter.Positive("tau").StartingAt(0)));
        Assert.Contains("one of mu", Refusal(() => Counts(Sound).WithBlocks(["nu"])));
    }

    private static double Chance(Parameters p) => 1 / (1 + Math.Exp(-p["mu"]));

    private static double Sound(Parameters p, Study study) => Binomial.PMFLn(Chance(p), (int)study.Total, (int)study.Events);

    private static long Draw(Parameters p, Study study, RandomSource random) => random.Binomial(study.Total, Chance(p));

    private static ModelDefinition Counts(Func<Parameters, Study, double> logLikelihood) =>
        CountModel.DefineByCounts("mine", Centre, logLikelihood, Draw);
}
