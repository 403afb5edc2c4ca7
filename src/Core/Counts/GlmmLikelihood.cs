namespace XtRem.Core;

/// <summary>The likelihood of <c>glmm</c>: r ~ Binomial(n, expit θ), θ ~ N(μ, τ²).</summary>
internal sealed class GlmmLikelihood(CountSample sample, TailSide side) : Likelihood(Model.Glmm, side, null, sample.Count)
{
    public CountSample Sample => sample;

    internal override FitProblem? Obstacle => base.Obstacle ?? (sample.AllOrNothing ? FitProblem.AllOrNothing : null);

    /// <summary>The local maxima reached from several starts, the highest first, with μ or τ² held where given.</summary>
    public List<Optimum> Search(double? mu, double? tau2, SearchEffort effort)
    {
        var normal = new RemLikelihood(NormalSample.Of(sample.Logits()), Side);
        var (surface, modes) = (new CountSurface(sample, null), new List<Optimum>());
        void Climb(double start)
        {
            var from = normal.At(Math.Min(start, CountSample.MaxTau2), start == 0 ? mu ?? sample.PooledLogit : mu).Point;
            if (surface.Climb(new(from.Mu, from.Tau2), new(Mu: mu, Tau2: tau2), effort, modes) is { } found)
            {
                modes.Add(found with { Point = new(Model, Side, found.Point.Mu, found.Point.Tau2), Problem = Obstacle });
            }
        }

        // The normal approximation has the same modes where counts are large. Where they are small it can miss one at τ² = 0,
        // or one near the plain variance of the logits, so those are tried unless they are hopeless or already found.
        Climb(tau2 ?? Tau2Search.MaximumLikelihood(normal.Sample, mu));
        var (wide, thorough) = ((normal.Sample.SumOfSquares(mu) / StudyCount) + sample.MinVariance, effort == SearchEffort.Thorough);
        double[] others = tau2 is not null ? []
            : thorough ? [.. Tau2Search.Modes(normal.Sample).Skip(1), 0, wide / 10, wide, wide * 10]
            : [
                .. modes[0].Point.Tau2 < wide / 3 ? [wide] : Array.Empty<double>(),
                .. modes[0].Point.Tau2 > 0 && sample.BulkLogLikelihood(mu ?? sample.PooledLogit, 0) > modes[0].LogLikelihood - 2 ? [0] : Array.Empty<double>(),
            ];
        Array.ForEach(others, Climb);
        modes.Sort((a, b) => b.LogLikelihood.CompareTo(a.LogLikelihood));
        return modes;
    }

    internal override double Evaluate(Parameters point) => sample.BulkLogLikelihood(point.Mu, point.Tau2);

    internal override Optimum Maximise(Parameters? hint = null) => Search(null, null, SearchEffort.Quick)[0];

    internal override IReadOnlyList<Optimum> Modes() => Search(null, null, SearchEffort.Thorough);

    internal override bool CanHold(Target target) => target.DescribesBulk || target.Kind == TargetKind.OverallQuantile;

    internal override Optimum Hold(Target target, double natural, Parameters? hint = null)
    {
        if (target.Kind != TargetKind.OverallQuantile)
        {
            return (target.Kind == TargetKind.Tau2 ? Search(null, natural, SearchEffort.Quick) : Search(natural, null, SearchEffort.Quick))[0];
        }

        var z = Side.Sign() * StandardNormal.Quantile(target.Probability!.Value);
        var maxTau = Math.Min(Math.Sqrt(CountSample.MaxTau2), (CountSample.MaxMu - Math.Abs(natural)) / Math.Abs(z));
        var tau = Tau2Search.AlongQuantile(sample.BulkLogLikelihood, natural, z, Math.Sqrt(sample.MinVariance), maxTau);
        var point = new Parameters(Model, Side, natural - (z * tau), tau * tau);
        return new(point, Evaluate(point));
    }

    internal override SearchAxis Axis(Target target) => sample.BulkAxis(target);

    internal override GlmmLikelihood Draw(Parameters point, ref RandomStream random) => new(sample.Draw(point, ref random), Side);

    internal override Likelihood Reweight(ReadOnlySpan<double> weights) => new GlmmLikelihood(sample.Reweight(weights), Side);

    internal override IEnumerable<(double? InTail, double? Shrunken)> Describe(Parameters point) =>
        sample.Describe(point).Select(study => ((double?)null, (double?)study.Shrunken));
}
