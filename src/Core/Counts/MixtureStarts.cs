namespace XtRem.Core;

/// <summary>
/// Where to start climbing the <c>xt-glmm</c> likelihood, which often has several modes. A few bulks and a few tails
/// are each integrated once; every pairing of them then costs only a search in π, and the best pairings become starts.
/// </summary>
internal sealed class MixtureStarts
{
    // The lightest tail's end point can fall between any two studies, so its scale gets the finest grid. A moderate
    // tail and the heaviest change slowly with theirs, and so does any tail with ξ where its scale is held.
    private const int LightScales = 9, ModerateScales = 6, HeavyScales = 4, HeldShapes = 4;
    private const double ModerateShape = 0.2;

    // With few studies, a bulk with no spread on one of them can win. A thorough search tries this many such places.
    private const int Spikes = 7;

    // A climb from a pairing this far below the best does not end highest often enough for a quick search.
    private const double Hopeless = 8;

    private readonly CountSample sample;
    private readonly TailSpace space;
    private readonly ITailRule rule;
    private readonly (double Logit, double Variance)[] logits;
    private readonly NormalSample[] subsets;

    // The candidates where nothing is held, which most constraints leave half of.
    private readonly Bulk[] freeBulks;
    private readonly Tail[] freeTails;

    public MixtureStarts(CountSample sample, TailSpace space, ITailRule rule)
    {
        (this.sample, this.space, this.rule) = (sample, space, rule);
        logits = sample.Moments();
        var sign = space.Region.Side.Sign();
        Array.ConvertAll(logits, study => sign * study.Logit).AsSpan().Sort(logits.AsSpan());
        subsets = Subsets();
        freeBulks = Array.ConvertAll(subsets, subset => BulkOf(subset, CountConstraint.None));
        freeTails =
        [
            .. Tails(space.Bounds.Min, LightScales),
            .. Tails(space.Bounds.Clamp(ModerateShape), ModerateScales, margin: 1),
            .. Tails(space.Bounds.Max, HeavyScales),
        ];
    }

    /// <summary>
    /// The hint, and then each best pairing that shares neither its bulk nor its tail with an earlier one. A thorough
    /// search lets it share one of them.
    /// </summary>
    public List<CountStart> Choose(CountConstraint held, Parameters plain, Parameters? hint, SearchEffort effort)
    {
        var (bulks, tails) = (Bulks(held, plain, effort), Tails(held));
        var depths = Depths(bulks, tails, held);
        int[] order = [.. Enumerable.Range(0, depths.Length)];
        Array.Sort(depths, order);

        List<CountStart> starts = hint?.Tail is { } known ? [new(hint.Mu, hint.Tau2, known.Shape, known.Scale)] : [];
        var (bulkUsed, tailUsed) = (new bool[bulks.Count], new bool[tails.Length]);
        for (var rank = 0; rank < order.Length; rank++)
        {
            var (i, j) = Math.DivRem(order[rank], tails.Length);
            var isWanted = effort == SearchEffort.Thorough
                ? !bulkUsed[i] || !tailUsed[j]
                : !bulkUsed[i] && !tailUsed[j] && depths[rank] < depths[0] + Hopeless;
            if (isWanted)
            {
                bulkUsed[i] = tailUsed[j] = true;
                starts.Add(new(bulks[i].Mu, bulks[i].Tau2, tails[j].Shape, tails[j].Scale));
            }
        }

        return starts;
    }

    /// <summary>Minus the log-likelihood of each pairing at its best π, bulk after bulk.</summary>
    private double[] Depths(List<Bulk> bulks, Tail[] tails, CountConstraint held)
    {
        var depths = new double[bulks.Count * tails.Length];
        var mixture = new Mixture(sample.Weights);
        var (least, share) = (CountClimb.GuideShare(sample), 0.0);
        for (var pair = 0; pair < depths.Length; pair++)
        {
            var (i, j) = Math.DivRem(pair, tails.Length);
            mixture.Load(bulks[i].Column, tails[j].Column);
            share = held.Share ?? mixture.BestShare(least, TailSpace.MaxShare, share);
            depths[pair] = -mixture.LogLikelihood(share);
        }

        return depths;
    }

