using MathNet.Numerics.Distributions;

namespace XtRem.Tests.Reference;

/// <summary>
/// Every method on an own model. It is <c>glmm</c> written by hand, so the built-in one, which outside values pin, must
/// give the same answers by its own routes.
/// </summary>
public sealed class OwnMethodTests
{
    private static readonly ModelDefinition Own = OwnValueTests.OwnNormal;
    private static readonly Target Mu = Target.Parameter("mu");
    private static readonly MetaAnalysis Analysis = MetaAnalysis.Of(Stored.Catheters);

    public static TheoryData<string> Tables => ["catheter-infections", "homogeneous", "pair", "peak-at-zero", "peak-inside", "rare", "cures", "registries"];

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_fit_and_the_profiles_are_those_of_glmm(string table)
    {
        var analysis = MetaAnalysis.Of(Stored.Table(table));
        var (expected, actual) = (analysis.Fit(Model.Glmm), analysis.Fit(Own));
        Assert.Equal(expected.LogLikelihood.Value, actual.LogLikelihood.Value, 1e-6);
        Same(expected.Interval(Target.Mu), actual.Interval(Mu), 1e-4);
        Same(expected.Interval(Target.Proportion), actual.Interval(Target.Proportion), 1e-4);
        Same(expected.Interval(Target.Tau2), actual.Interval(Target.Of("variance", p => p["tau"] * p["tau"])), 1e-4);
        Same(expected.Interval(Target.OverallQuantile(0.9)), actual.Interval(Target.OverallQuantile(0.9)), 1e-4);
    }

    [Fact]
    public void A_maximum_at_no_spread_is_found_beside_one_inside()
    {
        // At tau = 0 the Student model is binomial.
        var studies = Stored.Studies((27, 276), (27, 276), (7, 37), (0, 50));
        var pooled = (double)studies.Sum(study => study.Events) / studies.Sum(study => study.Total);
        var atZero = studies.Sum(study => Binomial.PMFLn(pooled, (int)study.Total, (int)study.Events));
        Assert.InRange(MetaAnalysis.Of(studies).Fit(OwnModels.Student()).LogLikelihood.Value, atZero - 1e-7, 0);
    }

    [Fact]
    public void The_bayesian_bootstrap_is_that_of_glmm_as_the_weights_are_the_same() => Same(
        Analysis.Fit(Model.Glmm).Interval(Target.Mu, Method.BayesianBootstrap(199)),
        Analysis.Fit(Own).Interval(Mu, Method.BayesianBootstrap(199)),
        1e-3);

    // A limit from 399 replicates has a standard error of about 3.5% of the width. These bounds are four of them.
    [Theory]
    [InlineData(MethodKind.Percentile)]
    [InlineData(MethodKind.Bootstrap)]
    public void The_parametric_bootstraps_are_those_of_glmm(MethodKind kind)
    {
        Method Of(int replicates) => kind == MethodKind.Bootstrap ? Method.Bootstrap(replicates) : Method.Percentile(replicates);
        Same(Analysis.Fit(Model.Glmm).Interval(Target.Mu, Of(3999)), Analysis.Fit(Own).Interval(Mu, Of(399)), 0.14);
    }

    // The default priors of Real and Positive are those of μ and τ.
    [Fact]
    public void The_posterior_its_prediction_and_cross_validation_are_those_of_glmm()
    {
        var fits = Analysis.WithModels(Model.Glmm).WithOwnModels(Own).WithIntervals(Method.Posterior(4000))
            .WithExceeds(0.09).WithCrossValidation().OnlyAnalysis().Fits;
        var (expected, actual) = (fits[0], fits[1]);
        Same(expected.Interval(Target.Mu, MethodKind.Posterior), actual.Interval(Mu, MethodKind.Posterior), 0.08);
        Assert.Equal(expected.PosteriorPrediction.Chance.Value, actual.PosteriorPrediction.Chance.Value, 0.01);
        Assert.Equal(expected.PosteriorPrediction.Median, actual.PosteriorPrediction.Median, 0.001);
        Assert.Equal(expected.CrossValidation.LogScore, actual.CrossValidation.LogScore, 0.3);
        Assert.All(expected.Studies.Zip(actual.Studies), pair => Assert.Equal(pair.First.Shrunken.Value, pair.Second.Shrunken.Value, 1e-5));
    }

    [Fact]
    public void Covariates_give_the_coefficients_of_glmm()
    {
        var analysis = Trend.Analysis(Model.Glmm);
        var (expected, actual) = (analysis.Fit(), analysis.Fit(Own));
        Assert.Equal(expected.LogLikelihood.Value, actual.LogLikelihood.Value, 1e-6);
        Same(expected.Interval(Target.Coefficient("year")), actual.Interval(Target.Coefficient("year")), 1e-4);
    }

    [Fact]
    public void The_thread_count_changes_nothing()
    {
        var analysis = Analysis.WithOwnModels(OwnModels.BetaBinomial())
            .WithIntervals(Method.Percentile(59), Method.Bootstrap(19), Method.Posterior(800));
        Assert.Equal(analysis.WithThreads(1).Run(), analysis.WithThreads(3).Run());
    }

    [Fact]
    public void A_table_without_events_has_no_fit_but_a_posterior()
    {
        var analysis = MetaAnalysis.Of(Stored.Studies((0, 50), (0, 80), (0, 200))).WithOwnModels(OwnModels.BetaBinomial());
        Assert.Equal("no-events", Assert.Throws<FitException>(() => analysis.Fit()).Diagnostic.Code);
        var mean = analysis.WithIntervals(Method.Posterior(2000)).OnlyFit().Interval(Target.Parameter("mean"), MethodKind.Posterior);
        Assert.InRange(mean.Lower.Value.Value, 0, 0.01);
    }

    private static void Same(Interval expected, Interval actual, double shareOfWidth)
    {
        var tolerance = shareOfWidth * (expected.Upper.Value.Value - expected.Lower.Value.Value);
        Assert.Equal((expected.Lower.Status, expected.Upper.Status), (actual.Lower.Status, actual.Upper.Status));
        Assert.Equal(expected.Lower.Value.Value, actual.Lower.Value.Value, tolerance);
        Assert.Equal(expected.Upper.Value.Value, actual.Upper.Value.Value, tolerance);
    }
}
