using MathNet.Numerics.Statistics;

namespace XtRem.Inference;

/// <summary>
/// One quantity over draws: the values that exist, their order statistics, and how well chains mixed.
/// </summary>
internal sealed class DrawnValues
{
    // The margin keeps rounding from putting a rank such as 40 × 0.025 outside the sample.
    private const double Rounding = 1e-9;

    private readonly double[] values;

    /// <summary>
    /// Takes one value for each draw, with NaN where there is none. Chains lie one after another. The column may be
    /// kept, and is never changed.
    /// </summary>
    public DrawnValues(double[] column, int chains)
    {
        if (Array.Exists(column, double.IsNaN))
        {
            values = Array.FindAll(column, value => !double.IsNaN(value));
        }
        else if (chains > 0)
        {
            values = [.. column];
            Mixing = ChainDiagnostics.SortAndAssess(values, chains);
        }
        else
        {
            values = column;
        }
    }

    public int Count => values.Length;

    /// <summary>Null without chains, and where the quantity is constant or is missing from some draws.</summary>
    public Mixing? Mixing { get; }

    /// <summary>
    /// The ((N + 1)·p)-th smallest value, which may be infinite. Where that is beyond the sample it is null: an extreme
    /// is not passed off as a limit.
    /// </summary>
    public double?[] Quantiles(params ReadOnlySpan<double> probabilities)
    {
        // Selection reorders its array, and takes a fifth of the time of a sort.
        var scratch = Mixing is null ? (double[])values.Clone() : null;
        double Ranked(int rank) =>
            scratch is null ? values[rank] : ArrayStatistics.OrderStatisticInplace(scratch, rank + 1);

        var quantiles = new double?[probabilities.Length];
        for (var i = 0; i < quantiles.Length; i++)
        {
            var rank = ((Count + 1) * probabilities[i]) - 1;
            if (rank >= -Rounding && rank <= Count - 1 + Rounding)
            {
                var (below, above) = (Ranked((int)rank), Ranked(Math.Min((int)rank + 1, Count - 1)));
                quantiles[i] = Between(below, above, rank - (int)rank);
            }
        }

        return quantiles;
    }

    private static double Between(double below, double above, double share)
    {
        if (share <= Rounding || double.IsInfinity(below))
        {
            return below;
        }

        return below + (share * (above - below));
    }
}
