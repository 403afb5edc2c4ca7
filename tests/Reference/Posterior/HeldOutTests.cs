using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>Cross-validation and leave-one-out, against grids and against plain refits.</summary>
public sealed class HeldOutTests(ITestOutputHelper output)
{
    // A log score errs by about 0.02, and by up to 0.1 at each of a few steps for a far study. A share errs by under 0.005.
    [Fact]
    public void Glmm_predicts_each_study_as_a_grid_does() => Accuracy.Check<GridCase>(output, "scipy-held-out", (expected, accuracy) =>
    {
        var studies = MetaAnalysis.Of(Stored.Table(expected.Table)).WithModels(Model.Glmm).WithCrossValidation().OnlyFit().CrossValidation.Studies;
        foreach (var (study, logScore, below) in studies.Zip(expected.LogScores, expected.Below))
        {
            accuracy.Absolute(logScore < -10 ? "a far study's log score" : "log score", logScore, study.LogScore, logScore < -10 ? 0.3 : 0.08);
            accuracy.Absolute("below", below, study.Below, 0.02);
        }
    });

    [Theory]
    [InlineData(Model.XtFree, "one-far", 8, false)]
    [InlineData(Model.XtFree, "one-far", 0, false)]
    [InlineData(Model.XtGlmm, "mixture", 10, false)]
    [InlineData(Model.XtGlmm, "one-far", 2, true)]
    [InlineData(Model.XtGlmm, "one-far", 8, true)]
    public void A_score_is_that_of_a_plain_refit(Model model, string table, int index, bool isAutomatic)
    {
        var studies = Stored.Table(table);
        var settings = new AnalysisSettings { Models = [model], Intervals = [], Threshold = isAutomatic ? Threshold.Automatic() : Threshold.Fixed(0.09) };
        var scored = MetaAnalysis.Of(studies).WithSettings(settings).WithCrossValidation().OnlyFit().CrossValidation.Studies[index];

        var refit = MetaAnalysis.Of(studies.Where((_, i) => i != index)).WithSettings(settings).WithIntervals(Method.Posterior(24_000, 5)).Fit();
        var alone = refit.Likelihood.Definition.Likelihood([studies[index]]);
        var batches = refit.Draws(Method.Posterior(24_000, 5)).Values.Select(draw => Math.Exp(alone.LogLikelihood(draw))).Chunk(800).Select(batch => batch.Average()).ToArray();
        var error = MathNet.Numerics.Statistics.Statistics.StandardDeviation(batches) / Math.Sqrt(batches.Length) / batches.Average();
        Assert.InRange(error, 0, 0.15);
        Assert.Equal(Math.Log(batches.Average()), scored.LogScore, 4 * Math.Sqrt((error * error) + (0.04 * 0.04)));
    }

    [Fact]
    public void Models_are_compared_by_their_studies_differences()
    {
        var analysis = MetaAnalysis.Of(Stored.Table("one-far")).WithModels(Model.Glmm, Model.Rem, Model.XtFree).WithCrossValidation().OnlyAnalysis();
        double[] gaps = [.. analysis.Find(Model.Glmm).CrossValidation.Studies.Zip(analysis.Find(Model.XtFree).CrossValidation.Studies, (a, b) => a.LogScore - b.LogScore)];
        var comparison = Assert.Single(analysis.Comparisons);
        Assert.Equal(("glmm", "xt-free"), (comparison.Model, comparison.Best));
        Assert.Equal(gaps.Sum(), comparison.Difference, 1e-9);
        Assert.Equal(Math.Sqrt(9.0 / 8 * gaps.Sum(gap => Math.Pow(gap - gaps.Average(), 2))), comparison.StandardError, 1e-9);
        Assert.Null(analysis.Find(Model.Rem).CrossValidation);
    }

    [Fact]
    public void Two_studies_predict_each_other_with_the_same_bits_at_any_thread_count()
    {
        var analysis = MetaAnalysis.Of(Stored.Table("pair")).WithModels(Model.XtFree, Model.Glmm).WithCrossValidation();
        var (one, three) = (analysis.WithThreads(1).OnlyAnalysis(), analysis.WithThreads(3).OnlyAnalysis());
        Assert.Equal(one.Fits, three.Fits);
        Assert.All(one.Fits, fit => Assert.True(fit.CrossValidation.Studies is [{ Below: < 0.5 }, { Below: > 0.5 }]));
    }

    // Study 0 is typical, so its posterior is reweighted. Study 8 is the farthest out, so its posterior is sampled anew.
    // The tolerance trusts the effective sizes, which a rare mode would overstate; this table has too many studies for one.
    [Theory]
    [InlineData(Model.XtFree)]
    [InlineData(Model.XtGlmm)]
    public void Leaving_a_study_out_gives_the_posterior_of_the_others(Model model)
    {
        var studies = Stored.Catheters;
        var settings = new AnalysisSettings { Models = [model], Intervals = [Method.Posterior(8000)], Threshold = Threshold.Fixed(0.09) };
        var omitted = MetaAnalysis.Of(studies).WithSettings(settings).WithLeaveOneOut().OnlyAnalysis().LeaveOneOut;
        foreach (var index in new[] { 0, 8 })
        {
            var draws = MetaAnalysis.Of(studies.Where((_, i) => i != index)).WithSettings(settings).Fit().Draws(Method.Posterior(16_000, 5));
            foreach (var target in new[] { Target.Mu, Target.OverallQuantile(0.9) })
            {
                var (ours, values) = (omitted[index].Fits[0].Interval(target, MethodKind.Posterior), draws.Columns(target).Values.Single());
                var variance = (1 / Math.Min(ours.EffectiveSize.Value, ours.TailEffectiveSize.Value)) + (1 / draws.Interval(target).TailEffectiveSize.Value);
                foreach (var (p, limit) in new[] { (0.025, ours.Lower.Value), (0.5, ours.Median), (0.975, ours.Upper.Value) })
                {
                    Assert.Equal(p, values.Average(value => value <= limit ? 1.0 : 0), 4 * Math.Sqrt(p * (1 - p) * variance));
                }
            }
        }
    }

    [Theory]
    [InlineData(Model.Rem)]
    [InlineData(Model.XtRem)]
    [InlineData(Model.Glmm)]
    public void An_integrated_posterior_without_a_study_keeps_its_accuracy(Model model)
    {
        var settings = new AnalysisSettings { Models = [model], Intervals = [Method.Posterior()], Threshold = Threshold.Fixed(0.09) };
        var omitted = MetaAnalysis.Of(Stored.Catheters).WithSettings(settings).WithLeaveOneOut().OnlyAnalysis().LeaveOneOut;
        Assert.All(omitted, refit =>
        {
            var draws = MetaAnalysis.Of(Stored.Catheters.Where((_, i) => i != refit.Index)).WithSettings(settings).Fit().Draws(Method.Posterior());
            foreach (var target in new[] { Target.Mu, Target.Tau2, Target.Beta }.Take(model.HasTail() ? 3 : 2))
            {
                // Each of the two errs by under 5e-4 in probability.
                var (ours, values) = (refit.Fits[0].Interval(target, MethodKind.Posterior), draws.Columns(target).Values.Single());
                foreach (var (p, limit) in new[] { (0.025, ours.Lower.Value), (0.5, ours.Median), (0.975, ours.Upper.Value) })
                {
                    Assert.Equal(p, values.Average(value => value <= limit ? 1.0 : 0), 1e-3);
                }
            }
        });
    }

    private sealed record GridCase(string Table, double[] LogScores, double[] Below);
}
