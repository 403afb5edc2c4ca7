using System.Text.Json;

namespace XtRem.Tests.Reference;

/// <summary>Intervals of functions, the chosen intervals, and results in a flat form.</summary>
public sealed class LibraryTests
{
    private static readonly MetaAnalysis Catheters = MetaAnalysis.Of(Stored.Catheters).WithThreshold(0.09);

    [Fact]
    public void Infinity_is_a_value()
    {
        var draws = Catheters.Fit().Draws(Method.Posterior());
        var interval = draws.Interval(point => point.Tail?.EndPoint);
        Assert.Equal(Limit.Unbounded, interval.Upper);
        Assert.Equal(0.025, draws.Values.Average(point => point.Tail.EndPoint <= interval.Lower.Value ? 1.0 : 0), 1e-4);
        Assert.Equal((null, null), (interval.Median, interval.Failed));
        Assert.Equal(interval, draws.Interval(Target.Of("end", point => point.Tail?.EndPoint)));
        Assert.Equal(Limit.Unbounded, draws.Interval(point => -point.Tail?.EndPoint).Lower);
        draws.Interval(_ => double.PositiveInfinity).Diagnostics.Has("empty-interval", Severity.Warning, "infinite");
    }

    [Fact]
    public void A_function_that_is_not_a_number_fails_and_one_that_is_null_has_no_estimate()
    {
        var draws = Catheters.Fit().Draws(Method.Percentile(199));
        var (high, cut) = (draws.Values.Count(point => point.Mu > -3.4), -3.4);
        Assert.Equal(high, draws.Interval(point => point.Mu > cut ? double.NaN : point.Mu).Failed);
        Assert.Equal(high, draws.Interval(point => point.Mu > cut ? null : point.Mu).WithoutEstimate);
    }

    [Fact]
    public void Functions_have_the_safeguards_of_named_targets()
    {
        var draws = Catheters.Fit().Draws(Method.Percentile(199));
        draws.Interval(point => point.TailShare).Diagnostics.Has("undercovers", Severity.Warning, "keep fixed");
        draws.Interval(point => point.TailShare * point.Proportion).Diagnostics.Has("undercovers", Severity.Warning, "keep fixed");
        draws.Interval(Target.Of("scale", point => point.Beta)).Diagnostics.Has("undercovers", Severity.Warning);
        Assert.Empty(draws.Interval(point => point.Mu).Diagnostics);

        var lone = Catheters.WithThreshold(0.15).Fit().Draws(Method.BayesianBootstrap(199));
        lone.Interval(point => point.Beta).Diagnostics.Has("empty-interval", Severity.Warning);
    }

    [Fact]
    public void A_fit_gives_its_chosen_intervals_and_null_for_those_that_do_not_apply()
    {
        var analysis = Catheters.WithIntervals(Method.Bootstrap(199), Method.Wald);
        var fit = analysis.Fit();
        Assert.Equal(MethodKind.Profile, fit.Interval(Target.Mu).Method);
        Assert.Equal(analysis.Run().Analyses[0].Fits[0].Find(Target.Mu).Intervals, fit.Intervals(Target.Mu));
        Assert.Equal([MethodKind.Bootstrap], fit.Intervals(Target.Tau2).Select(interval => interval.Method));
        Assert.Equal(fit.Interval(Target.Mu, Method.Wald, 0.9), fit.FindInterval(Target.Mu, Method.Wald, 0.9));
        Assert.Null(fit.FindInterval(Target.Tau2, Method.Wald));
        Assert.Null(fit.FindInterval(Target.TailWeight));
    }

    [Fact]
    public void A_summary_keeps_the_curves_that_were_asked_for()
    {
        Assert.NotEmpty(Catheters.WithCurves().Fit().Summary().Find(Target.Mu).Profile.Points);
        Assert.Null(Catheters.Fit().Summary().Find(Target.Mu).Profile);
    }

    [Fact]
    public void Rows_hold_each_estimate_with_each_of_its_intervals()
    {
        var groups = Trend.Studies.GroupBy(study => study.Find("region").Text).Select(group => new StudyGroup(group.Key, [.. group]));
        var result = MetaAnalysis.OfGroups(groups).WithModels(Model.Rem).WithCovariates("year").WithIntervals(Method.Wald, Method.HartungKnapp).WithQuantiles(0.9).Run();
        var rows = result.Rows();

        // The proportion, μ and two coefficients have two intervals; τ² and the quantile have none.
        Assert.Equal(4 * ((4 * 2) + 2), rows.Count);
        var slope = result.Analyses[1].Fits[0].Find(Target.Coefficient("year"));
        var row = Assert.Single(rows, row => (row.Group, row.Target, row.Method) == (result.Analyses[1].Group, "year", "hartung-knapp"));
        Assert.Equal((slope.Value, slope.Intervals[1].Lower.Value, slope.Intervals[1].Upper.Value, "found"), (row.Value, row.Lower, row.Upper, row.UpperStatus));
        Assert.Single(rows, row => row is { Group: null, Target: "overallQuantile", Probability: 0.9, Method: null, Value: > 0 });
        Assert.Equal(rows, JsonSerializer.Deserialize<EstimateRow[]>(JsonSerializer.Serialize(rows)));
    }

    [Fact]
    public void Columns_hold_each_draw_by_name()
    {
        var draws = Catheters.Fit(Model.XtGlmm).Draws(Method.Percentile(39));
        Assert.Equal(["mu", "tau2", "tailWeight", "xi", "beta"], draws.Columns().Keys);
        Assert.Equal(draws.Values.Select(point => point.Xi), draws.Columns()["xi"]);
        Assert.Equal(draws.Values.Select(point => point.TailQuantile(0.9)), draws.Columns(Target.TailQuantile(0.9))["tailQuantile(0.9)"]);
        Assert.Throws<ArgumentOutOfRangeException>(() => draws.Columns(Target.Parameter("nu")));
    }
}
