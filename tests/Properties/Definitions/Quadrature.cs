using MathNet.Numerics.Integration;

namespace XtRem.Tests.Properties;

/// <summary>Grids, and integrals by brute force.</summary>
internal static class Quadrature
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 16);

    /// <summary>The ends of equal cells.</summary>
    public static double[] Even(double low, double high, int cells) => [.. Enumerable.Range(0, cells + 1).Select(i => i == cells ? high : low + ((high - low) * i / cells))];

    public static double[] Geometric(double low, double high, int cells) => [.. Even(Math.Log(low), Math.Log(high), cells).Select(Math.Exp)];

    /// <summary>Gauss–Legendre nodes in each cell between cuts, which may come in any order.</summary>
    public static (double X, double Weight)[] Nodes(IEnumerable<double> cuts)
    {
        double[] ends = [.. cuts.Distinct().Order()];
        return [.. ends.Zip(ends.Skip(1), (low, high) => (low, width: high - low))
            .SelectMany(cell => Enumerable.Range(0, Rule.Order).Select(i => (cell.low + (cell.width * Rule.GetAbscissa(i)), cell.width * Rule.GetWeight(i))))];
    }

    public static double LogIntegral(Func<double, double> logIntegrand, IEnumerable<double> cuts) =>
        LogSum(Array.ConvertAll(Nodes(cuts), node => Math.Log(node.Weight) + logIntegrand(node.X)));

    public static double LogSum(double[] logs)
    {
        var top = logs.Max();
        return top + Math.Log(logs.Sum(log => Math.Exp(log - top)));
    }
}
