using static XtRem.Tests.Reference.Grouped;

namespace XtRem.Tests.Reference;

/// <summary>The overall analysis, and each group's share of a fit with one τ².</summary>
public sealed class GroupFitTests
{
    [Fact]
    public void The_overall_analysis_is_that_of_all_the_studies_without_groups()
    {
        var analysis = Analysis(Model.XtRem, All).WithIntervals(Method.Profile).WithClassical().WithLeaveOneOut();
        var together = MetaAnalysis.Of(All.SelectMany(group => group.Studies)).WithSettings(analysis.Settings);
        Assert.Equal(together.OnlyAnalysis(), analysis.Run().Overall);
        Assert.Equal(together.OnlyAnalysis(), analysis.WithCommonTau().Run().Overall);
        Assert.Null(Analysis(Model.Rem, All[0]).Run().Overall);
    }

    [Fact]
    public void With_one_tau_a_fit_has_its_own_studies_and_nothing_that_measures_them_all()
    {
        var result = Analysis(Model.XtRem, All).WithThreshold(0.16).WithCommonTau().WithCurves().Run();
        Assert.Equal([0, 1, 0, 0], result.Analyses.Select(analysis => analysis.Fits[0].TailCount.Value));
        Assert.All(result.Analyses, analysis =>
        {
            var fit = analysis.Fits[0];
            Assert.Equal(analysis.Studies.Select(each => each.Study.Label), fit.Studies.Select(each => each.Label));
            var past = analysis.Studies.Select(each => each.Study.Proportion > 0.16);
            Assert.Equal(past, fit.Studies.Select(each => each.InTail.Value));
            Assert.True(fit is { LogLikelihood: null, Aic: null, Heterogeneity: null, Regression: null });
            fit.Diagnostics.Has("few-exceedances", Severity.Warning, "all groups", "Only 1 study");
            Assert.False(fit.Fires("few-studies-for-covariates"));
        });
    }

    [Fact]
    public void A_group_with_no_bulk_is_left_out_and_named()
    {
        var result = Analysis(Model.XtRem, All).WithThreshold(0.155).WithCommonTau().Run();
        result.Analyses[3].Fits[0].Diagnostics.Has("too-few-studies", Severity.Error, "no bulk");
        var test = Assert.Single(result.GroupTests);
        Assert.Equal((2, "lone"), (test.DegreesOfFreedom, Assert.Single(test.LeftOut)));
        var without = Analysis(Model.XtRem, Three).WithThreshold(0.155).WithCommonTau().OnlyTest();
        Assert.Equal(without.Statistic, test.Statistic, 1e-9);

        // Its study is still one of the extreme ones.
        Assert.Equal(result.Overall.Fits[0].Parameters.Tail, result.Analyses[0].Fits[0].Parameters.Tail);
    }

    [Fact]
    public void A_group_with_no_events_has_an_upper_limit_and_no_estimate()
    {
        var analysis = Analysis(Model.Glmm, NoEvents, All[0], All[1]).WithIntervals(Method.Profile).WithCommonTau();
        var fits = analysis.Run().Analyses.Select(group => group.Fits[0]).ToArray();
        Assert.Null(fits[0].Find(Target.Proportion).Value);
        Assert.InRange(fits[0].Interval(Target.Proportion).Upper.Value.Value, 0.005, 0.03);
        fits[0].Diagnostics.Has("no-events", Severity.Warning, "upper limit");

        // It adds nothing to the others' likelihood.
        var others = Analysis(Model.Glmm, All[0], All[1]).WithCommonTau().Run().Analyses[0].Fits[0].Parameters;
        Assert.Equal(others.Mu, fits[1].Parameters.Mu, 1e-4);
        Assert.Equal(others.Tau2, fits[1].Parameters.Tau2, 1e-4);
        Assert.False(fits[1].Fires("no-events"));
    }

