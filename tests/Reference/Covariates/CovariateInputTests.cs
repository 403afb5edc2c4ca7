namespace XtRem.Tests.Reference;

/// <summary>What a meta-regression does with covariates that are missing, unusable or extreme.</summary>
public sealed class CovariateInputTests
{
    private static readonly Target Africa = Target.Coefficient("region=Africa");

    public static TheoryData<string, string> Refusals => new()
    {
        { "constant", "'constant' is constant" },
        { "since", "'since' is determined by 'year'" },
        { "stray", "mostly numbers, but has text in 1 study, such as 'ca. 3' in Trial 5" },
        { "site", "too many coefficients: 25 need at least 26 studies, and only 24 studies" },
        { "absent", "no column 'absent'" },
        { "Year", "'year' is given twice" },
    };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void A_covariate_that_the_studies_cannot_support_is_refused_with_the_cause(string column, string cause)
    {
        var studies = Trend.Studies
            .Select((study, i) => study.With("constant", 5).With("site", $"site {i}").With("since", (Year(study) - 1980) / 3))
            .Select((study, i) => i == 4 ? study.With("stray", "ca. 3") : study.With("stray", i));
        var analysis = MetaAnalysis.Of(studies).WithModels(Model.Glmm).WithCovariates("year", column);
        Assert.Contains(cause, Assert.Throws<CovariateException>(analysis.Run).Message, StringComparison.Ordinal);
        Assert.Contains(cause, Assert.Throws<CovariateException>(() => analysis.Fit()).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("region", "Oceania", "Choose one of: Europe; Asia; Africa")]
    [InlineData("year", "late", "no number")]
    [InlineData("dose", "1", "'dose', which is no covariate")]
    public void A_place_for_the_pooled_figures_must_exist(string column, string value, string cause) => Assert.Contains(
        cause, Assert.Throws<CovariateException>(Trend.Analysis(Model.Rem).At(column, value).Run).Message, StringComparison.Ordinal);

    [Fact]
    public void A_numeric_level_is_found_however_it_is_written()
    {
        var coded = MetaAnalysis.Of(Trend.Studies.Select((study, i) => study.With("code", i % 3))).WithCovariates(Covariate.Factor("code"));
        var named = Trend.Analysis(Model.Rem).WithCovariates("region");
        Assert.Equal(named.At("region", "Europe").Fit().Parameters.Mu, coded.At("code", "0.0").Fit(Model.Rem).Parameters.Mu, 1e-9);
        Assert.Equal(named.At("region", "Africa").Fit().Parameters.Mu, coded.At("code", "2.0").Fit(Model.Rem).Parameters.Mu, 1e-9);
    }

    [Fact]
    public void A_study_with_a_missing_covariate_is_left_out_and_named()
    {
        var studies = Trend.Studies.Select((study, i) => i == 2 ? study.With("year", double.NaN) : study);
        var analysis = MetaAnalysis.Of(studies).WithModels(Model.Glmm).WithCovariates("year").WithIntervals();
        var without = MetaAnalysis.Of(Trend.Studies.Where((_, i) => i != 2)).WithSettings(analysis.Settings);

        analysis.OnlyAnalysis().Diagnostics.Has("missing-covariate", Severity.Warning, "'year'", "Trial 3");
        analysis.Fit().Diagnostics.Has("missing-covariate", Severity.Warning, "Trial 3");
        Assert.Equal(23, analysis.OnlyAnalysis().Studies.Count);
        Assert.Equal(without.Fit().Parameters, analysis.Fit().Parameters);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_level_with_no_events_has_no_estimate_and_one_unbounded_limit(bool mirrored)
    {
        var studies = Trend.Studies.Select(study => Emptied(study, "Africa", mirrored)).ToArray();
        var fit = MetaAnalysis.Of(studies).WithModels(Model.Glmm).WithCovariates("region").At("region", "Asia").OnlyFit();
        var rest = MetaAnalysis.Of(studies.Where(study => study.Find("region").Text != "Africa"))
            .WithModels(Model.Glmm).WithCovariates("region").At("region", "Asia").OnlyFit();

        var interval = fit.Find(Africa).Intervals[0];
        var (open, closed) = mirrored ? (interval.Upper, interval.Lower) : (interval.Lower, interval.Upper);
        Assert.Null(fit.Find(Africa).Value);
        Assert.Null(fit.Regression.Coefficients[2].StandardError);
        Assert.Equal((LimitStatus.Unbounded, LimitStatus.Found), (open.Status, closed.Status));
        fit.Diagnostics.Has("level-without-events", Severity.Warning, "region = Africa", mirrored ? "only events" : "no events");

        // The level adds nothing to the likelihood, so everything else is as if it were not there.
        Assert.Equal(rest.LogLikelihood.Value, fit.LogLikelihood.Value, 1e-6);
        Assert.Equal(rest.Parameters.Mu, fit.Parameters.Mu, 1e-4);
        Assert.Equal(rest.Regression.Coefficients[1].StandardError.Value, fit.Regression.Coefficients[1].StandardError.Value, 1e-4);
        Assert.Equal(rest.Interval(Target.Mu).Upper.Value.Value, fit.Interval(Target.Mu).Upper.Value.Value, 1e-4);
    }

    [Fact]
    public void A_reference_level_with_no_events_leaves_no_huge_number_anywhere()
    {
        var studies = Trend.Studies.Select(study => Emptied(study, "Europe", mirrored: false));
        var fit = MetaAnalysis.Of(studies).WithModels(Model.Glmm).WithCovariates("region").WithIntervals(Method.Profile, Method.Wald).OnlyFit();

        Assert.All(fit.Regression.Coefficients, coefficient => Assert.Null(coefficient.Estimate.Value));
        Assert.Equal(LimitStatus.Unbounded, fit.Find(Target.Coefficient("intercept")).Intervals.Single().Lower.Status);
        Assert.Equal(LimitStatus.Unbounded, fit.Find(Africa).Intervals.Single().Upper.Status);
        Assert.Null(fit.Find(Target.Proportion).Value);
        Assert.Null(fit.Prediction);
        Assert.NotNull(fit.Find(Target.Tau2).Value);
        fit.Diagnostics.Has("level-without-events", Severity.Warning, "at a level that has events");
    }

    [Fact]
    public void Few_studies_for_each_coefficient_and_a_place_beyond_the_studies_are_warned_of()
    {
        var rem = Trend.Analysis(Model.Rem).WithIntervals();
        rem.OnlyFit().Diagnostics.Has("few-studies-for-covariates", Severity.Warning, "24 studies for 3 coefficients");
        rem.At("year", 2030).OnlyFit().Diagnostics.Has("extrapolation", Severity.Warning, "year = 2030", "1985 to 2020");
        var modest = rem.WithCovariates("year").At("year", 2020).OnlyFit();
        Assert.False(modest.Fires("few-studies-for-covariates") || modest.Fires("extrapolation"));
    }

    [Fact]
    public void A_level_that_lies_wholly_in_the_tail_stops_xt_rem_alone()
    {
        var studies = Trend.Studies.Select(study => study.With("setting", study.Proportion > 0.25 ? "intensive" : "ward"));
        var fits = MetaAnalysis.Of(studies).WithThreshold(0.25).WithCovariates("setting").OnlyAnalysis().Fits;
        fits[0].Diagnostics.Has("covariates-not-supported", Severity.Error, "bulk studies");
        Assert.NotNull(fits[1].Regression);
    }

    [Fact]
    public void Leaving_out_the_one_study_of_a_level_fails_that_refit_alone()
    {
        var studies = Trend.Studies.Select((study, i) => study.With("kind", i == 7 ? "registry" : "trial"));
        var omitted = MetaAnalysis.Of(studies).WithModels(Model.Rem, Model.Glmm).WithCovariates("kind").WithIntervals().WithLeaveOneOut().OnlyAnalysis().LeaveOneOut;
        Assert.All(omitted, refit => Assert.All(refit.Fits, fit => Assert.Equal(refit.Index != 7, fit.HasEstimates)));
    }

    [Fact]
    public void The_curve_passes_through_the_pooled_figure_with_its_wald_interval()
    {
        var analysis = Trend.Analysis(Model.Glmm).WithCovariates(Covariate.Spline("year"), Covariate.Of("region"))
            .At("year", 2020).WithIntervals(Method.Wald).WithCurves();
        var fit = analysis.OnlyFit();
        var last = Assert.Single(fit.Regression.Curves).Points[^1];
        var first = analysis.At("year", 1985).OnlyFit();

        Assert.Equal(2020, last.Value);
        Assert.Equal(fit.Parameters.Proportion, last.Proportion, 1e-12);
        Assert.Equal(first.Parameters.Proportion, fit.Regression.Curves[0].Points[0].Proportion, 1e-5);
        Assert.Equal(first.Interval(Target.Proportion, MethodKind.Wald).Upper.Value.Value, fit.Regression.Curves[0].Points[0].Band.Upper, 1e-4);
    }

    private static double Year(Study study) => study.Find("year").Number.Value;

    private static Study Emptied(Study study, string region, bool mirrored)
    {
        var events = study.Find("region").Text == region ? 0 : study.Events;
        return new(study.Label, mirrored ? study.Total - events : events, study.Total) { Values = study.Values };
    }
}
