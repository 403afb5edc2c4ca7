using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// An equal mixture of multivariate t distributions, each fitted to a set of points: a chain's jumps.
/// </summary>
internal sealed class StudentMixture(IEnumerable<double[][]> clusters)
{
    // Tails heavier than a log's exponential ones. It is even, so that χ² is a sum of exponentials.
    private const int Freedom = 8;

    // A chain repeats its points, so a covariance can be singular. Its diagonal is raised by this factor and floor.
    private const double Ridge = 1.05, LeastVariance = 1e-24;

    private readonly Part[] parts = [.. clusters.Select(Fit)];

    public double[] Draw(ref RandomStream random)
    {
        var (mean, factor, _) = parts[random.Below(parts.Length)];
        var product = 1.0;
        for (var i = 0; i < Freedom / 2; i++)
        {
            product *= random.Uniform();
        }

        var stretch = Math.Sqrt(Freedom / (-2 * Math.Log(product)));
        double[] x = [.. mean];
        for (var j = 0; j < x.Length; j++)
        {
            var z = stretch * random.Normal();
            for (var i = j; i < x.Length; i++)
            {
                x[i] += factor[(i * x.Length) + j] * z;
            }
        }

        return x;
    }

    /// <summary>The log density, up to a constant.</summary>
    public double LogDensity(double[] x)
    {
        Span<double> gap = stackalloc double[x.Length];
        var sum = 0.0;
        foreach (var (mean, factor, logDeterminant) in parts)
        {
            for (var i = 0; i < x.Length; i++)
            {
                gap[i] = x[i] - mean[i];
            }

            // Determinants count against the last part's, so that none overflows with many coordinates.
            var fall = (Freedom + x.Length) / 2.0 * Math.Log(1 + (Cholesky.SolveLower(factor, gap) / Freedom));
            sum += Math.Exp(parts[^1].LogDeterminant - logDeterminant - fall);
        }

        return Math.Log(sum);
    }

    private static Part Fit(double[][] points)
    {
        var size = points[0].Length;
        double[] mean = [.. Enumerable.Range(0, size).Select(i => points.Average(point => point[i]))];
        var factor = new double[size * size];
        foreach (var point in points)
        {
            for (var i = 0; i < size; i++)
            {
                for (var j = 0; j <= i; j++)
                {
                    factor[(i * size) + j] += (point[i] - mean[i]) * (point[j] - mean[j]) / points.Length;
                }
            }
        }

        for (var i = 0; i < size; i++)
        {
            factor[(i * size) + i] = (Ridge * factor[(i * size) + i]) + LeastVariance;
        }

        Cholesky.Factor(factor, size);
        return new(mean, factor, Enumerable.Range(0, size).Sum(i => Math.Log(factor[(i * size) + i])));
    }

    private sealed record Part(double[] Mean, double[] Factor, double LogDeterminant);
}
