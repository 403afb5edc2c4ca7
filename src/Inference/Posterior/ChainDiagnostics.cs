using XtRem.Core;

namespace XtRem.Inference;

/// <summary>How well chains have mixed.</summary>
internal sealed record Mixing(double RHat, double EffectiveSize)
{
    /// <summary>The limits that Vehtari and others (2021) recommend for four chains.</summary>
    public bool IsPoor => RHat > 1.01 || EffectiveSize < 400;
}

/// <summary>Rank-normalised split R-hat and bulk effective sample size (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021).</summary>
internal static class ChainDiagnostics
{
    /// <summary>Assesses values that lie chain after chain, and leaves them sorted. It is null where they are all equal.</summary>
    public static Mixing? SortAndAssess(double[] values, int chains)
    {
        var (order, scores) = (Enumerable.Range(0, values.Length).ToArray(), new double[values.Length]);
        Array.Sort(values, order);
        for (int first = 0, end; first < values.Length; first = end)
        {
            for (end = first + 1; end < values.Length && values[end] == values[first]; end++)
            {
            }

            var score = StandardNormal.Quantile((((first + 1 + end) / 2.0) - 0.375) / (values.Length + 0.25));
            for (var i = first; i < end; i++)
            {
                scores[order[i]] = score;
            }
        }

        return values[0] == values[^1] ? null : Assess(scores, chains);
    }

    private static Mixing Assess(double[] scores, int chains)
    {
        var (perChain, length) = (scores.Length / chains, scores.Length / chains / 2);
        double[][] halves = [.. Enumerable.Range(0, 2 * chains).Select(i => scores.AsSpan((i / 2 * perChain) + (i % 2 * (perChain - length)), length).ToArray())];
        var means = Array.ConvertAll(halves, half => half.Average());
        double Autocovariance(int lag)
        {
            var sum = 0.0;
            foreach (var (half, mean) in halves.Zip(means))
            {
                for (var i = lag; i < half.Length; i++)
                {
                    sum += (half[i] - mean) * (half[i - lag] - mean);
                }
            }

            return sum / length / halves.Length;
        }

        var (within, grandMean) = (Math.Max(Autocovariance(0) * length / (length - 1), 1e-12), means.Average());
        var total = (within * (length - 1) / length) + (means.Sum(mean => Elementary.Square(mean - grandMean)) / (halves.Length - 1));
        double Correlation(int lag) => lag == 0 ? 1 : 1 - ((within - Autocovariance(lag)) / total);

        // Geyer's initial monotone sequence. Chains that are still correlated at lag 2,000 are poor by any measure, so the last pair stands for the rest.
        double time = -1, pair = double.PositiveInfinity;
        for (var lag = 0; lag + 1 < length && (pair = Math.Min(pair, lag < 2000 ? Correlation(lag) + Correlation(lag + 1) : pair)) > 0; lag += 2)
        {
            time += 2 * pair;
        }

        var count = halves.Length * length;
        return new(Math.Sqrt(total / within), count / Math.Max(time, 1 / Math.Log10(count)));
    }
}
