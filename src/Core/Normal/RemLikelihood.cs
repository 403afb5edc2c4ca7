using System.Diagnostics;

namespace XtRem.Core;

/// <summary>The likelihood of <c>rem</c>: θ ~ N(μ, τ² + σ²).</summary>
internal sealed class RemLikelihood(NormalSample sample, TailSide side) : Likelihood(Model.Rem, side, null, sample.Count)
{
    public NormalSample Sample => sample;

    /// <summary>The point at a τ², with μ at its best for it.</summary>
    public Optimum At(double tau2, double? mu = null)
    {
        var sums = sample.Sums(tau2);
        return new(new(Model, Side, mu ?? sums.Mean, tau2), sums.LogLikelihood(mu ?? sums.Mean));
    }

    internal override double Evaluate(Parameters point) => sample.Sums(point.Tau2).LogLikelihood(point.Mu);

    internal override Optimum Maximise(Parameters? hint = null) => At(Tau2Search.MaximumLikelihood(sample, null));

    internal override IReadOnlyList<Optimum> Modes() => [.. Tau2Search.Modes(sample).Select(tau2 => At(tau2))];

    internal override bool CanHold(Target target) => target.DescribesBulk || target.Kind == TargetKind.OverallQuantile;

    internal override Optimum Hold(Target target, double natural, Parameters? hint = null) => target.Kind switch
    {
        TargetKind.Mu or TargetKind.Proportion => At(Tau2Search.MaximumLikelihood(sample, natural), natural),
        TargetKind.Tau2 => At(natural),
        TargetKind.OverallQuantile => HoldQuantile(natural, Side.Sign() * StandardNormal.Quantile(target.Probability!.Value)),
        _ => throw new UnreachableException(),
    };

    internal override SearchAxis Axis(Target target) => target.Kind == TargetKind.Tau2
        ? new(0, 1e15, true, false, 2 / Math.Sqrt(StudyCount), sample.MinVariance)
        : new(-1e7, 1e7, false, false, Math.Sqrt((sample.MinVariance + (sample.SumOfSquares(null) / sample.Mass)) / StudyCount));

    internal override RemLikelihood Draw(Parameters point, ref RandomStream random) => new(sample.Draw(point.Mu, point.Tau2, Side.Sign(), ref random), Side);

    internal override RemLikelihood Reweight(ReadOnlySpan<double> weights) => new(sample.Reweight(weights), Side);

    /// <summary>The shrunken proportion is the expit of the best linear unbiased predictor.</summary>
    internal override IEnumerable<(double? InTail, double? Shrunken)> Describe(Parameters point) =>
        Enumerable.Range(0, StudyCount).Select(i =>
            ((double?)null, (double?)Elementary.Expit(point.Mu + (point.Tau2 / (point.Tau2 + sample[i].Variance) * (sample[i].Logit - point.Mu)))));

    private Optimum HoldQuantile(double logit, double z)
    {
        // Past (1 + |z|) times its distance from the logit, every study's term falls with τ.
        var farthest = 0.0;
        for (var i = 0; i < StudyCount; i++)
        {
            farthest = Math.Max(farthest, Math.Abs(sample[i].Logit - logit));
        }

        var tau = Tau2Search.AlongQuantile((mu, tau2) => sample.Sums(tau2).LogLikelihood(mu), logit, z, Math.Sqrt(sample.MinVariance), (1 + Math.Abs(z)) * farthest);
        return At(tau * tau, logit - (z * tau));
    }
}
