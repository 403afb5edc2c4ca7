using System.Diagnostics;

namespace XtRem.Core;

/// <summary>The tail's factor of the <c>xt-rem</c> likelihood. Its points carry no μ or τ².</summary>
/// <param name="sample">The excesses.</param>
/// <param name="region">The threshold and its side.</param>
/// <param name="bounds">The range of ξ.</param>
/// <param name="bulkMass">The number of bulk studies, or their total weight, which with the excesses' gives ζ.</param>
internal sealed class TailLikelihood(ExcessSample sample, TailRegion region, ShapeBounds bounds, double bulkMass)
    : Likelihood(Model.XtRem, region.Side, region, sample.Count)
{
    public ExcessSample Sample => sample;

    public ShapeBounds Bounds => bounds;

    private double Share => sample.Mass / (sample.Mass + bulkMass);

    public TailLikelihood Reweight(ReadOnlySpan<double> weights, double newBulkMass) => new(sample.Reweight(weights), Region!, bounds, newBulkMass);

    internal override double Evaluate(Parameters point) => sample.LogLikelihood(point.Tail!.Shape, point.Tail.Scale);

    internal override Optimum Maximise(Parameters? hint = null) => At(ParetoSearch.Free(sample, bounds), Share);

    internal override IReadOnlyList<Optimum> Modes() => [.. ParetoSearch.Modes(sample, bounds).Select(fit => At(fit, Share))];

    internal override bool CanHold(Target target) => target.DescribesTail || target.Kind == TargetKind.OverallQuantile;

    internal override Optimum Hold(Target target, double natural, Parameters? hint = null) => target.Kind switch
    {
        TargetKind.Xi => At(ParetoSearch.AtShape(sample, natural), Share),
        TargetKind.Beta => At(ParetoSearch.AtScale(sample, bounds, natural), Share),
        TargetKind.TailQuantile => At(ParetoSearch.Through(sample, bounds, natural, GeneralizedPareto.HazardAt(target.Probability!.Value)), Share),
        TargetKind.OverallQuantile => HoldOverall(natural, 1 - target.Probability!.Value),
        _ => throw new UnreachableException(),
    };

    internal override SearchAxis Axis(Target target) => target.Kind switch
    {
        TargetKind.Xi => new(bounds.Min, bounds.Max, true, true, 1 / Math.Sqrt(StudyCount)),
        TargetKind.Beta => new(sample.Min * 1e-30, sample.Max * 1e30, false, false, 1 / Math.Sqrt(StudyCount), 0),
        _ => new(0, Region!.Room, true, true, 1 / Math.Sqrt(StudyCount), sample.Min * 1e-6),
    };

    internal override TailLikelihood Draw(Parameters point, ref RandomStream random) => new(sample.Draw(point.Tail!, ref random), Region!, bounds, bulkMass);

    internal override Likelihood Reweight(ReadOnlySpan<double> weights) => Reweight(weights, bulkMass);

    internal override IEnumerable<(double? InTail, double? Shrunken)> Describe(Parameters point) => Enumerable.Repeat<(double?, double?)>((1, null), StudyCount);

    private Optimum At(ParetoFit fit, double share, double loss = 0) =>
        new(new(Model, Side, 0, 0, Region, new(fit.Shape, Math.Max(fit.Scale, double.Epsilon)), share), fit.LogLikelihood - loss);

    /// <summary>What the binomial likelihood of the number of tail studies loses at a share other than its own.</summary>
    private double Loss(double share) => share >= 1 ? double.PositiveInfinity
        : (sample.Mass * Math.Log(Share / share)) + (bulkMass * Math.Log((1 - Share) / (1 - share)));

    /// <summary>
    /// Holds the excess that a share <paramref name="beyond"/> of all studies pass. The cumulative hazard there is ln(ζ/beyond),
    /// so this searches over that hazard, with a tail quantile held inside.
    /// </summary>
    private Optimum HoldOverall(double excess, double beyond)
    {
        var free = ParetoSearch.Free(sample, bounds);
        if (excess <= 0)
        {
            var edge = Math.Min(beyond, Share);
            return At(free, edge, Loss(edge));
        }

        // The binomial is best at one hazard and the excesses at another. The maximum is between them, or near a rival mode of the excesses.
        var curve = new HazardCurve(this, excess, beyond);
        var (ofShare, most) = (Math.Max(Math.Log(Share / beyond), 1e-9), -Math.Log(beyond));
        var ofExcesses = Math.Min(new GeneralizedPareto(free.Shape, free.Scale).Hazard(excess), most);
        var (low, high) = (Math.Log(Math.Min(ofShare, ofExcesses)) - 0.5, Math.Log(Math.Min(1.6 * Math.Max(ofShare, ofExcesses), most)));
        return curve.Fit(Peaks.Highest(curve, low, high, 0.7));
    }

    private readonly record struct HazardCurve(TailLikelihood Tail, double Excess, double Beyond) : ICurve
    {
        public Optimum Fit(double x)
        {
            var share = Math.Min(Beyond * Math.Exp(Math.Exp(x)), 1);
            return Tail.At(ParetoSearch.Through(Tail.Sample, Tail.Bounds, Excess, Math.Exp(x)), share, Tail.Loss(share));
        }

        public double At(double x) => Fit(x).LogLikelihood;
    }
}
