using static XtRem.Tests.Reference.Stored;

namespace XtRem.Tests.Reference;

/// <summary>Which methods apply to which targets, and how their limits end.</summary>
public sealed class MethodTests
{
    private const string Bulk = "proportion mu tau2", Mean = "proportion mu";

    private static MetaAnalysis Mixture => MetaAnalysis.Of(Table("mixture")).WithThreshold(0.09).WithQuantiles(0.9).WithLevel(0.8).WithReplicates(19);

    [Theory]
    [InlineData(Model.Rem, MethodKind.Profile, Bulk + " overallQuantile")]
    [InlineData(Model.Rem, MethodKind.Bootstrap, Bulk)]
    [InlineData(Model.Rem, MethodKind.Percentile, Bulk + " overallQuantile")]
    [InlineData(Model.Rem, MethodKind.BayesianBootstrap, Bulk + " overallQuantile")]
    [InlineData(Model.Rem, MethodKind.Posterior, Bulk + " overallQuantile")]
    [InlineData(Model.Rem, MethodKind.Wald, Mean)]
    [InlineData(Model.Rem, MethodKind.HartungKnapp, Mean)]
    [InlineData(Model.Rem, MethodKind.QProfile, "tau2")]
    [InlineData(Model.XtRem, MethodKind.Profile, Bulk + " xi beta tailQuantile overallQuantile")]
    [InlineData(Model.XtRem, MethodKind.Bootstrap, Bulk + " tailQuantile")]
    [InlineData(Model.XtRem, MethodKind.Percentile, Bulk + " xi beta tailQuantile")]
    [InlineData(Model.XtRem, MethodKind.BayesianBootstrap, Bulk + " xi beta tailQuantile")]
    [InlineData(Model.XtRem, MethodKind.Posterior, Bulk + " xi beta tailQuantile")]
    [InlineData(Model.XtRem, MethodKind.Wald, Mean)]
    [InlineData(Model.XtRem, MethodKind.HartungKnapp, Mean)]
    [InlineData(Model.XtRem, MethodKind.QProfile, "tau2")]
    [InlineData(Model.Glmm, MethodKind.Profile, Bulk + " overallQuantile")]
    [InlineData(Model.Glmm, MethodKind.Bootstrap, Bulk)]
    [InlineData(Model.Glmm, MethodKind.Percentile, Bulk + " overallQuantile")]
    [InlineData(Model.Glmm, MethodKind.BayesianBootstrap, Bulk + " overallQuantile")]
    [InlineData(Model.Glmm, MethodKind.Posterior, Bulk + " overallQuantile")]
    [InlineData(Model.Glmm, MethodKind.Wald, Mean)]
    [InlineData(Model.Glmm, MethodKind.HartungKnapp, "")]
    [InlineData(Model.Glmm, MethodKind.QProfile, "")]
    [InlineData(Model.XtGlmm, MethodKind.Profile, Bulk + " tailWeight xi beta tailQuantile")]
    [InlineData(Model.XtGlmm, MethodKind.Bootstrap, Bulk + " tailQuantile")]
    [InlineData(Model.XtGlmm, MethodKind.Percentile, Bulk + " tailWeight xi beta tailQuantile overallQuantile")]
    [InlineData(Model.XtGlmm, MethodKind.BayesianBootstrap, Bulk + " tailWeight xi beta tailQuantile overallQuantile")]
    [InlineData(Model.XtGlmm, MethodKind.Posterior, Bulk + " tailWeight xi beta tailQuantile overallQuantile")]
    [InlineData(Model.XtGlmm, MethodKind.Wald, "")]
    [InlineData(Model.XtGlmm, MethodKind.HartungKnapp, "")]
    [InlineData(Model.XtGlmm, MethodKind.QProfile, "")]
    public void A_method_gives_intervals_for_its_targets_and_refuses_the_rest(Model model, MethodKind method, string targets)
    {
        var analysis = Mixture.WithModels(model).WithIntervals(Method.Of(method));
        var (fit, fitted) = (analysis.OnlyFit(), analysis.Fit());
        Assert.Equal(targets, string.Join(" ", fit.Estimates.Where(estimate => estimate.Intervals.Count > 0).Select(estimate => estimate.Target.Name)));
        Assert.Equal(targets == "", fit.Diagnostics.Any(diagnostic => diagnostic is { Code: "method-not-available", Severity: Severity.Warning }));
        Assert.All(fit.Estimates.SelectMany(estimate => estimate.Intervals), interval => Assert.True(interval.Lower.Value <= interval.Upper.Value && interval.Level == 0.8, interval.ToString()));
        Assert.All(fit.Estimates.Where(estimate => estimate.Intervals.Count == 0), estimate =>
            Assert.Contains(method.Name(), Assert.Throws<ArgumentException>(() => fitted.Interval(estimate.Target, Method.Of(method))).Message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Tau2Estimator.Reml)]
    [InlineData(Tau2Estimator.DerSimonianLaird)]
    public void Under_another_estimator_the_bulk_has_the_classical_intervals_and_the_tail_keeps_its_own(Tau2Estimator estimator)
    {
        var analysis = Mixture.WithModels(Model.XtRem).WithTau2Estimator(estimator);
        var fit = analysis.OnlyFit();
        Assert.Equal([MethodKind.Wald, MethodKind.HartungKnapp], fit.Find(Target.Mu).Intervals.Select(interval => interval.Method));
        Assert.Equal([MethodKind.QProfile], fit.Find(Target.Tau2).Intervals.Select(interval => interval.Method));
        Assert.Equal(Mixture.WithModels(Model.XtRem).OnlyFit().Estimates.Skip(3), fit.Estimates.Skip(3));

        var asked = analysis.WithIntervals(Method.Profile).OnlyFit();
        Assert.Empty(asked.Find(Target.Mu).Intervals);
        asked.Diagnostics.Has("method-not-available", Severity.Warning, estimator.Name(), "wald");
    }

    [Fact]
    public void The_Bayesian_bootstrap_has_no_tail_target_with_one_exceedance()
    {
        var fit = MetaAnalysis.Of(Catheters).WithThreshold(0.15).WithModels(Model.XtRem).WithIntervals(Method.BayesianBootstrap(99)).OnlyFit();
        Assert.Equal(Bulk, string.Join(" ", fit.Estimates.Where(estimate => estimate.Intervals.Count > 0).Select(estimate => estimate.Target.Name)));
        fit.Diagnostics.Has("method-not-available", Severity.Warning, "one study");
    }

    // With 3 of 12 studies in the tail the quantile among all exists only past 0.75, and at 0.9 it is the tail's at 1 − 0.1/0.25.
    [Fact]
    public void A_quantile_among_all_studies_of_xt_rem_exists_only_in_the_tail()
    {
        var fit = Mixture.Fit(Model.XtRem);
        Assert.Null(fit.Estimate(Target.OverallQuantile(0.75)));
        Assert.Equal(fit.Estimate(Target.TailQuantile(0.6)).Value, fit.Estimate(Target.OverallQuantile(0.9)).Value, 1e-12);
        Assert.True(Mixture.WithModels(Model.XtRem).WithQuantiles(0.75).OnlyFit().Fires("quantile-in-bulk"));
    }

    // 2 of 20 is exactly 1 − 0.9, though in doubles 1 − 0.9 is a little under 0.1.
    [Fact]
    public void A_quantile_exactly_at_the_share_of_the_bulk_does_not_exist() =>
        Assert.Null(MetaAnalysis.Of([.. Catheters, .. Studies((3, 100), (4, 100))]).WithThreshold(0.09).Fit().Estimate(Target.OverallQuantile(0.9)));

    [Fact]
    public void With_no_tail_at_its_maximum_xt_glmm_is_glmm_and_its_tail_has_only_a_posterior()
    {
        var analysis = MetaAnalysis.Of(Table("homogeneous")).WithThreshold(0.3).WithQuantiles(0.9).WithModels(Model.XtGlmm);
        var fit = analysis.OnlyFit();
        Assert.Equal(Bulk + " tailWeight overallQuantile", string.Join(" ", fit.Estimates.Select(estimate => estimate.Target.Name)));
        Assert.Equal(analysis.Fit(Model.Glmm).LogLikelihood.Value, fit.LogLikelihood.Value, 1e-9);
        Assert.Equal(Limit.AtBound(0), fit.Interval(Target.TailWeight).Lower);
        Assert.True(analysis.WithIntervals(Method.Posterior(400)).OnlyFit().Find(Target.Xi) is { Value: null, Intervals.Count: 1 });
    }

    [Fact]
    public void Refits_without_a_tail_are_counted_apart_from_failures()
    {
        var draws = MetaAnalysis.Of(Catheters).WithThreshold(0.09).Fit(Model.XtGlmm).Draws(Method.Percentile(99));
        var interval = draws.Interval(Target.TailQuantile(0.9), 0.8);
        Assert.Equal(draws.Values.Count(point => point.TailShare == 0), interval.WithoutEstimate);
        Assert.Equal((99, 0), (interval.Replicates, interval.Failed));
        Assert.Null(draws.Interval(Target.TailWeight).WithoutEstimate);
    }

    [Fact]
    public void A_percentile_interval_is_two_order_statistics_of_its_draws()
    {
        var draws = MetaAnalysis.Of(Catheters).Fit(Model.Rem).Draws(Method.Percentile(199));
        double[] sorted = [.. draws.Values.Select(point => point.Mu).Order()];
        var interval = draws.Interval(point => point.Mu);
        Assert.Equal(sorted[4], interval.Lower.Value.Value, 1e-12);
        Assert.Equal(sorted[194], interval.Upper.Value.Value, 1e-12);
    }

    [Fact]
    public void An_empty_q_profile_is_0_to_0_with_a_diagnostic()
    {
        var fit = MetaAnalysis.Of(Table("homogeneous")).WithModels(Model.Rem).WithIntervals(Method.QProfile).OnlyFit();
        var interval = fit.Interval(Target.Tau2, MethodKind.QProfile);
        Assert.Equal((Limit.AtBound(0), Limit.AtBound(0)), (interval.Lower, interval.Upper));
        fit.Diagnostics.Has("empty-interval", Severity.Warning, "q-profile");
        Assert.Empty(MetaAnalysis.Of(Catheters).Fit(Model.Rem).Interval(Target.Tau2, Method.QProfile).Diagnostics);
    }

    [Fact]
    public void Bootstrap_limits_stop_at_0_for_tau2_and_at_the_cap_for_a_quantile()
    {
        Assert.Equal(Limit.AtBound(0), MetaAnalysis.Of(Table("homogeneous")).Fit(Model.Rem).Interval(Target.Tau2, Method.Bootstrap(199)).Lower);
        Assert.Equal(Limit.AtBound(1), MetaAnalysis.Of(Catheters).WithThreshold(0.09).Fit().Interval(Target.TailQuantile(0.99), Method.Bootstrap(199)).Upper);
        Assert.Equal(
            Limit.AtBound(0),
            MetaAnalysis.Of(Catheters.Mirrored()).WithThreshold(0.91).WithTail(TailSide.Lower).Fit().Interval(Target.TailQuantile(0.99), Method.Bootstrap(199)).Lower);
    }

    // The tail can take both studies at a cost of 2·ln 2 in log-likelihood, whatever μ is.
    [Fact]
    public void Where_no_value_can_be_ruled_out_a_limit_is_unbounded_and_has_no_number()
    {
        var fit = MetaAnalysis.Of(Studies((5, 50), (9, 80))).WithThreshold(0.09).Fit(Model.XtGlmm);
        var (mu, proportion) = (fit.Interval(Target.Mu), fit.Interval(Target.Proportion));
        Assert.Equal((Limit.Unbounded, Limit.Unbounded), (mu.Lower, mu.Upper));
        Assert.Equal((Limit.AtBound(0), Limit.AtBound(1)), (proportion.Lower, proportion.Upper));
    }

    [Fact]
    public void Too_few_usable_draws_give_failed_limits_and_not_their_extremes()
    {
        var draws = MetaAnalysis.Of(Catheters).Fit(Model.Rem).Draws(Method.Percentile(39));
        var interval = draws.Interval(point => point == draws.Values[0] ? double.NaN : point.Mu);
        Assert.Equal((Limit.Failed, Limit.Failed, 1), (interval.Lower, interval.Upper, interval.Failed));
        Assert.False(interval.Contains(draws.Values[1].Mu));
    }
}
