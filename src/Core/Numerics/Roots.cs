namespace XtRem.Core;

/// <summary>
/// Root finding in a bracket. Math.NET's Brent evaluates both ends again, which here can cost two model fits,
/// and it has one tolerance for both x and f.
/// </summary>
internal static class Roots
{
    /// <summary>A root of <paramref name="f"/> between two points where its signs differ, to rounding.</summary>
    public static double Between(Func<double, double> f, double a, double b) => Between(f, (a, f(a)), (b, f(b)), 0);

    /// <summary>
    /// A point where |f| is within <paramref name="tolerance"/>, or where f jumps across zero.
    /// Chandrupatla's method (1997): inverse quadratic interpolation where it is safe, and bisection elsewhere.
    /// </summary>
    public static double Between(
        Func<double, double> f, (double X, double F) a, (double X, double F) b, double tolerance, double width = 0)
    {
        var step = double.IsFinite(a.F - b.F) && a.F != b.F ? Math.Clamp(a.F / (a.F - b.F), 0.001, 0.999) : 0.5;
        for (var iteration = 0; iteration < 2200; iteration++)
        {
            var best = Math.Abs(a.F) < Math.Abs(b.F) ? a : b;
            var least = ((4e-16 * Math.Abs(best.X)) + (width / 2) + 1e-300) / Math.Abs(b.X - a.X);
            if (Math.Abs(best.F) <= tolerance || least >= 0.5)
            {
                return best.X;
            }

            var x = a.X + (Math.Clamp(step, least, 1 - least) * (b.X - a.X));
            (double X, double F) next = (x, f(x)), dropped;
            (dropped, b) = (next.F > 0) == (a.F > 0) ? (a, b) : (b, a);
            a = next;
            var span = (a.X - b.X) / (dropped.X - b.X);
            var rise = (a.F - b.F) / (dropped.F - b.F);
            step = rise * rise < span && (1 - rise) * (1 - rise) < 1 - span
                ? (a.F / (b.F - a.F) * dropped.F / (b.F - dropped.F))
                    + ((dropped.X - a.X) / (b.X - a.X) * a.F / (dropped.F - a.F) * b.F / (dropped.F - b.F))
                : 0.5;
        }

        return a.X;
    }

    /// <summary>The x at which an increasing function reaches zero, widening the bracket from a guess.</summary>
    public static double OfIncreasing(Func<double, double> f, double guess, double step, double tolerance = 0)
    {
        (double X, double F) near = (guess, f(guess));
        step = near.F > 0 ? -step : step;
        while (Math.Abs(near.F) > tolerance && double.IsFinite(near.X + step))
        {
            (double X, double F) far = (near.X + step, f(near.X + step));
            if ((far.F > 0) != (near.F > 0))
            {
                return Between(f, near, far, tolerance);
            }

            (near, step) = (far, 2 * step);
        }

        return near.X;
    }
}
