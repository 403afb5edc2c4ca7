namespace XtRem.Core;

/// <summary>The likelihood of <c>glmm</c>: r ~ Binomial(n, expit θ), θ ~ N(μ, τ²).</summary>
internal sealed class GlmmLikelihood(ModelDefinition model, CountSample sample)
{
    // Modes in τ² lie further apart than the first of these factors, so starts need be no closer than the second.
    private const double SameSpread = 3, Decade = 10;

    // A mode is not looked for where the log-likelihood is this far below the best.
    private const double Hopeless = 2;

    public LikelihoodFunctions Functions => new(model, sample.Count)
    {
        Terms = point => sample.BulkColumn(point.Mu, point.Tau2)[..sample.Count],
        Draw = (point, ref random) => new GlmmLikelihood(model, sample.Draw(point, ref random)).Functions,
        Reweight = weights => new GlmmLikelihood(model, sample.Reweight(weights)).Functions,
        Weights = sample.Weights,
        Obstacle = Obstacle,
        Evaluate = Evaluate,
        Maximise = _ => Search(null, null, SearchEffort.Quick)[0],
        Modes = () => Search(null, null, SearchEffort.Thorough),
        Starts = () => Search(null, null, SearchEffort.Thorough).Select(mode => mode.Point),
        Hold = (target, natural, _) => Hold(target, natural),
        Axis = Axis,
        Describe = point => sample.Describe(point).Select(study => new StudyView(null, study.Shrunken)),
        Counts = sample,
    };

    public FitProblem? Obstacle => sample.AllOrNothing ? FitProblem.AllOrNothing : null;

    /// <summary>The local maxima from several starts, the highest first, with μ or τ² held where given.</summary>
    public List<Optimum> Search(double? mu, double? tau2, SearchEffort effort)
    {
        var normal = NormalSample.Of(sample.Moments());
        var (surface, held) = (new CountSurface(model, sample), new CountConstraint(Mu: mu, Tau2: tau2));
        var modes = new List<Optimum>();
        void Climb(double start)
        {
            var spread = Math.Min(start, CountSample.MaxTau2);
            var centre = mu ?? (start == 0 ? sample.PooledLogit : normal.Sums(spread).Mean);
            var climb = new CountClimb(surface, new(centre, spread), held, effort);
            if (climb.Approach(modes) is not null)
            {
                modes.Add(climb.Finish() with { Problem = Obstacle });
            }
        }

        Climb(tau2 ?? Tau2Search.MaximumLikelihood(normal, mu));
        if (tau2 is null)
        {
            OtherStarts(normal, mu, modes[0], effort).ForEach(Climb);
        }

        modes.Sort((a, b) => b.LogLikelihood.CompareTo(a.LogLikelihood));
        return modes;
    }

    /// <summary>
    /// The normal approximation has the same modes where counts are large. Where they are small it can miss one at
    /// τ² = 0, or one near the plain variance of the logits, so those are tried unless hopeless or already found.
    /// </summary>
    private List<double> OtherStarts(NormalSample normal, double? mu, Optimum first, SearchEffort effort)
    {
        var wide = (normal.SumOfSquares(mu) / sample.Count) + sample.MinVariance;
        if (effort == SearchEffort.Thorough)
        {
            return [.. Tau2Search.Modes(normal).Skip(1), 0, wide / Decade, wide, wide * Decade];
        }

        List<double> starts = first.Point.Tau2 < wide / SameSpread ? [wide] : [];
        var isSpread = first.Point.Tau2 > 0;
        if (isSpread && sample.BulkLogLikelihood(mu ?? sample.PooledLogit, 0) > first.LogLikelihood - Hopeless)
        {
            starts.Add(0);
        }

        return starts;
    }

    private double Evaluate(Parameters point) => sample.BulkLogLikelihood(point.Mu, point.Tau2);

    private SearchAxis? Axis(Target target) =>
        target.DescribesBulk || target.Kind == TargetKind.OverallQuantile ? sample.BulkAxis(target) : null;

    private Optimum? Hold(Target target, double natural) => target.Kind switch
    {
        TargetKind.Mu or TargetKind.Proportion => Search(natural, null, SearchEffort.Quick)[0],
        TargetKind.Tau2 => Search(null, natural, SearchEffort.Quick)[0],
        TargetKind.OverallQuantile => HoldQuantile(natural, target.Probability!.Value),
        _ => null,
    };

    private Optimum HoldQuantile(double logit, double probability)
    {
        var z = model.Side.Sign() * StandardNormal.Quantile(probability);
        var maxTau = Math.Min(Math.Sqrt(CountSample.MaxTau2), (CountSample.MaxMu - Math.Abs(logit)) / Math.Abs(z));
        var tau = Tau2Search.AlongQuantile(sample.BulkLogLikelihood, logit, z, Math.Sqrt(sample.MinVariance), maxTau);
        var point = Parameters.Of(model, logit - (z * tau), tau * tau);
        return new(point, Evaluate(point));
    }
}
