namespace XtRem.Core;

/// <summary>The tail's factor of the <c>xt-rem</c> likelihood. Its points carry no μ or τ².</summary>
/// <param name="Model">The model.</param>
/// <param name="Sample">The excesses.</param>
/// <param name="BulkMass">The number of bulk studies, or their total weight, which with the excesses' gives ζ.</param>
internal sealed record TailLikelihood(ModelDefinition Model, ExcessSample Sample, double BulkMass) : IReplicates
{
    // β is searched this many times beyond the excesses, which is past where any profile levels off.
    private const double ScaleReach = 1e30;

    // A quantile's coordinate is its logarithm down to this share of the smallest excess, and linear from there to 0.
    private const double FinestShare = 1e-6;

    public ShapeBounds Bounds => Model.ShapeBounds;

    public LikelihoodFunctions Functions => new(Model, Sample.Count)
    {
        Terms = Terms,
        Draw = (point, ref random) => Draw(point, ref random).Functions,
        Reweight = weights => Reweight(weights, BulkMass).Functions,
        Evaluate = Evaluate,
        Maximise = _ => Maximise(),
        Replicates = this,
        Modes = Modes,
        Hold = (target, natural, _) => Hold(target, natural),
        Axis = Axis,
        Excesses = Sample,
    };

    private double Share => Sample.Mass / (Sample.Mass + BulkMass);

    public TailLikelihood Reweight(ReadOnlySpan<double> weights, double bulkMass) =>
        new(Model, Sample.Reweight(weights), bulkMass);

    public TailLikelihood Draw(Parameters point, ref RandomStream random) =>
        this with { Sample = Sample.Draw(point.Tail!, ref random) };

    public double Evaluate(Parameters point) => Sample.LogLikelihood(point.Tail!.Shape, point.Tail.Scale);

    public double[] Terms(Parameters point) => [.. Sample.Excesses.Select(point.Tail!.LogDensity)];

    public Optimum Maximise() => At(ParetoSearch.Free(Sample, Bounds), Share);

    public Optimum Refit(Parameters point, RandomStream random) => Draw(point, ref random).Maximise();

    public double? Ratio(Target target, double natural, Parameters point, RandomStream random)
    {
        var data = Draw(point, ref random);
        return data.Hold(target, natural) is { } held ? data.Maximise().ReplicateRatioTo(held) : null;
    }

    public IReadOnlyList<Optimum> Modes() => [.. ParetoSearch.Modes(Sample, Bounds).Select(fit => At(fit, Share))];

    public Optimum? Hold(Target target, double natural) => target.Kind switch
    {
        TargetKind.Xi => At(ParetoSearch.AtShape(Sample, natural), Share),
        TargetKind.Beta => At(ParetoSearch.AtScale(Sample, Bounds, natural), Share),
        TargetKind.TailQuantile => HoldQuantile(natural, target.Probability!.Value),
        TargetKind.OverallQuantile => HoldOverall(natural, 1 - target.Probability!.Value),
        _ => null,
    };

    public SearchAxis? Axis(Target target)
    {
        var step = 1 / Math.Sqrt(Sample.Count);
        return target.Kind switch
        {
            TargetKind.Xi => new(Bounds.Min, Bounds.Max, true, true, step),
            TargetKind.Beta => new(Sample.Min / ScaleReach, Sample.Max * ScaleReach, false, false, step, 0),
            TargetKind.TailQuantile or TargetKind.OverallQuantile =>
                new(0, Model.Region!.Room, true, true, step, Sample.Min * FinestShare),
            _ => null,
        };
    }

    /// <summary>
    /// What the binomial likelihood of the number of tail studies loses at a share other than its own.
    /// </summary>
    public double Loss(double share) => share >= 1
        ? double.PositiveInfinity
        : (Sample.Mass * Math.Log(Share / share)) + (BulkMass * Math.Log((1 - Share) / (1 - share)));

    private Optimum At(ParetoFit fit, double share, double loss = 0)
    {
        var tail = new GeneralizedPareto(fit.Shape, Math.Max(fit.Scale, double.Epsilon));
        return new(Parameters.Of(Model, 0, 0, tail, share), fit.LogLikelihood - loss);
    }

    private Optimum HoldQuantile(double excess, double probability) =>
        At(ParetoSearch.Through(Sample, Bounds, excess, GeneralizedPareto.HazardAt(probability)), Share);

    /// <summary>
    /// Holds the excess that a share <paramref name="beyond"/> of all studies pass. The cumulative hazard there is
    /// ln(ζ/beyond), so this searches over that hazard, with a tail quantile held inside.
    /// </summary>
    private Optimum HoldOverall(double excess, double beyond)
    {
        var free = ParetoSearch.Free(Sample, Bounds);
        if (excess <= 0)
        {
            var edge = Math.Min(beyond, Share);
            return At(free, edge, Loss(edge));
        }

        // The binomial is best at one hazard and the excesses at another. The maximum is between them, or near a rival
        // mode of the excesses.
        var curve = new HazardCurve(this, excess, beyond);
        var (ofShare, most) = (Math.Max(Math.Log(Share / beyond), 1e-9), -Math.Log(beyond));
        var ofExcesses = Math.Min(new GeneralizedPareto(free.Shape, free.Scale).Hazard(excess), most);
        var low = Math.Log(Math.Min(ofShare, ofExcesses)) - 0.5;
        var high = Math.Log(Math.Min(1.6 * Math.Max(ofShare, ofExcesses), most));
        return curve.Fit(Peaks.Highest(curve, low, high, 0.7));
    }

    private readonly record struct HazardCurve(TailLikelihood Tail, double Excess, double Beyond) : ICurve
    {
        public Optimum Fit(double x)
        {
            var hazard = Math.Exp(x);
            var share = Math.Min(Beyond * Math.Exp(hazard), 1);
            return Tail.At(ParetoSearch.Through(Tail.Sample, Tail.Bounds, Excess, hazard), share, Tail.Loss(share));
        }

        public double At(double x) => Fit(x).LogLikelihood;
    }
}
