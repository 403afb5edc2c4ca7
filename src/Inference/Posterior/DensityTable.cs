using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// A density of one variable, known up to a constant and tabulated where it has mass. Between nodes its log is taken as
/// linear.
/// </summary>
internal sealed class DensityTable
{
    // A density this far under its top, in logs, holds under 2e-8 of the mass. Further down its exponential underflows.
    private const double NegligibleDrop = 18, LowestLog = -700;

    // A normal density has made that drop within so many standard deviations. Each step past them is so much longer.
    private const double FirstReach = 6.5, Growth = 1.6;

    // The correction for curvature is a small one, and is capped where the grid does not resolve the density.
    private const double MostCorrection = 0.2;

    // Each pass at least halves the grid, and usually does far more.
    private const int MostPasses = 12;

    private readonly double low, width;
    private readonly double[] logs, cumulative;

    public DensityTable(double low, double high, double[] logs)
    {
        (this.low, width) = (low, (high - low) / (logs.Length - 1));
        var top = logs.Max();
        this.logs = Array.ConvertAll(logs, log => Math.Max(log - top, LowestLog));
        cumulative = new double[logs.Length];
        for (var i = 1; i < logs.Length; i++)
        {
            cumulative[i] = cumulative[i - 1] + Mass(i - 1);
        }

        LogMass = top + Math.Log(cumulative[^1] * width);
    }

    /// <summary>The log of the integral.</summary>
    public double LogMass { get; }

    /// <summary>Tabulates a density with one mode, found by stepping outward from a guess.</summary>
    public static DensityTable Around(
        Func<double, double> logDensity, double centre, double scale, double limit, int cells)
    {
        var best = logDensity(centre);
        double Edge(double step)
        {
            for (; Math.Abs(centre + step) < limit; step *= Growth)
            {
                var value = logDensity(centre + step);
                if (!(value > best - NegligibleDrop))
                {
                    break;
                }

                best = Math.Max(best, value);
            }

            return Math.Clamp(centre + step, -limit, limit);
        }

        var (low, high) = (Edge(-FirstReach * scale), Edge(FirstReach * scale));
        var (from, to, logs) = Zoom(nodes => [.. nodes.Select(logDensity)], low, high, cells, (double log) => log);
        return new(from, to, logs);
    }

    /// <summary>Evaluates a grid, and narrows it until at least half of it has mass.</summary>
    public static (double Low, double High, T[] Rows) Zoom<T>(
        Func<double[], T[]> evaluate, double low, double high, int cells, Func<T, double> logDensity)
    {
        for (var pass = 0; ; pass++)
        {
            var (from, width) = (low, (high - low) / cells);
            var rows = evaluate([.. Enumerable.Range(0, cells + 1).Select(i => from + (width * i))]);
            var least = rows.Max(logDensity) - NegligibleDrop;
            var first = Math.Max(Array.FindIndex(rows, row => logDensity(row) >= least) - 1, 0);
            var last = Math.Min(Array.FindLastIndex(rows, row => logDensity(row) >= least) + 1, cells);
            if (2 * (last - first) >= cells || pass == MostPasses)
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
        var share = (mass - cumulative[cell]) / (cumulative[cell + 1] - cumulative[cell]);
        var rise = logs[cell + 1] - logs[cell];
        var within = share > 0 ? Elementary.Log1pOver(rise, share * Elementary.Expm1Over(rise, 1)) : 0;
        return cell + Math.Clamp(within, 0, 1);
    }

    /// <summary>A cell's mass over its width. The factor for the log's curvature makes the rule fourth-order.</summary>
    private double Mass(int cell)
    {
        var correction = Math.Clamp(-(Bend(cell) + Bend(cell + 1)) / 24, -MostCorrection, MostCorrection);
        return Math.Exp(logs[cell] + correction) * Elementary.Expm1Over(logs[cell + 1] - logs[cell], 1);
    }

    /// <summary>The second difference at a node, or beside it at an end.</summary>
    private double Bend(int node)
    {
        var inner = Math.Clamp(node, 1, logs.Length - 2);
        return logs[inner - 1] - (2 * logs[inner]) + logs[inner + 1];
    }
}
