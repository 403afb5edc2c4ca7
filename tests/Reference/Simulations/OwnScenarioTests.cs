using System.Text.Json;

namespace XtRem.Tests.Reference;

/// <summary>Simulations of users' own models and generators, and of <c>xt-free</c>.</summary>
public sealed class OwnScenarioTests
{
    private static readonly Scenario Beta = Scenario.Of(OwnModels.BetaBinomial().At(0.05, 0.02)) with { StudyCount = 40 };

    private static readonly Scenario Generated = Scenario
        .Of("mine", random => Enumerable.Range(0, 12).Select(i =>
            new Study($"{i}", random.Binomial(300, 1 / (1 + Math.Exp(3 - (0.5 * random.Normal())))), 300).With("dose", i)))
        .WithTruth(Target.Mu, -3);

    [Fact]
    public void An_own_model_covers_its_own_parameters_at_about_the_level()
    {
        var result = Assert.Single(Simulation.Of(Beta).WithOwnModels(Beta.Point.Definition).WithRuns(200).Run().Results);
        Assert.Equal(("beta-binomial", Model.Own, 0, null), (result.Name, result.Model, result.Failed, result.Bias));
        Assert.Equal([("mean", 0.05), ("rho", 0.02)], result.Coverage.Select(cell => (cell.Target.Name, cell.Truth)));

        // At 95%, 200 runs cover 190 with a standard deviation of 3.1.
        Assert.All(result.Coverage, cell => Assert.InRange(cell.Covered, 178, 199));
    }

    [Fact]
    public void A_generators_tables_are_exposed_and_recount_its_result()
    {
        var simulation = Simulation.Of(Generated).WithModels(Model.Glmm).WithRuns(40).WithSeed(5);
        var result = Assert.Single(simulation.Run().Results);
        FittedModel[] fits = [.. simulation.Tables().Select(table => MetaAnalysis.Of(table.Studies).Fit(Model.Glmm))];
        Assert.Equal([Target.Proportion, Target.Mu], result.Coverage.Select(cell => cell.Target));
        Assert.Equal(fits.Count(fit => fit.Interval(Target.Mu).Contains(-3)), result.Coverage[1].Covered);
        Assert.Equal(fits.Average(fit => fit.Parameters.Proportion) - (1 / (1 + Math.Exp(3))), result.Bias.Value, 1e-12);
        Assert.Equal(40, fits.DistinctBy(fit => fit.Parameters).Count());
    }

    [Fact]
    public void A_fitted_regression_is_simulated_with_its_covariates()
    {
        var fit = Trend.Analysis(Model.Rem).Fit();
        var result = Simulation.Of(Scenario.Of(fit.Parameters, Trend.Studies)).WithRuns(5)
            .WithSettings(Trend.Analysis(Model.Rem).Settings).Run().Results[0];
        var slope = Assert.Single(result.Coverage, cell => cell.Target == Target.Coefficient("year"));
        Assert.Equal((fit.Parameters["year"], 5), (slope.Truth, slope.Runs));
        Assert.Contains("covariates", Assert.Throws<ArgumentException>(() => Scenario.Of(fit.Parameters)).Message);
    }

    [Fact]
    public void Xt_free_is_measured_by_its_medians_and_not_against_another_kind_of_tail()
    {
        var simulation = Simulation.Of(Scenario.Few).WithModels(Model.XtFree).WithReplicates(400).WithRuns(2);
        var result = simulation.Run().Results[0];
        Assert.Equal(["proportion", "mu", "tau2", "overallQuantile"], result.Coverage.Select(cell => cell.Target.Name).Distinct());
        Assert.Equal(result.Proportions, simulation.WithTargets(TargetKind.Tau2).Run().Results[0].Proportions);
        Assert.True(result is { Failed: 0, Proportions.Count: 2, Aic: null, Bias: not null }, result.ToString());
    }

    [Fact]
    public void A_models_own_methods_get_a_seed_for_each_run_as_the_shared_ones_do()
    {
        var method = Method.Percentile(39, seed: 3);
        var simulation = Simulation.Of(Scenario.Few).WithRuns(30);
        Assert.Equal(
            simulation.WithSettings(new() { Models = [Model.Rem], Intervals = [method] }).Run().Results,
            simulation.WithSettings(new() { Models = [Model.Rem], IntervalsByModel = [new(Model.Rem, [method])] }).Run().Results);
    }

    [Fact]
    public void What_a_scenario_lacks_is_refused()
    {
        Assert.Contains("needs a threshold", Assert.Throws<ArgumentException>(Simulation.Of(Generated).Run).Message);
        Assert.Contains("has no Mu", Assert.Throws<InvalidOperationException>(() => Beta with { Mu = -2 }).Message);
        Assert.Contains("has no StudyCount", Assert.Throws<InvalidOperationException>(() => Generated.StudyCount).Message);
        Assert.Throws<CovariateException>(Simulation.Of(Scenario.S1).WithSettings(new() { Covariates = [Covariate.Of("dose")] }).Run);
        Assert.StartsWith(
            "generate of bad threw ArgumentOutOfRangeException: Study 'A' has 5 events",
            Assert.Throws<ModelException>(() => Scenario.Of("bad", _ => [new Study("A", 5, 4)]).Draw(1, 0)).Message);
    }

    [Fact]
    public void A_scenario_can_be_fitted_where_mu_is_far_out()
    {
        var studies = Stored.Studies([.. Enumerable.Repeat((0L, 100L), 20), (100, 100), (99, 100)]);
        var analysis = MetaAnalysis.Of(studies).WithThreshold(Threshold.Automatic());
        var scenario = analysis.ToScenario();
        Assert.Equal(analysis.Fit(Model.XtGlmm).Parameters.Mu, scenario.Mu);
        Assert.InRange(scenario.Mu, -500, -50);
        Assert.All(Simulation.Of(scenario).WithRuns(3).Run().Results, result => Assert.Equal(3, result.Runs));
    }

    [Fact]
    public void The_defaults_are_those_of_S2_but_for_the_name_and_the_cap() =>
        Assert.Equal(Scenario.S2 with { Name = "custom", Overflow = TailOverflow.Redraw }, new Scenario());

    [Fact]
    public void A_scenario_is_read_from_json_with_defaults_for_the_rest() =>
        Assert.Equal(new Scenario { Mu = -2, StudyCount = 9 }, JsonSerializer.Deserialize<Scenario>("""{"Mu":-2,"StudyCount":9}"""));
}
