using MathNet.Numerics.Distributions;
using XtRem.Core;
using Xunit.Abstractions;
using static XtRem.Tests.Reference.Grouped;

namespace XtRem.Tests.Reference;

/// <summary>The tests and differences between groups. The stored values are from Scripts/groups.R.</summary>
public sealed class GroupTestTests(ITestOutputHelper output)
{
    [Fact]
    public void One_tau_matches_R() => Accuracy.Check<Joint>(output, "common-tau", (expected, accuracy) =>
    {
        var estimator = Enum.GetValues<Tau2Estimator>()
            .Single(each => each.Name().Equals(expected.Method, StringComparison.OrdinalIgnoreCase));
        var result = Analysis(expected.Model, All)
            .WithThreshold(expected.Threshold).WithTau2Estimator(estimator).WithCommonTau().Run();

        // lme4's standard errors come from a coarser numerical Hessian.
        var (tolerance, ofErrors) = expected.Model.UsesCounts() ? (1e-4, 1e-3) : (1e-6, 1e-6);
        foreach (var (i, fit) in result.Analyses.Select(analysis => analysis.Fits[0]).Index())
        {
            accuracy.Absolute($"{expected.Model} mu", expected.Mu[i], fit.Parameters.Mu, tolerance);
            accuracy.Absolute($"{expected.Model} tau2", expected.Tau2, fit.Parameters.Tau2, tolerance);
            accuracy.Relative($"{expected.Model} error", expected.Errors[i], fit.StandardError, ofErrors);
        }

        var test = Assert.Single(result.GroupTests);
        Assert.Equal((TestKind.LikelihoodRatio, 3, 0), (test.Test, test.DegreesOfFreedom, test.LeftOut.Count));
        accuracy.Absolute($"{expected.Model} ratio", expected.Ratio, test.Statistic, tolerance);
        accuracy.Absolute($"{expected.Model} p", 1 - ChiSquared.CDF(3, expected.Ratio), test.PValue, tolerance);
        accuracy.Relative($"{expected.Model} Q", expected.Q, test.Q, 2 * ofErrors);
    });

    [Fact]
    public void The_ratio_of_xt_glmm_matches_plain_quadrature_with_a_group_of_one() =>
        Accuracy.Check<Mixed>(output, "mixture-groups", (expected, accuracy) =>
        {
            var test = Analysis(Model.XtGlmm, All).WithThreshold(expected.Threshold).OnlyTest();
            Assert.Equal((TestKind.LikelihoodRatio, 3, 0), (test.Test, test.DegreesOfFreedom, test.LeftOut.Count));
            accuracy.Absolute("ratio", expected.Ratio, test.Statistic, 0.01);
        });

    // A threshold inside the bulk gives each group rival modes of μ.
    [Theory]
    [InlineData(0.09, 3)]
    [InlineData(0.07, 8)]
    [InlineData(0.12, 21)]
    public void No_common_mu_on_a_fine_grid_beats_that_of_the_ratio(double threshold, long seed)
    {
        var scenario = Scenario.None with { StudyCount = 6 };
        StudyGroup[] groups = [.. Enumerable.Range(0, 3).Select(i => new StudyGroup($"{i}", scenario.Draw(seed, i)))];
        var likelihoods = Array.ConvertAll(groups, group => Likelihood.XtGlmm(group.Studies, new(threshold)));
        double Sum(Func<Likelihood, FitOutcome> fit) => likelihoods.Sum(each => Height(fit(each)));
        var grid = Enumerable.Range(0, 101).Select(i => -3.5 + (0.02 * i));
        var ratio = 2 * (Sum(each => each.Fit()) - grid.Max(mu => Sum(each => each.FitAt(Target.Mu, mu))));

        // Half a step of the grid loses at most 0.1 where μ has a standard error of 0.03.
        var test = Analysis(Model.XtGlmm, groups).WithThreshold(threshold).OnlyTest();
        Assert.InRange(test.Statistic, ratio - 0.1, ratio + 1e-4);
    }

