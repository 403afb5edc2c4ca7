using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace XtRem.Core;

/// <summary>An integral and its derivatives in ξ and ln β.</summary>
internal readonly record struct TailSums(double Mass, double Shape, double Scale)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailSums operator +(TailSums a, TailSums b) => new(a.Mass + b.Mass, a.Shape + b.Shape, a.Scale + b.Scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TailSums operator *(TailSums sums, double factor) => new(sums.Mass * factor, sums.Shape * factor, sums.Scale * factor);
}

/// <summary>
/// The integrand of <see cref="TailIntegral"/> around one of its modes, integrated downhill from there by adaptive Gauss–Legendre.
/// The variable s is the cumulative hazard less the mode's, and heights are relative to the mode's, so nothing cancels in a huge study.
/// </summary>
internal readonly struct TailPanel
{
    private const int Order = 16;

    // The integral stops where the log of the integrand has fallen by between these two.
    private const double LeastDrop = 18, MostDrop = 28;

    // A panel is halved while its last two Legendre coefficients exceed this share of the integral. The rule's error comes from
    // degree 32 and up, where the coefficients of so smooth a function have fallen by a further 1e-5 or more. Past ξ = 2 they fall more slowly.
    private const double Roughness = 8e-3;

    private static readonly (double[] Nodes, double[] Weights, double[] Even, double[] Odd) Rule = MakeRule();

    private readonly GeneralizedPareto tail;
    private readonly double events, others, excess, hazard, spread, overP, overQ;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TailPanel(BinomialKernel kernel, GeneralizedPareto tail, double floor, double room, double mode, bool? pathwise = null)
    {
        (this.tail, events, others, excess) = (tail, kernel.Events, kernel.Others, mode);
        (hazard, spread) = (mode == 0 ? 0 : tail.Hazard(mode), Math.FusedMultiplyAdd(tail.Shape, mode, tail.Scale));
        (overP, overQ) = (1 / (floor + mode), others == 0 ? 0 : 1 / (room - mode));
        Height = kernel.LogProbability(floor + mode, room - mode) - hazard;
        Pathwise = pathwise ?? (tail.Shape < 0 && KernelBend * spread * spread < 100 && (others > 0 || tail.EndPoint <= room));
    }

    /// <summary>The log of the integrand at the mode.</summary>
    public double Height { get; }

    /// <summary>
    /// Whether derivatives move the binomial at fixed t, or the density at fixed y. The second has a heavy integrand beside an end point,
    /// so the first is used there, unless the binomial is sharp, where it cancels, or does not vanish at the upper limit, which it would move.
    /// </summary>
    public bool Pathwise { get; }

    private static int Blocks => Order / Vector<double>.Count;

    private double KernelBend => (events * overP * overP) + (others * overQ * overQ);

    /// <summary>∂y/∂ξ at fixed t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ShapeVelocity(GeneralizedPareto tail, Vector<double> hazard, Vector<double> excess, Vector<double> spread) =>
        Math.Abs(tail.Shape) < 1e-6
            ? hazard * hazard * (Lanes.All(0.5) + (hazard * (tail.Shape / 3))) * tail.Scale
            : ((hazard * spread) - excess) * (1 / tail.Shape);

    /// <summary>The integral from the mode to another excess, relative to <see cref="Height"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TailSums Toward(double limit) => limit == excess ? default : Integrate(0, Reach(limit - excess), 0, 0);

    private static (double[], double[], double[], double[]) MakeRule()
    {
        var rule = new GaussLegendreRule(-1, 1, Order);
        double[] Coefficient(int degree) => [.. rule.Abscissas.Select((x, i) => rule.Weights[i] * (degree + 0.5) * Legendre(degree, x))];
        return ([.. rule.Abscissas.Select(x => (x + 1) / 2)], [.. rule.Weights.Select(weight => weight / 2)], Coefficient(Order - 2), Coefficient(Order - 1));
    }

    private static double Legendre(int degree, double x)
    {
        double previous = 1, current = x;
        for (var k = 1; k < degree; k++)
        {
            (previous, current) = (current, ((((2 * k) + 1) * x * current) - (k * previous)) / (k + 1));
        }

        return current;
    }

    /// <summary>The s at which the integrand has become negligible, or that of the limit at a given distance in y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Reach(double distance)
    {
        const double Aim = (LeastDrop + MostDrop) / 2;
        var (sign, shape) = (distance > 0 ? 1.0 : -1.0, tail.Shape);
        double near = 0, far = sign * Elementary.Log1pOver(shape, distance / spread), limit = far;

        // The first guess takes the binomial as a normal curve in y, and the density as it is.
        var kernelSlope = sign * ((others * overQ) - (events * overP));
        var guess = 2 * Aim / (kernelSlope + Math.Sqrt((kernelSlope * kernelSlope) + (2 * Aim * KernelBend)));
        var length = Math.Min(Math.Min(sign * Elementary.Log1pOver(shape, sign * guess / spread), far), Aim);
        for (var iteration = 0; iteration < 60; iteration++)
        {
            var move = spread * Elementary.Expm1Over(shape, sign * length);
            var (p, q) = (1 + (move * overP), Math.Max(1 - (move * overQ), 1e-300));
            var drop = (sign * length) - (events * Math.Log(p)) - (others * Math.Log(q));
            if (drop <= MostDrop && (drop >= LeastDrop || length == limit))
            {
                break;
            }

            // Newton's method on the root of the drop, which is nearly linear in s.
            (near, far) = drop < Aim ? (length, far) : (near, length);
            var slope = sign * (1 - (((events * overP / p) - (others * overQ / q)) * (spread + (shape * move))));
            var next = length + (2 * (Math.Sqrt(Aim * drop) - drop) / slope);
            length = next > near && next < far ? Math.Min(next, 4 * length) : far == limit && drop < Aim ? Math.Min(2 * length, limit) : (near + far) / 2;
        }

        return sign * length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TailSums Integrate(double from, double to, double whole, int depth)
    {
        ReadOnlySpan<Vector<double>> nodes = Lanes.Of(Rule.Nodes), weights = Lanes.Of(Rule.Weights), even = Lanes.Of(Rule.Even), odd = Lanes.Of(Rule.Odd);
        Vector<double> mass = default, byShape = default, byScale = default, lastEven = default, lastOdd = default;
        var shape = tail.Shape;

        // Each transcendental function gets a loop of its own, so that the processor overlaps the nodes instead of waiting on one long chain.
        Span<Vector<double>> moves = stackalloc Vector<double>[Blocks], heights = stackalloc Vector<double>[Blocks], slopes = stackalloc Vector<double>[Blocks];
        for (var i = 0; i < Blocks; i++)
        {
            heights[i] = Lanes.All(from) + (nodes[i] * (to - from));
            moves[i] = Math.Abs(shape) < 1e-100 ? heights[i] * spread : Lanes.Expm1(heights[i] * shape) * (spread / shape);
        }

        for (var i = 0; i < Blocks; i++)
        {
            heights[i] = (Lanes.Log1p(moves[i] * overP, out var inverseP) * events) + (Lanes.Log1p(moves[i] * -overQ, out var inverseQ) * others) - heights[i];
            slopes[i] = (inverseP * (events * overP)) - (inverseQ * (others * overQ));
        }

        foreach (ref var height in heights)
        {
            height = Lanes.Exp(height);
        }

        for (var i = 0; i < Blocks; i++)
        {
            var (s, move, height) = (Lanes.All(from) + (nodes[i] * (to - from)), moves[i], heights[i]);
            var (t, y, nodeSpread) = (s + Lanes.All(hazard), move + Lanes.All(excess), Lanes.All(spread) + (move * shape));
            var term = height * weights[i];
            var pull = term * (Pathwise ? slopes[i] : Lanes.All(1 + shape) / Vector.MaxNative(nodeSpread, Lanes.All(1e-100)));
            mass += term;
            byShape += (pull * ShapeVelocity(tail, t, y, nodeSpread)) - (Pathwise ? Vector<double>.Zero : term * t);
            byScale += (pull * y) - (Pathwise ? Vector<double>.Zero : term);
            lastEven += height * even[i];
            lastOdd += height * odd[i];
        }

        var width = Math.Abs(to - from);
        var sums = new TailSums(Vector.Sum(mass), Vector.Sum(byShape), Vector.Sum(byScale)) * width;
        whole = Math.Max(whole, sums.Mass);
        return depth < 10 && (Math.Abs(Vector.Sum(lastEven)) + Math.Abs(Vector.Sum(lastOdd))) * width * Math.Max(1, shape * shape / 4) > Roughness * whole
            ? Integrate(from, (from + to) / 2, whole, depth + 1) + Integrate((from + to) / 2, to, whole, depth + 1)
            : sums;
    }
}
