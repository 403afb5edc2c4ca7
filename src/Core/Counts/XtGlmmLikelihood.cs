namespace XtRem.Core;

/// <summary>
/// The likelihood of <c>xt-glmm</c>: binomial counts whose true proportions are logit-normal with probability 1 − π,
/// and in the tail otherwise.
/// </summary>
internal sealed class XtGlmmLikelihood
{
    private readonly ModelDefinition model;
    private readonly CountSample sample;
    private readonly TailSample tails;
    private readonly TailSpace space;

    // Both depend on the studies alone, so the fits of a profile share them, and a mere evaluation needs neither.
    private readonly Lazy<MixtureSearch> search;
    private readonly Lazy<ValueList<Optimum>> modes;

    public XtGlmmLikelihood(ModelDefinition model, CountSample sample)
    {
        (this.model, this.sample) = (model, sample);
        space = new(model.Region!, model.ShapeBounds);
        tails = new(sample, space.Region);
        search = new(() => new(model, tails, space));
        modes = new(FindModes);
    }

    public LikelihoodFunctions Functions => new(model, sample.Count)
    {
        Terms = point => Terms(point)[..sample.Count],
        Draw = (point, ref random) => new XtGlmmLikelihood(model, sample.Draw(point, ref random)).Functions,
        Reweight = weights => new XtGlmmLikelihood(model, sample.Reweight(weights)).Functions,
        Weights = sample.Weights,
        Obstacle = new GlmmLikelihood(model, sample).Obstacle,
        Evaluate = point => Lanes.Dot(sample.Weights, Terms(point)),
        Maximise = hint => Checked(search.Value.Modes([CountConstraint.None], hint, SearchEffort.Quick)[0]),
        Modes = () => modes.Value,
        Starts = () => modes.Value.Select(mode => mode.Point),
        Hold = (target, natural, hint) => Hold(target, natural, hint, SearchEffort.Quick),
        HoldThoroughly = (target, natural, hint) => Hold(target, natural, hint, SearchEffort.Thorough),
        Axis = Axis,
        Describe = point => sample.Describe(point).Select(study => new StudyView(study.InTail, study.Shrunken)),
        Counts = sample,
    };

    private double[] Terms(Parameters point) => tails.Terms(point, sample.BulkColumn(point.Mu, point.Tau2));

    private ValueList<Optimum> FindModes()
    {
        var found = search.Value.Modes([CountConstraint.None], null, SearchEffort.Thorough);
        return [Checked(found[0]), .. found.Skip(1)];
    }

    private Optimum? Hold(Target target, double natural, Parameters? hint, SearchEffort effort) =>
        Holding(target, natural) is { } constraints ? search.Value.Modes(constraints, hint, effort)[0] : null;

    private SearchAxis? Axis(Target target)
    {
        // A first step is about a standard error, which is larger for the tail, as it rests on few of the studies.
        var (shareStep, tailStep) = (2 / Math.Sqrt(sample.Count), 3 / Math.Sqrt(sample.Count));
        SearchAxis InLog((double Min, double Max) range) => new(range.Min, range.Max, true, true, tailStep, 0);
        return target.Kind switch
        {
            TargetKind.Mu or TargetKind.Proportion or TargetKind.Tau2 => sample.BulkAxis(target),
            TargetKind.OverallQuantile => sample.BulkAxis(target),
            TargetKind.TailWeight => new(0, TailSpace.MaxShare, true, true, shareStep, 1.0 / sample.Count),
            TargetKind.Xi => new(space.Bounds.Min, space.Bounds.Max, true, true, tailStep),
            TargetKind.Beta => InLog((space.MinScale, TailSpace.MaxScale)),
            TargetKind.TailQuantile => InLog(space.QuantileRange(target.Probability!.Value)),
            _ => null,
        };
    }

    private List<CountConstraint>? Holding(Target target, double natural) => target.Kind switch
    {
        TargetKind.Mu or TargetKind.Proportion => [new(Mu: natural)],
        TargetKind.Tau2 => [new(Tau2: natural)],
        TargetKind.TailWeight => [new(Share: natural)],
        TargetKind.Xi => [new(Shapes: (natural, natural))],
        TargetKind.Beta => [new(Scale: natural)],
        TargetKind.TailQuantile => space.ShapesThrough(target.Probability!.Value, natural)
            .ConvertAll(shapes => new CountConstraint(Shapes: shapes, Quantile: (target.Probability.Value, natural))),
        _ => null,
    };

    /// <summary>Marks a maximum whose bulk holds only studies with no events or only events.</summary>
    private Optimum Checked(Optimum optimum)
    {
        var point = optimum.Point;
        if (optimum.Problem is not null || point.Tail is null)
        {
            return optimum;
        }

        return optimum with { Problem = tails.BulkProblem(point, sample.BulkColumn(point.Mu, point.Tau2)) };
    }
}
