using XtRem.Core;

namespace XtRem.Inference;

/// <summary>Refits to perturbed data, for the two percentile methods. A refit with no estimate is null, to be counted.</summary>
internal static class Resampling
{
    /// <summary>Refits to data simulated from the fitted model.</summary>
    public static Parameters?[] Parametric(Likelihood likelihood, Parameters estimate, int replicates, long seed, Work work) =>
        work.Map(replicates, replicate => Refit(likelihood.Simulate(estimate, seed, replicate), estimate));

    /// <summary>Refits with flat Dirichlet weights of mean 1 (Rubin 1981; Newton and Raftery 1994).</summary>
    public static Parameters?[] Bayesian(Likelihood likelihood, Parameters estimate, int replicates, long seed, Work work) => work.Map(replicates, replicate =>
    {
        var (random, weights) = (new RandomStream(seed, replicate), new double[likelihood.StudyCount]);
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = random.Exponential();
        }

        var mean = weights.Average();
        return Refit(likelihood.Reweight(Array.ConvertAll(weights, weight => weight / mean)), estimate);
    });

    private static Parameters? Refit(Likelihood data, Parameters estimate) => data.Maximise(estimate) is { Converged: true, Problem: null } refit ? refit.Point : null;
}
