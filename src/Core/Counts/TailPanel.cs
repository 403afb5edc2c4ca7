using System.Numerics;
using System.Runtime.CompilerServices;
using static XtRem.Core.Lanes;

namespace XtRem.Core;

/// <summary>An integral and its derivatives in ξ and ln β.</summary>
internal readonly record struct TailSums(double Mass, double Shape, double Scale)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailSums operator +(TailSums a, TailSums b) =>
        new(a.Mass + b.Mass, a.Shape + b.Shape, a.Scale + b.Scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailSums operator *(TailSums sums, double factor) =>
        new(sums.Mass * factor, sums.Shape * factor, sums.Scale * factor);
}

/// <summary>
/// The integrand of <see cref="TailIntegral"/> around one of its modes, integrated downhill from there by adaptive
/// Gauss–Legendre. The variable s is the cumulative hazard less the mode's, and heights are relative to the mode's, so
/// nothing cancels in a huge study.
/// </summary>
internal readonly struct TailPanel
{
    // The integral stops where the log of the integrand has fallen by between the first two of these.
    private const double LeastDrop = 18, MostDrop = 28, Aim = (LeastDrop + MostDrop) / 2;

    // A panel is halved while its last two Legendre coefficients exceed this share of the integral. The rule's error
    // comes from degree 32 and up, where the coefficients of so smooth a function have fallen by a further 1e-5 or
    // more. Past ξ = 2 they fall more slowly.
    private const double Roughness = 8e-3;

    // Both are more than any integral has needed, and only end work that rounding has stalled.
    private const int MostHalvings = 10, MostSteps = 60;

    // A binomial is sharp where its standard deviation is under a tenth of the tail's local scale.
    private const double SharpBend = 100;

    // Below this |ξ| the formula for ∂y/∂ξ cancels, and two terms of its series are exact to 1e-12.
    private const double SmallShape = 1e-6;

    // This stands for 0 in a divisor or a logarithm.
    private const double Tiny = 1e-100;

    private readonly GeneralizedPareto tail;

    // The counts; and at the mode y, the cumulative hazard, the local scale β + ξy, 1/p and 1/q.
    private readonly double events, others, excess, hazard, spread, overP, overQ;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TailPanel(
        BinomialKernel kernel, GeneralizedPareto tail, double floor, double room, double mode, bool? pathwise = null)
    {
        (this.tail, events, others, excess) = (tail, kernel.Events, kernel.Others, mode);
        hazard = mode == 0 ? 0 : tail.Hazard(mode);
        spread = Math.FusedMultiplyAdd(tail.Shape, mode, tail.Scale);
        overP = 1 / (floor + mode);
        overQ = others == 0 ? 0 : 1 / (room - mode);
        Height = kernel.LogProbability(floor + mode, room - mode) - hazard;

        var isBlunt = KernelBend * spread * spread < SharpBend;
        Pathwise = pathwise ?? (tail.Shape < 0 && isBlunt && (others > 0 || tail.EndPoint <= room));
    }

    /// <summary>The log of the integrand at the mode.</summary>
    public double Height { get; }

    /// <summary>
    /// Whether derivatives move the binomial at fixed t, or the density at fixed y. The second has a heavy integrand
    /// beside an end point, so the first is used there, unless the binomial is sharp, where it cancels, or does not
    /// vanish at the upper limit, which it would move.
    /// </summary>
    public bool Pathwise { get; }

    private double KernelBend => (events * overP * overP) + (others * overQ * overQ);

    /// <summary>∂y/∂ξ at fixed t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ShapeVelocity(
        GeneralizedPareto tail, Vector<double> hazard, Vector<double> excess, Vector<double> spread) =>
        Math.Abs(tail.Shape) < SmallShape
            ? hazard * hazard * (All(0.5) + (hazard * (tail.Shape / 3))) * tail.Scale
            : ((hazard * spread) - excess) * (1 / tail.Shape);

    /// <summary>The integral from the mode to another excess, relative to <see cref="Height"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TailSums Toward(double limit) => limit == excess ? default : Integrate(0, Reach(limit - excess), 0, 0);

    /// <summary>The s where the integrand has become negligible, or that of the limit at a distance in y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Reach(double distance)
    {
        var (sign, shape) = (distance > 0 ? 1.0 : -1.0, tail.Shape);
        var limit = sign * Elementary.Log1pOver(shape, distance / spread);
        double near = 0, far = limit;

        // The first guess takes the binomial as a normal curve in y, and the density as it is.
        var kernelSlope = sign * ((others * overQ) - (events * overP));
        var guess = 2 * Aim / (kernelSlope + Math.Sqrt((kernelSlope * kernelSlope) + (2 * Aim * KernelBend)));
        var length = Math.Min(sign * Elementary.Log1pOver(shape, sign * guess / spread), Math.Min(limit, Aim));
        for (var step = 0; step < MostSteps; step++)
        {
            var move = spread * Elementary.Expm1Over(shape, sign * length);
            var (p, q) = (1 + (move * overP), Math.Max(1 - (move * overQ), Tiny));
            var drop = (sign * length) - (events * Math.Log(p)) - (others * Math.Log(q));
            if (drop <= MostDrop && (drop >= LeastDrop || length == limit))
            {
                break;
            }

            // Newton's method on the root of the drop, which is nearly linear in s. It may quadruple the length, and
            // where it leaves the bracket the length is doubled until there is a far end to bisect toward.
            (near, far) = drop < Aim ? (length, far) : (near, length);
            var score = (events * overP / p) - (others * overQ / q);
            var slope = sign * (1 - (score * (spread + (shape * move))));
            var next = length + (2 * (Math.Sqrt(Aim * drop) - drop) / slope);
            var fallback = far == limit && drop < Aim ? Math.Min(2 * length, limit) : (near + far) / 2;
            length = next > near && next < far ? Math.Min(next, 4 * length) : fallback;
        }

        return sign * length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TailSums Integrate(double from, double to, double whole, int depth)
    {
        var (sums, roughness) = Panel(from, to);
        whole = Math.Max(whole, sums.Mass);
        var isRough = roughness * Math.Max(1, tail.Shape * tail.Shape / 4) > Roughness * whole;
        if (!isRough || depth == MostHalvings)
        {
            return sums;
        }

        var middle = (from + to) / 2;
        return Integrate(from, middle, whole, depth + 1) + Integrate(middle, to, whole, depth + 1);
    }

    /// <summary>
    /// The rule on one panel, and the size of the integrand's last two Legendre coefficients there. Each stage has a
    /// loop of its own, as the processor overlaps short chains of arithmetic much better than one long one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (TailSums Sums, double Roughness) Panel(double from, double to)
    {
        var rule = LegendreRule.Nodes;
        var shape = Math.Abs(tail.Shape) < Tiny ? Tiny : tail.Shape;
        Span<Vector<double>> moves = stackalloc Vector<double>[LegendreRule.Blocks];
        Span<Vector<double>> heights = stackalloc Vector<double>[LegendreRule.Blocks];
        for (var i = 0; i < moves.Length; i++)
        {
            heights[i] = -MultiplyAdd(rule[i].Place, All(to - from), All(from));
            moves[i] = Expm1(heights[i] * -shape) * (spread / shape);
        }

        AddLogs(heights, moves, overP, events);
        AddLogs(heights, moves, -overQ, others);
        foreach (ref var height in heights)
        {
            height = ShortExp(height);
        }

        Vector<double> mass = default, byShape = default, byScale = default, lastEven = default, lastOdd = default;
        for (var i = 0; i < moves.Length; i++)
        {
            var t = MultiplyAdd(rule[i].Place, All(to - from), All(from + hazard));
            var (y, local) = (moves[i] + All(excess), MultiplyAdd(moves[i], All(tail.Shape), All(spread)));
            var term = heights[i] * rule[i].Weight;
            var pull = term * Pull(moves[i], local);
            var own = Pathwise ? Vector<double>.Zero : term;
            mass += term;
            byShape += (pull * ShapeVelocity(tail, t, y, local)) - (own * t);
            byScale += (pull * y) - own;
            lastEven = MultiplyAdd(heights[i], rule[i].LastEven, lastEven);
            lastOdd = MultiplyAdd(heights[i], rule[i].LastOdd, lastOdd);
        }

        var width = Math.Abs(to - from);
        var sums = new TailSums(Vector.Sum(mass), Vector.Sum(byShape), Vector.Sum(byScale));
        return (sums * width, (Math.Abs(Vector.Sum(lastEven)) + Math.Abs(Vector.Sum(lastOdd))) * width);
    }

    /// <summary>Adds count·ln(1 + rate·move) to each height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddLogs(Span<Vector<double>> heights, Span<Vector<double>> moves, double rate, double count)
    {
        for (var i = 0; i < heights.Length && count > 0; i++)
        {
            var change = moves[i] * rate;
            heights[i] = MultiplyAdd(Log(Relative(change), change), All(count), heights[i]);
        }
    }

    /// <summary>One plus a change, which rounding must not take to 0 or below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Relative(Vector<double> change) =>
        Vector.MaxNative(Vector<double>.One + change, All(1e-16));

    /// <summary>The slope in y of the binomial's log, or minus that of the density's: whichever is moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Pull(Vector<double> move, Vector<double> local) => Pathwise
        ? (All(events * overP) / Relative(move * overP)) - (All(others * overQ) / Relative(move * -overQ))
        : All(1 + tail.Shape) / Vector.MaxNative(local, All(Tiny));
}
