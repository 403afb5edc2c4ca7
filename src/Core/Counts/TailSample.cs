namespace XtRem.Core;

/// <summary>A way to compute every study's ln B and its derivatives in ξ and ln β.</summary>
internal interface ITailRule
{
    /// <summary>Writes the terms. Given each study's ln A, it may skip those that the tail cannot explain.</summary>
    void Fill(GeneralizedPareto tail, double[]? logBulk, ComponentColumns into);
}

/// <summary>The studies as a tail past a threshold sees them, with their integrals to full accuracy.</summary>
internal sealed class TailSample : ITailRule
{
    // A study whose ln B is this far below its ln A gains under 1e-8 from the tail, so its integral is skipped.
    private const double Irrelevant = 18;

    private readonly double[] ceilings;

    public TailSample(CountSample sample, TailRegion region)
    {
        (Sample, Region) = (sample, region);
        ceilings = new double[sample.Count];
        for (var i = 0; i < ceilings.Length; i++)
        {
            ceilings[i] = TailIntegral.Ceiling(sample.Studies[i].Kernel, region);
        }
    }

    public CountSample Sample { get; }

    public TailRegion Region { get; }

    public void Fill(GeneralizedPareto tail, double[]? logBulk, ComponentColumns into)
    {
        var integral = new TailIntegral(Region, tail);
        for (var i = 0; i < Sample.Count; i++)
        {
            into[i] = Term(integral, i, logBulk);
        }
    }

    /// <summary>Writes the terms of some studies only.</summary>
    public void Fill(GeneralizedPareto tail, double[]? logBulk, ComponentColumns into, int[] studies)
    {
        var integral = new TailIntegral(Region, tail);
        foreach (var i in studies)
        {
            into[i] = Term(integral, i, logBulk);
        }
    }

    /// <summary>Each study's log-likelihood at a point, as a padded column, given its ln A there.</summary>
    public double[] Terms(Parameters point, double[] logBulk)
    {
        if (point is not { Tail: { } tail, TailShare: > 0 })
        {
            return logBulk;
        }

        var columns = new ComponentColumns(Sample.Count);
        Fill(tail, logBulk, columns);
        return Mixture.Terms(logBulk, columns.LogValue, point.TailShare);
    }

    /// <summary>Marks a bulk that holds only studies with no events or only events, given each study's ln A.</summary>
    public FitProblem? BulkProblem(Parameters point, double[] logBulk)
    {
        // Under a thousandth of one study with both events and non-events cannot keep μ finite.
        const double Least = 1e-3;
        var integral = new TailIntegral(Region, point.Tail!);
        var inBulk = 0.0;
        for (var i = 0; i < Sample.Count && inBulk < Least; i++)
        {
            if (Sample.Studies[i].IsMixed)
            {
                inBulk += 1 - Mixture.Term(logBulk[i], Term(integral, i, logBulk).LogValue, point.TailShare).InTail;
            }
        }

        return inBulk < Least ? FitProblem.AllOrNothingInBulk : null;
    }

    private ComponentTerm Term(in TailIntegral integral, int study, double[]? logBulk) =>
        logBulk is not null && ceilings[study] + integral.LogMaxDensity < logBulk[study] - Irrelevant
            ? new(logBulk[study] - (2 * Irrelevant), 0, 0)
            : integral.Of(Sample.Studies[study].Kernel);
}
