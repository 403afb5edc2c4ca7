using System.Diagnostics;

namespace XtRem.Core;

/// <summary>The likelihood of <c>xt-glmm</c>: binomial counts whose true proportions are logit-normal with probability 1 − π, and in the tail otherwise.</summary>
internal sealed class XtGlmmLikelihood(CountSample sample, TailRegion region, ShapeBounds bounds) : Likelihood(Model.XtGlmm, region.Side, region, sample.Count)
{
    public CountSample Sample => sample;

    public TailSpace Space { get; } = new(region, bounds);

    /// <summary>The same studies without a tail: this model at π = 0.</summary>
    public GlmmLikelihood WithoutTail => new(sample, Side);

    internal override FitProblem? Obstacle => WithoutTail.Obstacle;

    // However far the bulk moves away, the tail still explains the studies.
    internal override bool HasPlateaus => true;

    // The starts' integrals depend on the studies alone, so the fits of a profile share them. Threads that race compute equal values.
    private MixtureStarts Starts => field ??= new(sample, Space);

    internal override double Evaluate(Parameters point) => sample.Terms(point).Select((term, i) => sample.Weights[i] * term.LogValue).Sum();

    internal override Optimum Maximise(Parameters? hint = null) => Checked(Search([new()], hint, SearchEffort.Quick)[0]);

    internal override IReadOnlyList<Optimum> Modes()
    {
        var modes = Search([new()], null, SearchEffort.Thorough);
        modes[0] = Checked(modes[0]);
        return modes;
    }

    internal override bool CanHold(Target target) => target.Kind != TargetKind.OverallQuantile;

    internal override Optimum Hold(Target target, double natural, Parameters? hint = null) => Search(Holding(target, natural), hint, SearchEffort.Quick)[0];

    internal override Optimum? HoldThoroughly(Target target, double natural, Parameters hint) => Search(Holding(target, natural), hint, SearchEffort.Thorough)[0];

    internal override SearchAxis Axis(Target target) => target.Kind switch
    {
        TargetKind.Mu or TargetKind.Proportion or TargetKind.Tau2 or TargetKind.OverallQuantile => sample.BulkAxis(target),
        TargetKind.TailWeight => new(0, TailSpace.MaxShare, true, true, 2 / Math.Sqrt(StudyCount), 1.0 / StudyCount),
        TargetKind.Xi => new(Space.Bounds.Min, Space.Bounds.Max, true, true, 3 / Math.Sqrt(StudyCount)),
        TargetKind.Beta => new(Space.MinScale, TailSpace.MaxScale, true, true, 3 / Math.Sqrt(StudyCount), 0),
        TargetKind.TailQuantile => QuantileAxis(Space.QuantileRange(target.Probability!.Value)),
    };

    internal override Likelihood Draw(Parameters point, ref RandomStream random) => new XtGlmmLikelihood(sample.Draw(point, ref random), Region!, Space.Bounds);

    internal override Likelihood Reweight(ReadOnlySpan<double> weights) => new XtGlmmLikelihood(sample.Reweight(weights), Region!, Space.Bounds);

    internal override IEnumerable<(double? InTail, double? Shrunken)> Describe(Parameters point) =>
        sample.Describe(point).Select(study => ((double?)study.InTail, (double?)study.Shrunken));

    private List<CountConstraint> Holding(Target target, double natural) => target.Kind switch
    {
        TargetKind.Mu or TargetKind.Proportion => [new(Mu: natural)],
        TargetKind.Tau2 => [new(Tau2: natural)],
        TargetKind.TailWeight => [new(Share: natural)],
        TargetKind.Xi => [new(Shapes: (natural, natural))],
        TargetKind.Beta => [new(Scale: natural)],
        TargetKind.TailQuantile => Space.ShapesThrough(target.Probability!.Value, natural)
            .ConvertAll(shapes => new CountConstraint(Shapes: shapes, Quantile: (target.Probability.Value, natural))),
        TargetKind.OverallQuantile => throw new UnreachableException(),
    };

    private SearchAxis QuantileAxis((double Min, double Max) range) => new(range.Min, range.Max, true, true, 3 / Math.Sqrt(StudyCount), 0);

    /// <summary>The local maxima under any of some constraints, the highest first. The fit without a tail is always among them where it is allowed.</summary>
    private List<Optimum> Search(List<CountConstraint> constraints, Parameters? hint, SearchEffort effort)
    {
        var first = constraints.FirstOrDefault() ?? new();
        var plain = WithoutTail.Search(first.Mu, first.Tau2, effort)
            .ConvertAll(mode => mode with { Point = new(Model, Side, mode.Point.Mu, mode.Point.Tau2, Region) });
        var (surface, modes) = (new CountSurface(sample, Space), new List<Optimum>());
        foreach (var constraint in constraints.Where(constraint => constraint.Share != 0))
        {
            foreach (var start in Starts.Choose(constraint, plain[0].Point, hint, surface.GuideShare, effort))
            {
                if (surface.Climb(start, constraint, effort, modes) is { } mode)
                {
                    modes.Add(mode);
                }
            }
        }

        // A tail that gains no more than the integrals' error is no tail.
        if (!(first.Share > 0))
        {
            modes.RemoveAll(mode => mode.Point.TailShare == 0 || Math.Abs(mode.LogLikelihood - plain[0].LogLikelihood) < 1e-7);
            modes.AddRange(plain);
        }

        modes.Sort((a, b) => b.LogLikelihood.CompareTo(a.LogLikelihood));
        return modes;
    }

    /// <summary>Marks a maximum whose bulk holds only studies with no events or only events. That takes at least one such study, or a bulk with none at all.</summary>
    private Optimum Checked(Optimum optimum)
    {
        var inBulk = sample.Terms(optimum.Point).Select((term, i) => sample.Studies[i].IsMixed ? 1 - term.InTail : 0).Sum();
        return optimum with { Problem = optimum.Problem ?? (inBulk < 1e-3 ? FitProblem.AllOrNothingInBulk : null) };
    }
}
