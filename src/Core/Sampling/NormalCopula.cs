using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// An approximation to a posterior, learnt from a chain's past: each coordinate is a piecewise linear function of a
/// normal score, and the scores are correlated. It proposes moves in all coordinates at once.
/// </summary>
internal sealed class NormalCopula
{
    // Knots lie at the scores −2.5, −2, …, 2.5: a few hundred points say nothing about scores beyond those.
    private const int Segments = 10;
    private const double Spacing = 0.5, FirstScore = -Segments * Spacing / 2;

    private readonly double[][] knots;
    private readonly double[] factor, scores;

    /// <summary>Fits the points, which have the same length.</summary>
    public NormalCopula(IReadOnlyList<double[]> points)
    {
        var size = points[0].Length;
        (knots, factor, scores) = (new double[size][], new double[size * size], new double[size]);
        for (var j = 0; j < size; j++)
        {
            knots[j] = KnotsOf(points, j);
        }

        // These made-up independent points keep the matrix regular, and damp its sampling error.
        var madeUp = (double)size;
        foreach (var point in points)
        {
            SetScores(point);
            for (var j = 0; j < size; j++)
            {
                for (var k = 0; k <= j; k++)
                {
                    factor[(j * size) + k] += scores[j] * scores[k] / (points.Count + madeUp);
                }
            }
        }

        for (var j = 0; j < size; j++)
        {
            factor[(j * size) + j] += madeUp / (points.Count + madeUp);
        }

        Cholesky.Factor(factor, size);
    }

    /// <summary>
    /// Moves a point by an autoregressive step that keeps the approximation's distribution, and gives the log of the
    /// Hastings ratio. The step is from 0, which stays, to 1, which forgets the point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Move(double[] point, double step, ref RandomStream random)
    {
        var (size, memory) = (point.Length, Math.Sqrt(1 - (step * step)));
        var stretchBefore = SetScores(point);
        var squares = -Cholesky.SolveLower(factor, scores);
        for (var j = 0; j < size; j++)
        {
            scores[j] = (memory * scores[j]) + (step * random.Normal());
            squares += scores[j] * scores[j];
        }

        var stretch = 1.0;
        for (var j = 0; j < size; j++)
        {
            var score = 0.0;
            for (var k = 0; k <= j; k++)
            {
                score += factor[(j * size) + k] * scores[k];
            }

            var (line, place) = (knots[j], (score - FirstScore) / Spacing);
            var segment = Math.Clamp((int)place, 0, Segments - 1);
            var width = line[segment + 1] - line[segment];
            point[j] = line[segment] + ((place - segment) * width);
            stretch *= width / (line[Segments] - line[0]) * Segments;
        }

        return (0.5 * squares) + Math.Log(stretch / stretchBefore);
    }

    private static double[] KnotsOf(IReadOnlyList<double[]> points, int coordinate)
    {
        var values = new double[points.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = points[i][coordinate];
        }

        Array.Sort(values);

        // A chain repeats its points, so knots could coincide; each segment gets at least a tenth of an even share.
        var least = (0.1 * (values[^1] - values[0]) / Segments) + 1e-12;
        var line = new double[Segments + 1];
        for (var k = 0; k <= Segments; k++)
        {
            var quantile = values[(int)(StandardNormal.Cdf(FirstScore + (k * Spacing)) * values.Length)];
            line[k] = k == 0 ? quantile : Math.Max(quantile, line[k - 1] + least);
        }

        return line;
    }

    /// <summary>Finds a point's scores, and gives the map's Jacobian there, up to a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SetScores(double[] point)
    {
        var stretch = 1.0;
        for (var j = 0; j < point.Length; j++)
        {
            var (line, segment) = (knots[j], 0);
            for (var k = 1; k < Segments; k++)
            {
                segment += point[j] >= line[k] ? 1 : 0;
            }

            var width = line[segment + 1] - line[segment];
            scores[j] = FirstScore + (Spacing * (segment + ((point[j] - line[segment]) / width)));
            stretch *= width / (line[Segments] - line[0]) * Segments;
        }

        return stretch;
    }
}
