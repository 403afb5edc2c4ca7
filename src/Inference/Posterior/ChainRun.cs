namespace XtRem.Inference;

/// <summary>Runs chains for a given number of draws, or until they have mixed well.</summary>
internal static class ChainRun
{
    public const int Chains = 4;

    // With so many effective draws, a 95% limit errs by about a twelfth of a posterior standard deviation.
    private const double Enough = 1000;

    // Chains that have not mixed run half as far again, and at most this many times as far as at first.
    private const double Growth = 1.5;
    private const int MostGrowth = 16;

    // The first round is usually the last, so it takes this share of the progress. Later ones take it of the rest.
    private const double RoundShare = 0.7;

    // The chains advance together in so many legs, so that there is progress to report.
    private const int Legs = 16;

    /// <summary>The draws. Their number is rounded up to a multiple of the chains.</summary>
    /// <param name="model">The model.</param>
    /// <param name="chains">The chains, each without end.</param>
    /// <param name="draws">The number of draws; null for as many as they need.</param>
    /// <param name="work">The work.</param>
    public static PosteriorSample Of(ModelDefinition model, IEnumerable<Parameters>[] chains, int? draws, Work work)
    {
        var running = Array.ConvertAll(chains, chain => new Running(chain.GetEnumerator(), []));
        var first = ((draws ?? model.FirstDraws) + Chains - 1) / Chains;
        var (length, left) = (first, 1.0);
        while (true)
        {
            var share = draws is null ? RoundShare * left : 1;
            Advance(running, length, work.Slice(1 - left, 1 - left + share));
            var sample = new PosteriorSample([.. running.SelectMany(chain => chain.Points)], Chains);
            if (draws is not null || length >= MostGrowth * first || Mixings(sample, work.Quiet).All(IsGood))
            {
                return sample;
            }

            length = Math.Min((int)(Growth * length), MostGrowth * first);
            left -= share;
        }
    }

    /// <summary>
    /// The mixing of each parameter and, in a mixture, of the percentiles. It does not depend on which quantiles the
    /// user chose, so neither do the draws. A tail that comes and goes is judged by the percentiles alone.
    /// </summary>
    public static IEnumerable<Mixing> Mixings(PosteriorSample sample, Work work)
    {
        var model = sample.Model;
        var parameters = model.Parameters.Where((_, i) => model.TailWeights.All(tail => tail.Index != i));
        var percentiles = model.IsPosteriorOnly ? PosteriorSummary.Landmarks : MethodRules.UsualPercentiles;
        Target[] watched = [.. parameters.Select(parameter => parameter.Target), .. model.IsMixture ? percentiles : []];
        return work.Map(watched.Length, i => sample.Values(watched[i]).Mixing).OfType<Mixing>();
    }

    private static bool IsGood(Mixing mixing) => !mixing.IsPoor && mixing.LeastSize >= Enough;

    private static void Advance(Running[] chains, int length, Work work)
    {
        var from = chains[0].Points.Count;
        for (var leg = 1; leg <= Legs; leg++)
        {
            var to = from + (int)((long)(length - from) * leg / Legs);
            work.Quiet.Map(Chains, i => chains[i].RunTo(to, work.Cancellation));
            work.Report((double)leg / Legs);
        }
    }

    private sealed record Running(IEnumerator<Parameters> Chain, List<Parameters> Points)
    {
        public int RunTo(int length, CancellationToken cancellation)
        {
            while (Points.Count < length && Chain.MoveNext())
            {
                cancellation.ThrowIfCancellationRequested();
                Points.Add(Chain.Current);
            }

            return Points.Count;
        }
    }
}
