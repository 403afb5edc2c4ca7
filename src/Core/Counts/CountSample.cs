namespace XtRem.Core;

/// <summary>One study's counts, with the normal approximation that starts its searches.</summary>
internal readonly record struct CountedStudy(BinomialKernel Kernel, double Logit, double Variance)
{
    /// <summary>Whether it has both events and non-events. Only such studies keep μ and τ² finite.</summary>
    public bool IsMixed => Kernel.Events > 0 && Kernel.Others > 0;

    /// <summary>
    /// The mean and variance of its likelihood as a curve in the logit: ψ(r) − ψ(n − r) and ψ′(r) + ψ′(n − r), each to
    /// two terms. A fit to these starts much nearer the exact maximum than one to the curve's peak and bend.
    /// </summary>
    public (double Logit, double Variance) Moments
    {
        get
        {
            var (a, b) = IsMixed ? (1 / Kernel.Events, 1 / Kernel.Others) : (0, 0);
            return (Logit - ((a - b) / 2), Variance + (((a * a) + (b * b)) / 2));
        }
    }

    public static CountedStudy Of(double events, double total)
    {
        var (logit, variance) = NormalSample.EmpiricalLogit(events, total - events);
        return new(new(events, total), logit, variance);
    }
}

/// <summary>Studies as counts: the data of <c>glmm</c> and <c>xt-glmm</c>.</summary>
internal sealed class CountSample
{
    /// <summary>The fits keep |μ| and τ² within these. Beyond them every proportion is 0 or 1 to rounding.</summary>
    public const double MaxMu = 500, MaxTau2 = 1e4;

    // The search for a limit of μ stops at a proportion of 2e-22.
    private const double FarthestLogit = 50;

    private readonly CountedStudy[] studies;
    private readonly CountLanes[] blocks;

    public CountSample(CountedStudy[] studies, double[] weights)
    {
        (this.studies, Weights) = (studies, weights);
        blocks = CountLanes.Of(studies);
        MinVariance = studies.Length == 0 ? 1 : studies[0].Variance;
        foreach (ref readonly var study in Studies)
        {
            MinVariance = Math.Min(MinVariance, study.Variance);
        }
    }

    public ReadOnlySpan<CountedStudy> Studies => studies;

    /// <summary>The same studies, a vector at a time.</summary>
    public ReadOnlySpan<CountLanes> Blocks => blocks;

    /// <summary>The studies' weights, as a padded column.</summary>
    public double[] Weights { get; }

    public int Count => studies.Length;

    /// <summary>The variance of the most precise study's logit: the scale below which τ² hardly matters.</summary>
    public double MinVariance { get; }

    public bool AllOrNothing => !Array.Exists(studies, study => study.IsMixed);

    /// <summary>μ̂ at τ² = 0, with the continuity correction where there are no events at all.</summary>
    public double PooledLogit
    {
        get
        {
            double events = 0, others = 0;
            for (var i = 0; i < studies.Length; i++)
            {
                events += Weights[i] * studies[i].Kernel.Events;
                others += Weights[i] * studies[i].Kernel.Others;
            }

            return NormalSample.EmpiricalLogit(events, others).Logit;
        }
    }

    public static CountSample Of(Study[] studies) => new(
        Array.ConvertAll(studies, study => CountedStudy.Of(study.Events, study.Total)), Lanes.Weights(studies.Length));

    /// <summary>The normal approximation to the studies.</summary>
    public (double Logit, double Variance)[] Logits() =>
        Array.ConvertAll(studies, study => (study.Logit, study.Variance));

    /// <summary>The normal curves with the same moments as the studies' likelihoods.</summary>
    public (double Logit, double Variance)[] Moments() => Array.ConvertAll(studies, study => study.Moments);

    public CountSample Reweight(ReadOnlySpan<double> newWeights) => new(studies, Lanes.Weights(Count, newWeights));

    /// <summary>New counts with the same totals. With covariates each study's bulk has a centre of its own.</summary>
    public CountSample Draw(Parameters point, ref RandomStream random, double[]? centres = null)
    {
        var (drawn, population) = (new CountedStudy[Count], BulkAndTail.Of(point));
        for (var i = 0; i < drawn.Length; i++)
        {
            var total = studies[i].Kernel.Total;
            var own = centres is null ? population : BulkAndTail.Of(point.WithBulk(centres[i], point.Tau2));
            drawn[i] = CountedStudy.Of(own.DrawEvents((long)total, ref random), total);
        }

        return new(drawn, Weights);
    }

    /// <summary>The studies with one more event each, in one more patient.</summary>
    public CountSample WithOneMoreEvent() => new(
        Array.ConvertAll(studies, study => CountedStudy.Of(study.Kernel.Events + 1, study.Kernel.Total + 1)), Weights);

    /// <summary>Each study's ln A about μ, or else about a column of centres, as a padded column.</summary>
    public double[] BulkColumn(double mu, double tau2, double[]? centres = null, BulkRule? rule = null)
    {
        var columns = new ComponentColumns(Count);
        BulkIntegral.Fill(this, mu, tau2, rule ?? BulkRule.Exact, columns, centres);
        return columns.LogValue;
    }

    /// <summary>Each study's ln B, as a padded column.</summary>
    public double[] TailColumn(TailRegion region, GeneralizedPareto tail)
    {
        var columns = new ComponentColumns(Count);
        new TailSample(this, region).Fill(tail, null, columns);
        return columns.LogValue;
    }

    /// <summary>The log-likelihood of <c>glmm</c>.</summary>
    public double BulkLogLikelihood(double mu, double tau2) => Lanes.Dot(Weights, BulkColumn(mu, tau2));

    /// <summary>The range and coordinate of μ, τ² or a quantile's logit.</summary>
    public SearchAxis BulkAxis(Target target)
    {
        if (target.Kind == TargetKind.Tau2)
        {
            return new(0, MaxTau2, true, false, 2 / Math.Sqrt(Count), MinVariance);
        }

        var variance = MinVariance + (NormalSample.Of(Logits()).SumOfSquares(null) / Count);
        return new(-FarthestLogit, FarthestLogit, false, false, Math.Sqrt(variance / Count));
    }

    /// <summary>Each study's chance of the tail and the mean of its true proportion, given its counts.</summary>
    public IEnumerable<(double InTail, double Shrunken)> Describe(Parameters point, double[]? centres = null)
    {
        // E[p | r, n] = (r + 1)/(n + 1) · P(r + 1 of n + 1)/P(r of n), so the mean needs no new kind of integral.
        var oneMore = WithOneMoreEvent();
        var pairs = Terms(point, centres).Zip(oneMore.Terms(point, centres), oneMore.studies);
        foreach (var (own, next, study) in pairs)
        {
            var mean = study.Kernel.Events / study.Kernel.Total * Math.Exp(next.LogValue - own.LogValue);
            yield return (own.InTail, Math.Min(1, mean));
        }
    }

    /// <summary>Each study's log-likelihood and probability of being in the tail.</summary>
    public IEnumerable<(double LogValue, double InTail)> Terms(Parameters point, double[]? centres = null)
    {
        var bulk = BulkColumn(point.Mu, point.Tau2, centres);
        var tail = point is { Region: { } region, Tail: { } pareto, TailShare: > 0 }
            ? TailColumn(region, pareto)
            : bulk;
        return Enumerable.Range(0, Count).Select(i => Mixture.Term(bulk[i], tail[i], point.TailShare));
    }
}
