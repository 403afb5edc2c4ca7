namespace XtRem.Core;

/// <summary>
/// Where to start climbing the <c>xt-glmm</c> likelihood, which often has several modes. A few bulks and a few tails are each integrated once;
/// every pairing of them then costs only a search in π, and the best pairings become starts.
/// </summary>
internal sealed class MixtureStarts
{
    private readonly CountSample sample;
    private readonly TailSpace space;
    private readonly NormalSample[] subsets;
    private readonly double[] spikes;
    private readonly (GeneralizedPareto Tail, double[] Column)[] tails;

    public MixtureStarts(CountSample sample, TailSpace space)
    {
        (this.sample, this.space) = (sample, space);

        // A bulk is what remains when the tail has taken the most extreme studies, or, where the threshold is low, the least extreme ones past it.
        var (region, count) = (space.Region, sample.Count);
        var logits = sample.Logits();
        Array.Sort(logits, (a, b) => region.Side.Sign() * a.Logit.CompareTo(b.Logit));
        var past = logits.Count(study => region.Contains(Elementary.Expit(study.Logit)));
        int[] taken = [1, past / 2, past, count / 4, count / 2];
        subsets = [
            .. taken.Where(top => top > 0 && top < count).Distinct().Select(top => NormalSample.Of(logits.AsSpan(0, count - top))),
            .. past > count / 2 ? [NormalSample.Of(logits.AsSpan(count / 2))] : Array.Empty<NormalSample>()];

        // With few studies, a bulk with no spread on one of them can win.
        spikes = [.. Enumerable.Range(0, 7).Select(i => logits[i * (count - 1) / 6].Logit)];

        // The lightest tail's end point can fall between any two studies, so its scale gets the finest grid.
        var (lightest, heaviest) = (space.Bounds.Min, space.Bounds.Max);
        tails = [.. Scales(9).Select(scale => Candidate(lightest, scale))
            .Concat(Scales(6).Skip(1).SkipLast(1).Select(scale => Candidate(space.Bounds.Clamp(0.2), scale)))
            .Concat(Scales(4).Select(scale => Candidate(heaviest, scale)))];
    }

    public IEnumerable<CountStart> Choose(CountConstraint held, Parameters plain, Parameters? hint, double leastShare, SearchEffort effort)
    {
        var candidates = Tails(held);
        var mixture = new Mixture(sample.Weights);
        var pairs = new List<(CountStart Start, int Bulk, int Tail, double Value)>();
        foreach (var (index, (mu, tau2)) in Bulks(held, plain, effort).Index())
        {
            var column = sample.BulkColumn(mu, tau2);
            for (var j = 0; j < candidates.Length; j++)
            {
                mixture.Load(column, candidates[j].Column);
                var value = mixture.LogLikelihood(held.Share ?? mixture.BestShare(leastShare, TailSpace.MaxShare));
                pairs.Add((new(mu, tau2, candidates[j].Tail.Shape, candidates[j].Tail.Scale), index, j, value));
            }
        }

        if (hint?.Tail is { } tail)
        {
            yield return new(hint.Mu, hint.Tau2, tail.Shape, tail.Scale);
        }

        // Each start is the best pairing that shares neither its bulk nor its tail with an earlier one; a thorough search lets it share one of them.
        pairs.Sort((a, b) => b.Value.CompareTo(a.Value));
        var (usedBulks, usedTails) = (0L, 0L);
        foreach (var (start, bulk, j, value) in pairs)
        {
            var (newBulk, newTail) = ((usedBulks >> bulk & 1) == 0, (usedTails >> j & 1) == 0);
            if (effort == SearchEffort.Thorough ? newBulk || newTail : newBulk && newTail && value > pairs[0].Value - 8)
            {
                (usedBulks, usedTails) = (usedBulks | (1L << bulk), usedTails | (1L << j));
                yield return start;
            }
        }
    }

    private static (double Mu, double Tau2) BulkOf(NormalSample subset, CountConstraint held)
    {
        var tau2 = held.Tau2 ?? Math.Min(Tau2Search.MaximumLikelihood(subset, held.Mu), CountSample.MaxTau2);
        return (held.Mu ?? subset.Sums(tau2).Mean, tau2);
    }

    private IEnumerable<double> Scales(int count) => Enumerable.Range(0, count).Select(i => space.Scale(Math.Log(space.MinScale) * i / (count - 1)));

    private (GeneralizedPareto, double[]) Candidate(double shape, double scale)
    {
        var tail = new GeneralizedPareto(shape, scale);
        return (tail, sample.TailColumn(space.Region, tail));
    }

    private IEnumerable<(double Mu, double Tau2)> Bulks(CountConstraint held, Parameters plain, SearchEffort effort) => subsets
        .Select(subset => BulkOf(subset, held))
        .Prepend((plain.Mu, plain.Tau2))
        .Concat(effort == SearchEffort.Thorough ? spikes.Select(logit => (held.Mu ?? logit, held.Tau2 ?? 0)) : [])
        .Distinct();

    private (GeneralizedPareto Tail, double[] Column)[] Tails(CountConstraint held)
    {
        var (min, max) = held.Shapes ?? (space.Bounds.Min, space.Bounds.Max);
        var shapes = Enumerable.Range(0, 4).Select(i => i == 3 ? max : min + ((max - min) * i * i / 9)).Distinct();
        return held switch
        {
            { Quantile: var (probability, excess) } => [.. shapes.Select(shape => Candidate(shape, space.Scale(space.ScaleThrough(shape, probability, excess).LogScale)))],
            { Scale: { } scale } => [.. shapes.Select(shape => Candidate(shape, scale))],
            { Shapes: not null } => [.. Scales(9).Select(scale => Candidate(min, scale))],
            _ => tails,
        };
    }
}
