using XtRem.Core;
using static XtRem.Tests.Reference.Stored;

namespace XtRem.Tests.Reference;

/// <summary>Sweeps, refits without a study, the test for a tail, and groups.</summary>
public sealed class ComparisonTests
{
    private static readonly MetaAnalysis Analysis = MetaAnalysis.Of(Catheters).WithThreshold(0.09);

    [Fact]
    public void A_sweep_is_the_fit_at_each_threshold_in_order_and_keeps_those_that_fail()
    {
        var analysis = Analysis.WithSweep(0.15, 0.001, 0.05, 0.5, 0.15).OnlyAnalysis();
        Assert.Equal([(0.001, 17), (0.05, 6), (0.15, 1), (0.5, 0)],
            analysis.Sweep.Select(point => (point.Threshold, Assert.Single(point.Fits).TailCount.Value)));
        Assert.All(analysis.Sweep, point => Assert.Equal(Analysis.WithThreshold(point.Threshold).WithModels(Model.XtRem)
            .OnlyFit().Estimates, point.Fits[0].Estimates));
        analysis.Sweep[0].Fits[0].Diagnostics.Has("too-few-studies", Severity.Error);
        Assert.Equal(Analysis.OnlyAnalysis().Fits, analysis.Fits);
    }

    [Theory]
    [InlineData("catheter-infections", TailSide.Upper, 0.09)]
    [InlineData("infarction-deaths", TailSide.Upper, 0.2)]
    [InlineData("cures", TailSide.Lower, 0.85)]
    public void The_default_sweep_has_a_tail_and_a_fit_at_every_threshold_and_includes_the_chosen_one(string table,
        TailSide side, double threshold)
    {
        var sweep = Stored.Analysis(table, Model.XtRem, side, threshold).WithIntervals().WithSweep().OnlyAnalysis()
            .Sweep;
        Assert.InRange(sweep.Count, 3, 11);
        Assert.Contains(threshold, sweep.Select(point => point.Threshold));
        Assert.Equal(sweep.Select(point => point.Threshold).Distinct().Order(), sweep.Select(point => point.Threshold));
        Assert.All(sweep, point => Assert.InRange(point.Fits[0].TailCount.Value, 1, Table(table).Length / 2));
        Assert.All(sweep, point => Assert.NotNull(point.Fits[0].Parameters));
    }

    [Fact]
    public void A_sweep_that_nothing_can_split_says_so()
    {
        var analysis = MetaAnalysis.Of(Studies((5, 100), (10, 200), (15, 300))).WithThreshold(Threshold.Automatic())
            .WithSweep().OnlyAnalysis();
        Assert.Empty(analysis.Sweep);
        analysis.Diagnostics.Has("method-not-available", Severity.Warning, "sweep");
    }

    [Fact]
    public void Leaving_one_out_refits_every_model_at_the_threshold_of_all_the_studies()
    {
        var analysis = Analysis.WithThreshold(Threshold.Automatic()).WithModels(Model.XtRem, Model.Glmm)
            .WithIntervals(Method.Wald).WithLeaveOneOut().OnlyAnalysis();
        Assert.Equal(Catheters.Select((study, i) => (i, study.Label)),
            analysis.LeaveOneOut.Select(omitted => (omitted.Index, omitted.Label)));
        Assert.All(analysis.LeaveOneOut, omitted => Assert.Equal(
            MetaAnalysis.Of(Catheters.Where((_, i) => i != omitted.Index))
                .WithThreshold(analysis.Fits[0].Threshold.Value)
                .WithModels(Model.XtRem, Model.Glmm).WithIntervals(Method.Wald).OnlyAnalysis()
                    .Fits.Select(fit => fit.Estimates),
            omitted.Fits.Select(fit => fit.Estimates)));
    }

    [Fact]
    public void Leaving_out_a_study_that_the_fit_needs_gives_an_error_in_that_row_alone()
    {
        var omitted = MetaAnalysis.Of(Studies((3, 100), (20, 100), (5, 100))).WithThreshold(0.09)
            .WithModels(Model.XtRem).WithLeaveOneOut().OnlyAnalysis().LeaveOneOut;
        Assert.Equal([true, false, true], omitted.Select(row => row.Fits[0].Fires("too-few-studies")));
        Assert.True(omitted[1].Fits[0].Fires("no-exceedances"));
    }

