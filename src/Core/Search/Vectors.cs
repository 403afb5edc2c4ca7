namespace XtRem.Core;

/// <summary>The steps of the modified Gram–Schmidt process, on plain arrays.</summary>
internal static class Vectors
{
    public static double Length(double[] vector) => Math.Sqrt(Dot(vector, vector));

    public static double[] Unit(double[] vector)
    {
        var length = Length(vector);
        return Array.ConvertAll(vector, value => value / length);
    }

    /// <summary>What is left of a vector when its parts along some orthonormal ones are taken out.</summary>
    public static double[] Without(IEnumerable<double[]> basis, double[] vector)
    {
        double[] rest = [.. vector];
        foreach (var unit in basis)
        {
            var shared = Dot(rest, unit);
            for (var i = 0; i < rest.Length; i++)
            {
                rest[i] -= shared * unit[i];
            }
        }

        return rest;
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
