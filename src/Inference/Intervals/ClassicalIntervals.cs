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
        var (sums, freedom) = (sample.Sums(tau2), sample.Freedom);
        var error = sums.StandardError * Math.Sqrt(Math.Max(1, sums.Q / freedom));
        var critical = SamplingDistributions.StudentCritical(level, freedom);
        return Around(MethodKind.HartungKnapp, level, sums.Mean, critical * error);
    }

    /// <summary>
    /// The τ² at which the generalised Q, which falls as τ² grows, lies between two χ² quantiles (Viechtbauer 2007).
    /// </summary>
    public static NaturalInterval QProfile(NormalSample sample, double level)
    {
        NaturalLimit Where(double survival)
        {
            var quantile = SamplingDistributions.ChiSquaredExceeded(survival, sample.Freedom);
            double Tau2(double x) => sample.MinVariance * Elementary.Expm1(x);

            if (sample.Sums(0).Q <= quantile)
            {
                return new(0, LimitStatus.AtBound);
            }

            // Q is below the sum of squares over τ², which brackets the root.
            var beyond = Elementary.Log1p(2 * sample.SumOfSquares(null) / quantile / sample.MinVariance);
            return new(Tau2(Roots.Between(x => Math.Log(quantile / sample.Sums(Tau2(x)).Q), 0, beyond)));
        }

        var (low, high) = (Where((1 - level) / 2), Where((1 + level) / 2));
        ValueList<Diagnostic> diagnostics = high.Status == LimitStatus.AtBound
            ? [IntervalDiagnostics.EmptyQProfile(sample.Sums(0).Q, sample.Freedom)]
            : [];
        return new(MethodKind.QProfile, level, low, high)
        {
            Annotate = interval => interval with { Diagnostics = diagnostics },
        };
    }

    /// <summary>
    /// Q and I², where the studies are one normal population. A count model takes the Q of all studies' logits, and
    /// I² = (Q − df)/Q, as its τ² is on no common footing with their variances.
    /// </summary>
    public static Heterogeneity? Heterogeneity(PointFit fit)
    {
        if (Logits(fit) is not { } sample)
        {
            return null;
        }

        var (q, freedom, tau2) = (sample.Sums(0).Q, sample.Freedom, fit.Parameters.Tau2);
        var i2 = fit.Model.UsesCounts
            ? Math.Max(0, 1 - (freedom / q))
            : tau2 / (tau2 + Tau2Search.TypicalVariance(sample));
        return new(q, freedom, SamplingDistributions.ChiSquaredSurvival(q, freedom), i2);
    }

    /// <summary>μ̂ ± t·√(τ̂² + se²), where the studies are one normal population.</summary>
    public static ProportionRange? Prediction(PointFit fit, double? standardError)
    {
        if (standardError is not { } error || Logits(fit) is not { } sample)
        {
            return null;
        }

        var (mu, tau2) = (fit.Parameters.Mu, fit.Parameters.Tau2);
        var critical = SamplingDistributions.StudentCritical(fit.Settings.Level, sample.Freedom);
        var half = critical * Math.Sqrt(tau2 + (error * error));
        return new(Elementary.Expit(mu - half), Elementary.Expit(mu + half));
    }

    private static NormalSample? Logits(PointFit fit)
    {
        var functions = fit.Likelihood.Functions;
        if (!fit.HasMaximum || fit.Model.IsMixture || functions.Counts is not { } counts)
        {
            return fit.NormalBulk;
        }

        return NormalSample.Of(counts.Logits()).Regressed(functions.Rows ?? []);
    }

    private static NaturalInterval Around(MethodKind method, double level, double centre, double half) =>
        new(method, level, new(centre - half), new(centre + half));
}
