using XtRem.Inference;
using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>Against Scripts/regression.R.</summary>
public sealed class RegressionTests(ITestOutputHelper output)
{
    [Fact]
    public void The_normal_models_match_metafor() => Accuracy.Check<Normal>(output, "metafor-regression", (expected, accuracy) =>
    {
        var analysis = expected.Threshold < 1 ? Trend.Analysis(Model.XtRem).WithThreshold(expected.Threshold) : Trend.Analysis(Model.Rem);
        var estimator = Enum.GetValues<Tau2Estimator>().Single(named => named.Name().Equals(expected.Method, StringComparison.OrdinalIgnoreCase));
        var fit = analysis.WithTau2Estimator(estimator).At("year", 2005).At("region", "asia")
            .WithIntervals(Method.HartungKnapp, Method.QProfile).OnlyFit();

        Assert.Equal(["intercept", "year", "region=Asia", "region=Africa"], fit.Regression.Coefficients.Select(each => each.Name));
        foreach (var (i, coefficient) in fit.Regression.Coefficients.Index())
        {
            var error = expected.Errors[i];
            accuracy.Scaled("coefficient", expected.Coefficients[i], coefficient.Estimate.Value, error, 1e-5);
            accuracy.Relative("its error", error, coefficient.StandardError, 1e-5);
            accuracy.Scaled("hartung-knapp", expected.HartungKnappLower[i], coefficient.Estimate.Intervals[0].Lower.Value, error, 1e-4);
        }

        accuracy.Absolute("tau2", expected.Tau2, fit.Parameters.Tau2, 1e-5);
        accuracy.Absolute("q-profile", expected.Tau2Upper, fit.Interval(Target.Tau2, MethodKind.QProfile).Upper.Value, 1e-6);
        accuracy.Relative("Q", expected.Q, fit.Heterogeneity.Q, 1e-9);
        accuracy.Absolute("I2", expected.I2, fit.Heterogeneity.I2, 1e-5);
        accuracy.Absolute("explained", expected.Explained, fit.Regression.Tau2Explained, 1e-5);
        accuracy.Absolute("mu", expected.Mu, fit.Parameters.Mu, 1e-5);
        accuracy.Relative("its error", expected.MuError, fit.StandardError, 1e-5);
        accuracy.Relative("prediction", expected.PredictionUpper, fit.Prediction.Upper, 1e-5);
        foreach (var (shrunken, study) in expected.Shrunken.Zip(fit.Studies.Where(study => study.InTail != true)))
        {
            accuracy.Relative("shrunken", shrunken, study.Shrunken, 1e-5);
        }

        foreach (var (ratio, test) in expected.Ratios.Zip(fit.Regression.Tests))
        {
            accuracy.Absolute("likelihood ratio", ratio, test.Statistic, 1e-6);
        }

        Assert.Equal([1, 2], fit.Regression.Tests.Select(test => test.DegreesOfFreedom));
    });

    // Both standard errors come from finite differences, hence their wider tolerance.
    [Fact]
    public void Glmm_matches_lme4() => Accuracy.Check<Mixed>(output, "lme4-regression", (expected, accuracy) =>
    {
        var fit = Trend.Analysis(Model.Glmm).OnlyFit();
        foreach (var (i, coefficient) in fit.Regression.Coefficients.Index())
        {
            accuracy.Scaled("coefficient", expected.Coefficients[i], coefficient.Estimate.Value, expected.Errors[i], 1e-4);
            accuracy.Relative("its error", expected.Errors[i], coefficient.StandardError, 1e-3);
        }

        accuracy.Absolute("tau2", expected.Tau2, fit.Parameters.Tau2, 1e-4);
        accuracy.Absolute("likelihood ratio", expected.Ratios[0], fit.Regression.Tests[0].Statistic, 1e-5);
        accuracy.Absolute("likelihood ratio", expected.Ratios[1], fit.Regression.Tests[1].Statistic, 1e-5);
        var slope = fit.Find(Target.Coefficient("year")).Intervals[0];
        accuracy.Scaled("profile", expected.SlopeLimits[0], slope.Lower.Value, expected.Errors[1], 1e-4);
        accuracy.Scaled("profile", expected.SlopeLimits[1], slope.Upper.Value, expected.Errors[1], 1e-4);

        var curved = Trend.Analysis(Model.Glmm).WithCovariates(Covariate.Spline("year")).WithIntervals().OnlyFit();
        Assert.Equal(["intercept", "ns(year)1", "ns(year)2", "ns(year)3"], curved.Regression.Coefficients.Select(each => each.Name));
        foreach (var (value, coefficient) in expected.Spline.Zip(curved.Regression.Coefficients))
        {
            accuracy.Absolute("spline", value, coefficient.Estimate.Value, 1e-4);
        }
    });

    [Fact]
    public void The_spline_basis_is_that_of_ns_within_the_data_and_beyond() => Accuracy.Check<Spline>(output, "splines", (expected, accuracy) =>
    {
        var spline = new NaturalSpline([.. Trend.Studies.Select(study => study.Find("year").Number.Value)], expected.DegreesOfFreedom);
        foreach (var (place, row) in expected.Places.Zip(expected.Basis))
        {
            Assert.Equal(row.Length, spline.At(place).Length);
            foreach (var (value, actual) in row.Zip(spline.At(place)))
            {
                accuracy.Absolute("basis", value, actual, 1e-12);
            }
        }
    });

    // The reference integrates its tail by a midpoint rule, which errs by about 1e-5.
    [Fact]
    public void Xt_glmm_matches_plain_quadrature() => Accuracy.Check<Mixture>(output, "mixture-regression", (expected, accuracy) =>
    {
        var fit = Trend.Analysis(Model.XtGlmm).WithCovariates("year").WithThreshold(expected.Threshold).Fit();
        accuracy.Absolute("log-likelihood", expected.LogLikelihood, fit.LogLikelihood, 1e-4);
        accuracy.Absolute("slope", expected.Slope, fit.Parameters["year"], 1e-4);
        accuracy.Absolute("tau2", expected.Tau2, fit.Parameters.Tau2, 1e-3);
        accuracy.Absolute("tail weight", expected.TailWeight, fit.Parameters.TailShare, 1e-3);
    });

    private sealed record Normal(
        string Method, double Threshold, double[] Coefficients, double[] Errors, double[] HartungKnappLower, double Tau2,
        double Tau2Upper, double Q, double I2, double Explained, double Mu, double MuError, double PredictionUpper,
        double[] Shrunken, double[] Ratios);

    private sealed record Mixed(
        double[] Coefficients, double[] Errors, double Tau2, double[] Ratios, double[] SlopeLimits, double[] Spline);

    private sealed record Spline(int DegreesOfFreedom, double[] Places, double[][] Basis);

    private sealed record Mixture(double Threshold, double LogLikelihood, double Slope, double Tau2, double TailWeight);
}
