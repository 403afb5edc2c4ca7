using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// Refits to perturbed data, for the two percentile methods. A refit with no estimate is null, to be counted.
/// </summary>
internal static class Resampling
{
    /// <summary>Refits to data simulated from the fitted model.</summary>
    public static Parameters?[] Parametric(
        Likelihood likelihood, Parameters estimate, int replicates, long seed, Work work) =>
        work.Map(replicates, replicate => Estimate(likelihood.Refit(estimate, new(seed, replicate))));

    /// <summary>Refits with flat Dirichlet weights of mean 1 (Rubin 1981; Newton and Raftery 1994).</summary>
    public static Parameters?[] Bayesian(
        Likelihood likelihood, Parameters estimate, int replicates, long seed, Work work) =>
        work.Map(replicates, replicate =>
        {
            var weights = Dirichlet(likelihood.StudyCount, new(seed, replicate));
            return Estimate(likelihood.Reweight(weights).Maximise(estimate));
        });

    private static double[] Dirichlet(int count, RandomStream random)
    {
        var weights = new double[count];
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = random.Exponential();
        }

        var mean = weights.Average();
        return Array.ConvertAll(weights, weight => weight / mean);
    }

    private static Parameters? Estimate(Optimum refit) =>
        refit is { Converged: true, Problem: null } ? refit.Point : null;
}
