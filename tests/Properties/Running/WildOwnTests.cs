using MathNet.Numerics.Distributions;

namespace XtRem.Tests.Properties;

/// <summary>Own models and fitted scenarios, on tables as awkward as validity allows.</summary>
public class WildOwnTests
{
    private static readonly ModelDefinition OwnNormal = CountModel.Define(
        "own-normal",
        [Parameter.Real("mu"), Parameter.Positive("tau")],
        (p, x) => Normal.PDFLn(p["mu"], p["tau"], x),
        (p, random) => p["mu"] + (p["tau"] * random.Normal()));

    [Property(MaxTest = 20)]
    public Law An_own_normal_has_the_maximum_and_the_limits_of_glmm() => ForAll(WildAnalysis.Of(Model.Glmm), wild =>
    {
        var fits = MetaAnalysis.Of(wild.Studies).WithModels(Model.Glmm).WithOwnModels(OwnNormal).WithQuantiles().Run().Analyses[0].Fits;
        Assert.Equal(fits[0].HasEstimates, fits[1].HasEstimates);

        // The search of glmm ends at a μ of ±50, and the general one goes on.
        if (fits[0].Find(Target.Mu)?.Intervals[0] is { Lower.Value: { } lower, Upper.Value: { } upper })
        {
            var own = fits[1].Find(Target.Parameter("mu")).Intervals[0].Ends();
            Near(fits[0].LogLikelihood.Value, fits[1].LogLikelihood.Value, 1e-3, 0, "log-likelihood");
            Near(lower, own.Lower, 1e-3 * (upper - lower), 0, "lower limit");
            Near(upper, own.Upper, 1e-3 * (upper - lower), 0, "upper limit");
        }
    });

    [Property(MaxTest = 20)]
    public Law The_beta_binomial_has_limits_around_its_estimates_or_says_why_not() => ForAll(WildAnalysis.Of(Model.Glmm), wild =>
    {
        var fit = MetaAnalysis.Of(wild.Studies).WithOwnModels(OwnModels.BetaBinomial()).Run().Analyses[0].Fits[0];
        var hasMixed = wild.Studies.Length > 1 && wild.Studies.Any(study => study.Events > 0 && study.Events < study.Total);
        Assert.Equal(hasMixed, fit.HasEstimates);
        Assert.All(fit.Estimates, estimate =>
            Assert.True(estimate.Intervals[0].Contains(estimate.Value.Value) || fit.Diagnostics.Count > 0, fit.ToString()));
    });

    [Property(MaxTest = 20)]
    public Law A_table_that_xt_glmm_fits_gives_a_scenario_that_runs() => ForAll(WildAnalysis.Of(Model.XtGlmm), wild =>
    {
        var analysis = MetaAnalysis.Of(wild.Studies).WithSettings(wild.Settings);
        if (!analysis.Run().Analyses[0].Fits[0].HasEstimates)
        {
            Assert.Throws<FitException>(analysis.WithIntervals(Method.Posterior()).ToScenario);
            return;
        }

        var result = Simulation.Of(analysis.ToScenario()).WithSettings(new() { Quantiles = wild.Settings.Quantiles }).WithRuns(2).Run();
        IsSound(result.Results);
    });
}
