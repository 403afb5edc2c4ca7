namespace XtRem.Core;

/// <summary>One study's counts, with the normal approximation that starts its searches.</summary>
internal readonly record struct CountedStudy(BinomialKernel Kernel, double Logit, double Variance)
{
    /// <summary>Whether it has both events and non-events. Only such studies keep μ and τ² finite.</summary>
    public bool IsMixed => Kernel.Events > 0 && Kernel.Others > 0;

    public static CountedStudy Of(double events, double total)
    {
        var (logit, variance) = NormalSample.EmpiricalLogit(events, total - events);
        return new(new(events, total), logit, variance);
    }
}

/// <summary>Studies as counts: the data of <c>glmm</c> and <c>xt-glmm</c>.</summary>
internal sealed class CountSample(CountedStudy[] studies, double[] weights)
{
    /// <summary>The fits keep |μ| and τ² within these. Beyond them every proportion is 0 or 1 to rounding.</summary>
    public const double MaxMu = 500, MaxTau2 = 1e4;

    public ReadOnlySpan<CountedStudy> Studies => studies;

    /// <summary>The studies' weights, as a padded column.</summary>
    public double[] Weights => weights;

    public int Count => studies.Length;

    /// <summary>The variance of the most precise study's logit: the scale below which τ² hardly matters.</summary>
    public double MinVariance { get; } = studies.Length == 0 ? 1 : studies.Min(study => study.Variance);

    public bool AllOrNothing => !Array.Exists(studies, study => study.IsMixed);

    /// <summary>μ̂ at τ² = 0, with the continuity correction where there are no events at all.</summary>
    public double PooledLogit => NormalSample.EmpiricalLogit(
        studies.Select((study, i) => weights[i] * study.Kernel.Events).Sum(), studies.Select((study, i) => weights[i] * study.Kernel.Others).Sum()).Logit;

    public static CountSample Of(Study[] studies) => new(Array.ConvertAll(studies, study => CountedStudy.Of(study.Events, study.Total)), Lanes.Weights(studies.Length));

    /// <summary>Marks a bulk that holds only studies with no events or only events, given each study's chance of the tail.</summary>
    public FitProblem? BulkProblem(IEnumerable<double> inTail)
    {
        // Under a thousandth of one study with both events and non-events cannot keep μ finite.
        const double Least = 1e-3;
        var inBulk = inTail.Select((chance, i) => studies[i].IsMixed ? 1 - chance : 0).Sum();
        return inBulk < Least ? FitProblem.AllOrNothingInBulk : null;
    }

    /// <summary>The normal approximation to the studies.</summary>
    public (double Logit, double Variance)[] Logits() => Array.ConvertAll(studies, study => (study.Logit, study.Variance));

    public CountSample Reweight(ReadOnlySpan<double> newWeights) => new(studies, Lanes.Weights(Count, newWeights));

    public CountSample Draw(Parameters point, ref RandomStream random)
    {
        var (drawn, population) = (new CountedStudy[Count], BulkAndTail.Of(point));
        for (var i = 0; i < drawn.Length; i++)
        {
            var total = studies[i].Kernel.Total;
            drawn[i] = CountedStudy.Of(population.DrawEvents((long)total, ref random), total);
        }

        return new(drawn, weights);
    }

    /// <summary>Each study's ln A, as a padded column.</summary>
    public double[] BulkColumn(double mu, double tau2)
    {
        var column = Lanes.Column(Count);
        for (var i = 0; i < studies.Length; i++)
        {
            column[i] = BulkIntegral.Of(studies[i], mu, tau2).LogValue;
        }

        return column;
    }

    /// <summary>Each study's ln B, as a padded column.</summary>
    public double[] TailColumn(TailRegion region, GeneralizedPareto tail)
    {
        var (column, integral) = (Lanes.Column(Count), new TailIntegral(region, tail));
        for (var i = 0; i < studies.Length; i++)
        {
            column[i] = integral.Of(studies[i].Kernel).LogValue;
        }

        return column;
    }

    /// <summary>The log-likelihood of <c>glmm</c>.</summary>
    public double BulkLogLikelihood(double mu, double tau2)
    {
        var sum = 0.0;
        for (var i = 0; i < studies.Length; i++)
        {
            sum += weights[i] * BulkIntegral.Of(studies[i], mu, tau2).LogValue;
        }

        return sum;
    }

    /// <summary>The range and coordinate of μ, τ² or a quantile's logit. The search for μ stops at a proportion of 2e-22.</summary>
    public SearchAxis BulkAxis(Target target) => target.Kind == TargetKind.Tau2
        ? new(0, MaxTau2, true, false, 2 / Math.Sqrt(Count), MinVariance)
        : new(-50, 50, false, false, Math.Sqrt((MinVariance + (NormalSample.Of(Logits()).SumOfSquares(null) / Count)) / Count));

    /// <summary>Each study's probability of being in the tail and the mean of its true proportion, given its counts.</summary>
    public IEnumerable<(double InTail, double Shrunken)> Describe(Parameters point)
    {
        // E[p | r, n] = (r + 1)/(n + 1) · P(r + 1 of n + 1)/P(r of n), so the mean needs no new integral.
        var oneMore = new CountSample(Array.ConvertAll(studies, study => CountedStudy.Of(study.Kernel.Events + 1, study.Kernel.Total + 1)), weights);
        return Terms(point).Zip(oneMore.Terms(point), studies).Select(three => (
            three.First.InTail,
            Math.Min(1, (three.Third.Kernel.Events + 1) / (three.Third.Kernel.Total + 1) * Math.Exp(three.Second.LogValue - three.First.LogValue))));
    }

    /// <summary>Each study's log-likelihood and probability of being in the tail.</summary>
    public IEnumerable<(double LogValue, double InTail)> Terms(Parameters point)
    {
        var bulk = BulkColumn(point.Mu, point.Tau2);
        var tail = point is { Region: { } region, Tail: { } pareto, TailShare: > 0 } ? TailColumn(region, pareto) : bulk;
        return Enumerable.Range(0, Count).Select(i => Mixture.Term(bulk[i], tail[i], point.TailShare));
    }
}
