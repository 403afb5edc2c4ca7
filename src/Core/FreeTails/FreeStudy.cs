using System.Numerics;

namespace XtRem.Core;

/// <summary>What one study says at one point of <c>xt-free</c>.</summary>
/// <param name="LogLikelihood">The log of the probability of its count.</param>
/// <param name="UpperShare">The share of that probability that the upper tail gives.</param>
/// <param name="LowerShare">The share that the lower tail gives.</param>
/// <param name="Shrunken">The mean of its true proportion, given its count.</param>
internal readonly record struct FreeStudyTerm(
    double LogLikelihood, double UpperShare, double LowerShare, double Shrunken);

/// <summary>One study's counts, prepared for the integrals of <c>xt-free</c>'s likelihood.</summary>
internal sealed class FreeStudy
{
    // A tail that gives less than e⁻²³, or 1e-10, of what the bulk gives is not integrated.
    private const double Negligible = 23;

    private readonly CountedStudy counts;
    private readonly StudyLanes lanes, mirrored;
    private readonly double logAtLogit;

    public FreeStudy(double events, double total)
    {
        lanes = StudyLanes.Of(new Vector<double>(events), new Vector<double>(total - events));
        (counts, mirrored) = (CountedStudy.Of(events, total), lanes.Mirror);
        logAtLogit = counts.Kernel.LogProbability((events + 0.5) / (total + 1), (total - events + 0.5) / (total + 1));
    }

    public FreeStudyTerm At(in FreePopulation population)
    {
        var integral = BulkIntegral.Of(counts, population.Mu, population.Tau * population.Tau);
        var logBulk = Math.Log(population.BulkWeight) + integral.LogValue;
        var (logUpper, upperMean) = UpperTail(lanes, population, logBulk);
        var (logLower, lowerMean) = UpperTail(mirrored, population.Mirror, logBulk);
        var top = Math.Max(logBulk, Math.Max(logUpper, logLower));
        var (bulk, upper, lower) = (Math.Exp(logBulk - top), Math.Exp(logUpper - top), Math.Exp(logLower - top));
        var sum = bulk + upper + lower;

        // The bulk's derivative in μ is the mean of the score, r − np.
        var bulkMean = Math.Clamp((counts.Kernel.Events - integral.First) / counts.Kernel.Total, 0, 1);
        var mean = (bulk * bulkMean) + (upper * upperMean) + (lower * lowerMean);
        return new(top + Math.Log(sum), upper / sum, lower / sum, mean / sum);
    }

    /// <summary>
    /// The log of the tail's weight times its integral, and the mean proportion of the study's events in it.
    /// </summary>
    private (double LogValue, double Mean) UpperTail(in StudyLanes seen, in FreePopulation population, double logBulk)
    {
        if (!population.Upper.Exists)
        {
            return (double.NegativeInfinity, 0);
        }

        var floor = logBulk - logAtLogit - Negligible;
        var (log, rareMean) = ParetoIntegral.Of(seen, population.UpperStart, population.Upper, floor);
        return (Math.Log(population.Upper.Weight) + logAtLogit + log, lanes.Sign[0] > 0 ? rareMean : 1 - rareMean);
    }
}
