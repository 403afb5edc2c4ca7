using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// A Metropolis–Hastings chain for any model, which needs only its likelihood and priors. The chains warm up by
/// walking, pool what they saw into two proposals, warm up again with those, and then sample with proposals that stay
/// fixed. One proposal jumps, and so crosses between modes; the other follows skewed margins, in steps if it must.
/// </summary>
internal sealed class GeneralChain
{
    // The walk's first third is spent on finding the posterior, and is dropped.
    private const int WalkSweeps = 90, DroppedSweeps = WalkSweeps / 3;

    // A covariance needs more points with each coordinate. Two lessons are enough to forget a poor walk.
    private const int LessonSweeps = 50, SweepsPerCoordinate = 20, Lessons = 2;

    // Proposals fit worse with more coordinates, so a draw takes one more sweep for each so many.
    private const int CoordinatesPerSweep = 8;

    // A mode this far below the highest holds under a hundredth of its density, so no chain starts there.
    private const double RivalGap = 5;

    // A scattered start that the data rule out is drawn half as far from the mode, up to so many times.
    private const int StartTries = 10;

    private readonly OpenPosterior posterior;
    private readonly StepSize[] steps;
    private readonly StepSize learntStep = new(1, 1);
    private (StudentMixture Jumps, NormalCopula Margins)? learnt;
    private (Parameters Point, double LogDensity) state;
    private double[] place;
    private RandomStream random;
    private int walked;
    private bool jumpsNext;

    private GeneralChain(OpenPosterior posterior, Parameters? mode, RandomStream stream)
    {
        (this.posterior, random, place) = (posterior, stream, posterior.Near(mode));
        steps = [.. place.Select((_, j) => new StepSize(posterior.Step(j)))];

        // Chains start apart, so that R-hat can tell when they have not met.
        var centre = place;
        state = (null!, double.NegativeInfinity);
        for (var tries = 0; tries < StartTries && double.IsNegativeInfinity(state.LogDensity); tries++)
        {
            place = [.. centre.Select((x, j) => x + (posterior.Step(j) * random.Normal() / (1 << tries)))];
            state = posterior.At(place);
        }
    }

    /// <summary>Chains that have warmed up together, each without end.</summary>
    public static IEnumerable<Parameters>[] WarmedUp(
        Likelihood likelihood, IReadOnlyList<Optimum> modes, long seed, Work work)
    {
        const int Chains = ChainRun.Chains;
        var posterior = new OpenPosterior(likelihood);
        Optimum[] rivals = [.. modes.Where(mode => mode.LogLikelihood > modes[0].LogLikelihood - RivalGap)];
        Parameters? Start(int chain) => rivals.Length == 0 ? null : rivals[chain * rivals.Length / Chains].Point;

        var chains = work.Quiet.Map(Chains, i => new GeneralChain(posterior, Start(i), new(seed, i)));
        var seen = work.Quiet.Map(Chains, i => chains[i].WarmUp(WalkSweeps, work.Cancellation)[DroppedSweeps..]);
        var sweeps = LessonSweeps + (SweepsPerCoordinate * posterior.Count);
        for (var lesson = 1; lesson <= Lessons; lesson++)
        {
            work.Report((double)lesson / (Lessons + 1));
            Teach(chains, seen, posterior.Funnel);
            seen = work.Quiet.Map(Chains, i => chains[i].WarmUp(sweeps, work.Cancellation));
        }

        Teach(chains, seen, posterior.Funnel);
        return Array.ConvertAll(chains, chain => chain.Draws());
    }

    /// <summary>The jumps' parts are the thirds of the points along the funnel, and the whole.</summary>
    private static void Teach(GeneralChain[] chains, double[][][] seen, int funnel)
    {
        double[][] points = [.. seen.SelectMany(chain => chain).OrderBy(point => point[funnel])];
        var jumps = new StudentMixture(points.Chunk((points.Length + 2) / 3).Append(points));
        foreach (var chain in chains)
        {
            chain.learnt = (jumps, new(points));
        }
    }

    private double[][] WarmUp(int sweeps, CancellationToken cancellation)
    {
        var places = new double[sweeps][];
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            Sweep(adapts: true);
            places[sweep] = place;
        }

        return places;
    }

    private IEnumerable<Parameters> Draws()
    {
        while (true)
        {
            for (var sweep = 0; sweep <= place.Length / CoordinatesPerSweep; sweep++)
            {
                Sweep(adapts: false);
            }

            yield return state.Point;
        }
    }

    private void Sweep(bool adapts)
    {
        if (learnt is not var (jumps, margins))
        {
            for (var j = 0; j < place.Length; j++)
            {
                Walk(adapts);
            }

            return;
        }

        double[] near = [.. place];
        var accepted = Try(near, margins.Move(near, learntStep.Size, ref random));
        if (adapts)
        {
            learntStep.Adapt(accepted);
        }

        // Jumps take turns with a walk, which leaves places that the proposals rarely visit.
        jumpsNext = !jumpsNext;
        if (jumpsNext)
        {
            Walk(adapts);
            return;
        }

        var far = jumps.Draw(ref random);
        Try(far, jumps.LogDensity(place) - jumps.LogDensity(far));
    }

    /// <summary>A random step in the next coordinate.</summary>
    private void Walk(bool adapts)
    {
        walked = (walked + 1) % place.Length;
        double[] moved = [.. place];
        moved[walked] += steps[walked].Draw(ref random);
        var accepted = Try(moved, 0);
        if (adapts)
        {
            steps[walked].Adapt(accepted);
        }
    }

    private bool Try(double[] proposal, double logHastings)
    {
        var next = posterior.At(proposal);
        var accepted = next.LogDensity + logHastings > state.LogDensity - random.Exponential();
        (place, state) = accepted ? (proposal, next) : (place, state);
        return accepted;
    }
}
