using static XtRem.Core.ChainSpace;

namespace XtRem.Core;

/// <summary>
/// Proposes a bulk of any width about any one study. With two tight clusters of studies either may be the bulk, and no
/// run of small steps leads from the one to the other.
/// </summary>
internal sealed class ModeLeap
{
    private readonly FreeSlope[] slopes;
    private readonly CountedStudy[] studies;
    private readonly double[] centres;
    private readonly double leastLogTau, mostLogTau;

    public ModeLeap(FreeTailProblem problem)
    {
        (slopes, centres) = (problem.Slopes, new double[problem.Studies.Length]);
        studies = Array.ConvertAll(problem.Studies, study => CountedStudy.Of(study.Events, study.Total));

        // From a τ that no study could tell from 0, to three scales of its prior.
        var finest = Math.Min(Math.Sqrt(studies.Min(study => study.Variance)), problem.TauScale);
        (leastLogTau, mostLogTau) = (Math.Log(finest / 10), Math.Log(3 * problem.TauScale));
    }

    /// <summary>Redraws a point's μ and τ, and gives the log of the Hastings ratio.</summary>
    public double Move(double[] x, ref RandomStream random)
    {
        if (x[LogTau] < leastLogTau || x[LogTau] > mostLogTau)
        {
            return double.NegativeInfinity;
        }

        for (var i = 0; i < studies.Length; i++)
        {
            centres[i] = studies[i].Logit;
            for (var j = 0; j < slopes.Length; j++)
            {
                centres[i] -= x[Slopes + j] * slopes[j].Column[i];
            }
        }

        var (before, chosen) = (Density(x), random.Below(studies.Length));
        x[LogTau] = leastLogTau + (random.Uniform() * (mostLogTau - leastLogTau));
        x[Mu] = centres[chosen] + (random.Normal() * Math.Sqrt(studies[chosen].Variance + Math.Exp(2 * x[LogTau])));
        return Math.Log(before / Density(x));
    }

    private double Density(double[] x)
    {
        var (tau2, sum) = (Math.Exp(2 * x[LogTau]), 0.0);
        for (var i = 0; i < studies.Length; i++)
        {
            var variance = studies[i].Variance + tau2;
            sum += Math.Exp(-0.5 * Elementary.Square(x[Mu] - centres[i]) / variance) / Math.Sqrt(variance);
        }

        return sum;
    }
}
