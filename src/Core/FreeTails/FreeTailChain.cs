using static XtRem.Core.ChainSpace;

namespace XtRem.Core;

/// <summary>
/// The Metropolis–Hastings chain of <c>xt-free</c>. Its steps and its learnt proposal adapt ever more slowly, which
/// keeps the posterior as its limit (Roberts and Rosenthal 2007).
/// </summary>
internal sealed class FreeTailChain
{
    // Two sweeps make a draw worth about two thirds of an independent one, so that little work is spent on repeats.
    private const int WarmUpDraws = 256, SweepsPerDraw = 2;

    // The proposal is learnt anew whenever the chain's length doubles, from at most so many of its latest points.
    private const int FirstLesson = 32, MostPoints = 1024;

    private readonly ChainSpace space;
    private readonly ChainPoint point;
    private readonly RoughFit rough;
    private readonly ModeLeap leap;
    private readonly StepSize[] ownSteps, heldSteps;
    private readonly StepSize learntStep = new(1, 1);
    private readonly List<double[]> history = [];
    private NormalCopula? learnt;
    private RandomStream random;
    private long sweeps, nextLesson = FirstLesson;

    private FreeTailChain(FreeTailProblem problem, RandomStream stream)
    {
        (random, space, rough, leap) = (stream, new(problem), RoughFit.Of(problem), new(problem));
        double[] start = [.. new double[Slopes], .. rough.Coefficients[1..]];

        // Chains start apart, so that R-hat can tell when they have not met.
        start[Mu] = rough.Coefficients[0] + (rough.Tau * random.Normal() / 2);
        start[LogTau] = Math.Log(rough.Tau) + (random.Normal() / 2);
        space.Redraw(start, Upper, ref random);
        space.Redraw(start, Lower, ref random);
        point = new(space, new(problem, ref random), start);
        (ownSteps, heldSteps) = (new StepSize[start.Length], new StepSize[Upper]);
        for (var j = 0; j < start.Length; j++)
        {
            ownSteps[j] = new(j is Upper + Weight or Lower + Weight ? FreeTailPriors.MaxWeight / 4 : 1);
        }

        (heldSteps[Mu], heldSteps[LogTau]) = (new(1), new(1));
    }

    /// <summary>One chain's draws after its warm-up, without end.</summary>
    public static IEnumerable<FreeTailDraw> Draws(FreeTailProblem problem, RandomStream random)
    {
        // Of a table and its mirror image the same one is always sampled, so their draws mirror to the last bit.
        var mirrored = CountsTheCommonerOutcome(problem.Studies);
        var chain = new FreeTailChain(mirrored ? problem.Mirror : problem, random);
        for (var i = 0; i < WarmUpDraws; i++)
        {
            chain.Next();
        }

        while (true)
        {
            yield return mirrored ? chain.Next().Mirror : chain.Next();
        }
    }

    /// <summary>Judges by the first study whose two outcomes differ in number.</summary>
    private static bool CountsTheCommonerOutcome(BinomialKernel[] studies)
    {
        var first = Array.Find(studies, study => study.Events != study.Others);
        return first.Events > first.Others;
    }

    private FreeTailDraw Next()
    {
        var ofTails = space.Redraw(point.Proposal, Upper, ref random) + space.Redraw(point.Proposal, Lower, ref random);
        point.Try(ofTails + leap.Move(point.Proposal, ref random), ref random);
        for (var i = 0; i < SweepsPerDraw; i++)
        {
            Sweep();
        }

        return new(point.Population, point.Current[Slopes..]);
    }

    private void Sweep()
    {
        point.RenewNoise(ref random);
        MoveBulk(Mu, StandardErrorOfMu);
        MoveBulk(LogTau, 1);
        for (var j = 1; j < rough.Directions.Length; j++)
        {
            MoveSlope(j);
        }

        MoveTail(Upper);
        MoveTail(Lower);
        MoveAll();
        MoveAll();
        Learn();
    }

    private double StandardErrorOfMu => rough.StandardErrorAt(point.Population.Tau);

    /// <summary>
    /// Large studies in a tail pin its start, and small ones do not: so one step holds the tails and one carries them.
    /// </summary>
    private void MoveBulk(int coordinate, double scale)
    {
        point.Proposal[coordinate] += scale * heldSteps[coordinate].Draw(ref random);
        point.HoldTailStarts();
        heldSteps[coordinate].Adapt(point.Try(0, ref random));
        point.Proposal[coordinate] += scale * ownSteps[coordinate].Draw(ref random);
        ownSteps[coordinate].Adapt(point.Try(0, ref random));
    }

    private void MoveSlope(int coefficient)
    {
        var (size, direction) = (ownSteps[Slopes + coefficient - 1], rough.Directions[coefficient]);
        var step = size.Draw(ref random) * StandardErrorOfMu / rough.StandardErrorAt(rough.Tau);
        for (var k = 0; k <= coefficient; k++)
        {
            point.Proposal[k == 0 ? Mu : Slopes + k - 1] += step * direction[k];
        }

        size.Adapt(point.Try(0, ref random));
    }

    /// <summary>
    /// Redraws a tail, alone and in trade with the bulk; then steps its weight, and by turns its gap, ξ or β.
    /// </summary>
    private void MoveTail(int tail)
    {
        point.Try(space.Redraw(point.Proposal, tail, ref random), ref random);
        point.Try(space.Redraw(point.Proposal, tail, ref random) + point.HoldMoments(), ref random);
        point.Proposal[tail + Weight] += ownSteps[tail + Weight].Draw(ref random);
        ownSteps[tail + Weight].Adapt(point.Try(point.HoldMoments(), ref random));
        if (point.Current[tail + Weight] > 0)
        {
            var coordinate = tail + Gap + (int)(sweeps % (LogBeta - Gap + 1));
            point.Proposal[coordinate] += ownSteps[coordinate].Draw(ref random);
            ownSteps[coordinate].Adapt(point.Try(0, ref random));
        }
    }

    private void MoveAll()
    {
        if (learnt is not null)
        {
            learntStep.Adapt(point.Try(learnt.Move(point.Proposal, learntStep.Size, ref random), ref random));
        }
    }

    private void Learn()
    {
        if (++sweeps % Math.Max(1, nextLesson / 2 / MostPoints) == 0)
        {
            history.Add([.. point.Current]);
        }

        if (sweeps == nextLesson)
        {
            (learnt, nextLesson) = (new(history), 2 * nextLesson);
            history.Clear();
        }
    }
}
