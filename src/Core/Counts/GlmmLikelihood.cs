namespace XtRem.Core;

/// <summary>The likelihood of <c>glmm</c>: r ~ Binomial(n, expit θ), θ ~ N(μ, τ²).</summary>
internal sealed class GlmmLikelihood(ModelDefinition model, CountSample sample)
{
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
        Axis = target => target.DescribesBulk || target.Kind == TargetKind.OverallQuantile ? sample.BulkAxis(target) : null,
        Describe = point => sample.Describe(point).Select(study => new StudyView(null, study.Shrunken)),
        Counts = sample,
    };

    public FitProblem? Obstacle => sample.AllOrNothing ? FitProblem.AllOrNothing : null;

    /// <summary>The local maxima reached from several starts, the highest first, with μ or τ² held where given.</summary>
    public List<Optimum> Search(double? mu, double? tau2, SearchEffort effort)
    {
        var normal = NormalSample.Of(sample.Logits());
        var (surface, modes) = (new CountSurface(model, sample, null), new List<Optimum>());
        void Climb(double start)
        {
            var spread = Math.Min(start, CountSample.MaxTau2);
            var centre = mu ?? (start == 0 ? sample.PooledLogit : normal.Sums(spread).Mean);
            if (surface.Climb(new(centre, spread), new(Mu: mu, Tau2: tau2), effort, modes) is { } found)
            {
                modes.Add(found with { Problem = Obstacle });
            }
        }

        // The normal approximation has the same modes where counts are large. Where they are small it can miss one at τ² = 0,
        // or one near the plain variance of the logits, so those are tried unless they are hopeless or already found.
        Climb(tau2 ?? Tau2Search.MaximumLikelihood(normal, mu));
        var (wide, thorough) = ((normal.SumOfSquares(mu) / sample.Count) + sample.MinVariance, effort == SearchEffort.Thorough);
        double[] others = tau2 is not null ? []
            : thorough ? [.. Tau2Search.Modes(normal).Skip(1), 0, wide / 10, wide, wide * 10]
            : [
                .. modes[0].Point.Tau2 < wide / 3 ? [wide] : Array.Empty<double>(),
                .. modes[0].Point.Tau2 > 0 && sample.BulkLogLikelihood(mu ?? sample.PooledLogit, 0) > modes[0].LogLikelihood - 2 ? [0] : Array.Empty<double>(),
            ];
        Array.ForEach(others, Climb);
        modes.Sort((a, b) => b.LogLikelihood.CompareTo(a.LogLikelihood));
        return modes;
    }

    private double Evaluate(Parameters point) => sample.BulkLogLikelihood(point.Mu, point.Tau2);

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
