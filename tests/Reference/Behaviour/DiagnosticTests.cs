using MathNet.Numerics.Distributions;
using static XtRem.Tests.Reference.Stored;

namespace XtRem.Tests.Reference;

/// <summary>Each diagnostic of a point fit, on both sides of its rule and in both tails.</summary>
public sealed class DiagnosticTests
{
    public static TheoryData<TailSide> Sides => [TailSide.Upper, TailSide.Lower];

    [Fact]
    public void A_table_that_suits_the_model_gets_no_warning()
    {
        Study[] studies = [.. Bulk(30), .. Table("heavy").Where(study => study.Proportion > 0.09)];
        var analysis = MetaAnalysis.Of(studies).WithThreshold(0.09).WithQuantiles(0.5)
            .WithModels(Model.XtRem, Model.Rem, Model.Glmm).OnlyAnalysis();
        Assert.All(analysis.Fits, fit =>
            Assert.DoesNotContain(fit.Diagnostics, diagnostic => diagnostic.Severity > Severity.Info));
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void Threshold_in_bulk_fires_where_the_bulk_would_put_over_4_percent_past_it(TailSide side)
    {
        // Equal studies have τ̂ = 0 and μ̂ = logit 0.05, so the share is one normal probability.
        var studies = Studies([.. Enumerable.Repeat((10L, 200L), 6)]);
        static double Share(double u) =>
            Normal.CDF(0, 1, (Math.Log(10.0 / 190) - Math.Log(u / (1 - u))) * Math.Sqrt(200 * u * (1 - u)));
        Assert.True(Share(0.077) > 0.04 && Share(0.0775) < 0.04);
        foreach (var model in new[] { Model.XtRem, Model.XtGlmm })
        {
            Fit(studies, model, 0.077, side).Diagnostics.Has("threshold-in-bulk", Severity.Warning,
                side == TailSide.Upper ? "higher" : "lower", "glmm", "xtrem pool");
            Assert.False(Fit(studies, model, 0.0775, side).Fires("threshold-in-bulk"));
        }
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void Threshold_in_bulk_fires_where_over_a_third_of_the_studies_are_in_the_tail(TailSide side)
    {
        foreach (var model in new[] { Model.XtRem, Model.XtGlmm })
        {
            Fit([.. Bulk(7), .. Tail(4)], model, 0.09, side)
                .Diagnostics.Has("threshold-in-bulk", Severity.Warning, "4 of 11");
            Assert.False(Fit([.. Bulk(8), .. Tail(4)], model, 0.09, side).Fires("threshold-in-bulk"));
        }
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void An_automatic_threshold_is_the_papers_and_always_warns(TailSide side)
    {
        var rem = MetaAnalysis.Of(Catheters).Fit(Model.Rem).Parameters;
        var threshold = 1 / (1 + Math.Exp(-rem.Mu - (1.2815515655446004 * Math.Sqrt(rem.Tau2))));
        var fits = Sided(Catheters, 0.09, side).WithThreshold(Threshold.Automatic())
            .WithModels(Model.XtRem, Model.XtGlmm, Model.Rem).OnlyAnalysis().Fits;
        Assert.All(fits.Take(2), fit =>
        {
            Assert.Equal(side == TailSide.Upper ? threshold : 1 - threshold, fit.Threshold.Value, 1e-9);
            fit.Diagnostics.Has("automatic-threshold", Severity.Warning, "beforehand", "xtrem sweep");
            Assert.DoesNotContain(fit.Diagnostics, diagnostic =>
                diagnostic.Message.Contains("τ² = 0", StringComparison.Ordinal));
        });
        Assert.False(fits[2].Fires("automatic-threshold"));
        Assert.False(Fit(Catheters, Model.XtRem, threshold, side).Fires("automatic-threshold"));
    }

    [Fact]
    public void Without_heterogeneity_the_automatic_threshold_is_the_pooled_proportion_and_warns_more_strongly()
    {
        var analysis =
            MetaAnalysis.Of(Table("homogeneous")).WithThreshold(Threshold.Automatic()).WithIntervals().OnlyAnalysis();
        Assert.Equal(analysis.Find(Model.Rem).Parameters.Proportion, analysis.Find(Model.XtRem).Threshold.Value, 1e-12);
        analysis.Find(Model.XtRem).Diagnostics.Has("automatic-threshold", Severity.Warning, "τ² = 0");
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void Studies_that_share_one_proportion_lie_on_the_automatic_threshold_and_so_in_the_bulk(TailSide side)
    {
        for (var events = 1; events < 100; events++)
        {
            var region = Threshold.Automatic()
                .Locate(Studies((events, 100), (2 * events, 200), (3 * events, 300)), side);
            Assert.Equal(events / 100.0, region.Threshold);
        }
    }

    [Fact]
    public void An_automatic_threshold_that_leaves_no_bulk_is_named_as_the_cause()
    {
        var fit = MetaAnalysis.Of(Studies((10, 100), (11, 100))).WithThreshold(Threshold.Automatic()).OnlyAnalysis()
            .Find(Model.XtRem);
        Assert.Equal(["too-few-studies", "automatic-threshold"], fit.Diagnostics.Select(diagnostic => diagnostic.Code));
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void Sparse_counts_fires_where_over_a_third_of_a_normal_models_studies_have_under_5_events(TailSide side)
    {
        var (third, more) = (Studies((4, 100), (4, 120), (5, 100), (5, 110), (6, 100), (7, 100)),
            Studies((4, 100), (4, 120), (4, 100), (5, 110), (6, 100), (7, 100)));
        Assert.False(Fit(third, Model.Rem, 0.09, side).Fires("sparse-counts"));
        Fit(more, Model.Rem, 0.09, side).Diagnostics.Has("sparse-counts", Severity.Warning, "3 of 6", "glmm");
        Fit([.. more, .. Tail(3)], Model.XtRem, 0.09, side)
            .Diagnostics.Has("sparse-counts", Severity.Warning, "3 of 6");
        Assert.False(Fit(more, Model.Glmm, 0.09, side).Fires("sparse-counts"));
        Assert.False(Fit(more, Model.XtGlmm, 0.09, side).Fires("sparse-counts"));
    }

    [Theory]
    [InlineData(0, "no-exceedances")]
    [InlineData(1, "few-exceedances")]
    [InlineData(9, "few-exceedances")]
    [InlineData(10, null)]
    public void Exceedances_are_none_at_0_and_few_below_10(int count, string? code)
    {
        foreach (var side in Enum.GetValues<TailSide>())
        {
            var fit = Fit([.. Bulk(20), .. Tail(count)], Model.XtRem, 0.09, side);
            Assert.Equal(count, fit.TailCount);
            Assert.Equal(code, fit.Diagnostics.SingleOrDefault(diagnostic =>
                diagnostic.Code is "no-exceedances" or "few-exceedances")?.Code);
        }
    }

    [Fact]
    public void With_no_exceedances_xt_rem_is_rem_with_two_more_parameters()
    {
        var fits = MetaAnalysis.Of(Catheters).WithThreshold(0.5).OnlyAnalysis().Fits;
        Assert.Equal([Target.Proportion, Target.Mu, Target.Tau2],
            fits[0].Estimates.Select(estimate => estimate.Target));
        Assert.Equal(fits[1].Estimates.Take(3), fits[0].Estimates);
        Assert.Equal(fits[1].Aic.Value + 4, fits[0].Aic.Value, 1e-12);
    }

    [Theory]
    [InlineData(9, 0.09, TailSide.Upper, 3)]
    [InlineData(93, 0.93, TailSide.Lower, 97)]
    [InlineData(91, 0.91, TailSide.Lower, 97)]
    public void A_study_exactly_on_the_threshold_is_bulk(long events, double threshold, TailSide side, long others) =>
        Assert.Equal(0, MetaAnalysis.Of(Studies((events, 100), (others, 100), (others, 100))).WithThreshold(threshold)
            .WithTail(side).WithModels(Model.XtRem).OnlyFit().TailCount);

    // The exact interval of 2/20 starts at 1.2%, and that of 4/20 at 5.7%; the bulk pools near 3%.
    [Theory]
    [MemberData(nameof(Sides))]
    public void Noisy_exceedances_names_the_tail_studies_whose_interval_holds_the_pooled_proportion(TailSide side)
    {
        Study[] clear = [.. Bulk(8), new("Clear", 4, 20)];
        var noisy = Fit([.. clear, new("Noisy", 2, 20)], Model.XtRem, 0.09, side);
        noisy.Diagnostics.Has("noisy-exceedances", Severity.Warning, "Noisy", "xt-glmm");
        Assert.DoesNotContain(noisy.Diagnostics, diagnostic =>
            diagnostic.Message.Contains("Clear", StringComparison.Ordinal));
        Assert.False(Fit(clear, Model.XtRem, 0.09, side).Fires("noisy-exceedances"));
        Assert.False(Fit([.. clear, new("Noisy", 2, 20)], Model.XtGlmm, 0.09, side).Fires("noisy-exceedances"));
    }

    [Fact]
    public void At_bound_names_the_parameter()
    {
        Fit(Table("homogeneous"), Model.Rem).Diagnostics.Has("at-bound", Severity.Info, "τ²");
        Fit(Table("homogeneous"), Model.Glmm).Diagnostics.Has("at-bound", Severity.Info, "τ²");
        Fit(Catheters, Model.XtRem).Diagnostics.Has("at-bound", Severity.Info, "ξ", "-0.5");
        Fit(Table("homogeneous"), Model.XtGlmm, 0.3).Diagnostics.Has("at-bound", Severity.Info, "π");
        Assert.False(Fit(Catheters, Model.Rem).Fires("at-bound"));
        Assert.False(Fit(Table("heavy"), Model.XtRem, 0.09).Fires("at-bound"));
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void A_quantile_past_the_end_of_the_scale_is_capped_and_flagged(TailSide side)
    {
        var fit = Fit([.. Bulk(10), .. Studies((91, 1000), (93, 1000), (100, 1000), (700, 1000))], Model.XtRem, 0.09,
            side);
        var capped = fit.Find(Target.TailQuantile(0.99));
        Assert.Equal((side == TailSide.Upper ? 1 : 0, true), (capped.Value.Value, capped.AtBound));
        fit.Diagnostics.Has("quantile-capped", Severity.Warning, side == TailSide.Upper ? "100%" : " 0%");

        var catheters = Sided(Catheters, 0.09, side).WithModels(Model.XtRem);
        Assert.False(catheters.OnlyFit().Fires("quantile-capped"));
        Assert.True(catheters.WithIntervals(Method.Profile).OnlyFit().Fires("quantile-capped"));
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void The_continuity_correction_is_reported_where_it_is_used(TailSide side)
    {
        Fit(Catheters, Model.Rem, 0.09, side).Diagnostics.Has("continuity-correction", Severity.Info, "Yucel 2004");
        Assert.False(Fit(Catheters, Model.Glmm, 0.09, side).Fires("continuity-correction"));
        Assert.False(Fit(Table("infarction-deaths"), Model.Rem, 0.2, side).Fires("continuity-correction"));
        Assert.False(Fit([.. Bulk(6), new("All", 20, 20)], Model.XtRem, 0.09, side).Fires("continuity-correction"));
    }

    [Theory]
    [MemberData(nameof(Sides))]
    public void With_no_events_the_count_models_have_no_estimate_and_the_normal_ones_warn(TailSide side)
    {
        var (none, one) = (Studies((0, 50), (0, 80), (0, 120)), Studies((0, 50), (1, 80), (0, 120)));
        foreach (var model in new[] { Model.Rem, Model.XtRem, Model.Glmm, Model.XtGlmm })
        {
            var fit = Fit(none, model, 0.09, side);
            fit.Diagnostics.Has("no-events", model.UsesCounts() ? Severity.Error : Severity.Warning, "exact intervals");
            Assert.Equal(model.UsesCounts(), fit.Estimates.Count == 0);
            Assert.False(Fit(one, model, 0.09, side).Fires("no-events"));
        }
    }

    [Fact]
    public void The_AIC_of_xt_rem_is_flagged_only_beside_another_models()
    {
        var analysis = Sided(Catheters, 0.09, TailSide.Upper);
        var fits = analysis.WithModels(Model.XtRem, Model.Glmm).OnlyAnalysis().Fits;
        fits[0].Diagnostics.Has("aic-not-comparable", Severity.Info, "glmm", "xt-glmm");
        Assert.False(fits[1].Fires("aic-not-comparable"));
        Assert.False(analysis.WithModels(Model.XtRem).OnlyFit().Fires("aic-not-comparable"));
        Assert.False(analysis.WithTau2Estimator(Tau2Estimator.Reml).OnlyAnalysis().Find(Model.XtRem)
            .Fires("aic-not-comparable"));
    }

    [Theory]
    [InlineData(MethodKind.Percentile, 49, true)]
    [InlineData(MethodKind.BayesianBootstrap, 49, true)]
    [InlineData(MethodKind.Percentile, 50, false)]
    [InlineData(MethodKind.BayesianBootstrap, 50, false)]
    [InlineData(MethodKind.Bootstrap, 5, false)]
    [InlineData(MethodKind.Posterior, 5, false)]
    public void Percentiles_of_refits_undercover_a_tail_of_under_50_studies(MethodKind method, int count, bool fires)
    {
        var fit = MetaAnalysis.Of([.. Bulk(20), .. Tail(count)]).WithThreshold(0.09).WithReplicates(39).Fit();
        Assert.Equal(fires, fit.Interval(Target.TailQuantile(0.9), Method.Of(method))
            .Diagnostics.Any(diagnostic => diagnostic.Code == "undercovers"));
        Assert.DoesNotContain(fit.Interval(Target.Mu, Method.Of(method)).Diagnostics, diagnostic =>
            diagnostic.Code == "undercovers");
    }

    [Fact]
    public void The_tails_posterior_is_mostly_prior_with_one_study_and_not_with_sixty()
    {
        static ModelFit Posterior(Study[] tail) => Sided([.. Bulk(20), .. tail], 0.09, TailSide.Upper)
            .WithModels(Model.XtRem).WithIntervals(Method.Posterior()).OnlyFit();
        Posterior(Tail(1)).Diagnostics.Has("prior-dominated", Severity.Warning, "prior");
        Assert.False(Posterior(Tail(60)).Fires("prior-dominated"));
    }

    [Fact]
    public void Replicates_with_no_events_are_counted_as_failed()
    {
        // One event among 250 patients gives τ̂ = 0, so a replicate has none with probability (1 − 1/250)^250.
        const int Replicates = 999;
        var analysis = MetaAnalysis.Of(Studies((0, 50), (1, 120), (0, 80))).WithModels(Model.Glmm)
            .WithIntervals(Method.Percentile(Replicates));
        var (fit, chance) = (analysis.OnlyFit(), Math.Pow(1 - (1.0 / 250), 250));
        var interval = fit.Interval(Target.Mu, MethodKind.Percentile);
        Assert.Equal(Replicates, interval.Replicates);
        Assert.Equal(Replicates * chance, interval.Failed.Value, 4 * Math.Sqrt(Replicates * chance * (1 - chance)));
        fit.Diagnostics.Has("failed-replicates", Severity.Warning, $"{interval.Failed} of {Replicates}");
        Assert.False(MetaAnalysis.Of(Catheters).WithModels(Model.Glmm).WithIntervals(Method.Percentile(99)).OnlyFit()
            .Fires("failed-replicates"));
    }

    [Fact]
    public void Chains_that_are_too_short_are_not_converged()
    {
        var fit = MetaAnalysis.Of(Table("mixture")).WithThreshold(0.09).Fit(Model.XtGlmm);
        var (poor, good) =
            (fit.Interval(Target.Mu, Method.Posterior(100)), fit.Interval(Target.Mu, Method.Posterior()));
        poor.Diagnostics.Has("not-converged", Severity.Warning, "R-hat", "replicates");
        Assert.True(good is { RHat: <= 1.01, EffectiveSize: >= 400, Diagnostics.Count: 0 }, good.ToString());
    }

    /// <summary>Large studies from 2% to 4%.</summary>
    private static Study[] Bulk(int count) =>
        Studies([.. Enumerable.Range(0, count).Select(i => (20L + (i * 7 % 21), 1000L))]);

    /// <summary>Large studies past 10%, at the quantiles of an exponential distribution.</summary>
    private static Study[] Tail(int count) => Studies([.. Enumerable.Range(0, count)
        .Select(i => (1000 - (long)(800 * Math.Log((i + 0.5) / count)), 10_000L))]);

    /// <summary>The analysis of an upper tail, or its mirror image.</summary>
    private static MetaAnalysis Sided(Study[] studies, double threshold, TailSide side) =>
        (side == TailSide.Upper ? MetaAnalysis.Of(studies).WithThreshold(threshold)
            : MetaAnalysis.Of(studies.Mirrored()).WithThreshold(1 - threshold)).WithTail(side).WithIntervals();

    private static ModelFit Fit(Study[] studies, Model model, double threshold = 0.09, TailSide side =
        TailSide.Upper) => Sided(studies, threshold, side).WithModels(model).OnlyFit();
}
