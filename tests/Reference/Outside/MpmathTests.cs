using XtRem.Core;
using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>Against Scripts/distributions.py and Scripts/integrals.py.</summary>
public sealed class MpmathTests(ITestOutputHelper output)
{
    [Fact]
    public void The_GPD_keeps_its_digits_as_xi_goes_to_0_and_at_its_end_point() => Accuracy.Check<Density>(output, "mpmath-pareto-densities", (expected, accuracy) =>
    {
        var tail = new GeneralizedPareto(expected.Xi, expected.Beta);
        accuracy.Relative("log density", expected.LogDensity, tail.LogDensity(expected.Excess), 1e-13);
        accuracy.Relative("log survival", expected.LogSurvival, tail.LogSurvival(expected.Excess), 1e-13);
        accuracy.Relative("cdf", expected.Cdf, tail.Cdf(expected.Excess), 1e-13);
    });

    [Fact]
    public void The_GPD_quantile_keeps_its_digits_in_both_ends() => Accuracy.Check<Percentile>(output, "mpmath-pareto-quantiles", (expected, accuracy) =>
        accuracy.Relative("quantile", expected.Quantile, new GeneralizedPareto(expected.Xi, expected.Beta).Quantile(expected.Probability), 1e-13));

    [Fact]
    public void Each_study_of_glmm_has_its_log_likelihood_to_a_millionth() => Accuracy.Check<Bulk>(output, "mpmath-glmm", (expected, accuracy) =>
    {
        var studies = Stored.Studies((expected.Events, expected.Total));
        Compare(accuracy, expected.LogLikelihood, Likelihood.Glmm(studies).LogLikelihood(Parameters.Glmm(expected.Mu, expected.Tau2)));
        Compare(accuracy, expected.LogLikelihood, Likelihood.Glmm(studies.Mirrored(), TailSide.Lower).LogLikelihood(Parameters.Glmm(-expected.Mu, expected.Tau2, TailSide.Lower)));
    });

    [Fact]
    public void Each_study_of_xt_glmm_has_its_log_likelihood_to_a_millionth() => Accuracy.Check<Mixed>(output, "mpmath-xt-glmm", (expected, accuracy) =>
    {
        var region = new TailRegion(expected.Threshold, expected.Tail);
        var point = Parameters.XtGlmm(expected.Mu, expected.Tau2, region, new(expected.Xi, expected.Beta), expected.TailWeight);
        Compare(accuracy, expected.LogLikelihood, Likelihood.XtGlmm(Stored.Studies((expected.Events, expected.Total)), region).LogLikelihood(point));
    });

    [Fact]
    public void Clopper_Pearson_limits_hold_up_to_a_trillion_patients() => Accuracy.Check<Exact>(output, "mpmath-clopper-pearson", (expected, accuracy) =>
    {
        var interval = MetaAnalysis.Of(Stored.Studies((expected.Events, expected.Total))).WithModels(Model.Rem).WithLevel(expected.Level).OnlyAnalysis().Studies[0].Interval;
        foreach (var (limit, actual) in new[] { (expected.Lower, interval.Lower), (expected.Upper, interval.Upper) })
        {
            // Near 1 the distance from 1 is what matters, as far as a double can hold it.
            accuracy.Scaled("limit, relative to its distance from 0 or 1", limit, actual, Math.Min(limit, Math.Max(1 - limit, 1e-7)), 1e-8);
        }
    });

    [Fact]
    public void Quantiles_of_t_and_chi_squared_hold_at_every_allowed_level() => Accuracy.Check<Sampling>(output, "mpmath-sampling", (expected, accuracy) =>
    {
        var alpha = (1 - expected.Level) / 2;
        accuracy.Relative("t", expected.T, SamplingDistributions.StudentCritical(expected.Level, expected.Freedom), 1e-7);
        accuracy.Relative("chi-squared", expected.ChiSquaredLower, SamplingDistributions.ChiSquaredExceeded(1 - alpha, expected.Freedom), 1e-7);
        accuracy.Relative("chi-squared", expected.ChiSquaredUpper, SamplingDistributions.ChiSquaredExceeded(alpha, expected.Freedom), 1e-7);
        accuracy.Relative("chi-squared survival", alpha, SamplingDistributions.ChiSquaredSurvival(expected.ChiSquaredUpper, expected.Freedom), 1e-7);
    });

    /// <summary>Past 10⁸ a millionth is within a few dozen roundings of a double, so there the error is relative.</summary>
    private static void Compare(Accuracy accuracy, double expected, double actual)
    {
        if (expected > -1e8)
        {
            accuracy.Absolute("log-likelihood", expected, actual, 1e-6);
        }
        else
        {
            accuracy.Relative("log-likelihood below -1e8", expected, actual, 1e-14);
        }
    }

    private sealed record Density(double Xi, double Beta, double Excess, double LogDensity, double LogSurvival, double Cdf);

    private sealed record Percentile(double Xi, double Beta, double Probability, double Quantile);

    private sealed record Bulk(long Events, long Total, double Mu, double Tau2, double LogLikelihood);

    private sealed record Mixed(long Events, long Total, double Threshold, TailSide Tail, double Xi, double Beta, double Mu, double Tau2, double TailWeight, double LogLikelihood);

    private sealed record Exact(long Events, long Total, double Level, double Lower, double Upper);

    private sealed record Sampling(int Freedom, double Level, double T, double ChiSquaredLower, double ChiSquaredUpper);
}
