using MathNet.Numerics.Statistics;

namespace XtRem.Inference;

/// <summary>
/// The basis of a natural cubic spline without its constant, as R's <c>ns</c> makes it, so that the coefficients are
/// R's: the cubic B-splines on knots at quantiles, turned so that each is straight beyond the data.
/// </summary>
internal sealed class NaturalSpline
{
    private const int Order = 4;

    private readonly double[] knots;

    // The two reflections that take the B-splines' second derivatives at the ends onto the first two axes.
    private readonly List<double[]> reflections = [];

    public NaturalSpline(IReadOnlyList<double> values, int degreesOfFreedom)
    {
        var (low, high) = (values.Min(), values.Max());
        var inner = Enumerable.Range(1, degreesOfFreedom - 1)
            .Select(i => values.QuantileCustom((double)i / degreesOfFreedom, QuantileDefinition.R7));
        knots = [.. Enumerable.Repeat(low, Order), .. inner, .. Enumerable.Repeat(high, Order)];
        foreach (var end in (double[])[low, high])
        {
            reflections.Add(Reflection(Reflected(Splines(end, derivative: 2)), reflections.Count));
        }
    }

    /// <summary>Whether the knots all differ. Many tied values make two of them one.</summary>
    public bool HasDistinctKnots => knots.Distinct().Count() == knots.Length - (2 * (Order - 1));

    /// <summary>The basis at a value. Beyond the data it goes on as a straight line.</summary>
    public double[] At(double value)
    {
        var inside = Math.Clamp(value, knots[0], knots[^1]);
        var line = Splines(inside, 0).Zip(Splines(inside, 1), (height, slope) => height + (slope * (value - inside)));
        return Reflected([.. line])[reflections.Count..];
    }

    /// <summary>Householder's unit vector that clears a column below one row, with LINPACK's choice of sign.</summary>
    private static double[] Reflection(double[] column, int row)
    {
        double[] normal = [.. column.Select((value, i) => i < row ? 0 : value)];
        normal[row] += (normal[row] < 0 ? -1 : 1) * Core.Vectors.Length(normal);
        return Core.Vectors.Unit(normal);
    }

    private double[] Reflected(double[] vector) => reflections.Aggregate(vector, (current, normal) =>
    {
        var along = current.Zip(normal, (value, part) => value * part).Sum();
        return [.. current.Zip(normal, (value, part) => value - (2 * along * part))];
    });

    /// <summary>A derivative of each B-spline but the first, which the constant stands in for.</summary>
    private double[] Splines(double x, int derivative) =>
        [.. Enumerable.Range(1, knots.Length - Order - 1).Select(i => Spline(i, Order, x, derivative))];

    /// <summary>The recursion of Cox and de Boor. The last stretch between knots includes its right end.</summary>
    private double Spline(int i, int order, double x, int derivative)
    {
        if (order == 1)
        {
            var holds = knots[i] <= x && (x < knots[i + 1] || (x == knots[^1] && knots[i] < x && x == knots[i + 1]));
            return holds ? 1 : 0;
        }

        double Part(int first, double rise)
        {
            var width = knots[first + order - 1] - knots[first];
            return width == 0 ? 0 : rise / width * Spline(first, order - 1, x, Math.Max(derivative - 1, 0));
        }

        return derivative == 0
            ? Part(i, x - knots[i]) + Part(i + 1, knots[i + order] - x)
            : Part(i, order - 1) - Part(i + 1, order - 1);
    }
}
