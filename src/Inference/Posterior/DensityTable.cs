using XtRem.Core;

namespace XtRem.Inference;

/// <summary>A density of one variable, known up to a constant and tabulated where it has mass. Between nodes its log is taken as linear.</summary>
internal sealed class DensityTable
{
    private const double NegligibleDrop = 18;

    private readonly double low, width;
    private readonly double[] logs, cumulative;

    public DensityTable(double low, double high, double[] logs)
    {
        (this.low, width, this.logs, cumulative) = (low, (high - low) / (logs.Length - 1), logs, new double[logs.Length]);
        var top = logs.Max();
        for (var i = 0; i < logs.Length; i++)
        {
            logs[i] = Math.Max(logs[i] - top, -700);
        }

        // The factor for the curvature of the log makes the rule fourth-order.
        double Bend(int node) => Math.Clamp(node, 1, logs.Length - 2) is var i ? logs[i - 1] - (2 * logs[i]) + logs[i + 1] : 0;
        for (var i = 1; i < logs.Length; i++)
        {
            var correction = Math.Clamp(-(Bend(i - 1) + Bend(i)) / 24, -0.2, 0.2);
            cumulative[i] = cumulative[i - 1] + (Math.Exp(logs[i - 1] + correction) * Elementary.Expm1Over(logs[i] - logs[i - 1], 1));
        }

        LogMass = top + Math.Log(cumulative[^1] * width);
    }

    /// <summary>The log of the integral.</summary>
    public double LogMass { get; }

    /// <summary>Tabulates a density with one mode, found by stepping outward from a guess.</summary>
    public static DensityTable Around(Func<double, double> logDensity, double centre, double scale, double limit, int cells)
    {
        var best = logDensity(centre);
        double Edge(double step)
        {
            for (; Math.Abs(centre + step) < limit && logDensity(centre + step) is var value && value > best - NegligibleDrop; step *= 1.6)
            {
                best = Math.Max(best, value);
            }

            return Math.Clamp(centre + step, -limit, limit);
        }

        var (low, high) = (Edge(-6.5 * scale), Edge(6.5 * scale));
        var (from, to, logs) = Zoom(nodes => Array.ConvertAll(nodes, node => logDensity(node)), low, high, cells, log => log);
        return new(from, to, logs);
    }

    /// <summary>Evaluates a grid, and narrows it until at least half of it has mass.</summary>
    public static (double Low, double High, T[] Rows) Zoom<T>(Func<double[], T[]> evaluate, double low, double high, int cells, Func<T, double> logDensity)
    {
        for (var pass = 0; ; pass++)
        {
            var (from, width) = (low, (high - low) / cells);
            var rows = evaluate([.. Enumerable.Range(0, cells + 1).Select(i => from + (width * i))]);
            var least = rows.Max(logDensity) - NegligibleDrop;
            var first = Math.Max(Array.FindIndex(rows, row => logDensity(row) >= least) - 1, 0);
            var last = Math.Min(Array.FindLastIndex(rows, row => logDensity(row) >= least) + 1, cells);
            if (2 * (last - first) >= cells || pass == 12)
            {
                return (low, high, rows);
            }

            (low, high) = (from + (width * first), from + (width * last));
        }
    }

    public double Quantile(double probability) => Value(Locate(probability));

    public double Value(double node) => low + (width * node);

    /// <summary>A quantile in units of nodes.</summary>
    public double Locate(double probability)
    {
        var mass = probability * cumulative[^1];
        var found = cumulative.AsSpan().BinarySearch(mass);
        var cell = Math.Clamp(found < 0 ? ~found - 1 : found, 0, logs.Length - 2);
        var (share, rise) = ((mass - cumulative[cell]) / (cumulative[cell + 1] - cumulative[cell]), logs[cell + 1] - logs[cell]);
        return cell + (share > 0 ? Math.Clamp(Elementary.Log1pOver(rise, share * Elementary.Expm1Over(rise, 1)), 0, 1) : 0);
    }
}
