using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The closed-form intervals and summaries of a random-effects meta-analysis.</summary>
internal static class ClassicalIntervals
{
    public static NaturalInterval Wald(double mu, double? standardError, double level) => standardError is { } error
        ? Around(MethodKind.Wald, level, mu, StandardNormal.Critical(level) * error)
        : new(MethodKind.Wald, level, new(0, LimitStatus.Failed), new(0, LimitStatus.Failed));

    /// <summary>The variance factor is floored at 1, so the interval is never narrower than Wald's.</summary>
    public static NaturalInterval HartungKnapp(NormalSample sample, double tau2, double level)
    {
        var (sums, freedom) = (sample.Sums(tau2), sample.Count - 1);
        var error = sums.StandardError * Math.Sqrt(Math.Max(1, sums.Q / freedom));
        return Around(MethodKind.HartungKnapp, level, sums.Mean, SamplingDistributions.StudentCritical(level, freedom) * error);
    }

    /// <summary>The τ² at which the generalised Q, which falls as τ² grows, lies between two χ² quantiles (Viechtbauer 2007).</summary>
    public static NaturalInterval QProfile(NormalSample sample, double level)
    {
        NaturalLimit Where(double survival)
        {
            var quantile = SamplingDistributions.ChiSquaredExceeded(survival, sample.Count - 1);
            double Tau2(double x) => sample.MinVariance * Elementary.Expm1(x);

            // Q is below the sum of squares over τ², which brackets the root.
            return sample.Sums(0).Q <= quantile ? new(0, LimitStatus.AtBound) : new(Tau2(Roots.Between(
                x => Math.Log(quantile / sample.Sums(Tau2(x)).Q), 0, Elementary.Log1p(2 * sample.SumOfSquares(null) / quantile / sample.MinVariance))));
        }

        var (low, high) = (Where((1 - level) / 2), Where((1 + level) / 2));
        return new(MethodKind.QProfile, level, low, high)
        {
            Annotate = interval => high.Status == LimitStatus.AtBound ? interval with { Diagnostics = [IntervalDiagnostics.EmptyQProfile(sample.Sums(0).Q, sample.Count - 1)] } : interval,
        };
    }

    public static Heterogeneity Heterogeneity(NormalSample sample, double tau2)
    {
        var (q, freedom) = (sample.Sums(0).Q, sample.Count - 1);
        return new(q, freedom, SamplingDistributions.ChiSquaredSurvival(q, freedom), tau2 / (tau2 + Tau2Search.TypicalVariance(sample)));
    }

    public static ProportionRange Prediction(NormalSample sample, double tau2, double level)
    {
        var sums = sample.Sums(tau2);
        var half = SamplingDistributions.StudentCritical(level, sample.Count - 1) * Math.Sqrt(tau2 + (1 / sums.Precision));
        return new(Elementary.Expit(sums.Mean - half), Elementary.Expit(sums.Mean + half));
    }

    /// <summary>The standard error of μ̂ from the curvature of its profile, which is what the inverse of the observed information gives.</summary>
    public static double? ProfileStandardError(ProfileSearch search)
    {
        var error = search.Axis.Step;
        for (var pass = 0; pass < 3 && double.IsFinite(error) && error < 1000; pass++)
        {
            // The differences should span a twentieth of a standard error; repeat while the guess at it was far off.
            var (guess, step) = (error, error / 20);
            var ratios = Elementary.Square(search.At(search.Top.Position - step, search.Top).Root) + Elementary.Square(search.At(search.Top.Position + step, search.Top).Root);
            error = step * Math.Sqrt(2 / ratios);
            if (error / guess is > 0.7 and < 3)
            {
                break;
            }
        }

        return error is > 0 and < 1000 ? error : null;
    }

    private static NaturalInterval Around(MethodKind method, double level, double centre, double half) => new(method, level, new(centre - half), new(centre + half));
}
