using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>The weighted least-squares fit of logits to a constant and some columns.</summary>
internal sealed class WeightedFit
{
    // The Cholesky factor of X′WX.
    private readonly double[] factor;
    private readonly double[] coefficients;
    private readonly int size;

    /// <summary>Fits logits to some columns, of which the first is the constant. All are padded alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WeightedFit(double[][] columns, double[] logits, double[] weights)
    {
        size = columns.Length;
        (factor, coefficients) = (new double[size * size], new double[size]);
        var scratch = new double[weights.Length];
        for (var j = 0; j < size; j++)
        {
            Multiply(weights, columns[j], scratch);
            coefficients[j] = Lanes.Dot(scratch, logits);
            for (var k = 0; k <= j; k++)
            {
                factor[(j * size) + k] = Lanes.Dot(scratch, columns[k]);
            }
        }

        Cholesky.Factor(factor, size);
        Cholesky.SolveLower(factor, coefficients);
        Cholesky.SolveUpper(factor, coefficients);

        logits.CopyTo(scratch, 0);
        for (var j = 0; j < size; j++)
        {
            Span<Vector<double>> residuals = Lanes.Of(scratch), column = Lanes.Of(columns[j]);
            for (var i = 0; i < residuals.Length; i++)
            {
                residuals[i] -= column[i] * coefficients[j];
            }
        }

        Multiply(scratch, scratch, scratch);
        Q = Lanes.Dot(weights, scratch);
    }

    /// <summary>The constant, then the slopes.</summary>
    public IReadOnlyList<double> Coefficients => coefficients;

    /// <summary>The weighted sum of squared residuals.</summary>
    public double Q { get; }

    /// <summary>ln |X′WX|.</summary>
    public double LogDeterminant => 2 * Enumerable.Range(0, size).Sum(j => Math.Log(factor[(j * size) + j]));

    /// <summary>The padded columns of some rows, after one for the constant.</summary>
    public static double[][] Columns(double[][] rows)
    {
        double[] Column(int j) => Lanes.Weights(rows.Length, Array.ConvertAll(rows, row => row[j]));
        return [Lanes.Weights(rows.Length), .. Enumerable.Range(0, rows[0].Length).Select(Column)];
    }

    /// <summary>c′b for a contrast c.</summary>
    public double Estimate(ReadOnlySpan<double> contrast)
    {
        var sum = 0.0;
        for (var j = 0; j < size; j++)
        {
            sum += contrast[j] * coefficients[j];
        }

        return sum;
    }

    /// <summary>c′(X′WX)⁻¹c.</summary>
    public double Variance(ReadOnlySpan<double> contrast) => Cholesky.SolveLower(factor, contrast.ToArray());

    /// <summary>The best coefficients among those that give a contrast a value.</summary>
    public double[] Given(ReadOnlySpan<double> contrast, double value)
    {
        var direction = contrast.ToArray();
        var variance = Cholesky.SolveLower(factor, direction);
        Cholesky.SolveUpper(factor, direction);
        var pull = (value - Estimate(contrast)) / variance;
        return [.. coefficients.Select((coefficient, j) => coefficient + (pull * direction[j]))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(double[] one, double[] other, double[] into)
    {
        Span<Vector<double>> left = Lanes.Of(one), right = Lanes.Of(other), products = Lanes.Of(into);
        for (var i = 0; i < products.Length; i++)
        {
            products[i] = left[i] * right[i];
        }
    }
}
