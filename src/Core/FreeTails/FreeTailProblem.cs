namespace XtRem.Core;

/// <summary>One covariate of <c>xt-free</c>.</summary>
/// <param name="Column">Its value in each study, less its mean over the studies.</param>
/// <param name="PriorSd">The standard deviation of its slope's normal prior, whose mean is 0.</param>
internal sealed record FreeSlope(double[] Column, double PriorSd);

/// <summary>
/// All that the posterior of <c>xt-free</c> depends on. Its μ is the bulk's centre at the covariates' means.
/// </summary>
internal sealed record FreeTailProblem(
    BinomialKernel[] Studies, FreeSlope[] Slopes, NormalPrior Mu, double TauScale, FreeTailPriors Tail)
{
    /// <summary>The same problem for the non-events.</summary>
    public FreeTailProblem Mirror => this with
    {
        Studies = Array.ConvertAll(Studies, study => study.Mirror),
        Mu = new(-Mu.Mean, Mu.StandardDeviation),
    };
}

/// <summary>One draw from the posterior of <c>xt-free</c>.</summary>
internal readonly record struct FreeTailDraw(FreePopulation Population, double[] Slopes)
{
    public FreeTailDraw Mirror => new(Population.Mirror, Array.ConvertAll(Slopes, slope => -slope));
}
