using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// A function of one variable. Implemented by structs, so that each search is compiled with its function inlined.
/// </summary>
internal interface ICurve
{
    /// <summary>The function's value; −∞ where it is not defined.</summary>
    double At(double x);
}

/// <summary>A point on a curve.</summary>
internal readonly record struct CurvePoint(double X, double Value);

/// <summary>
/// The maxima of a curve on a closed range, ends included. A scan finds the hills and parabolic steps climb them.
/// Math.NET has only a golden-section search, which is local and several times slower.
/// </summary>
internal static class Peaks
{
    private const int MaxCells = 64;
    private const int Halvings = 2;

    // A smooth top falls by far less than the first within the tolerance. The second is near the rounding of a place.
    private const double SteepDrop = 1e-7, FinestTolerance = 1e-11;

    // A parabola's vertex errs by about the product of its other two points' distances, here in squared tolerances.
    private const double CloseParabola = 3000;

    private const double GoldenSection = 0.381966;

    /// <summary>
    /// Where the curve is highest. <paramref name="step"/> is the scale on which its shape can change.
    /// </summary>
    public static double Highest<T>(in T curve, double low, double high, double step)
        where T : struct, ICurve => Search(curve, low, high, step, null);

    /// <summary>Every local maximum, the highest first.</summary>
    public static IEnumerable<double> All<T>(in T curve, double low, double high, double step)
        where T : struct, ICurve
    {
        List<CurvePoint> peaks = [];
        var highest = Search(curve, low, high, step, peaks);
        return peaks.Count == 0 ? [highest] : peaks.OrderByDescending(peak => peak.Value).Select(peak => peak.X);
    }

    private static double Search<T>(T curve, double low, double high, double step, List<CurvePoint>? all)
        where T : struct, ICurve
    {
        if (high - low <= 1e-12 * Math.Max(Math.Abs(low), 1e-100))
        {
            return low;
        }

        var cells = Math.Clamp((int)Math.Ceiling((high - low) / step), 2, MaxCells);
        Span<CurvePoint> points = stackalloc CurvePoint[(cells << Halvings) + 1];
        Span<CurvePoint> spare = stackalloc CurvePoint[points.Length];
        var best = new CurvePoint(low, double.NegativeInfinity);
        for (var i = 0; i <= cells; i++)
        {
            points[i] = Evaluate(ref curve, i == cells ? high : low + ((high - low) * i / cells), ref best);
        }

        // A hill can hide between two points, so halve each cell that could hold something higher than the best so far.
        var count = cells + 1;
        for (var round = 0; round < Halvings; round++)
        {
            var next = 0;
            for (var i = 0; i < count; i++)
            {
                spare[next++] = points[i];
                if (i + 1 < count && (all is not null || CouldReach(points[..count], i, best.Value)))
                {
                    spare[next++] = Evaluate(ref curve, (points[i].X + points[i + 1].X) / 2, ref best);
                }
            }

            count = next;
            spare[..count].CopyTo(points);
        }

        points = points[..count];
        var tolerance = 1e-5 * Math.Max(Math.Min(high - low, 1), 1e-7 * Math.Abs(high));
        for (var i = 0; i < count; i++)
        {
            var (before, after) = (Math.Max(i - 1, 0), Math.Min(i + 1, count - 1));
            var height = points[i].Value;
            var isTop = height >= points[before].Value && (i == after || height > points[after].Value);
            if (!isTop || !double.IsFinite(height))
            {
                continue;
            }

            if (all is not null || CouldReach(points, before, best.Value) || CouldReach(points, after - 1, best.Value))
            {
                var peak = i == before || i == after
                    ? ClimbFromEnd(ref curve, points[i], points[i == before ? after : before], tolerance)
                    : Climb(ref curve, points[before], points[i], points[after], tolerance);
                all?.Add(peak);
                best = peak.Value >= best.Value ? peak : best;
            }
        }

        return best.X;
    }

    private static CurvePoint Evaluate<T>(ref T curve, double x, ref CurvePoint best)
        where T : struct, ICurve
    {
        var point = new CurvePoint(x, curve.At(x));
        best = point.Value > best.Value ? point : best;
        return point;
    }

