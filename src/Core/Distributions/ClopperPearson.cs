namespace XtRem.Core;

/// <summary>
/// The exact interval of one study's proportion. Math.NET's beta quantile has an absolute tolerance and a difference of
/// log-gammas in it, so it fails for tiny proportions and huge studies.
/// </summary>
internal static class ClopperPearson
{
    // With more events and non-events than this, the expansion below is right to 1e-8.
    private const double Many = 1e4;

    // Newton's method squares its error, so after a step this short it is right to rounding. From the worst start,
    // one event at an extreme level, it needs far fewer steps than the cap.
    private const double LastStep = 1e-7;
    private const int MostSteps = 100;

    public static (double Lower, double Upper) Interval(Study study, double level)
    {
        var kernel = new BinomialKernel(study.Events, study.Total);
        var (z, logAlpha) = (-StandardNormal.Critical(level), Math.Log((1 - level) / 2));
        var (lower, upper) = (LowerLogit(kernel, z, logAlpha), -LowerLogit(kernel.Mirror, z, logAlpha));
        return (Elementary.Expit(lower), Elementary.Expit(upper));
    }

    /// <summary>The logit of the proportion at which this many events or more have a probability α = Φ(z).</summary>
    private static double LowerLogit(BinomialKernel kernel, double z, double logAlpha)
    {
        var (a, b) = (kernel.Events, kernel.Others + 1);
        if (a == 0)
        {
            return double.NegativeInfinity;
        }

        // The log of that probability is concave in the logit, so after one step Newton's method rises to the root.
        var logit = Expansion(a, b, z);
        for (var step = 0; step < MostSteps && Math.Min(a, b) <= Many; step++)
        {
            var (logTail, slope) = LogUpperTail(kernel, logit);
            var move = (logAlpha - logTail) / slope;
            logit += move;
            if (Math.Abs(move) < LastStep)
            {
                break;
            }
        }

        return logit;
    }

    /// <summary>A quantile of the logit of Beta(a, b), by Cornish and Fisher from its polygamma cumulants.</summary>
    private static double Expansion(double a, double b, double z)
    {
        var (x, y) = (1 / (a - 0.5), 1 / (b - 0.5));
        var spread = Math.Sqrt(x + y);
        var centre = Math.Log(y / x) + (((x * x) - (y * y)) / 24);
        var skew = (y - x) / spread;
        var kurtosis = 2 * ((x * x) - (x * y) + (y * y)) / (x + y);
        var first = skew * ((z * z) - 1) / 6;
        var second = (kurtosis * z * ((z * z) - 3) / 24) - (skew * skew * z * ((2 * z * z) - 5) / 36);
        return centre + (spread * (z + first + second));
    }

    /// <summary>The log of the probability of this many events or more, and its derivative in the logit.</summary>
    private static (double Value, double Slope) LogUpperTail(BinomialKernel kernel, double logit)
    {
        const double Rounding = 1e-17;
        double odds = Math.Exp(logit), term = 1, sum = 1;
        for (var count = kernel.Events; count < kernel.Total && term > Rounding * sum; count++)
        {
            term *= odds * (kernel.Total - count) / (count + 1);
            sum += term;
        }

        var q = 1 / (1 + odds);
        return (kernel.LogProbability(odds * q, q) + Math.Log(sum), kernel.Events * q / sum);
    }
}
