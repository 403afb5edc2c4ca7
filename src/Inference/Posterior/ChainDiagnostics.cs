using System.Numerics;
using XtRem.Core;

namespace XtRem.Inference;

/// <summary>How well chains have mixed.</summary>
internal sealed record Mixing(double RHat, double FoldedRHat, double EffectiveSize, double TailEffectiveSize)
{
    /// <summary>The limits that Vehtari and others (2021) recommend for four chains.</summary>
    public const double MostRHat = 1.01, FewestEffective = 400;

    public double WorstRHat => Math.Max(RHat, FoldedRHat);

    public double LeastSize => Math.Min(EffectiveSize, TailEffectiveSize);

    public bool IsPoor => WorstRHat > MostRHat || LeastSize < FewestEffective;

    /// <summary>The worst of each figure among some intervals, of which at least one has them.</summary>
    public static Mixing Worst(IReadOnlyList<Interval> intervals) => new(
        intervals.Max(interval => interval.RHat)!.Value,
        intervals.Max(interval => interval.FoldedRHat)!.Value,
        intervals.Min(interval => interval.EffectiveSize)!.Value,
        intervals.Min(interval => interval.TailEffectiveSize)!.Value);
}

/// <summary>
/// Rank-normalised and folded split R-hat, and the bulk and tail effective sample sizes (Vehtari, Gelman, Simpson,
/// Carpenter and Bürkner 2021).
/// </summary>
internal static class ChainDiagnostics
{
    // The tail's effective size is that of the share of draws beyond the 5% and the 95% points.
    private const double TailShare = 0.05;

    // Chains that are still correlated at this lag are poor by any measure, so its correlation stands for the rest.
    private const int LongestLag = 2000;

    // Scores have a variance near 1 and indicators near 0.05, so this only keeps stuck chains from dividing by 0.
    private const double LeastVariance = 1e-12;

    /// <summary>Assesses values that lie chain after chain, and sorts them. Null where they are all equal.</summary>
    public static Mixing? SortAndAssess(double[] values, int chains)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(values, order);
        if (values[0] == values[^1])
        {
            return null;
        }

        var bulk = new SplitChains(Scores(values, order), chains);
        var (distances, byDistance) = Folded(values, order);
        var folded = new SplitChains(Scores(distances, byDistance), chains);
        var beyond = (int)Math.Ceiling(TailShare * values.Length);
        var low = new SplitChains(Indicator(values, order, value => value <= values[beyond - 1]), chains);
        var high = new SplitChains(Indicator(values, order, value => value >= values[^beyond]), chains);
        return new(bulk.RHat, folded.RHat, bulk.EffectiveSize(), Math.Min(low.EffectiveSize(), high.EffectiveSize()));
    }

    /// <summary>Blom's normal scores of sorted values, back in the chains' order. Ties share their mean rank.</summary>
    private static double[] Scores(double[] sorted, int[] order)
    {
        var scores = new double[sorted.Length];
        for (var first = 0; first < sorted.Length;)
        {
            var end = first + 1;
            while (end < sorted.Length && sorted[end] == sorted[first])
            {
                end++;
            }

            var rank = (first + 1 + end) / 2.0;
            var score = StandardNormal.Quantile((rank - 0.375) / (sorted.Length + 0.25));
            for (; first < end; first++)
            {
                scores[order[first]] = score;
            }
        }

        return scores;
    }

    /// <summary>The distances from the median in order, by merging the two halves outward from it.</summary>
    private static (double[] Distances, int[] Order) Folded(double[] sorted, int[] order)
    {
        var (distances, byDistance) = (new double[sorted.Length], new int[sorted.Length]);
        var median = (sorted[(sorted.Length - 1) / 2] / 2) + (sorted[sorted.Length / 2] / 2);
        double Distance(int rank) => sorted[rank] == median ? 0 : Math.Abs(sorted[rank] - median);

        var (below, above) = ((sorted.Length / 2) - 1, sorted.Length / 2);
        for (var i = 0; i < sorted.Length; i++)
        {
            var goesDown = above == sorted.Length || (below >= 0 && Distance(below) < Distance(above));
            var rank = goesDown ? below-- : above++;
            (distances[i], byDistance[i]) = (Distance(rank), order[rank]);
        }

        return (distances, byDistance);
    }

    private static double[] Indicator(double[] sorted, int[] order, Func<double, bool> holds)
    {
        var indicator = new double[sorted.Length];
        for (var rank = 0; rank < sorted.Length; rank++)
        {
            indicator[order[rank]] = holds(sorted[rank]) ? 1 : 0;
        }

        return indicator;
    }

    /// <summary>The two halves of each chain, each less its own mean.</summary>
    private sealed class SplitChains
    {
        private readonly double[][] halves;
        private readonly double within, total;
        private readonly int length;

        public SplitChains(double[] values, int chains)
        {
            var perChain = values.Length / chains;
            (length, halves) = (perChain / 2, new double[2 * chains][]);
            var means = new double[halves.Length];
            for (var h = 0; h < halves.Length; h++)
            {
                var start = (h / 2 * perChain) + (h % 2 * (perChain - length));
                halves[h] = values[start..(start + length)];
                means[h] = halves[h].Average();
                foreach (ref var value in halves[h].AsSpan())
                {
                    value -= means[h];
                }
            }

            var grandMean = means.Average();
            var between = means.Sum(mean => Elementary.Square(mean - grandMean)) / (halves.Length - 1);
            within = Math.Max(Autocovariance(0) * length / (length - 1), LeastVariance);
            total = (within * (length - 1) / length) + between;
        }

        public double RHat => Math.Sqrt(total / within);

        /// <summary>By Geyer's initial monotone sequence of pairs of autocorrelations.</summary>
        public double EffectiveSize()
        {
            var count = halves.Length * length;
            if (total <= LeastVariance)
            {
                return count;
            }

            double time = -1, pair = double.PositiveInfinity;
            for (var lag = 0; lag + 1 < length; lag += 2)
            {
                pair = lag < LongestLag ? Math.Min(pair, Correlation(lag) + Correlation(lag + 1)) : pair;
                if (pair <= 0)
                {
                    break;
                }

                time += 2 * pair;
            }

            return count / Math.Max(time, 1 / Math.Log10(count));
        }

        private static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
        {
            var (sums, i) = (Vector<double>.Zero, 0);
            for (; i + Vector<double>.Count <= one.Length; i += Vector<double>.Count)
            {
                sums += new Vector<double>(one[i..]) * new Vector<double>(other[i..]);
            }

            var sum = Vector.Sum(sums);
            for (; i < one.Length; i++)
            {
                sum += one[i] * other[i];
            }

            return sum;
        }

        private double Correlation(int lag) => lag == 0 ? 1 : 1 - ((within - Autocovariance(lag)) / total);

        private double Autocovariance(int lag) => halves.Average(half => Dot(half.AsSpan(lag), half)) / length;
    }
}
