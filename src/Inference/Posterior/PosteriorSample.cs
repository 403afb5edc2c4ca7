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
    private (PosteriorSample Sample, int[] Indices)? source;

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

    public DrawnValues Values(Target target) =>
        chains == 0 ? new(Column(target), 0) : summaries.GetOrAdd(target, key => new(Column(key), chains));

    /// <summary>At most some number of the points, at even steps.</summary>
    public Parameters[] Thinned(int most) => points.Length <= most
        ? points
        : [.. Enumerable.Range(0, most).Select(i => points[(int)((long)i * points.Length / most)])];

    /// <summary>The points at some indices in rising order, so that repeats show as autocorrelation.</summary>
    public PosteriorSample Resampled(int[] indices) =>
        new(Array.ConvertAll(indices, i => points[i]), chains) { source = (this, indices) };

    private double[] Compute(Target target)
    {
        if (source is not var (whole, indices))
        {
            return Column(points, Model.Measure(target)!);
        }

        var column = whole.Column(target);
        return Array.ConvertAll(indices, i => column[i]);
    }
}