    [Fact]
    public void A_group_with_no_events_takes_part_in_a_likelihood_ratio_and_not_in_Q()
    {
        StudyGroup[] groups = [.. Three, NoEvents];
        var wald = Analysis(Model.Glmm, groups).OnlyTest();
        Assert.Equal((TestKind.Wald, 2, "none"), (wald.Test, wald.DegreesOfFreedom, Assert.Single(wald.LeftOut)));
        foreach (var analysis in new[] { Analysis(Model.XtGlmm, groups), Analysis(Model.Glmm, groups).WithCommonTau() })
        {
            var with = analysis.OnlyTest();
            var without = MetaAnalysis.OfGroups(Three).WithSettings(analysis.Settings).OnlyTest();
            Assert.Equal((3, 0), (with.DegreesOfFreedom, with.LeftOut.Count));
            Assert.True(with.Statistic > without.Statistic + 1);
        }

        Assert.Empty(Analysis(Model.XtGlmm, NoEvents, NoEvents with { Name = "again" }).Run().GroupTests);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_users_model_is_tested_as_the_same_built_in_one_is(bool isCommon)
    {
        static ModelDefinition Own(string centre) => CountModel.Define(
            "mine",
            [Parameter.Real(centre), Parameter.Positive("tau2")],
            (point, logit) => Normal.PDFLn(point[centre], Math.Sqrt(point.Tau2), logit),
            (point, random) => point[centre] + (Math.Sqrt(point.Tau2) * random.Normal()));

        var analysis = isCommon ? Analysis(Model.Glmm, Three).WithCommonTau() : Analysis(Model.Glmm, Three);
        var tests = analysis.WithOwnModels(Own("mu")).Run().GroupTests;
        Assert.Equal(["glmm", "mine"], tests.Select(test => test.Name));
        Assert.Equal((tests[0].Test, 19), (tests[1].Test, tests[1].Replicates.Value));
        Assert.Equal(tests[0].Statistic, tests[1].Statistic, 0.01);
        Assert.Equal("glmm", analysis.WithOwnModels(Own("centre")).OnlyTest().Name);
    }

    [Fact]
    public void The_bootstrap_of_Q_matches_brute_force() =>
        Accuracy.Check<Simulated>(output, "group-bootstrap", (expected, accuracy) =>
        {
            var test = Analysis(Model.Rem, Three).WithReplicates(expected.Replicates).OnlyTest();
            var error = Math.Sqrt(2 * expected.PValue * (1 - expected.PValue) / expected.Replicates);
            accuracy.Absolute("Q", expected.Q, test.Statistic, 1e-4);
            accuracy.Absolute("bootstrap p", expected.PValue, test.BootstrapPValue, 4 * error);
        });

    // With τ² far above the studies' own variances the ratio is a function of F, whose distribution is exact.
    [Theory]
    [InlineData(Model.Rem)]
    [InlineData(Model.XtRem)]
    [InlineData(Model.Glmm)]
    public void With_one_tau_and_huge_studies_the_bootstrap_is_the_analysis_of_variance(Model model)
    {
        const int Replicates = 3999;
        double[][] logits = [[-3.1, -2.6, -2.2], [-2.3, -1.9, -1.6], [-2.9, -2.7, -2]];
        static (long, long) Huge(double logit) => ((long)(1e7 / (1 + Math.Exp(-logit))), 10_000_000);
        StudyGroup[] groups = [.. logits.Select((group, i) => Of($"{i}", Array.ConvertAll(group, Huge)))];
        static double Squares(double[] values) => values.Sum(value => Math.Pow(value - values.Average(), 2));
        var (within, total) = (logits.Sum(Squares), Squares([.. logits.SelectMany(group => group)]));
        var exact = 1 - FisherSnedecor.CDF(2, 6, (total - within) / 2 / (within / 6));

        var analysis = Analysis(model, groups).WithCommonTau().WithQuantiles().WithReplicates(Replicates);
        var test = analysis.OnlyTest();
        Assert.Equal(9 * Math.Log(total / within), test.Statistic, 1e-3);
        Assert.Equal(exact, test.BootstrapPValue.Value, 4 * Math.Sqrt(exact * (1 - exact) / test.Replicates.Value));
        Assert.True(test.PValue < exact / 2);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_bootstrap_holds_its_level_with_five_groups_of_three(bool isCommon)
    {
        const int Runs = 600;
        var scenario = Scenario.S2 with { StudyCount = 3, TailWeight = 0 };
        GroupTest Run(int run)
        {
            var groups = Enumerable.Range(1, 5).Select(i => new StudyGroup($"{i}", scenario.Draw(i, run)));
            var analysis = Analysis(Model.Rem, [.. groups]).WithSeed(run).WithThreads(1);
            return (isCommon ? analysis.WithCommonTau() : analysis).OnlyTest();
        }

        GroupTest[] tests = [.. Enumerable.Range(0, Runs).Select(Run)];
        Assert.Equal(0.05 * Runs, tests.Count(test => test.BootstrapPValue <= 0.05), 3 * Math.Sqrt(0.05 * 0.95 * Runs));
        Assert.InRange(tests.Count(test => test.PValue <= 0.05), 0.12 * Runs, 0.5 * Runs);
    }

    [Theory]
    [InlineData(Model.Glmm, false)]
    [InlineData(Model.Glmm, true)]
    [InlineData(Model.XtGlmm, false)]
    public void The_bootstrap_depends_on_the_seed_and_not_on_the_threads(Model model, bool isCommon)
    {
        var analysis = Analysis(model, Three);
        analysis = (isCommon ? analysis.WithCommonTau() : analysis).WithReplicates(39);
        Assert.Equal(analysis.WithThreads(1).OnlyTest(), analysis.WithThreads(3).OnlyTest());
        var pValues = Enumerable.Range(1, 5).Select(seed => analysis.WithSeed(seed).OnlyTest().BootstrapPValue.Value);
        Assert.NotEqual(1, pValues.Distinct().Count());
    }

    [Fact]
    public void A_slower_bootstrap_has_fewer_replicates_and_a_slow_one_runs_only_with_bootstrap_intervals()
    {
        static MetaAnalysis Plain(Model model, int count)
        {
            var scenario = Scenario.S2 with { StudyCount = count };
            return MetaAnalysis.OfGroups(new("a", scenario.Draw(1, 0)), new("b", scenario.Draw(1, 1)))
                .WithModels(model).WithThreshold(0.09).WithIntervals();
        }

        Assert.Equal(1999, Plain(Model.Glmm, 10).OnlyTest().Replicates);
        Assert.Equal(1999, Plain(Model.Glmm, 10).WithReplicates(1_000_000).OnlyTest().Replicates);
        Assert.Equal(499, Plain(Model.Glmm, 200).OnlyTest().Replicates);
        Assert.True(Plain(Model.XtGlmm, 25).OnlyTest() is { BootstrapPValue: null, Replicates: null });
        var asked = Plain(Model.XtGlmm, 25).WithQuantiles().WithIntervals(Method.Bootstrap(19));
        Assert.Equal(19, asked.OnlyTest().Replicates);
    }

    [Fact]
    public void Two_equal_groups_of_xt_free_differ_by_as_much_as_two_independent_draws()
    {
        var result = MetaAnalysis.OfGroups(All[0], All[0] with { Name = "again" }).WithCurves().Pool();
        var difference = Assert.Single(result.GroupDifferences);
        Assert.Equal(("xt-free", "again", "a"), (difference.Model, difference.Group, difference.Reference));
        Assert.Empty(result.GroupTests);

        // Every pair of some hundreds of draws gives the difference's distribution. One seed makes the groups' alike.
        var draws = result.Analyses[0].Fits[0].Find(Target.OverallQuantile(0.5)).Draws[0].Values;
        double[] rates = [.. draws.Where((_, i) => i % (draws.Count / 1500) == 0)];
        double Below(Func<double, double, double> contrast, Limit limit) =>
            rates.Average(one => rates.Average(other => contrast(one, other) < limit.Value ? 1.0 : 0));
        Assert.Equal(0.025, Below((a, b) => a - b, difference.Difference.Lower), 0.012);
        Assert.Equal(0.975, Below((a, b) => a / (1 - a) / (b / (1 - b)), difference.OddsRatio.Upper), 0.012);
        Assert.Equal(0.5, difference.ChanceHigher, 0.03);
    }

    [Fact]
    public void With_one_tau_the_odds_ratio_of_xt_free_is_that_of_its_regression()
    {
        var result = MetaAnalysis.OfGroups(Three).WithCommonTau().Pool();
        var studies = Three.SelectMany(group => group.Studies.Select(study => study.With("arm", group.Name)));
        var regression = MetaAnalysis.Of(studies).WithCovariates("arm").At("arm", "a").Pool().Analyses[0].Fits[0];
        Assert.Equal(["b a", "c a", "c b"], result.GroupDifferences.Select(pair => $"{pair.Group} {pair.Reference}"));
        foreach (var pair in result.GroupDifferences.Take(2))
        {
            var expected = regression.Find(Target.Coefficient($"arm={pair.Group}")).Intervals[0];
            Assert.Equal(expected.Median.Value, Math.Log(pair.OddsRatio.Median.Value), 1e-6);
            Assert.Equal(expected.Lower.Value.Value, Math.Log(pair.OddsRatio.Lower.Value.Value), 1e-4);
        }

        Assert.Single(result.Analyses.Select(analysis => analysis.Fits[0].Find(Target.Tau2).Value).Distinct());
    }

    [Fact]
    public void Xt_free_compares_a_group_of_one_and_a_group_with_no_events_and_warns_of_each()
    {
        var result = MetaAnalysis.OfGroups(All[1], All[3], NoEvents).WithCrossValidation().Pool();
        Assert.Equal(3, result.GroupDifferences.Count);
        var lower = result.GroupDifferences.Single(pair => pair is { Group: "none", Reference: "b" });
        Assert.InRange(lower.ChanceHigher, 0, 0.01);
        result.Analyses[1].Fits[0].Diagnostics.Has("too-few-studies", Severity.Warning, "one study", "prior");
        result.Analyses[2].Fits[0].Diagnostics.Has("no-events", Severity.Warning, "prior", "upper limit");
    }

    private static double Height(FitOutcome outcome) => Assert.IsType<FitOutcome.Fitted>(outcome).LogLikelihood;

    private sealed record Joint(
        Model Model, string Method, double Threshold, double[] Mu, double[] Errors, double Tau2, double Q,
            double Ratio);

    private sealed record Mixed(double Threshold, double Ratio);

    private sealed record Simulated(double Q, int Replicates, double PValue);
}
