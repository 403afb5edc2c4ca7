namespace XtRem.Core;

/// <summary>The weighted least-squares fit of logits to a constant and some columns.</summary>
internal sealed class WeightedFit
{
    // The Cholesky factor of X′WX.
    private readonly double[] factor;
    private readonly int size;

    /// <summary>Fits one logit to each row, with a weight for each. A row leaves out the constant.</summary>
    public WeightedFit(double[][] rows, ReadOnlySpan<double> logits, ReadOnlySpan<double> weights)
    {
        size = rows[0].Length + 1;
        factor = new double[size * size];
        var coefficients = new double[size];
        Span<double> x = stackalloc double[size];
        x[0] = 1;
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i].CopyTo(x[1..]);
            for (var j = 0; j < size; j++)
            {
                coefficients[j] += weights[i] * x[j] * logits[i];
                for (var k = 0; k <= j; k++)
                {
                    factor[(j * size) + k] += weights[i] * x[j] * x[k];
                }
            }
        }

        Cholesky.Factor(factor, size);
        Cholesky.SolveLower(factor, coefficients);
        Cholesky.SolveUpper(factor, coefficients);
        Coefficients = coefficients;
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i].CopyTo(x[1..]);
            Q += weights[i] * Elementary.Square(logits[i] - Estimate(x));
        }
    }

    /// <summary>The constant, then the slopes.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>The weighted sum of squared residuals.</summary>
    public double Q { get; }

    /// <summary>ln |X′WX|.</summary>
    public double LogDeterminant => 2 * Enumerable.Range(0, size).Sum(j => Math.Log(factor[(j * size) + j]));

    /// <summary>c′b for a contrast c.</summary>
    public double Estimate(ReadOnlySpan<double> contrast)
    {
        var sum = 0.0;
        for (var j = 0; j < size; j++)
        {
            sum += contrast[j] * Coefficients[j];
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
        return [.. Coefficients.Select((coefficient, j) => coefficient + (pull * direction[j]))];
    }
}
