using XtRem.Core;

namespace XtRem.Inference;

/// <summary>Pooling by inverse variances on a transformed scale.</summary>
/// <param name="Sample">The studies on that scale.</param>
/// <param name="Back">The way back to a proportion.</param>
/// <param name="Level">The level of the intervals.</param>
internal sealed record InverseVariance(NormalSample Sample, Func<double, double> Back, double Level)
{
    public static InverseVariance OfLogits(ValueList<Study> studies, double level) =>
        new(NormalSample.Of(studies.AsSpan()), Elementary.Expit, level);

    public static InverseVariance OfDoubleArcsines(ValueList<Study> studies, double level)
    {
        var size = FreemanTukey.HarmonicMeanSize(studies);
        return new(FreemanTukey.Sample(studies), angle => FreemanTukey.Inverse(angle, size), level);
    }

    /// <summary>The weighted mean, with τ² from an estimator, or as a common effect where there is none.</summary>
    public ClassicalEstimate Pool(ClassicalMethod method, Tau2Estimator? estimator)
    {
        double? tau2 = estimator is { } chosen ? Tau2Search.Estimate(Sample, chosen) : null;
        var between = tau2 ?? 0;
        var sums = Sample.Sums(between);
        double Weight(int study) => 100 / (between + Sample[study].Variance) / sums.Precision;
        var estimate = Around(method, sums.Mean, sums.StandardError, tau2) with
        {
            Weights = [.. Enumerable.Range(0, Sample.Count).Select(Weight)],
        };
        if (method != ClassicalMethod.RemlLogitHk)
        {
            return estimate;
        }

        var interval = ClassicalIntervals.HartungKnapp(Sample, between, Level);
        return estimate with { Lower = Back(interval.Low.Value), Upper = Back(interval.High.Value) };
    }

    /// <summary>A mean's z interval and prediction interval, with this scale's I².</summary>
    public ClassicalEstimate Around(ClassicalMethod method, double mean, double error, double? tau2)
    {
        var half = StandardNormal.Critical(Level) * error;
        var estimate = WithI2(new(method, Back(mean), Back(mean - half), Back(mean + half)));
        if (tau2 is not { } between)
        {
            return estimate;
        }

        var reach =
            SamplingDistributions.StudentCritical(Level, Sample.Count - 1) * Math.Sqrt(between + (error * error));
        return estimate with
        {
            Tau2 = between,
            PredictionLower = Back(mean - reach),
            PredictionUpper = Back(mean + reach),
        };
    }

    /// <summary>I² and its interval from ln H (Higgins and Thompson, Statistics in Medicine 21, 2002).</summary>
    private ClassicalEstimate WithI2(ClassicalEstimate estimate)
    {
        static double I2(double logH) => logH > 0 ? -Elementary.Expm1(-2 * logH) : 0;

        var (q, k) = (Sample.Sums(0).Q, (double)Sample.Count);
        var logH = Math.Log(Math.Max(q / (k - 1), 1)) / 2;
        if (q <= k && k < 3)
        {
            return estimate with { I2 = I2(logH) };
        }

        var error = q > k
            ? logH / (Math.Sqrt(2 * q) - Math.Sqrt((2 * k) - 3))
            : Math.Sqrt((1 - (1 / (3 * (k - 2) * (k - 2)))) / (2 * (k - 2)));
        var half = StandardNormal.Critical(Level) * error;
        return estimate with { I2 = I2(logH), I2Lower = I2(logH - half), I2Upper = I2(logH + half) };
    }
}
