using System.Numerics;
using System.Runtime.CompilerServices;
using static XtRem.Core.Lanes;

namespace XtRem.Core;

/// <summary>
/// A rough but quick rule for B, with which searches find their way. A study's binomial does not depend on the
/// parameters, so it is tabulated once on cells of the excess that all studies share. A tail is then one mass for each
/// cell, and B a sum of products. No figure that is reported comes from it.
/// </summary>
internal sealed class TailTable : ITailRule
{
    // Nearer to 0 than this, ξ would cancel in the derivative. The difference is far below the rule's error.
    private const double LeastShape = 1e-6;

    // The least B, relative to the binomial's peak, which keeps its log finite.
    private const double LeastSum = 1e-290;

    // A binomial whose log has fallen this far from its peak adds under a millionth.
    private const double Fallen = 12;

    private readonly TailSample exact;
    private readonly TailCells cells;

    // For each vector of studies, the binomials' highest log within the tail, and their values in each cell over that.
    // A row ends where the binomials have fallen for good, since a tail's density falls too.
    private readonly Vector<double>[] heights;
    private readonly Vector<double>[][] rows;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TailTable(TailSample exact, TailSpace space)
    {
        this.exact = exact;
        cells = new(exact.Sample, space);
        var blocks = exact.Sample.Blocks;
        heights = new Vector<double>[blocks.Length];
        rows = new Vector<double>[blocks.Length][];
        var row = new Vector<double>[cells.Count];
        for (var block = 0; block < blocks.Length; block++)
        {
            var studies = space.Region.Side == TailSide.Upper ? blocks[block] : blocks[block].Mirror;
            (heights[block], var length) = Tabulate(studies, row);
            rows[block] = row[..length];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(GeneralizedPareto tail, double[]? logBulk, ComponentColumns into)
    {
        var size = cells.Edges.Length;
        Span<double> masses = stackalloc double[size], byShape = stackalloc double[size];
        Span<double> byScale = stackalloc double[size];
        var used = Masses(tail, masses, byShape, byScale);
        var whole = TailIntegral.LogCdf(tail, exact.Region.Room);
        for (var block = 0; block < heights.Length; block++)
        {
            var row = rows[block].AsSpan(0, Math.Min(used, rows[block].Length));
            Vector<double> sum = All(LeastSum), first = default, second = default;
            for (var j = 0; j < row.Length; j++)
            {
                sum = MultiplyAdd(row[j], All(masses[j]), sum);
                first = MultiplyAdd(row[j], All(byShape[j]), first);
                second = MultiplyAdd(row[j], All(byScale[j]), second);
            }

            var logValue = heights[block] + Log(sum) - All(whole.LogValue);
            into.Store(block, new(logValue, (first / sum) - All(whole.First), (second / sum) - All(whole.Second)));
        }

        if (cells.TooSharp.Length > 0)
        {
            exact.Fill(tail, logBulk, into, cells.TooSharp);
        }
    }

    /// <summary>Writes the binomials in each cell, and returns their highest log and the cells used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vector<double> Height, int Length) Tabulate(in CountLanes studies, Span<Vector<double>> row)
    {
        var (events, others) = (studies.Events, studies.Others);
        var topP = Vector.MaxNative(events / studies.Total, All(exact.Region.Floor));
        var topQ = Clamp(others / studies.Total, All(LeastSum), All(exact.Region.Room));
        var top = (events * Log(topP)) + (others * Log(topQ));
        var length = 0;
        for (var isOpen = true; isOpen && length < row.Length; length++)
        {
            // A cell's mass is the density's mean, not its central value. Taking a 24th of the binomial's second
            // derivative off makes up for that to fourth order. Far out that would be negative, so there it fades.
            ref readonly var cell = ref cells[length];
            var slope = (events * cell.SlopeP) + (others * cell.SlopeQ);
            var bend = (events * cell.BendP) + (others * cell.BendQ);
            var excess = MultiplyAdd(slope, slope, bend) * (1.0 / 24);
            var factor = If(Vector.LessThan(excess, All(0.5)), Vector<double>.One - excess, All(0.25) / excess);
            var logValue = (events * cell.LogP) + (others * cell.LogQ) - top;
            var matters = Vector.GreaterThan(logValue, All(-Fallen)) | Vector.GreaterThan(slope, Vector<double>.Zero);
            row[length] = factor * ShortExp(Vector.MinNative(logValue, Vector<double>.Zero));
            isOpen = Any(matters);
        }

        return (studies.LogProbability(topP, topQ), length);
    }

    /// <summary>Writes each cell's mass and its derivatives, and returns the number of cells that have any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Masses(GeneralizedPareto tail, Span<double> masses, Span<double> byShape, Span<double> byScale)
    {
        var shape = Math.Abs(tail.Shape) < LeastShape ? LeastShape : tail.Shape;
        var (overScale, overShape) = (1 / tail.Scale, 1 / shape);

        // Where the survival stays near 1, only its distance from 1 has the digits for a difference.
        var staysHigh = cells.Edges[^1] < tail.Scale / 2;
        var written = 0;
        for (var isOpen = true; isOpen && written < masses.Length; written += Vector<double>.Count)
        {
            var scaled = new Vector<double>(cells.Edges, written) * overScale;
            var isInside = Vector.GreaterThan(scaled * shape, -Vector<double>.One);
            var hazard = Log1p(scaled * shape, out var inverse) * overShape;
            var survival = Where(isInside, Exp(-hazard));
            var level = staysHigh ? If(isInside, Expm1(-hazard), -Vector<double>.One) : survival;
            level.CopyTo(masses[written..]);
            (survival * (hazard - (scaled * inverse)) * overShape).CopyTo(byShape[written..]);
            (survival * scaled * inverse).CopyTo(byScale[written..]);
            isOpen = !Any(~isInside);
        }

        var used = Math.Min(written - 1, cells.Count);
        for (var j = 0; j < used; j++)
        {
            masses[j] -= masses[j + 1];
            byShape[j] -= byShape[j + 1];
            byScale[j] -= byScale[j + 1];
        }

        return used;
    }
}
