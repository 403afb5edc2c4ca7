using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// The posterior of <c>xt-glmm</c>, from four chains. They warm up by walking, pool what they saw into a proposal, warm up again with it,
/// and then sample with a refitted proposal that stays fixed. The jumps cross between modes, which a walk rarely does.
/// </summary>
internal static class SampledPosterior
{
    public const int Chains = 4;
    private const int WalkSweeps = 100, JumpSweeps = 200;

    /// <summary>The draws, chain after chain. Their number is rounded up to a multiple of the chains.</summary>
    public static Parameters[] Draw(Likelihood likelihood, IReadOnlyList<Optimum> modes, int draws, long seed, Work work)
    {
        Optimum[] rivals = [.. modes.Where(mode => mode.LogLikelihood > modes[0].LogLikelihood - 5)];
        MixtureChain[] chains = [.. Enumerable.Range(0, Chains).Select(i => new MixtureChain(likelihood, rivals[i * rivals.Length / Chains].Point, new(seed, i)))];
        var walked = work.Slice(0, 0.05).Map(Chains, i => chains[i].Run(WalkSweeps, null, adapt: true, work.Serial)[(WalkSweeps / 3)..]);
        var first = Proposal(walked);
        var second = Proposal(work.Slice(0.05, 0.1).Map(Chains, i => chains[i].Run(JumpSweeps, first, adapt: true, work.Serial)));
        var (sampling, length) = (work.Slice(0.1, 1), (draws + Chains - 1) / Chains);
        var sampled = sampling.Map(Chains, i =>
        {
            // The chains of the first wave finish together, so the first one's progress stands for theirs.
            var own = i == 0 ? sampling.Slice(0, Math.Min(1, (double)work.Threads / Chains)) : work.Serial;
            return Array.ConvertAll(chains[i].Run(length, second, adapt: false, own), chains[i].ToParameters);
        });
        return [.. sampled.SelectMany(chain => chain)];
    }

    /// <summary>The posterior is a funnel in π: the smaller the tail, the closer its parameters are to their prior. So the parts are thirds by π, and the whole.</summary>
    private static StudentMixture Proposal(double[][][] chains)
    {
        double[][] points = [.. chains.SelectMany(chain => chain).OrderBy(point => point[2])];
        return new(points.Chunk((points.Length + 2) / 3).Append(points));
    }
}
