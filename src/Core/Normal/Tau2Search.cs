namespace XtRem.Core;

/// <summary>
/// Estimates of τ² from a normal sample. With μ profiled out or held, each is a search in one variable,
/// x = ln(1 + τ²/σ²ₘᵢₙ), in which no study's term changes shape over less than about one unit.
/// </summary>
internal static class Tau2Search
{
    private const double Step = 0.7;

    public static double Estimate(NormalSample sample, Tau2Estimator estimator) => estimator switch
    {
        Tau2Estimator.MaximumLikelihood => MaximumLikelihood(sample, null),
        Tau2Estimator.Reml => Highest(new(sample, null, Restricted: true)),
        Tau2Estimator.DerSimonianLaird =>
            Math.Max(0, TypicalVariance(sample) * ((sample.Sums(0).Q / sample.Freedom) - 1)),
    };

    /// <summary>The global maximum, with μ held where it is given.</summary>
    public static double MaximumLikelihood(NormalSample sample, double? mu) =>
        Highest(new(sample, mu, Restricted: false));

    /// <summary>Every local maximum of the likelihood, the highest first.</summary>
    public static IEnumerable<double> Modes(NormalSample sample)
    {
        var curve = new Curve(sample, null, Restricted: false);
        return Peaks.All(curve, 0, curve.End, Step).Select(curve.Tau2);
    }

    /// <summary>
    /// The τ that maximises a likelihood along μ = logit − z·τ. It moves μ at first order, so this search is in asinh
    /// τ.
    /// </summary>
    public static double AlongQuantile(
        Func<double, double, double> logLikelihood, double logit, double z, double unit, double maxTau)
    {
        var curve = new QuantileCurve(logLikelihood, logit, z, unit);
        return unit * Math.Sinh(Peaks.Highest(curve, 0, Math.Asinh(maxTau / unit), Step / 2));
    }

    /// <summary>Higgins and Thompson's typical within-study variance, (K − 1)Σw/((Σw)² − Σw²) with w = 1/σ².</summary>
    public static double TypicalVariance(NormalSample sample)
    {
        if (sample.Rows is { } rows)
        {
            // With covariates the divisor is Σw(1 − h), where h is a study's leverage.
            var fit = sample.Regression(0);
            double Residual(double[] row, double variance) => (1 - (fit.Variance([1, .. row]) / variance)) / variance;
            return sample.Freedom / rows.Select((row, i) => Residual(row, sample[i].Variance)).Sum();
        }

        // (Σw)² − Σw² is summed as twice the products of pairs, since the difference cancels when one study dwarfs the
        // rest.
        double sum = 0, pairs = 0;
        for (var i = 0; i < sample.Count; i++)
        {
            pairs += sum / sample[i].Variance;
            sum += 1 / sample[i].Variance;
        }

        return (sample.Count - 1) * sum / (2 * pairs);
    }

    private static double Highest(Curve curve) => curve.Tau2(Peaks.Highest(curve, 0, curve.End, Step));

    private readonly record struct Curve(NormalSample Sample, double? Mu, bool Restricted) : ICurve
    {
        /// <summary>
        /// The score is negative once (τ² + σ²ₘᵢₙ)² exceeds the mean square times (τ² + σ²ₘₐₓ), so no maximum lies
        /// further out.
        /// </summary>
        public double End
        {
            get
            {
                var half = Sample.SumOfSquares(Mu) / (Sample.Mass - (Restricted ? Sample.Rank : 0)) / 2;
                var root = half + Math.Sqrt((half * half) + (2 * half * (Sample.MaxVariance - Sample.MinVariance)));
                return root > Sample.MinVariance ? Math.Log(root / Sample.MinVariance) + 0.01 : 0;
            }
        }

        public double Tau2(double x) => Sample.MinVariance * (Math.Exp(x) - 1);

        public double At(double x)
        {
            var tau2 = Tau2(x);
            var sums = Sample.Sums(tau2);
            return sums.LogLikelihood(Mu ?? sums.Mean) - (Restricted ? 0.5 * Sample.LogInformation(tau2, sums) : 0);
        }
    }

    private readonly record struct QuantileCurve(
        Func<double, double, double> LogLikelihood, double Logit, double Z, double Unit) : ICurve
    {
        public double At(double x)
        {
            var tau = Unit * Math.Sinh(x);
            return LogLikelihood(Logit - (Z * tau), tau * tau);
        }
    }
}
