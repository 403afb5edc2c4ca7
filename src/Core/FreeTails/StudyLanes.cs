using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// The counts of a vector of studies, with the empirical logit about which their likelihood is written.
/// </summary>
/// <param name="Events">The patients with the event.</param>
/// <param name="Others">The patients without it.</param>
/// <param name="Logit">The empirical logit, with a half added to each count.</param>
/// <param name="Variance">Its approximate variance.</param>
/// <param name="Sign">1 where the events are the rarer outcome, and −1 where the others are.</param>
/// <param name="RareShare">The rarer outcome's proportion at the empirical logit.</param>
internal readonly record struct StudyLanes(
    Vector<double> Events,
    Vector<double> Others,
    Vector<double> Logit,
    Vector<double> Variance,
    Vector<double> Sign,
    Vector<double> RareShare)
{
    // Beyond this distance the likelihood is flat or nil to rounding, and the vector exponential is still in range.
    private const double Farthest = 600;

    public StudyLanes Mirror => new(Others, Events, -Logit, Variance, -Sign, RareShare);

    /// <summary>The studies in vectors. The last is filled up with copies of the last study.</summary>
    public static StudyLanes[] Of(IReadOnlyList<BinomialKernel> studies)
    {
        var blocks = new StudyLanes[Lanes.Column(studies.Count).Length / Vector<double>.Count];
        var (events, others) = (new double[Vector<double>.Count], new double[Vector<double>.Count]);
        for (var block = 0; block < blocks.Length; block++)
        {
            for (var lane = 0; lane < events.Length; lane++)
            {
                var study = studies[Math.Min((block * events.Length) + lane, studies.Count - 1)];
                (events[lane], others[lane]) = (study.Events, study.Others);
            }

            blocks[block] = Of(new Vector<double>(events), new Vector<double>(others));
        }

        return blocks;
    }

    /// <summary>
    /// The log-likelihood at a distance from the empirical logit, less its value there. Counting the rarer outcome
    /// keeps its digits at any size of study.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> LogLikelihoodAt(Vector<double> distance) => LogLikelihoodAt(distance, out _);

    /// <summary>The same, with the rarer outcome's proportion at that distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> LogLikelihoodAt(Vector<double> distance, out Vector<double> rareProportion)
    {
        var toward = Vector.ClampNative(Sign * distance, Lanes.All(-Farthest), Lanes.All(Farthest));
        var growth = RareShare * Lanes.Expm1(toward);
        var logRatio = Lanes.Log1p(growth, out var inverse);
        rareProportion = (RareShare + growth) * inverse;
        return (Vector.MinNative(Events, Others) * toward) - ((Events + Others) * logRatio);
    }

    /// <summary>The log-likelihood's slope at a true logit, and its curvature with the sign changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> ScoreAt(Vector<double> logit, out Vector<double> information)
    {
        var odds = Lanes.Exp(logit);
        var q = Vector<double>.One / (Vector<double>.One + odds);
        var p = odds * q;
        information = (Events + Others) * p * q;
        return (Events * q) - (Others * p);
    }

    public static StudyLanes Of(Vector<double> events, Vector<double> others)
    {
        var (a, b) = (events + Lanes.All(0.5), others + Lanes.All(0.5));
        var sign = Vector.ConditionalSelect(Vector.LessThanOrEqual(a, b), Lanes.All(1), Lanes.All(-1));
        return new(events, others, Vector.Log(a / b), (a + b) / (a * b), sign, Vector.Min(a, b) / (a + b));
    }
}
