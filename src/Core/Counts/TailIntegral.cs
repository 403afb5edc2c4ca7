using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// B = ∫ Binomial(r; n, u + y)·g(y) dy / G(1 − u), for one generalized Pareto tail and any study. It is integrated over
/// the cumulative hazard t, where the density is e⁻ᵗ, so that neither a small β nor the end point of a negative ξ needs
/// care.
/// </summary>
internal readonly struct TailIntegral
{
    // A second mode whose log is this far below the first's adds under 1e-13.
    private const double Dwarfed = 32;

    // A mode is kept this share short of an end where the integrand vanishes, so that its log is finite.
    private const double Inside = 1 - 1e-15;

    private readonly GeneralizedPareto tail;
    private readonly double floor, room;
    private readonly bool mirrored;
    private readonly ComponentTerm normaliser;

    public TailIntegral(TailRegion region, GeneralizedPareto tail)
    {
        (this.tail, floor, room) = (tail, region.Floor, region.Room);
        mirrored = region.Side == TailSide.Lower;
        normaliser = LogCdf(tail, room);
        LogMaxDensity = -Math.Log(tail.Scale) - normaliser.LogValue;
    }

    /// <summary>The log of the truncated density at the threshold, where it is highest.</summary>
    public double LogMaxDensity { get; }

    /// <summary>ln G(y), and its derivatives in ξ and ln β.</summary>
    public static ComponentTerm LogCdf(GeneralizedPareto tail, double excess)
    {
        var (hazard, cdf) = (tail.Hazard(excess), tail.Cdf(excess));
        if (excess >= tail.EndPoint || double.IsInfinity(hazard))
        {
            return default;
        }

        var spread = Math.FusedMultiplyAdd(tail.Shape, excess, tail.Scale);
        var density = tail.Survival(excess) / spread / cdf;
        var velocity = TailPanel.ShapeVelocity(tail, Lanes.All(hazard), Lanes.All(excess), Lanes.All(spread))[0];
        return new(Math.Log(cdf), -density * velocity, -density * excess);
    }

    /// <summary>
    /// With <see cref="LogMaxDensity"/>, an upper bound on ln B that costs no integral. For a study on the bulk's side
    /// of the threshold, the binomial lies under its tangent there, on the log scale.
    /// </summary>
    public static double Ceiling(BinomialKernel kernel, TailRegion region)
    {
        var (p, q) = (region.Threshold, 1 - region.Threshold);
        var slope = region.Side.Sign() * ((kernel.Others / q) - (kernel.Events / p));
        return slope > 0 ? kernel.LogProbability(p, q) - Math.Log(slope) : double.PositiveInfinity;
    }

    /// <summary>ln B, and its derivatives in ξ and ln β.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ComponentTerm Of(BinomialKernel kernel)
    {
        kernel = mirrored ? kernel.Mirror : kernel;
        var (valley, peak) = TurningPoints(kernel);
        var main = new TailPanel(kernel, tail, floor, room, peak);
        var (height, sums) = (main.Height, main.Toward(valley) + main.Toward(room));
        if (valley > 0)
        {
            // A heavy tail with a small scale has a second mode on the threshold itself.
            var edge = new TailPanel(kernel, tail, floor, room, 0, main.Pathwise);
            var top = Math.Max(height, edge.Height);
            if (edge.Height > height - Dwarfed)
            {
                sums = (sums * Math.Exp(height - top)) + (edge.Toward(valley) * Math.Exp(edge.Height - top));
                height = top;
            }
        }

        return new(
            height + Math.Log(sums.Mass) - normaliser.LogValue,
            (sums.Shape / sums.Mass) - normaliser.First,
            (sums.Scale / sums.Mass) - normaliser.Second);
    }

    /// <summary>
    /// The excesses at the integrand's valley and peak, or 0. Its slope has the sign of (r − np)(β + ξy) − p(1 − p), a
    /// quadratic in y.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Valley, double Peak) TurningPoints(BinomialKernel kernel)
    {
        var surplus = (kernel.Events * room) - (kernel.Others * floor);
        var a = 1 - (kernel.Total * tail.Shape);
        var b = (surplus * tail.Shape) - (kernel.Total * tail.Scale) - room + floor;
        var c = (surplus * tail.Scale) - (floor * room);
        var root = Math.Sqrt((b * b) - (4 * a * c));

        // Each root is written in the form that does not cancel.
        var valley = b < 0 ? (root - b) / (2 * a) : -2 * c / (b + root);
        var peak = b < 0 ? 2 * c / (root - b) : -(b + root) / (2 * a);
        var end = Math.Min(kernel.Others == 0 ? room : room * Inside, tail.EndPoint * Inside);
        if (c > 0)
        {
            // It rises from the threshold. Without a root it never turns.
            return (0, peak < end ? peak : end);
        }

        var risesAgain = valley > 0 && valley < end && peak > valley;
        return risesAgain ? (valley, Math.Min(peak, end)) : (0, 0);
    }
}
