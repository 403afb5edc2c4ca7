namespace XtRem.Core;

/// <summary>The likelihood of <c>xt-rem</c>: the product of a bulk and a tail that share no data and no parameter, and so are fitted apart.</summary>
internal sealed class XtRemLikelihood(RemLikelihood bulk, TailLikelihood? tail, TailRegion region, bool[] inTail)
    : Likelihood(Model.XtRem, region.Side, region, inTail.Length)
{
    public RemLikelihood Bulk => bulk;

    /// <summary>The tail's factor; null where no study is past the threshold.</summary>
    public TailLikelihood? Tail => tail;

    internal override FitProblem? Obstacle => base.Obstacle ?? (bulk.StudyCount < 2 ? FitProblem.TooFewInBulk : null);

    public static XtRemLikelihood Of(Study[] studies, TailRegion region, ShapeBounds bounds)
    {
        var inTail = Array.ConvertAll(studies, study => region.Contains(study.Proportion));
        var excesses = Array.ConvertAll(Part(studies, inTail, true), study => region.Excess(study.Proportion));
        return new(
            new(NormalSample.Of(Part(studies, inTail, false)), region.Side),
            excesses.Length == 0 ? null : new(new(excesses, null), region, bounds, studies.Length - excesses.Length),
            region,
            inTail);
    }

    internal override double Evaluate(Parameters point) => bulk.Evaluate(point) + (tail?.Evaluate(point) ?? 0);

    internal override Optimum Maximise(Parameters? hint = null) => Join(bulk.Maximise(), tail?.Maximise());

    internal override IReadOnlyList<Optimum> Modes()
    {
        Optimum?[] tails = tail is null ? [null] : [.. tail.Modes().Cast<Optimum?>()];
        return [.. bulk.Modes().SelectMany(ofBulk => tails.Select(ofTail => Join(ofBulk, ofTail))).OrderByDescending(mode => mode.LogLikelihood)];
    }

    internal override bool CanHold(Target target) => target.DescribesBulk || tail?.CanHold(target) == true;

    internal override Optimum Hold(Target target, double natural, Parameters? hint = null) =>
        target.DescribesBulk ? Join(bulk.Hold(target, natural), tail?.Maximise()) : Join(bulk.Maximise(), tail!.Hold(target, natural));

    internal override SearchAxis Axis(Target target) => Factor(target).Axis(target);

    internal override Likelihood Factor(Target target) => target.DescribesBulk ? bulk : tail!;

    internal override Likelihood Draw(Parameters point, ref RandomStream random) =>
        new XtRemLikelihood(bulk.Draw(point, ref random), tail?.Draw(point, ref random), Region!, inTail);

    internal override Likelihood Reweight(ReadOnlySpan<double> weights)
    {
        var reweighted = bulk.Reweight(Part(weights, inTail, false));
        return new XtRemLikelihood(reweighted, tail?.Reweight(Part(weights, inTail, true), reweighted.Sample.Mass), Region!, inTail);
    }

    internal override IEnumerable<(double? InTail, double? Shrunken)> Describe(Parameters point)
    {
        using var ofBulk = bulk.Describe(point).GetEnumerator();
        foreach (var extreme in inTail)
        {
            yield return !extreme && ofBulk.MoveNext() ? (0, ofBulk.Current.Shrunken) : (1, null);
        }
    }

    private static T[] Part<T>(ReadOnlySpan<T> items, bool[] inTail, bool wanted)
    {
        var (part, next) = (new T[inTail.AsSpan().Count(wanted)], 0);
        for (var i = 0; i < items.Length; i++)
        {
            if (inTail[i] == wanted)
            {
                part[next++] = items[i];
            }
        }

        return part;
    }

    private Optimum Join(Optimum ofBulk, Optimum? ofTail) => new(
        new(Model, Side, ofBulk.Point.Mu, ofBulk.Point.Tau2, Region, ofTail?.Point.Tail, ofTail?.Point.TailShare ?? 0),
        ofBulk.LogLikelihood + (ofTail?.LogLikelihood ?? 0));
}
