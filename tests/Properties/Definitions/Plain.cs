using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace XtRem.Tests.Properties;

/// <summary>The models' formulas as a textbook gives them: scalar, slow, and sharing no code with the library.</summary>
internal static class Plain
{
    public static double Expit(double x) => 1 / (1 + Math.Exp(-x));

    /// <summary>ln(1 + x), by an identity that does not cancel near zero.</summary>
    public static double Log1p(double x) => Math.Abs(x) < 0.5 ? 2 * Math.Atanh(x / (2 + x)) : Math.Log(1 + x);

    /// <summary>eˣ − 1, likewise.</summary>
    public static double Expm1(double x) => Math.Abs(x) < 1 ? 2 * Math.Exp(x / 2) * Math.Sinh(x / 2) : Math.Exp(x) - 1;

    public static (double Logit, double Variance) Logit(Study study)
    {
        var correction = study.Events == 0 || study.Events == study.Total ? 0.5 : 0;
        var (events, others) = (study.Events + correction, study.Total - study.Events + correction);
        return (Math.Log(events / others), (1 / events) + (1 / others));
    }

    public static double Rem(IEnumerable<Study> studies, double mu, double tau2) =>
        studies.Select(Logit).Sum(study => Normal.PDFLn(mu, Math.Sqrt(tau2 + study.Variance), study.Logit));

    /// <summary>The inverse-variance mean at a τ², its precision, and the generalised Q.</summary>
    public static (double Mean, double Precision, double Q) Pooled(IEnumerable<Study> studies, double tau2)
    {
        (double Logit, double Weight)[] terms = [.. studies.Select(Logit).Select(study => (study.Logit, 1 / (tau2 + study.Variance)))];
        var precision = terms.Sum(term => term.Weight);
        var mean = terms.Sum(term => term.Weight * term.Logit) / precision;
        return (mean, precision, terms.Sum(term => term.Weight * (term.Logit - mean) * (term.Logit - mean)));
    }

    /// <summary>−ln of the generalized Pareto survival function.</summary>
    public static double Hazard(double shape, double scale, double excess) =>
        Math.Abs(shape) < 1e-200 ? excess / scale : shape * excess <= -scale ? double.PositiveInfinity : Log1p(shape * excess / scale) / shape;

    public static double Excess(double shape, double scale, double hazard) => scale * (Math.Abs(shape) < 1e-200 ? hazard : Expm1(shape * hazard) / shape);

    /// <summary>The generalized Pareto log-density. At ξ = −1 it is uniform, and a fit puts the end point on the largest excess, to rounding.</summary>
    public static double Pareto(double shape, double scale, double excess) =>
        shape == -1 ? (excess <= scale * (1 + 1e-13) ? -Math.Log(scale) : double.NegativeInfinity) : -Math.Log(scale) - ((1 + shape) * Hazard(shape, scale, excess));

    public static double Pareto(double shape, double scale, double[] excesses) => excesses.Sum(excess => Pareto(shape, scale, excess));

    /// <summary>The binomial log-probability as a function of p and 1 − p. Its error is about n·ln n·10⁻¹⁶.</summary>
    public static Func<double, double, double> Binomial(long events, long total)
    {
        var coefficient = SpecialFunctions.GammaLn(total + 1) - SpecialFunctions.GammaLn(events + 1) - SpecialFunctions.GammaLn(total - events + 1);
        return (p, q) => coefficient + (events == 0 ? 0 : events * Math.Log(p)) + (events == total ? 0 : (total - events) * Math.Log(q));
    }

    /// <summary>ln A: a study's probability where its logit is normal. With a power, the integrand is multiplied by that power of p.</summary>
    public static double Bulk(Study study, double mu, double tau2, int power = 0)
    {
        var (binomial, tau) = (Binomial(study.Events, study.Total), Math.Sqrt(tau2));
        double Integrand(double z) => binomial(Expit(mu + (tau * z)), Expit(-mu - (tau * z))) + Normal.PDFLn(0, 1, z) + Math.Log(Math.Pow(Expit(mu + (tau * z)), power));

        // The log of the integrand is concave with a curvature of at least 1, so thirds find its mode, and ten units hold its mass.
        double low = -Math.Min(1e4, 600 / tau), high = -low;
        for (var i = 0; i < 80; i++)
        {
            var third = (high - low) / 3;
            (low, high) = Integrand(low + third) < Integrand(high - third) ? (low + third, high) : (low, high - third);
        }

        return Quadrature.LogIntegral(Integrand, Quadrature.Geometric(1e-4, 10, 24).SelectMany(distance => new[] { low - distance, low + distance }));
    }

    /// <summary>ln B: a study's probability where its proportion is in the truncated tail. The variable is the cumulative hazard.</summary>
    public static double Tail(Study study, TailRegion region, GeneralizedPareto tail, int power = 0)
    {
        var (binomial, shape, scale, u) = (Binomial(study.Events, study.Total), tail.Shape, tail.Scale, region.Threshold);
        var (sign, room) = region.Side == TailSide.Upper ? (1, 1 - u) : (-1, u);
        double Integrand(double hazard)
        {
            var p = Math.Clamp(u + (sign * Excess(shape, scale, hazard)), 1e-300, 1 - 1e-16);
            return binomial(p, 1 - p) + (power * Math.Log(p)) - hazard;
        }

        // The integrand is at most e⁻ᵗ, so nothing counts far past the hazard at which that falls below its value on the threshold.
        var end = Math.Min(Hazard(shape, scale, room), 60 - Integrand(0));
        var cuts = Quadrature.Even(0, Math.PI / 2, 200).Select(angle => Hazard(shape, scale, room * Math.Pow(Math.Sin(angle), 2)))
            .Concat(Quadrature.Geometric(1e-9 * end, end, 100)).Append(end).Where(hazard => hazard <= end);
        return Quadrature.LogIntegral(Integrand, cuts) - Math.Log(-Expm1(-Hazard(shape, scale, room)));
    }

    /// <summary>ln((1 − π)A + πB).</summary>
    public static double Mixed(double logBulk, double logTail, double share) => Quadrature.LogSum([Math.Log(1 - share) + logBulk, Math.Log(share) + logTail]);
}