    [Fact]
    public void The_tail_test_counts_the_simulated_ratios_that_reach_the_observed_one()
    {
        const int Replicates = 39, Seed = 5;
        var analysis = Analysis.WithModels(Model.Glmm, Model.XtGlmm).WithIntervals().WithTailTest()
            .WithReplicates(Replicates).WithSeed(Seed).OnlyAnalysis();
        var (plain, mixed, test) = (analysis.Fits[0], analysis.Fits[1], analysis.TailTest);
        Assert.Equal(2 * (mixed.LogLikelihood.Value - plain.LogLikelihood.Value), test.Statistic, 1e-9);
        Assert.Equal((0.09, Replicates, 0, plain.Aic.Value, mixed.Aic.Value),
            (test.Threshold, test.Replicates, test.Failed, test.GlmmAic, test.XtGlmmAic));

        // The recount uses the thorough search, and the test the quick one of replicates.
        var (likelihood, withoutTail) = (Likelihood.XtGlmm(Catheters, new(0.09)),
            Parameters.XtGlmm(plain.Parameters.Mu, plain.Parameters.Tau2, new(0.09), null, 0));
        var asLarge = Enumerable.Range(0, Replicates)
            .Select(replicate => likelihood.Simulate(withoutTail, Seed, replicate)).Count(data =>
            2 * (((FitOutcome.Fitted)data.Fit()).LogLikelihood - ((FitOutcome.Fitted)data.FitAt(Target.TailWeight, 0))
                .LogLikelihood) >= test.Statistic);
        Assert.InRange(asLarge, 1, Replicates - 1);
        Assert.Equal((1.0 + asLarge) / (Replicates + 1), test.PValue);
    }

    [Fact]
    public void The_tail_test_finds_a_plain_tail_and_gives_1_where_the_best_fit_has_none()
    {
        static TailTest Test(Study[] studies, double threshold) =>
            MetaAnalysis.Of(studies).WithThreshold(threshold).WithModels(Model.Rem).WithTailTest().WithReplicates(39)
                .OnlyAnalysis().TailTest;
        Assert.Equal(1.0 / 40,
            Test([.. Table("homogeneous"), .. Table("homogeneous"), .. Studies((120, 300), (200, 400))], 0.3).PValue);
        Assert.True(Test(Table("homogeneous"), 0.3) is { Statistic: 0, PValue: 1, Replicates: 0 });
    }

    [Fact]
    public void A_tail_test_that_cannot_be_run_says_why()
    {
        var analysis = MetaAnalysis.Of(Studies((0, 50), (0, 80))).WithThreshold(0.09).WithTailTest().OnlyAnalysis();
        Assert.Null(analysis.TailTest);
        analysis.Diagnostics.Has("method-not-available", Severity.Warning, "test for a tail", "events");
    }

    [Fact]
    public void Groups_are_analysed_alone_and_one_without_a_fit_is_left_out_of_the_test()
    {
        StudyGroup[] groups =
            [new("late", [.. Catheters.Skip(9)]), new("lone", [Catheters[0]]), new("early", [.. Catheters.Take(9)])];
        var result = MetaAnalysis.OfGroups(groups).WithThreshold(Threshold.Automatic())
            .WithModels(Model.XtRem, Model.Glmm).Run();
        var alone = groups.Select(group =>
            MetaAnalysis.Of(group.Studies).WithSettings(result.Settings).OnlyAnalysis() with { Group = group.Name });
        Assert.Equal(alone, result.Analyses);
        Assert.Equal([Model.XtRem, Model.Glmm], result.GroupTests.Select(test => test.Model));
        Assert.All(result.GroupTests, test =>
        {
            // For two groups Q-between is the square of the z statistic.
            var (late, early) = (result.Analyses[0].Find(test.Model), result.Analyses[2].Find(test.Model));
            Assert.Equal(Math.Pow((late.Parameters.Mu - early.Parameters.Mu) / double.Hypot(late.StandardError.Value,
                early.StandardError.Value), 2), test.Q, 1e-10);
            Assert.Equal((1, "lone"), (test.DegreesOfFreedom, Assert.Single(test.LeftOut)));
        });
        Assert.Empty(MetaAnalysis.OfGroups(groups.Take(2)).WithModels(Model.Rem).Run().GroupTests);
        Assert.Contains("Run()", Assert.Throws<InvalidOperationException>(() =>
            MetaAnalysis.OfGroups(groups).Fit(Model.Rem)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_skipped_row_is_reported_with_its_group_or_with_every_group_where_it_has_none()
    {
        var table = new StudyTable(
            [new("a", [.. Catheters.Take(9)]), new("b", [.. Catheters.Skip(9)])],
            new("trials.csv", null, "events", "total", "study", "arm", "utf-8"),
            [new(3, "x", "b", "missing"), new(5, "y", null, "missing"), new(7, "z", "c", "missing")],
            ["A notice."]);
        var result = MetaAnalysis.Of(table).WithModels(Model.Rem).Run();
        Assert.Equal([[5, 7], [3, 5, 7]],
            result.Analyses.Select(analysis => analysis.SkippedRows.Select(row => row.Row).ToArray()));
        Assert.Equal((table.Source, table.Notices), (result.Source, result.Notices));
    }
}
