using XtRem.Core;

namespace XtRem.Inference;

/// <summary>An equal mixture of multivariate t distributions, each fitted to a set of points: the sampler's independence proposal.</summary>
internal sealed class StudentMixture(IEnumerable<double[][]> clusters)
{
    private const int Size = MixtureChain.Dimensions, Freedom = 8;

    private readonly (double[] Mean, double[] Factor, double LogDeterminant)[] parts = [.. clusters.Select(Fit)];

    public double[] Draw(ref RandomStream random)
    {
        var (mean, factor, _) = parts[random.Below(parts.Length)];
        var product = 1.0;
        for (var i = 0; i < Freedom / 2; i++)
        {
            product *= random.Uniform();
        }

        var (stretch, x) = (Math.Sqrt(Freedom / (-2 * Math.Log(product))), (double[])mean.Clone());
        for (var j = 0; j < Size; j++)
        {
            var z = stretch * random.Normal();
            for (var i = j; i < Size; i++)
            {
                x[i] += factor[(i * Size) + j] * z;
            }
        }

        return x;
    }

    /// <summary>The log density, up to a constant.</summary>
    public double LogDensity(double[] x)
    {
        Span<double> gap = stackalloc double[Size];
        var sum = 0.0;
        foreach (var (mean, factor, logDeterminant) in parts)
        {
            for (var i = 0; i < Size; i++)
            {
                gap[i] = x[i] - mean[i];
            }

            sum += Math.Exp(-logDeterminant - ((Freedom + Size) / 2.0 * Math.Log(1 + (Cholesky.SolveLower(factor, gap) / Freedom))));
        }

        return Math.Log(sum);
    }

    private static (double[], double[], double) Fit(double[][] points)
    {
        var (mean, factor) = (new double[Size], new double[Size * Size]);
        foreach (var point in points)
        {
            for (var i = 0; i < Size; i++)
            {
                mean[i] += point[i] / points.Length;
            }
        }

        foreach (var point in points)
        {
            for (var i = 0; i < Size * Size; i++)
            {
                factor[i] += (point[i / Size] - mean[i / Size]) * (point[i % Size] - mean[i % Size]) / points.Length;
            }
        }

        for (var i = 0; i < Size; i++)
        {
            factor[(i * Size) + i] = (1.05 * factor[(i * Size) + i]) + 1e-24;
        }

        Cholesky.Factor(factor, Size);
        return (mean, factor, Enumerable.Range(0, Size).Sum(i => Math.Log(factor[(i * Size) + i])));
    }
}
