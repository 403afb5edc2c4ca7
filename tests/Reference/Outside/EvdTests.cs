using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>Against Scripts/evd.R.</summary>
public sealed class EvdTests(ITestOutputHelper output)
{
    [Fact]
    public void The_distribution_matches() => Accuracy.Check<Point>(output, "evd-distribution", (expected, accuracy) =>
    {
        var tail = new GeneralizedPareto(expected.Xi, expected.Beta);
        accuracy.Relative("quantile", expected.Quantile, tail.Quantile(expected.Probability), 1e-12);
        accuracy.Relative("density", expected.Density, tail.Density(expected.Quantile), 1e-12);
        accuracy.Relative("cdf", expected.Cdf, tail.Cdf(expected.Quantile), 1e-12);
    });

    // evd searches without derivatives, so its estimates have half the digits of its maximum.
    [Fact]
    public void The_tail_of_xt_rem_is_the_fit_to_the_excesses() => Accuracy.Check<Fit>(output, "evd-fits", (expected, accuracy) =>
    {
        var fit = Stored.Analysis(expected.Table, Model.XtRem, expected.Tail, expected.Threshold).WithShapeBounds(expected.Bounds[0], expected.Bounds[1]).WithIntervals().OnlyFit();
        var bulk = MetaAnalysis.Of(Stored.Table(expected.Table).Where((_, i) => fit.Studies[i].InTail == false)).Fit(Model.Rem);
        Assert.Equal(expected.Count, fit.TailCount);
        Assert.Equal(expected.Bounds.Contains(expected.Xi), fit.Find(Target.Xi).AtBound);
        accuracy.Absolute("xi", expected.Xi, fit.Parameters.Xi, 1e-6);
        accuracy.Relative("beta", expected.Beta, fit.Parameters.Beta, 1e-6);
        accuracy.Relative("tail quantile", expected.Quantile90, fit.Find(Target.TailQuantile(0.9)).Value, 1e-6);
        accuracy.Absolute("log-likelihood", expected.LogLikelihood, fit.LogLikelihood - bulk.LogLikelihood, 1e-10);
        accuracy.Absolute("AIC", 8 - (2 * expected.LogLikelihood), fit.Aic + (2 * bulk.LogLikelihood), 1e-10);
    });

    private sealed record Point(double Xi, double Beta, double Probability, double Quantile, double Density, double Cdf);

    private sealed record Fit(string Table, double Threshold, TailSide Tail, double[] Bounds, int Count, double Xi, double Beta, double LogLikelihood, double Quantile90);
}
