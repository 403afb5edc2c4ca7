namespace XtRem.Tests.Reference;

/// <summary>Results that rest on a posterior with no maximum beside it.</summary>
public sealed class PosteriorAloneTests
{
    private static readonly Study[] NoEvents = Stored.Studies((0, 120), (0, 45), (0, 300), (0, 80));

    [Fact]
    public void Each_value_of_xt_free_is_the_median_of_its_draws()
    {
        var fit = MetaAnalysis.Of(Stored.Catheters).Fit(Model.XtFree);
        var (draws, summary) = (fit.Draws(Method.Posterior()), fit.Summary());
        Assert.All(summary.Estimates.Concat(summary.Landmarks), estimate =>
        {
            var median = MathNet.Numerics.Statistics.Statistics.Median(draws.Values.Select(draw => draw.Value(estimate.Target)));
            Assert.Equal(median, estimate.Value.Value, 1e-5 * Math.Abs(median));
            Assert.Equal(estimate.Value, fit.Estimate(estimate.Target));
        });
        Assert.Equal(summary.Find(Target.Mu).Value.Value, fit.Parameters.Mu, 1e-12);
        Assert.Equal(draws.Values.Count(draw => draw["lowerWeight"] > 0) / (double)draws.Values.Count, summary.Tails[1].Chance, 1e-12);
    }

    [Fact]
    public void Mirroring_the_events_mirrors_the_answer()
    {
        var studies = Stored.Table("one-far");
        var one = MetaAnalysis.Of(studies).Pool().Analyses[0].Fits[0];
        var other = MetaAnalysis.Of(studies.Mirrored()).WithTail(TailSide.Lower).Pool().Analyses[0].Fits[0];
        Assert.All(one.Landmarks.Zip(other.Landmarks), pair => Assert.Equal(pair.First.Value.Value, 1 - pair.Second.Value.Value, 1e-9));
        Assert.Equal(one.PosteriorPrediction.Range.Upper, 1 - other.PosteriorPrediction.Range.Lower, 1e-5);
        Assert.Equal((true, TailSide.Upper, true, TailSide.Lower), (one.Studies[8].InTail, one.Studies[8].Side, other.Studies[8].InTail, other.Studies[8].Side));
        Assert.All(one.Studies.Take(8), study => Assert.False(study.InTail));
    }

    [Fact]
    public void The_curve_of_true_rates_passes_through_the_prediction()
    {
        var fit = MetaAnalysis.Of(Stored.Catheters).WithCurves().Pool().Analyses[0].Fits[0];
        var curve = MathNet.Numerics.Interpolate.Linear(fit.Distribution.Select(point => point.Proportion), fit.Distribution.Select(point => point.Below));
        Assert.Equal(0.025, curve.Interpolate(fit.PosteriorPrediction.Range.Lower), 0.003);
        Assert.Equal(0.5, curve.Interpolate(fit.PosteriorPrediction.Median), 0.01);
        Assert.Equal(0.975, curve.Interpolate(fit.PosteriorPrediction.Range.Upper), 0.003);
    }

    // With τ near 0 the studies are one of 545 patients, and μ's posterior is its prior times (1 − expit μ)⁵⁴⁵.
    [Theory]
    [InlineData(Model.Glmm)]
    [InlineData(Model.XtGlmm)]
    [InlineData(Model.XtFree)]
    public void A_table_with_no_events_has_a_posterior(Model model)
    {
        var priors = new Priors { TauScale = 1e-3, TailWeight = new(0.5, 1e6), FreeTail = new() { Chance = 0 } };
        var analysis = MetaAnalysis.Of(NoEvents).WithThreshold(0.09).WithModels(model).WithPriors(priors).WithIntervals(Method.Posterior(16_000));
        var fit = analysis.OnlyFit();
        var interval = fit.Interval(Target.Mu, MethodKind.Posterior);
        double MassBelow(double limit) => MathNet.Numerics.Integrate.OnClosedInterval(mu => Math.Exp(-mu * mu / 200) * Math.Pow(1 + Math.Exp(mu), -545), -70, limit);
        Assert.Equal(0.975, MassBelow(interval.Upper.Value.Value) / MassBelow(0), 0.01);
        Assert.Equal(model == Model.XtFree ? interval.Median : null, fit.Find(Target.Mu).Value);
        Assert.Equal(interval, analysis.Fit().Interval(Target.Mu));
        Assert.Equal(interval.Median.Value, analysis.Fit().Parameters.Mu, 1e-9);
        fit.Diagnostics.Has("no-events", Severity.Warning);
    }

    [Fact]
    public void A_bulk_with_no_events_beside_a_few_clusters_has_a_posterior()
    {
        var analysis = MetaAnalysis.Of([.. NoEvents, .. Stored.Studies((30, 200), (45, 220))]).WithThreshold(0.09).WithModels(Model.XtGlmm);
        Assert.Throws<FitException>(() => analysis.Fit());
        var fit = analysis.WithIntervals(Method.Posterior()).OnlyFit();
        Assert.Null(fit.Parameters);
        Assert.Equal([false, false, false, false, true, true], fit.Studies.Select(study => study.InTail));
    }
}
