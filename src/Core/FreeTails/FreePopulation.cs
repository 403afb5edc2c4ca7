namespace XtRem.Core;

/// <summary>One tail of <c>xt-free</c>: a generalized Pareto excess on the logit scale.</summary>
/// <param name="Weight">π, its share of the studies; 0 where there is no such tail.</param>
/// <param name="Gap">g, the distance from the bulk's 90% point to its start.</param>
/// <param name="Xi">ξ, its shape.</param>
/// <param name="Beta">β, its scale.</param>
internal readonly record struct FreeTail(double Weight, double Gap, double Xi, double Beta)
{
    public bool Exists => Weight > 0;

    /// <summary>This tail, with a ξ that can be divided by: within 1e-12 of 0 it is exponential to rounding.</summary>
    public FreeTail WithDivisibleShape => Math.Abs(Xi) < 1e-12 ? this with { Xi = 1e-12 } : this;

    /// <summary>The cumulative hazard of an excess; infinite past the end that a negative ξ gives.</summary>
    public double Hazard(double excess) => Elementary.Log1pOver(Xi, excess / Beta);

    /// <summary>The excess at a cumulative hazard.</summary>
    public double Excess(double hazard) => Beta * Elementary.Expm1Over(Xi, hazard);

    /// <summary>The share of all studies that lie in this tail, and beyond the excess.</summary>
    public double WeightBeyond(double excess) => excess > 0 && Exists ? Weight * Math.Exp(-Hazard(excess)) : Weight;
}

/// <summary>The distribution of true logits in <c>xt-free</c>: a normal bulk and two tails.</summary>
internal readonly record struct FreePopulation(double Mu, double Tau, FreeTail Upper, FreeTail Lower)
{
    /// <summary>The bulk's 90% point in standard deviations, to the digits that define the model.</summary>
    public const double BulkEdge = 1.2816;

    public double BulkWeight => 1 - Upper.Weight - Lower.Weight;

    /// <summary>The logit at which the upper tail starts.</summary>
    public double UpperStart => Mu + (BulkEdge * Tau) + Upper.Gap;

    /// <summary>
    /// The population of the non-events. Whatever is written for the upper tail serves the lower through it.
    /// </summary>
    public FreePopulation Mirror => new(-Mu, Tau, Lower, Upper);

    /// <summary>The share of studies whose true logit is above a value.</summary>
    public double ShareAbove(double logit)
    {
        var bulk = Tau > 0 ? StandardNormal.Cdf((Mu - logit) / Tau) : Mu > logit ? 1 : 0;
        var lower = Lower.Weight - Lower.WeightBeyond(-logit - Mirror.UpperStart);
        return (BulkWeight * bulk) + Upper.WeightBeyond(logit - UpperStart) + lower;
    }

    /// <summary>The logit below which a share of all studies lie.</summary>
    public double Quantile(double probability) =>
        probability > 0.5 || (probability == 0.5 && Upper.Weight >= Lower.Weight)
            ? PassedBy(1 - probability)
            : -Mirror.PassedBy(probability);

    /// <summary>The logit at a quantile of the upper tail alone.</summary>
    public double UpperQuantile(double probability) =>
        UpperStart + Upper.Excess(GeneralizedPareto.HazardAt(probability));

    /// <summary>One study's true logit. It takes the same random numbers at any parameters.</summary>
    public double Draw(ref RandomStream random)
    {
        var (part, normal, uniform) = (random.Uniform(), random.Normal(), random.Uniform());
        return part < Upper.Weight ? UpperQuantile(uniform)
            : 1 - part < Lower.Weight ? -Mirror.UpperQuantile(uniform)
            : Mu + (Tau * normal);
    }

    /// <summary>The logit that a share of studies pass, for a share of at most a half.</summary>
    private double PassedBy(double share)
    {
        // Between the tails' starts only the bulk has density, so the answer there needs no search. The lower tail
        // and the bulk's lowest tenth never make up a half, so the answer is never below the lower start.
        var inBulk = (share - Upper.Weight) / BulkWeight;
        var between = inBulk > 0 ? Mu - (Tau * StandardNormal.Quantile(inBulk)) : double.PositiveInfinity;
        if (between <= UpperStart || !Upper.Exists)
        {
            return between;
        }

        // The answer is past the point where either part alone holds the share, and short of where each holds half.
        var population = this;
        double Shortfall(double logit) => Math.Log(share / Math.Max(population.ShareAbove(logit), double.Epsilon));
        var (low, high) = (PassedByOnePart(share), PassedByOnePart(share / 2));
        var (atLow, atHigh) = (Shortfall(low), Shortfall(high));
        const double RelativeError = 1e-11;
        return atLow >= 0 ? low : Roots.Between(Shortfall, (low, atLow), (high, atHigh), RelativeError);
    }

    /// <summary>The least logit, from the upper start on, beyond which neither part has more than the share.</summary>
    private double PassedByOnePart(double share)
    {
        var ofTail = UpperStart + Upper.Excess(Math.Max(Math.Log(Upper.Weight / share), 0));
        return share < BulkWeight ? Math.Max(ofTail, Mu - (Tau * StandardNormal.Quantile(share / BulkWeight))) : ofTail;
    }
}
