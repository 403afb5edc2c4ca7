using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The way to a posterior: a grid in two dimensions, the model's own chain, or else the general one.</summary>
internal static class Posteriors
{
    /// <summary>The posterior of a fit, by a method's number of draws and seed.</summary>
    public static PosteriorSample Of(PointFit fit, Method method, Work work) =>
        Of(fit.Likelihood, fit.Modes, method.Replicates ?? fit.Settings.Replicates, Seed(fit, method), work);

    /// <summary>The posterior of any likelihood.</summary>
    /// <param name="likelihood">The likelihood.</param>
    /// <param name="modes">Places for chains to start near, the highest first; perhaps none.</param>
    /// <param name="draws">The number of draws; null for as many as chains need.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="work">The work.</param>
    public static PosteriorSample Of(
        Likelihood likelihood, IReadOnlyList<Optimum> modes, int? draws, long seed, Work work)
    {
        // The general chains' warm-up takes about this share of the time.
        const double WarmUp = 0.15;
        var model = likelihood.Definition;
        if (IsIntegrated(likelihood))
        {
            return new(IntegratedPosterior.Points(likelihood, draws ?? 0, seed, work), chains: 0);
        }

        if (likelihood.Functions.Chain is { } own)
        {
            var chains = Enumerable.Range(0, ChainRun.Chains).Select(i => own(new(seed, i)));
            return ChainRun.Of(model, [.. chains], draws, work);
        }

        var general = GeneralChain.WarmedUp(likelihood, modes, seed, work.Slice(0, WarmUp));
        return ChainRun.Of(model, general, draws, work.Slice(WarmUp, 1));
    }

    public static long Seed(PointFit fit, Method method) => method.Seed ?? fit.Settings.Seed;

    /// <summary>
    /// Whether the posterior is that of one normal population, with at most an observed tail beside it.
    /// </summary>
    private static bool IsIntegrated(Likelihood likelihood) =>
        likelihood.Definition is { Location.Count: 0, IsMixture: false }
        && (likelihood.Functions.NormalBulk is not null || likelihood.Functions.Counts is not null);
}
