using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>The logs of p and q at a cell's centre, and their first and second derivatives per cell.</summary>
internal readonly record struct TailCell(
    double LogP, double LogQ, double SlopeP, double SlopeQ, double BendP, double BendQ);

/// <summary>
/// The cells of a <see cref="TailTable"/>. They widen geometrically from each end of the room
/// until they are a fixed share of the standard error of the largest study that could lie in the tail.
/// </summary>
internal sealed class TailCells
{
    // A cell's width, in standard errors. The rule then errs by about 1e-3 where an end point cuts a study, and by
    // less elsewhere.
    private const double Width = 0.8;

    // Near either end of the room, each half cell is this share of its distance from that end.
    private const double Widening = 0.35;

    // The first cell is this share of the least β or of a standard error, and the last of one patient's proportion.
    private const double FirstCell = 0.125, LastCell = 0.03;

    // A binomial is negligible this many standard deviations out, plus this many events for when there are few.
    private const double Deviations = 5, SpareEvents = 10;

    // With more cells of full width than this, the exact integrals of the few largest studies cost less.
    private const double MostCells = 250;

    private readonly TailCell[] cells;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TailCells(CountSample sample, TailSpace space)
    {
        var region = space.Region;
        var last = LastExcess(sample, region);

        // In asin √p, every study's standard error is 1/(2√n).
        var span = Math.Asin(Math.Sqrt(Math.Min(region.Floor + last, 1))) - Math.Asin(Math.Sqrt(region.Floor));
        var mostTotal = Elementary.Square(MostCells * Width / (2 * span));
        (var total, TooSharp) = Resolved(sample, region, mostTotal);

        var (floor, room) = (region.Floor, region.Room);
        double Next(double excess)
        {
            var byError = 4 * total / (Width * Width * (floor + excess) * (room - excess));
            var byEnds = Elementary.Square(room / (Widening * excess * (room - excess)));
            return excess + (1 / Math.Sqrt(byError + byEnds));
        }

        var first = FirstCell * Math.Min(space.MinScale, Math.Sqrt(floor * room / total));
        List<double> edges = [0, first];
        List<TailCell> found = [Cell(0, first / 2, first, region)];
        while (edges[^1] < last)
        {
            var from = edges[^1];
            var isLast = room - from < LastCell * Math.Min(1 / total, room);
            var centre = isLast ? (from + room) / 2 : Next(from);
            var to = isLast ? room : Next(centre);
            edges.Add(to);
            found.Add(Cell(from, centre, to, region));
        }

        cells = [.. found];
        Edges = Lanes.Column(edges.Count);
        Edges.AsSpan().Fill(edges[^1]);
        edges.CopyTo(Edges);
    }

    public int Count => cells.Length;

    /// <summary>The excesses that part the cells, from 0, padded with the last.</summary>
    public double[] Edges { get; }

    /// <summary>The studies that could lie in the tail but are too large for these cells.</summary>
    public int[] TooSharp { get; }

    public ref readonly TailCell this[int index] => ref cells[index];

    private static double Margin(double total, double p) =>
        ((Deviations * Math.Sqrt(total * p * (1 - p))) + SpareEvents) / total;

    /// <summary>A study's observed proportion, counted toward the tail.</summary>
    private static double Toward(BinomialKernel kernel, TailRegion region) =>
        (region.Side == TailSide.Upper ? kernel.Events : kernel.Others) / kernel.Total;

    /// <summary>The excess beyond which every study's binomial is negligible.</summary>
    private static double LastExcess(CountSample sample, TailRegion region)
    {
        var last = 0.0;
        foreach (ref readonly var study in sample.Studies)
        {
            var top = Math.Max(Toward(study.Kernel, region), region.Floor);
            last = Math.Max(last, top - region.Floor + Margin(study.Kernel.Total, top));
        }

        return Math.Min(last, region.Room);
    }

    /// <summary>Of the studies that could be in the tail, the largest total within a limit, and those above.</summary>
    private static (double Total, int[] TooSharp) Resolved(CountSample sample, TailRegion region, double mostTotal)
    {
        var (largest, tooSharp) = (1.0, new List<int>());
        for (var i = 0; i < sample.Count; i++)
        {
            var kernel = sample.Studies[i].Kernel;
            if (Toward(kernel, region) + Margin(kernel.Total, region.Floor) < region.Floor)
            {
                continue;
            }

            if (kernel.Total > mostTotal)
            {
                tooSharp.Add(i);
            }
            else
            {
                largest = Math.Max(largest, kernel.Total);
            }
        }

        return (largest, [.. tooSharp]);
    }

    private static TailCell Cell(double from, double centre, double to, TailRegion region)
    {
        var (p, q) = (region.Floor + centre, region.Room - centre);
        var (slope, bend) = (to - from, 4 * (from - (2 * centre) + to));
        var (slopeP, slopeQ) = (slope / p, -slope / q);
        var (bendP, bendQ) = ((bend / p) - (slopeP * slopeP), (-bend / q) - (slopeQ * slopeQ));
        return new(Math.Log(p), Math.Log(q), slopeP, slopeQ, bendP, bendQ);
    }
}
