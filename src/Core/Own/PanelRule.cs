namespace XtRem.Core;

/// <summary>
/// The Gauss–Lobatto rule of 16 nodes, with a measure of its own error. Its nodes include a panel's ends, so that no
/// jump or steep fall can hide beside them, as it can from the Gauss–Kronrod rules that Math.NET has.
/// </summary>
internal static class PanelRule
{
    public const int Size = 16;

    private const int Degree = Size - 1;

    // Newton's method doubles the digits of a node at each step, from about two.
    private const int NewtonSteps = 6;

    private static readonly double[] Nodes = [.. Enumerable.Range(0, Size).Select(Node)];

    private static readonly double[] Weights =
        Array.ConvertAll(Nodes, node => 2 / (Size * Degree * Elementary.Square(Legendre(Degree, node))));

    // These give the two highest Legendre coefficients of the polynomial through the nodes, one odd and one even.
    private static readonly double[] Highest = Coefficient(Degree), NextHighest = Coefficient(Degree - 1);

    /// <summary>A node's place in a panel. The first and last are exactly its ends.</summary>
    public static double Place(int index, double low, double high) =>
        index == Degree ? high : low + ((high - low) * (1 + Nodes[index]) / 2);

    /// <summary>The integral of a function over a panel, from its logs at the nodes.</summary>
    /// <returns>The log of the integral, and the share of it that the highest coefficients amount to.</returns>
    public static (double LogValue, double Roughness) Apply(ReadOnlySpan<double> logs, double width)
    {
        var top = Max(logs);
        if (double.IsNegativeInfinity(top))
        {
            return (top, 0);
        }

        double sum = 0, highest = 0, nextHighest = 0;
        for (var i = 0; i < Size; i++)
        {
            var value = Math.Exp(logs[i] - top);
            sum += Weights[i] * value;
            highest += Highest[i] * value;
            nextHighest += NextHighest[i] * value;
        }

        return (top + Math.Log(sum * width / 2), (Math.Abs(highest) + Math.Abs(nextHighest)) / sum);
    }

    public static double Max(ReadOnlySpan<double> values)
    {
        var top = double.NegativeInfinity;
        foreach (var value in values)
        {
            top = value > top ? value : top;
        }

        return top;
    }

    private static double[] Coefficient(int degree) =>
        [.. Nodes.Select((node, i) => Degree / 2.0 * Weights[i] * Legendre(degree, node))];

    /// <summary>The nodes are the roots of x·Pₙ(x) − Pₙ₋₁(x), whose derivative is (n + 1)·Pₙ(x).</summary>
    private static double Node(int index)
    {
        var x = -Math.Cos(Math.PI * index / Degree);
        for (var step = 0; step < NewtonSteps; step++)
        {
            x -= ((x * Legendre(Degree, x)) - Legendre(Degree - 1, x)) / (Size * Legendre(Degree, x));
        }

        return x;
    }

    private static double Legendre(int degree, double x)
    {
        var (previous, current) = (1.0, x);
        for (var k = 2; k <= degree; k++)
        {
            (previous, current) = (current, ((((2 * k) - 1) * x * current) - ((k - 1) * previous)) / k);
        }

        return current;
    }
}
