using System.Collections.Concurrent;
using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// Equally weighted points of a posterior. Those of chains lie chain after chain, and each target is worked out once
/// for them, as both the rule for stopping and the intervals need it. A lattice has no chains.
/// </summary>
internal sealed class PosteriorSample(Parameters[] points, int chains)
{
    private readonly ConcurrentDictionary<Target, double[]> columns = [];
    private readonly ConcurrentDictionary<Target, DrawnValues> summaries = [];
    private readonly ConcurrentDictionary<Target, (double[] Sorted, int[] Order)> orders = [];
    private Origin? origin;

    public Parameters[] Points => points;

    public int Chains => chains;

    public ModelDefinition Model => points[0].Definition;

    /// <summary>A target on its natural scale at each of some points, with NaN where it does not exist.</summary>
    public static double[] Column(ReadOnlySpan<Parameters> points, Measure measure)
    {
        var column = new double[points.Length];
        for (var i = 0; i < column.Length; i++)
        {
            column[i] = measure.Limiting(points[i]) ?? double.NaN;
        }

        return column;
    }

    /// <inheritdoc cref="Column(ReadOnlySpan{Parameters}, Measure)"/>
    public double[] Column(Target target) => chains == 0 ? Compute(target) : columns.GetOrAdd(target, Compute);

    public DrawnValues Values(Target target)
    {
        if (chains > 0)
        {
            return summaries.GetOrAdd(target, key => new(Column(key), chains));
        }

        if (origin is null)
        {
            return new(Column(target), 0);
        }

        // An observed tail is independent of the bulk, whose studies are the only ones that are weighted out.
        if (Model.SplitsStudies && Model.Measure(target)!.OfTail)
        {
            return origin.Whole.summaries.GetOrAdd(target, origin.Whole.Values);
        }

        // Resampling in the target's own order adds no error to a lattice's percentiles.
        var (sorted, order) = origin.Whole.orders.GetOrAdd(target, origin.Whole.Sorted);
        return new(Array.ConvertAll(origin.Weights.InOrder(order).Indices(), rank => sorted[rank]), 0);
    }

    /// <summary>At most some number of the points, at even steps.</summary>
    public Parameters[] Thinned(int most) => points.Length <= most
        ? points
        : [.. Enumerable.Range(0, most).Select(i => points[(int)((long)i * points.Length / most)])];

    /// <summary>The points in proportion to weights and in order, so that repeats show as autocorrelation.</summary>
    public PosteriorSample Resampled(Reweighting weights)
    {
        var indices = weights.Indices();
        return new(Array.ConvertAll(indices, i => points[i]), chains) { origin = new(this, weights, indices) };
    }

    private (double[] Sorted, int[] Order) Sorted(Target target)
    {
        var column = Compute(target);
        int[] order = [.. Enumerable.Range(0, column.Length)];
        Array.Sort(column, order);
        return (column, order);
    }

    private double[] Compute(Target target)
    {
        if (origin is null)
        {
            return Column(points, Model.Measure(target)!);
        }

        var column = origin.Whole.Column(target);
        return Array.ConvertAll(origin.Indices, i => column[i]);
    }

    private sealed record Origin(PosteriorSample Whole, Reweighting Weights, int[] Indices);
}