    /// <summary>
    /// Whether a cell could reach a height, allowing it four times the bend that is seen at its ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CouldReach(ReadOnlySpan<CurvePoint> points, int cell, double height)
    {
        var (a, b) = (points[cell], points[cell + 1]);
        var top = a.Value > b.Value ? a.Value : b.Value;
        var (area, gap) = (Elementary.Square(b.X - a.X), height - top);
        return top >= height
            || (cell > 0 && BendsBy(points[cell - 1], a, b, area, gap))
            || (cell + 2 < points.Length && BendsBy(a, b, points[cell + 2], area, gap));
    }

    /// <summary>Whether an area times the size of the second divided difference could be as much as a gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool BendsBy(CurvePoint a, CurvePoint b, CurvePoint c, double area, double gap)
    {
        var (left, right) = (b.X - a.X, c.X - b.X);
        var turn = ((c.Value - b.Value) * left) - ((b.Value - a.Value) * right);
        return !(area * Math.Abs(turn) < gap * left * right * (left + right));
    }

    /// <summary>An end is a maximum unless the curve rises just inside it.</summary>
    private static CurvePoint ClimbFromEnd<T>(ref T curve, CurvePoint end, CurvePoint inner, double tolerance)
        where T : struct, ICurve
    {
        var x = end.X + Math.CopySign(Math.Min(tolerance / 10, Math.Abs(inner.X - end.X) / 2), inner.X - end.X);
        var probe = new CurvePoint(x, curve.At(x));
        var (left, right) = end.X < inner.X ? (end, inner) : (inner, end);
        return probe.Value <= end.Value ? end : Climb(ref curve, left, probe, right, tolerance);
    }

    /// <summary>Brent's minimiser (1973, chapter 5), turned over and started from three known points.</summary>
    private static CurvePoint Climb<T>(ref T curve, CurvePoint left, CurvePoint top, CurvePoint right, double tolerance)
        where T : struct, ICurve
    {
        var (low, high) = (left.X, right.X);
        var (second, third) = left.Value > right.Value ? (left, right) : (right, left);
        double last = high - low, beforeLast = 2 * last;
        for (var iteration = 0; iteration < 150; iteration++)
        {
            var (toSecond, toThird) = (second.X - top.X, third.X - top.X);
            var (r, q) = (toSecond * (third.Value - top.Value), toThird * (second.Value - top.Value));
            var move = ((toSecond * r) - (toThird * q)) / (2 * (r - q));
            var inside = top.X + move > low && top.X + move < high;
            var isSteep = top.Value - Math.Min(second.Value, third.Value) > SteepDrop;
            if (high - low < 3 * tolerance && isSteep && tolerance > FinestTolerance)
            {
                // Still steep at this width: a corner or a cliff, whose height is known only as well as its place.
                tolerance /= 100;
            }

            var isClose = Math.Abs(toSecond * toThird) < CloseParabola * tolerance * tolerance;
            if (high - low < 3 * tolerance || (inside && Math.Abs(move) < tolerance && isClose))
            {
                // The parabola's vertex is far more precise than the tolerance, and no lower than the top to rounding.
                return inside ? top with { X = top.X + move } : top;
            }

            var room = high - top.X > top.X - low ? high - top.X : low - top.X;
            if (inside && Math.Abs(move) < Math.Abs(beforeLast) / 2)
            {
                (beforeLast, move) = (last, Math.Abs(move) < tolerance ? Math.CopySign(tolerance, room) : move);
            }
            else
            {
                (beforeLast, move) = (room, GoldenSection * room);
            }

            last = move;
            var next = new CurvePoint(top.X + move, curve.At(top.X + move));
            if (next.Value > top.Value)
            {
                (low, high) = move > 0 ? (top.X, high) : (low, top.X);
                (third, second, top) = (second, top, next);
            }
            else
            {
                (low, high) = move > 0 ? (low, next.X) : (next.X, high);
                (third, second) = next.Value >= second.Value ? (second, next) : (next, second);
            }
        }

        return top;
    }
}
