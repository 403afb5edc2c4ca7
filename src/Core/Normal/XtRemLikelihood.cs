namespace XtRem.Core;

/// <summary>
/// The likelihood of <c>xt-rem</c>: a bulk times a tail, which share nothing and so are fitted apart.
/// </summary>
/// <param name="Model">The model.</param>
/// <param name="Bulk">The bulk's factor.</param>
/// <param name="Tail">The tail's factor; null where no study is past the threshold.</param>
/// <param name="InTail">Whether each study is past the threshold.</param>
/// <param name="Weights">The studies' weights, where they have any.</param>
internal sealed record XtRemLikelihood(
    ModelDefinition Model, RemLikelihood Bulk, TailLikelihood? Tail, bool[] InTail, double[]? Weights = null)
    : IReplicates
{
    public LikelihoodFunctions Functions => new(Model, InTail.Length)
    {
        Terms = point => [.. Merge(Bulk.Terms(point), Tail?.Terms(point) ?? [])],
        Draw = Draw,
        Reweight = Reweight,
        Weights = Weights,
        Obstacle = Bulk.Sample.Count < 2 ? FitProblem.TooFewInBulk : Bulk.Obstacle,
        Evaluate = point => Bulk.Evaluate(point) + (Tail?.Evaluate(point) ?? 0),
        Loss = point => Tail?.Loss(point.TailShare) ?? (-Bulk.Sample.Mass * Elementary.Log1p(-point.TailShare)),
        Maximise = _ => Join(Bulk.Maximise(), Tail?.Maximise()),
        Replicates = this,
        Modes = Modes,
        Starts = () => Modes().Select(mode => mode.Point),
        Hold = (target, natural, _) => Hold(target, natural),
        Axis = target => IsOfBulk(target) ? Bulk.Axis(target) : Tail?.Axis(target),
        Factor = Factor,
        Describe = Describe,
        NormalBulk = Bulk.Sample,
        Excesses = Tail?.Sample,
    };

    public static LikelihoodFunctions Bind(ModelDefinition model, ValueList<Study> studies) =>
        Of(model, [.. studies]).Functions;

    public static XtRemLikelihood Of(ModelDefinition model, Study[] studies)
    {
        var region = model.Region!;
        var inTail = Array.ConvertAll(studies, study => region.Contains(study.Proportion));
        var excesses = Array.ConvertAll(Part(studies, inTail, true), study => region.Excess(study.Proportion));
        var ofBulk = NormalBulkModels.Rem(model.Side, model.Priors).With(model.Location);
        var bulk = RemLikelihood.Of(ofBulk, Part(studies, inTail, false));
        var tail = excesses.Length == 0 ? null : new TailLikelihood(model, new(excesses, null), bulk.Sample.Count);
        return new(model, bulk, tail, inTail);
    }

    public Optimum Refit(Parameters point, RandomStream random) =>
        Join(Bulk.Draw(point, ref random).Maximise(), Tail?.Draw(point, ref random).Maximise());

    private static bool IsOfBulk(Target target) => target.DescribesBulk || target.Kind == TargetKind.Coefficient;

    private static T[] Part<T>(T[] items, bool[] inTail, bool wanted) =>
        [.. items.Where((_, i) => inTail[i] == wanted)];

    private IReadOnlyList<Optimum> Modes()
    {
        Optimum?[] tails = Tail is null ? [null] : [.. Tail.Modes().Cast<Optimum?>()];
        var pairs = Bulk.Modes().SelectMany(ofBulk => tails.Select(ofTail => Join(ofBulk, ofTail)));
        return [.. pairs.OrderByDescending(mode => mode.LogLikelihood)];
    }

    private Optimum? Hold(Target target, double natural)
    {
        if (IsOfBulk(target))
        {
            return Join(Bulk.Hold(target, natural)!.Value, Tail?.Maximise());
        }

        return Tail?.Hold(target, natural) is { } ofTail ? Join(Bulk.Maximise(), ofTail) : null;
    }

    private LikelihoodFunctions? Factor(Target target)
    {
        if (IsOfBulk(target))
        {
            return Bulk.Functions;
        }

        return Model.Measure(target) is { OfTail: true } ? Tail?.Functions : null;
    }

    private LikelihoodFunctions Draw(Parameters point, ref RandomStream random) =>
        (this with { Bulk = Bulk.Draw(point, ref random), Tail = Tail?.Draw(point, ref random) }).Functions;

    private LikelihoodFunctions Reweight(double[] weights)
    {
        var bulk = Bulk.Reweight(Part(weights, InTail, false));
        var tail = Tail?.Reweight(Part(weights, InTail, true), bulk.Sample.Mass);
        return (this with { Bulk = bulk, Tail = tail, Weights = weights }).Functions;
    }

    private IEnumerable<StudyView> Describe(Parameters point) => Merge(
        Bulk.Describe(point).Select(study => study with { InTail = 0 }),
        Enumerable.Repeat(new StudyView(1, null), InTail.Length));

    /// <summary>The bulk's items and the tail's, back in the studies' order.</summary>
    private IEnumerable<T> Merge<T>(IEnumerable<T> ofBulk, IEnumerable<T> ofTail)
    {
        using var bulk = ofBulk.GetEnumerator();
        using var tail = ofTail.GetEnumerator();
        foreach (var extreme in InTail)
        {
            var part = extreme ? tail : bulk;
            part.MoveNext();
            yield return part.Current;
        }
    }

    private Optimum Join(Optimum ofBulk, Optimum? ofTail)
    {
        var bulk = ofBulk.Point;
        var point = Parameters.Of(Model, bulk.Mu, bulk.Tau2, ofTail?.Point.Tail, ofTail?.Point.TailShare ?? 0);
        return new(point.WithSlopes(bulk.Slopes), ofBulk.LogLikelihood + (ofTail?.LogLikelihood ?? 0));
    }
}
