using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>One <see cref="CountedStudy"/> in each lane of a vector.</summary>
/// <param name="Events">The patients with the event.</param>
/// <param name="Others">The patients without it.</param>
/// <param name="LogHighest">The log-probability of the counts at the observed proportion.</param>
/// <param name="Logit">The observed logit.</param>
/// <param name="Variance">Its variance.</param>
internal readonly record struct CountLanes(
    Vector<double> Events,
    Vector<double> Others,
    Vector<double> LogHighest,
    Vector<double> Logit,
    Vector<double> Variance)
{
    public Vector<double> Total => Events + Others;

    /// <summary>The same studies with events and non-events swapped.</summary>
    public CountLanes Mirror => new(Others, Events, LogHighest, -Logit, Variance);

    /// <summary>One study in every lane.</summary>
    public static CountLanes All(in CountedStudy study) => new(
        Lanes.All(study.Kernel.Events),
        Lanes.All(study.Kernel.Others),
        Lanes.All(study.Kernel.LogHighest),
        Lanes.All(study.Logit),
        Lanes.All(study.Variance));

    /// <summary>The studies in order. The last fills any spare lanes, so that they need no care of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CountLanes[] Of(ReadOnlySpan<CountedStudy> studies)
    {
        var width = Vector<double>.Count;
        var blocks = new CountLanes[(studies.Length + width - 1) / width];
        Span<double> events = stackalloc double[width], others = stackalloc double[width];
        Span<double> heights = stackalloc double[width], logits = stackalloc double[width];
        Span<double> variances = stackalloc double[width];
        for (var block = 0; block < blocks.Length; block++)
        {
            for (var lane = 0; lane < width; lane++)
            {
                ref readonly var study = ref studies[Math.Min((block * width) + lane, studies.Length - 1)];
                events[lane] = study.Kernel.Events;
                others[lane] = study.Kernel.Others;
                heights[lane] = study.Kernel.LogHighest;
                logits[lane] = study.Logit;
                variances[lane] = study.Variance;
            }

            blocks[block] = new(new(events), new(others), new(heights), new(logits), new(variances));
        }

        return blocks;
    }

    /// <summary>The vector twin of <see cref="BinomialKernel.LogProbability"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<double> LogProbability(Vector<double> p, Vector<double> q)
    {
        var (events, others) = (Total * p, Total * q);
        var surplus = Lanes.If(Vector.LessThan(p, q), events - Events, Others - others);
        return LogHighest + Gain(Events, events, surplus) + Gain(Others, others, -surplus);
    }

    /// <summary>count · ln(expected/count), where surplus = expected − count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Gain(Vector<double> count, Vector<double> expected, Vector<double> surplus)
    {
        var inverse = Vector<double>.One / Vector.MaxNative(count, Vector<double>.One);
        return count * Lanes.Log(expected * inverse, surplus * inverse);
    }
}
