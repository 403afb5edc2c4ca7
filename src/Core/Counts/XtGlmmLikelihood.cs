namespace XtRem.Core;

/// <summary>The likelihood of <c>xt-glmm</c>: binomial counts whose true proportions are logit-normal with probability 1 − π, and in the tail otherwise.</summary>
internal sealed class XtGlmmLikelihood(ModelDefinition model, CountSample sample)
{
    public LikelihoodFunctions Functions => new(model, sample.Count)
    {
        Terms = point => [.. sample.Terms(point).Select(term => term.LogValue)],
        Draw = (point, ref random) => new XtGlmmLikelihood(model, sample.Draw(point, ref random)).Functions,
        Reweight = weights => new XtGlmmLikelihood(model, sample.Reweight(weights)).Functions,
        Weights = sample.Weights,
        Obstacle = WithoutTail.Obstacle,
        Maximise = hint => Checked(Search([new()], hint, SearchEffort.Quick)[0]),
        Modes = Modes,
        Starts = () => Modes().Select(mode => mode.Point),
        Hold = (target, natural, hint) => Hold(target, natural, hint, SearchEffort.Quick),
        HoldThoroughly = (target, natural, hint) => Hold(target, natural, hint, SearchEffort.Thorough),
        Axis = Axis,
        Describe = point => sample.Describe(point).Select(study => new StudyView(study.InTail, study.Shrunken)),
        Counts = sample,
    };

    private TailSpace Space { get; } = new(model.Region!, model.ShapeBounds);

    private int StudyCount => sample.Count;

    /// <summary>The same studies without a tail: this model at π = 0.</summary>
    private GlmmLikelihood WithoutTail => new(model, sample);

    // The starts' integrals depend on the studies alone, so the fits of a profile share them. Threads that race compute equal values.
    private MixtureStarts Starts => field ??= new(sample, Space);

    private List<Optimum> Modes()
    {
        var modes = Search([new()], null, SearchEffort.Thorough);
        modes[0] = Checked(modes[0]);
        return modes;
    }

    private Optimum? Hold(Target target, double natural, Parameters? hint, SearchEffort effort) =>
        Holding(target, natural) is { } constraints ? Search(constraints, hint, effort)[0] : null;

    private SearchAxis? Axis(Target target) => target.Kind switch
    {
        TargetKind.Mu or TargetKind.Proportion or TargetKind.Tau2 or TargetKind.OverallQuantile => sample.BulkAxis(target),
        TargetKind.TailWeight => new(0, TailSpace.MaxShare, true, true, 2 / Math.Sqrt(StudyCount), 1.0 / StudyCount),
        TargetKind.Xi => new(Space.Bounds.Min, Space.Bounds.Max, true, true, 3 / Math.Sqrt(StudyCount)),
        TargetKind.Beta => new(Space.MinScale, TailSpace.MaxScale, true, true, 3 / Math.Sqrt(StudyCount), 0),
        TargetKind.TailQuantile => QuantileAxis(Space.QuantileRange(target.Probability!.Value)),
        _ => null,
    };

    private List<CountConstraint>? Holding(Target target, double natural) => target.Kind switch
    {
        TargetKind.Mu or TargetKind.Proportion => [new(Mu: natural)],
        TargetKind.Tau2 => [new(Tau2: natural)],
        TargetKind.TailWeight => [new(Share: natural)],
        TargetKind.Xi => [new(Shapes: (natural, natural))],
        TargetKind.Beta => [new(Scale: natural)],
        TargetKind.TailQuantile => Space.ShapesThrough(target.Probability!.Value, natural)
            .ConvertAll(shapes => new CountConstraint(Shapes: shapes, Quantile: (target.Probability.Value, natural))),
        _ => null,
    };

    private SearchAxis QuantileAxis((double Min, double Max) range) => new(range.Min, range.Max, true, true, 3 / Math.Sqrt(StudyCount), 0);

    /// <summary>The local maxima under any of some constraints, the highest first. The fit without a tail is always among them where it is allowed.</summary>
    private List<Optimum> Search(List<CountConstraint> constraints, Parameters? hint, SearchEffort effort)
    {
        var first = constraints.FirstOrDefault() ?? new();
        var plain = WithoutTail.Search(first.Mu, first.Tau2, effort);
        var (surface, modes) = (new CountSurface(model, sample, Space), new List<Optimum>());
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
        var inTail = sample.Terms(optimum.Point).Select(term => term.InTail);
        return optimum with { Problem = optimum.Problem ?? sample.BulkProblem(inTail) };
    }
}
