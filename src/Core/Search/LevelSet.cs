namespace XtRem.Core;

/// <summary>
/// The log-likelihood where a function of the parameters is 0. One coordinate, the pivot, is solved for at every step
/// and the others are climbed. Unlike a penalty, that meets the constraint exactly however the function is scaled.
/// </summary>
internal sealed class LevelSet(LikelihoodSurface surface, Func<Parameters, double> gap, int pivot, double guess)
    : ISurface
{
    // A climb can stop where its pivot reaches a bound, and then goes on with another. A few changes always suffice.
    private const int MostPivots = 4;

    // A coordinate this near an end of the box, or nearer, has no room to serve as a pivot.
    private const double Room = 1e-3;

    // Ten times the step of a numerical derivative: the least first step of a search for a root.
    private const double LeastStep = 1e-3;

    // Where a function jumps across 0, a root finder ends beside the jump. A true root is this much nearer 0.
    private const double RootShare = 1e-6;

    private Coordinates Coordinates => surface.Coordinates;

    /// <summary>
    /// The local maximum reached from a start. Where the function cannot be brought to 0 its height is −∞, and its
    /// point is where the function came nearest.
    /// </summary>
    public static Optimum Climb(
        LikelihoodSurface surface, double[] start, Func<Parameters, double> gap, SearchEffort effort)
    {
        var coordinates = surface.Coordinates;
        var (position, reached) = Project(coordinates, start, gap);
        if (!reached)
        {
            return new(coordinates.Point(position), double.NegativeInfinity, Problem: FitProblem.OutOfRange)
            {
                EndedWithSearch = coordinates.Gradient(gap, position).Index()
                    .Any(slope => slope.Item != 0 && coordinates.IsAtOpenEnd(position, slope.Index)),
            };
        }

        var projected = coordinates.Point(position);
        var best = new Optimum(projected, surface.Height(projected), Converged: false);
        var pivot = -1;
        for (var round = 0; round < MostPivots; round++)
        {
            var next = Pivots(coordinates, position, gap)[0];
            if (best.Converged && (next == pivot || HasRoom(coordinates, position, pivot)))
            {
                break;
            }

            pivot = next;
            (position, best) = new LevelSet(surface, gap, pivot, position[pivot]).ClimbFrom(position, effort);
        }

        return best;
    }

    public double At(ReadOnlySpan<double> x, Span<double> gradient, Span<double> curvature)
    {
        var position = Solved(x);
        var slopes = position is null ? null : Coordinates.Gradient(gap, position);
        var count = x.Length;
        var height = surface.At(position ?? x, gradient, curvature);
        if (slopes is null)
        {
            return double.NegativeInfinity;
        }

        // The pivot moves by follows[j] for each unit of coordinate j. Where the function is flat, it stays.
        var follows = Array.ConvertAll(slopes, slope => slopes[pivot] == 0 ? 0 : -slope / slopes[pivot]);
        follows[pivot] = 0;
        for (var j = 0; j < count; j++)
        {
            gradient[j] += follows[j] * gradient[pivot];
        }

        gradient[pivot] = 0;
        for (var cell = 0; cell < curvature.Length; cell++)
        {
            var (j, k) = (cell / count, cell % count);
            curvature[cell] += follows[j] * curvature[(pivot * count) + k];
            curvature[cell] += follows[k] * curvature[(j * count) + pivot];
            curvature[cell] += follows[j] * follows[k] * curvature[(pivot * count) + pivot];
        }

        return height;
    }

    /// <summary>Moves one coordinate after another, the most telling first, until the function is 0.</summary>
    private static (double[] Position, bool Reached) Project(
        Coordinates coordinates, double[] start, Func<Parameters, double> gap)
    {
        double[] position = [.. start];

        // A coordinate can begin to matter only once another has moved, as ξ does when π leaves 0; hence two passes.
        for (var pass = 0; pass < 2; pass++)
        {
            foreach (var index in Pivots(coordinates, position, gap))
            {
                (position[index], var reached) = Solve(coordinates, position, index, gap);
                if (reached)
                {
                    return (position, true);
                }
            }
        }

        return (position, false);
    }

    /// <summary>
    /// The coordinates by how far their standard error moves the function, those with room to move first.
    /// </summary>
    private static int[] Pivots(Coordinates coordinates, double[] position, Func<Parameters, double> gap)
    {
        var slopes = coordinates.Gradient(gap, position);
        return [.. Enumerable.Range(0, position.Length)
            .OrderByDescending(i => slopes[i] != 0 && HasRoom(coordinates, position, i))
            .ThenByDescending(i => Math.Abs(slopes[i]) * coordinates.Axes[i].Step)];
    }

    private static bool HasRoom(Coordinates coordinates, double[] position, int index) =>
        position[index] > coordinates.Low[index] + Room && position[index] < coordinates.High[index] - Room;

    /// <summary>
    /// The value of one coordinate, near its own, at which the function is 0; or else where it comes nearest.
    /// </summary>
    private static (double Value, bool Reached) Solve(
        Coordinates coordinates, double[] position, int index, Func<Parameters, double> gap)
    {
        double[] moved = [.. position];
        double Gap(double value)
        {
            moved[index] = value;
            return gap(coordinates.Point(moved));
        }

        (double X, double F) Probe(double value)
        {
            var inside = Math.Clamp(value, coordinates.Low[index], coordinates.High[index]);
            return (inside, Gap(inside));
        }

        // The two sides are walked in turn, with doubling steps, so that the nearest root is the one found.
        var here = Probe(position[index]);
        var (nearest, latest) = (here, new[] { here, here });
        var width = coordinates.High[index] - coordinates.Low[index];
        var size = 0.0;
        for (var step = LeastStep; nearest.F != 0 && step < 2 * width; step *= 2)
        {
            (double X, double F)[] next = [Probe(here.X + step), Probe(here.X - step)];
            size = next.Select(probe => Math.Abs(probe.F)).Where(double.IsFinite).Append(size).Max();
            for (var side = 0; side < 2; side++)
            {
                if (next[side].F * latest[side].F < 0 && Root(Gap, latest[side], next[side], size) is { } root)
                {
                    return (root, true);
                }

                var isNearer = Math.Abs(next[side].F) < Math.Abs(nearest.F) || double.IsNaN(nearest.F);
                nearest = isNearer ? next[side] : nearest;
            }

            latest = next;
        }

        // A function that turns back, as a square does, can dip past 0 between two steps.
        var reach = Math.Max(Math.Abs(nearest.X - here.X), LeastStep);
        var (low, high) = (Probe(nearest.X - reach), Probe(nearest.X + reach));
        if (!(Math.Abs(nearest.F) < Math.Min(Math.Abs(low.F), Math.Abs(high.F))) || nearest.F == 0)
        {
            return (double.IsNaN(nearest.F) ? here.X : nearest.X, nearest.F == 0);
        }

        var turn = Probe(Peaks.Highest(new Approach(Gap, Math.Sign(nearest.F)), low.X, high.X, reach / 4));
        var crossing = turn.F * nearest.F <= 0 ? Root(Gap, nearest, turn, size) : null;
        return (crossing ?? turn.X, crossing is not null);
    }

    /// <summary>
    /// The root between two points, given the function's size nearby; null where it only jumps across 0.
    /// </summary>
    private static double? Root(
        Func<double, double> gap, (double X, double F) one, (double X, double F) other, double size)
    {
        var root = Roots.Between(gap, one, other, 0);
        return Math.Abs(gap(root)) <= RootShare * size ? root : null;
    }

    private (double[] Position, Optimum End) ClimbFrom(double[] start, SearchEffort effort)
    {
        double[] low = [.. Coordinates.Low], high = [.. Coordinates.High];
        low[pivot] = high[pivot] = guess;
        var climb = new BoxAscent(this, [.. start], low, high);
        while (climb.Step(GeneralSearch.Tolerance(effort)))
        {
        }

        var end = Solved(climb.Point) ?? start;
        return (end, new(Coordinates.Point(end), climb.Value, climb.Converged));
    }

    /// <summary>The position with the pivot solved for; null where no value of it will do.</summary>
    private double[]? Solved(ReadOnlySpan<double> x)
    {
        double[] position = [.. x];
        (position[pivot], var reached) = Solve(Coordinates, position, pivot, gap);
        return reached ? position : null;
    }

    /// <summary>A function turned so that it is highest where it comes nearest 0 from one side.</summary>
    private readonly record struct Approach(Func<double, double> Gap, int Side) : ICurve
    {
        public double At(double x)
        {
            var height = -Side * Gap(x);
            return double.IsNaN(height) ? double.NegativeInfinity : height;
        }
    }
}
