using System.Numerics;
using MathNet.Numerics.Integration;

namespace XtRem.Core;

/// <summary>Nodes on [0, 1], with their weights for the integral and for the last two Legendre coefficients.</summary>
internal readonly record struct LegendreNodes(
    Vector<double> Place, Vector<double> Weight, Vector<double> LastEven, Vector<double> LastOdd);

/// <summary>The Gauss–Legendre rule of <see cref="TailPanel"/>.</summary>
internal static class LegendreRule
{
    // One panel of this order follows a normal curve from its mode until it is negligible.
    private const int Order = 16;

    private static readonly LegendreNodes[] Made = Make();

    public static int Blocks => Order / Vector<double>.Count;

    public static ReadOnlySpan<LegendreNodes> Nodes => Made;

    private static LegendreNodes[] Make()
    {
        var rule = new GaussLegendreRule(-1, 1, Order);
        double[] Coefficient(int degree) =>
            [.. rule.Abscissas.Select((x, i) => rule.Weights[i] * (degree + 0.5) * Polynomial(degree, x))];

        var places = Array.ConvertAll(rule.Abscissas, x => (x + 1) / 2);
        var weights = Array.ConvertAll(rule.Weights, weight => weight / 2);
        var (even, odd) = (Coefficient(Order - 2), Coefficient(Order - 1));
        LegendreNodes From(int i) => new(new(places, i), new(weights, i), new(even, i), new(odd, i));
        return [.. Enumerable.Range(0, Blocks).Select(block => From(block * Vector<double>.Count))];
    }

    /// <summary>Legendre's polynomial, by Bonnet's recursion.</summary>
    private static double Polynomial(int degree, double x)
    {
        double previous = 1, current = x;
        for (var k = 1; k < degree; k++)
        {
            (previous, current) = (current, ((((2 * k) + 1) * x * current) - (k * previous)) / (k + 1));
        }

        return current;
    }
}
