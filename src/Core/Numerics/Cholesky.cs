namespace XtRem.Core;

/// <summary>Cholesky's method for small matrices, in place: Math.NET's would allocate in the innermost loops.</summary>
internal static class Cholesky
{
    /// <summary>
    /// Overwrites the lower triangle with L, where L·Lᵀ is the matrix. A pivot that rounding has eaten is raised.
    /// </summary>
    public static void Factor(Span<double> matrix, int n)
    {
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var sum = matrix[(i * n) + j];
                var least = (1e-12 * Math.Abs(sum)) + 1e-200;
                for (var k = 0; k < j; k++)
                {
                    sum -= matrix[(i * n) + k] * matrix[(j * n) + k];
                }

                matrix[(i * n) + j] = i == j ? Math.Sqrt(Math.Max(sum, least)) : sum / matrix[(j * n) + j];
            }
        }
    }

    /// <summary>Overwrites x with L⁻¹x, and returns its squared length.</summary>
    public static double SolveLower(ReadOnlySpan<double> factor, Span<double> x)
    {
        var (n, squares) = (x.Length, 0.0);
        for (var i = 0; i < n; i++)
        {
            for (var k = 0; k < i; k++)
            {
                x[i] -= factor[(i * n) + k] * x[k];
            }

            x[i] /= factor[(i * n) + i];
            squares += x[i] * x[i];
        }

        return squares;
    }

    /// <summary>Overwrites x with (Lᵀ)⁻¹x.</summary>
    public static void SolveUpper(ReadOnlySpan<double> factor, Span<double> x)
    {
        var n = x.Length;
        for (var i = n - 1; i >= 0; i--)
        {
            for (var k = i + 1; k < n; k++)
            {
                x[i] -= factor[(k * n) + i] * x[k];
            }

            x[i] /= factor[(i * n) + i];
        }
    }
}