    [Fact]
    public void With_one_study_in_every_group_there_is_no_tau_to_share()
    {
        var result = Analysis(Model.Glmm, Of("x", (3, 50)), Of("y", (9, 70))).WithCommonTau().Run();
        Assert.All(result.Analyses, group =>
            group.Fits[0].Diagnostics.Has("too-few-studies", Severity.Error, "than groups"));
        Assert.Empty(result.GroupTests);
        Assert.True(result.Overall.Fits[0].HasEstimates);
    }

    [Fact]
    public void Groups_stay_apart_whatever_their_names()
    {
        string[] names = ["2.0", "2", "A", " a", null, ""];
        StudyGroup[] plain =
            [.. Three, .. Three.Select(group => new StudyGroup(group.Name + "2", [.. group.Studies.Skip(1)]))];
        static IEnumerable<double> Means(IEnumerable<StudyGroup> groups) =>
            Analysis(Model.Rem, [.. groups]).WithCommonTau().Run()
                .Analyses.Select(group => group.Fits[0].Parameters.Mu);
        Assert.Equal(Means(plain), Means(plain.Zip(names, (group, name) => group with { Name = name })));
    }

    [Fact]
    public void With_covariates_the_groups_are_one_more_term_of_the_regression()
    {
        static Study Dated(Study study) => study.With("group", study.Total % 70);
        StudyGroup[] groups = [.. Three.Select(group => group with { Studies = [.. group.Studies.Select(Dated)] })];
        var result = Analysis(Model.Glmm, groups).WithCovariates("group").WithCommonTau().WithCurves().Run();
        var studies = groups.SelectMany(group => group.Studies.Select(study => study.With("arm", group.Name)));
        var whole = MetaAnalysis.Of(studies).WithModels(Model.Glmm).WithCovariates("group", "arm")
            .At("arm", "b").OnlyFit();
        var fit = result.Analyses[1].Fits[0];
        Assert.Equal(whole.Parameters.Mu, fit.Parameters.Mu, 1e-9);
        Assert.Equal(whole.Regression.Tests[1].Statistic, result.GroupTests[0].Statistic, 1e-6);
        Assert.Equal(groups[1].Studies.Select(study => study.Total % 70.0), fit.Regression.Curves[0].StudyValues);
    }

    [Fact]
    public void With_one_tau_the_sweep_and_the_refits_are_those_of_the_joint_model()
    {
        var analysis = Analysis(Model.XtRem, All).WithCommonTau();
        var groups = analysis.WithLeaveOneOut().WithSweep(0.16).Run().Analyses;
        var (moved, swept) = (analysis.WithThreshold(0.16).Run().Analyses[1].Fits[0], groups[1].Sweep[0].Fits[0]);
        Assert.Equal((moved.Parameters, moved.TailCount), (swept.Parameters, swept.TailCount));

        StudyGroup[] fewer =
            [All[0], All[1] with { Studies = [.. All[1].Studies.Where((_, i) => i != 2)] }, .. All[2..]];
        var expected = Analysis(Model.XtRem, fewer).WithCommonTau().Run().Analyses[1].Fits[0].Parameters;
        Assert.Equal(expected.Mu, groups[1].LeaveOneOut[2].Fits[0].Parameters.Mu, 1e-6);
        groups[3].LeaveOneOut[0].Fits[0].Diagnostics.Has("too-few-studies", Severity.Error, "no study");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_group_has_its_own_cross_validation_and_comparison_of_models(bool isCommon)
    {
        var analysis = MetaAnalysis.OfGroups(All[1], All[2]).WithModels(Model.Glmm, Model.XtFree).WithIntervals()
            .WithCrossValidation().WithReplicates(400);
        Assert.All((isCommon ? analysis.WithCommonTau() : analysis).Run().Analyses, group =>
        {
            var labels = group.Studies.Select(each => each.Study.Label);
            Assert.All(group.Fits, fit => Assert.Equal(labels, fit.CrossValidation.Studies.Select(each => each.Label)));
            var gap = Math.Abs(group.Fits[0].CrossValidation.LogScore - group.Fits[1].CrossValidation.LogScore);
            Assert.Equal(-gap, Assert.Single(group.Comparisons).Difference, 1e-9);
        });
    }
}