    /// <summary>
    /// A bulk is what remains when the tail has taken the most extreme studies, or, where the threshold is low, the
    /// least extreme ones past it.
    /// </summary>
    private NormalSample[] Subsets()
    {
        var (count, cut) = (sample.Count, Elementary.Logit(space.Region.Threshold));
        var past = logits.Count(study => space.Region.Side.Sign() * (study.Logit - cut) > 0);
        int[] taken = [1, past / 2, past, count / 4, count / 2];
        var rests = taken.Where(top => top > 0 && top < count).Distinct()
            .Select(top => NormalSample.Of(logits.AsSpan(0, count - top)));
        return past > count / 2 ? [.. rests, NormalSample.Of(logits.AsSpan(count / 2))] : [.. rests];
    }

    private List<Bulk> Bulks(CountConstraint held, Parameters plain, SearchEffort effort)
    {
        List<Bulk> bulks = [BulkAt(plain.Mu, plain.Tau2)];
        var isFree = held is { Mu: null, Tau2: null };
        bulks.AddRange(isFree ? freeBulks : subsets.Select(subset => BulkOf(subset, held)));
        for (var i = 0; i < Spikes && effort == SearchEffort.Thorough; i++)
        {
            var logit = logits[i * (sample.Count - 1) / (Spikes - 1)].Logit;
            bulks.Add(BulkAt(held.Mu ?? logit, held.Tau2 ?? 0));
        }

        return [.. bulks.Where((bulk, i) => bulks.FindIndex(bulk.IsSame) == i)];
    }

    private Bulk BulkOf(NormalSample subset, CountConstraint held)
    {
        var tau2 = held.Tau2 ?? Math.Min(Tau2Search.MaximumLikelihood(subset, held.Mu), CountSample.MaxTau2);
        return BulkAt(held.Mu ?? subset.Sums(tau2).Mean, tau2);
    }

    private Bulk BulkAt(double mu, double tau2) => new(mu, tau2, sample.BulkColumn(mu, tau2, rule: BulkRule.Rough));

    private Tail[] Tails(CountConstraint held)
    {
        // The shapes crowd toward the lightest, where the likelihood changes fastest.
        var (min, max) = held.Shapes ?? (space.Bounds.Min, space.Bounds.Max);
        var shapes = Enumerable.Range(0, HeldShapes)
            .Select(i => double.Lerp(min, max, Elementary.Square(i / (HeldShapes - 1.0))))
            .Select(shape => Math.Clamp(shape, min, max))
            .Distinct();
        double Through(double shape, (double Probability, double Excess) quantile) =>
            space.Scale(space.ScaleThrough(shape, quantile.Probability, quantile.Excess).LogScale);

        return held switch
        {
            { Quantile: { } quantile } => [.. shapes.Select(shape => TailAt(shape, Through(shape, quantile)))],
            { Scale: { } scale } => [.. shapes.Select(shape => TailAt(shape, scale))],
            { Shapes: not null } => Tails(min, LightScales),
            _ => freeTails,
        };
    }

    /// <summary>Tails of one shape on an even grid of ln β, less some points at each end.</summary>
    private Tail[] Tails(double shape, int count, int margin = 0) =>
    [
        .. Enumerable.Range(margin, count - (2 * margin))
            .Select(i => TailAt(shape, space.Scale(Math.Log(space.MinScale) * i / (count - 1)))),
    ];

    private Tail TailAt(double shape, double scale)
    {
        var columns = new ComponentColumns(sample.Count);
        rule.Fill(new(shape, scale), null, columns);
        return new(shape, scale, columns.LogValue);
    }

    /// <summary>A bulk, with each study's ln A.</summary>
    private sealed record Bulk(double Mu, double Tau2, double[] Column)
    {
        public bool IsSame(Bulk other) => Mu == other.Mu && Tau2 == other.Tau2;
    }

    /// <summary>A tail, with each study's ln B.</summary>
    private sealed record Tail(double Shape, double Scale, double[] Column);
}
