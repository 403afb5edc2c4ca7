namespace XtRem.Core;

/// <summary>
/// The exact interval of one study's proportion. Math.NET's beta quantile has an absolute tolerance and a difference of log-gammas in it,
/// so it fails for tiny proportions and huge studies.
/// </summary>
internal static class ClopperPearson
{
    public static (double Lower, double Upper) Interval(Study study, double level)
    {
        var kernel = new BinomialKernel(study.Events, study.Total);
        return (Elementary.Expit(LowerLogit(kernel, level)), Elementary.Expit(-LowerLogit(kernel.Mirror, level)));
    }

    /// <summary>The logit of the proportion at which this many events or more have probability (1 − level)/2.</summary>
    private static double LowerLogit(BinomialKernel kernel, double level)
    {
        var (a, b, logAlpha) = (kernel.Events, kernel.Others + 1, Math.Log((1 - level) / 2));
        if (a == 0)
        {
            return double.NegativeInfinity;
        }

        // The limit is a quantile of Beta(a, b), whose logit has polygamma cumulants. Past 10⁴ their Cornish–Fisher expansion is right to 1e-8; below, it starts the search.
        var (x, y, z) = (1 / (a - 0.5), 1 / (b - 0.5), -StandardNormal.Critical(level));
        var spread = Math.Sqrt(x + y);
        var centre = Math.Log(y / x) + (((x * x) - (y * y)) / 24);
        var (skew, kurtosis) = ((y - x) / spread, 2 * ((x * x) - (x * y) + (y * y)) / (x + y));
        var guess = centre + (spread * (z + (skew * ((z * z) - 1) / 6) + (kurtosis * z * ((z * z) - 3) / 24) - (skew * skew * z * ((2 * z * z) - 5) / 36)));
        return Math.Min(a, b) > 1e4 ? guess : Roots.OfIncreasing(logit => LogUpperTail(kernel, logit) - logAlpha, guess, Elementary.Square(x + y) / 2, 1e-11);
    }

    private static double LogUpperTail(BinomialKernel kernel, double logit)
    {
        double odds = Math.Exp(logit), term = 1, sum = 1;
        for (var count = kernel.Events; count < kernel.Total && term > 1e-17 * sum; count++)
        {
            term *= odds * (kernel.Total - count) / (count + 1);
            sum += term;
        }

        return kernel.LogProbability(Elementary.Expit(logit), Elementary.Expit(-logit)) + Math.Log(sum);
    }
}
