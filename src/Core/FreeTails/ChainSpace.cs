using MathNet.Numerics;

namespace XtRem.Core;

/// <summary>
/// The coordinates in which <c>xt-free</c>'s chain moves, and their prior: μ, ln τ, then each tail's weight, gap, ξ and
/// ln β, then the slopes. A weight below 0 means no tail, so that an ordinary step can remove a tail or make one.
/// The other coordinates of an absent tail follow their prior.
/// </summary>
internal sealed class ChainSpace
{
    public const int Mu = 0, LogTau = 1, Upper = 2, Lower = 6, Slopes = 10;

    /// <summary>The places of a tail's coordinates, counted from <see cref="Upper"/> or <see cref="Lower"/>.</summary>
    public const int Weight = 0, Gap = 1, Xi = 2, LogBeta = 3;

    /// <summary>
    /// The width of the weights that mean no tail. It makes the default prior's density about even at 0.
    /// </summary>
    public const double AbsentWidth = 0.07;

    private readonly FreeTailProblem problem;
    private readonly FreeTailPriors priors;
    private readonly double logAbsent, logPresent;

    public ChainSpace(FreeTailProblem problem)
    {
        (this.problem, priors) = (problem, problem.Tail);
        var (a, b) = (priors.Weight.A, priors.Weight.B);
        var kept = SpecialFunctions.BetaRegularized(a, b, FreeTailPriors.MaxWeight);
        var logMass = SpecialFunctions.BetaLn(a, b) + Math.Log(kept);
        (logAbsent, logPresent) = (Math.Log((1 - priors.Chance) / AbsentWidth), Math.Log(priors.Chance) - logMass);
    }

    public static FreePopulation PopulationAt(double[] x) =>
        new(x[Mu], Math.Exp(x[LogTau]), Tail(x, Upper), Tail(x, Lower));

    /// <summary>The log of the prior density, up to a constant; −∞ outside the bounds.</summary>
    public double LogPrior(double[] x, double tau)
    {
        var sum = problem.Mu.LogDensity(x[Mu]) + x[LogTau] - (0.5 * Elementary.Square(tau / problem.TauScale));
        for (var j = 0; j < problem.Slopes.Length; j++)
        {
            sum -= 0.5 * Elementary.Square(x[Slopes + j] / problem.Slopes[j].PriorSd);
        }

        return sum + LogPriorOfTail(x, Upper) + LogPriorOfTail(x, Lower);
    }

    /// <summary>
    /// Draws a tail from about its prior, and gives the log of the Hastings ratio. The weight is uniform, which
    /// spares the beta distribution's quantile function.
    /// </summary>
    public double Redraw(double[] x, int tail, ref RandomStream random)
    {
        var before = LogRedrawDensity(x, tail);
        var exists = random.Uniform() < priors.Chance;
        x[tail + Weight] = random.Uniform() * (exists ? FreeTailPriors.MaxWeight : -AbsentWidth);
        x[tail + Gap] = priors.GapScale * Math.Abs(random.Normal());
        x[tail + LogBeta] = priors.LogBeta.Mean + (priors.LogBeta.StandardDeviation * random.Normal());
        do
        {
            x[tail + Xi] = priors.Xi.Mean + (XiSpread * random.Normal());
        }
        while (Math.Abs(x[tail + Xi]) > FreeTailPriors.MaxXi);
        return before - LogRedrawDensity(x, tail);
    }

    /// <summary>
    /// The spread of redrawn shapes: the prior's, unless so wide that most draws would miss the bounds.
    /// </summary>
    private double XiSpread => Math.Min(priors.Xi.StandardDeviation, 1);

    private static FreeTail Tail(double[] x, int tail) =>
        new(Math.Max(x[tail + Weight], 0), x[tail + Gap], x[tail + Xi], Math.Exp(x[tail + LogBeta]));

    private double LogPriorOfTail(double[] x, int tail)
    {
        var weight = x[tail + Weight];
        var inside = weight is > -AbsentWidth and < FreeTailPriors.MaxWeight;
        if (!inside || x[tail + Gap] < 0 || Math.Abs(x[tail + Xi]) > FreeTailPriors.MaxXi)
        {
            return double.NegativeInfinity;
        }

        var ofWeight = weight > 0 ? logPresent + priors.Weight.LogDensity(weight) : logAbsent;
        return ofWeight + LogShapeDensity(x, tail, priors.Xi.StandardDeviation);
    }

    private double LogRedrawDensity(double[] x, int tail) => LogShapeDensity(x, tail, XiSpread)
        + (x[tail + Weight] > 0 ? Math.Log(priors.Chance / FreeTailPriors.MaxWeight) : logAbsent);

    private double LogShapeDensity(double[] x, int tail, double xiSpread) =>
        priors.LogBeta.LogDensity(x[tail + LogBeta])
        + priors.LogDensityOfGap(x[tail + Gap])
        - (0.5 * Elementary.Square((x[tail + Xi] - priors.Xi.Mean) / xiSpread));
}
