using System.Numerics;
using System.Runtime.CompilerServices;
using static XtRem.Core.Lanes;

namespace XtRem.Core;

/// <summary>Room for some nodes on both sides of a mode: p·(e^δ − 1), the term, and the derivatives' factors.</summary>
internal struct NodeBatch
{
    public const int MostOnASide = 16;

    public Nodes Changes, Terms, Firsts, Seconds;

    [InlineArray(2 * MostOnASide)]
    public struct Nodes
    {
        private Vector<double> element;
    }
}

/// <summary>The integrand of <see cref="BulkIntegral"/> at distances δ from its mode, over its height there.</summary>
/// <param name="Events">The count of the outcome that is rarer at the mode.</param>
/// <param name="Total">The patients.</param>
/// <param name="P">That outcome's proportion at the mode.</param>
/// <param name="Q">The other's.</param>
/// <param name="Offset">The mode's distance from μ.</param>
/// <param name="FromNormal">Whether the derivatives come from the normal factor, or from the binomial.</param>
/// <param name="Precision">1/τ².</param>
internal readonly record struct BulkIntegrand(
    Vector<double> Events,
    Vector<double> Total,
    Vector<double> P,
    Vector<double> Q,
    Vector<double> Offset,
    Vector<long> FromNormal,
    double Precision)
{
    // This keeps the odds within the range of a double.
    private const double MostGrowth = 1e300;

    // A side that the first batch has not finished usually needs only this many more nodes.
    private const int SecondBatch = 2;

    /// <summary>
    /// The sum of the terms up to the first negligible one on each side, and the same with the derivatives' factors.
    /// Nodes are taken in batches, from a guess at their number that does not affect the result. Each stage has a loop
    /// of its own, as the processor overlaps short chains of arithmetic much better than one long one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector<double> Mass, Vector<double> First, Vector<double> Second) Sums(
        Vector<double> spacing, double guess, double negligible, ref NodeBatch batch)
    {
        var rising = Expm1(spacing * 0.5);
        Side up = new(spacing, rising), down = new(-spacing, -rising / (Vector<double>.One + rising));
        Vector<double> mass = default, first = default, second = default;
        var nodes = (int)double.MinNative(guess + 1.5, NodeBatch.MostOnASide);
        for (var later = SecondBatch; Any(up.IsOpen | down.IsOpen); later = 2 * nodes)
        {
            var split = Place(ref up, ref batch, 0, nodes);
            var count = Place(ref down, ref batch, split, nodes);
            Span<Vector<double>> terms = batch.Terms[..count], firsts = batch.Firsts, seconds = batch.Seconds;
            Exponentiate(terms, batch.Changes);
            up.IsOpen = Cut(terms[..split], up.IsOpen, negligible);
            down.IsOpen = Cut(terms[split..], down.IsOpen, negligible);
            for (var i = 0; i < terms.Length; i++)
            {
                mass += terms[i];
                first = MultiplyAdd(terms[i], firsts[i], first);
                second = MultiplyAdd(terms[i], seconds[i], second);
            }

            nodes = Math.Min(later, NodeBatch.MostOnASide);
        }

        return (mass, first, second);
    }

    /// <summary>Clears the terms after a lane's first negligible one, and returns the lanes that have none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Cut(Span<Vector<double>> terms, Vector<long> isOpen, double negligible)
    {
        foreach (ref var term in terms)
        {
            var matters = Vector.GreaterThan(term, All(negligible));
            term = Where(isOpen, term);
            isOpen &= matters;
        }

        return isOpen;
    }

    /// <summary>Turns the parts of the terms' logs that need no logarithm into the terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exponentiate(Span<Vector<double>> terms, ReadOnlySpan<Vector<double>> changes)
    {
        for (var i = 0; i < terms.Length; i++)
        {
            terms[i] = MultiplyAdd(-Total, Log(Vector<double>.One + changes[i], changes[i]), terms[i]);
        }

        foreach (ref var term in terms)
        {
            term = ShortExp(term);
        }
    }

    /// <summary>Adds a side's next nodes to a batch, unless it has ended, and returns the batch's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Place(ref Side side, ref NodeBatch batch, int start, int nodes)
    {
        var end = Any(side.IsOpen) ? start + nodes : start;
        var (delta, growth, halfPrecision) = (side.Delta, side.Growth, All(-0.5 * Precision));
        for (var i = start; i < end; i++)
        {
            var distance = delta + Offset;
            batch.Changes[i] = growth * P;
            batch.Terms[i] = delta * MultiplyAdd(distance + Offset, halfPrecision, Events);
            batch.Firsts[i] = distance;
            batch.Seconds[i] = distance * distance;
            delta += side.Step;
            growth = Vector.MinNative(MultiplyAdd(growth, side.Ratio, side.Stride), All(MostGrowth));
        }

        (side.Delta, side.Growth) = (delta, growth);
        for (var i = Any(~FromNormal) ? start : end; i < end; i++)
        {
            var inverse = Vector<double>.One / (Vector<double>.One + batch.Changes[i]);
            var expected = (batch.Changes[i] + P) * inverse * Total;
            var score = Events - expected;
            batch.Firsts[i] = If(FromNormal, batch.Firsts[i], score);
            batch.Seconds[i] = If(FromNormal, batch.Seconds[i], (score * score) - (expected * inverse * Q));
        }

        return end;
    }

    /// <summary>The next node on one side of the mode. Its growth, e^δ − 1, goes on with no exponential.</summary>
    private struct Side
    {
        public readonly Vector<double> Step, Stride, Ratio;
        public Vector<double> Delta, Growth;
        public Vector<long> IsOpen;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Side(Vector<double> step, Vector<double> halfStepGrowth)
        {
            (Step, Delta, Growth) = (step, step * 0.5, halfStepGrowth);
            Stride = halfStepGrowth * (halfStepGrowth + All(2));
            Ratio = Vector<double>.One + Stride;
            IsOpen = Vector<long>.AllBitsSet;
        }
    }
}
