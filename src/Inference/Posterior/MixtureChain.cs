using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// One Metropolis–Hastings chain on the posterior of <c>xt-glmm</c>, with memberships and true proportions integrated out.
/// Its coordinates are μ, τ, √π, ξ's share of its range, and ln β. It keeps the bulk's and the tail's integrals apart,
/// so that a move of one part leaves the other's alone and a move of π needs neither.
/// </summary>
internal sealed class MixtureChain
{
    public const int Dimensions = 5;
    private const int Mu = 0, Tau = 1, RootShare = 2, Shape = 3, LogScale = 4;

    private readonly Likelihood likelihood;
    private readonly Priors priors;
    private readonly NormalPrior scalePrior;
    private readonly Mixture mixture;
    private readonly double[] low, high, steps;
    private RandomStream random;
    private State state;

    /// <summary>Starts at a mode's bulk, jittered, with the tail's parameters scattered widely.</summary>
    public MixtureChain(Likelihood likelihood, Parameters mode, RandomStream stream)
    {
        (this.likelihood, priors, random) = (likelihood, likelihood.Definition.Priors, stream);
        (scalePrior, mixture) = (priors.LogBetaFor(likelihood.Region!), new(likelihood.Functions.Counts!.Weights));
        low = [-CountSample.MaxMu, 0, 0, 0, Math.Log(likelihood.Definition.Parameters[LogScale].Min)];
        high = [CountSample.MaxMu, Math.Sqrt(CountSample.MaxTau2), Math.Sqrt(TailSpace.MaxShare), 1, Math.Log(TailSpace.MaxScale)];
        var error = Math.Sqrt((mode.Tau2 + likelihood.Functions.Counts!.MinVariance) / likelihood.StudyCount);
        steps = [3 * error, 3 * error, 0.2, 0.4, 1.5];
        double[] start =
        [
            Math.Clamp(mode.Mu, -30, 30) + (2 * error * random.Normal()),
            Math.Min(Math.Sqrt(mode.Tau2), 20) + (2 * error * random.Uniform()),
            high[RootShare] * random.Uniform(),
            random.Uniform(),
            double.Lerp(low[LogScale], high[LogScale], 0.2 + (0.6 * random.Uniform())),
        ];
        state = Evaluate(start, null, null);
    }

    /// <summary>Runs the chain, and returns the point after each sweep. Without a proposal it only walks; while it adapts, its draws are warm-up.</summary>
    public double[][] Run(int sweeps, StudentMixture? proposal, bool adapt, Work work)
    {
        var points = new double[sweeps][];
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var rate = adapt ? 1 / Math.Sqrt(4 + (sweep / 4.0)) : 0;
            if (proposal is not null)
            {
                Jump(proposal);
            }

            // Beside the jumps, each costly coordinate walks once in every few sweeps, to leave places that the proposal rarely visits.
            foreach (var coordinate in proposal is null ? [Mu, Tau, RootShare, Shape, LogScale] : (ReadOnlySpan<int>)[sweep % 2, RootShare])
            {
                Walk(coordinate, rate);
            }

            if (proposal is not null && sweep % 2 == 0)
            {
                Walk(Shape + (sweep / 2 % 2), rate);
            }

            points[sweep] = state.Point;
            if (sweep % 256 == 0)
            {
                work.Report((double)sweep / sweeps);
            }
        }

        return points;
    }

    public Parameters ToParameters(double[] x) => Parameters.Of(likelihood.Definition, x[Mu], x[Tau] * x[Tau], Tail(x), x[RootShare] * x[RootShare]);

    /// <summary>A random-walk move, reflected at the bounds. Robbins–Monro steers its size toward 44% acceptance.</summary>
    private void Walk(int coordinate, double rate)
    {
        var (x, range) = ((double[])state.Point.Clone(), high[coordinate] - low[coordinate]);
        var folded = Math.Abs(x[coordinate] + (steps[coordinate] * random.Normal()) - low[coordinate]) % (2 * range);
        x[coordinate] = low[coordinate] + (folded > range ? (2 * range) - folded : folded);
        var accepted = Inside(x) && Consider(Evaluate(x, coordinate is Mu or Tau ? null : state.Bulk, coordinate is Shape or LogScale ? null : state.Tail), 0);
        steps[coordinate] = Math.Min(steps[coordinate] * Math.Exp(2 * rate * ((accepted ? 1 : 0) - 0.44)), range);
    }

    /// <summary>An independence move. Redrawing until the point is in range truncates the proposal, by a constant that cancels.</summary>
    private void Jump(StudentMixture proposal)
    {
        for (var attempt = 0; attempt < 100; attempt++)
        {
            if (proposal.Draw(ref random) is var x && Inside(x))
            {
                Consider(Evaluate(x, null, null), proposal.LogDensity(state.Point) - proposal.LogDensity(x));
                return;
            }
        }
    }

    private bool Consider(State next, double logCorrection)
    {
        var accepted = next.LogDensity - state.LogDensity + logCorrection > -random.Exponential();
        state = accepted ? next : state;
        return accepted;
    }

    private bool Inside(double[] x)
    {
        for (var i = 0; i < Dimensions; i++)
        {
            if (!(x[i] > low[i] && x[i] < high[i]))
            {
                return false;
            }
        }

        return true;
    }

    private GeneralizedPareto Tail(double[] x) =>
        new(likelihood.Definition.ShapeBounds.Clamp(double.Lerp(likelihood.Definition.ShapeBounds.Min, likelihood.Definition.ShapeBounds.Max, x[Shape])), Math.Exp(x[LogScale]));

    private State Evaluate(double[] x, double[]? bulk, double[]? tail)
    {
        var (pareto, share) = (Tail(x), x[RootShare] * x[RootShare]);
        bulk ??= likelihood.Functions.Counts!.BulkColumn(x[Mu], x[Tau] * x[Tau]);
        tail ??= likelihood.Functions.Counts!.TailColumn(likelihood.Region!, pareto);
        mixture.Load(bulk, tail);
        var logPrior = priors.Mu.LogDensity(x[Mu]) + priors.LogDensityOfTau(x[Tau]) + priors.Xi.LogDensity(pareto.Shape) + scalePrior.LogDensity(x[LogScale])
            + priors.TailWeight.LogDensity(share) + Math.Log(x[RootShare]);
        return new(x, bulk, tail, mixture.LogLikelihood(share) + logPrior);
    }

    private readonly record struct State(double[] Point, double[] Bulk, double[] Tail, double LogDensity);
}
