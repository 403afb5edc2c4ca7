using System.Text.RegularExpressions;
using Xunit.Abstractions;
using static System.FormattableString;

namespace XtRem.Tests.Reference;

/// <summary>Compares every case of a file of outside values, and prints each quantity's worst error with its input, whether or not it passes.</summary>
internal sealed partial class Accuracy
{
    private readonly List<Comparison> comparisons = [];
    private object input;

    public static void Check<T>(ITestOutputHelper output, string file, Action<T, Accuracy> compare)
    {
        var (values, accuracy) = (Stored.Values<T>(file), new Accuracy());
        foreach (var reference in values.Cases)
        {
            accuracy.input = reference;
            compare(reference, accuracy);
        }

        Assert.NotEmpty(accuracy.comparisons);
        foreach (var quantity in accuracy.comparisons.GroupBy(comparison => comparison.Quantity))
        {
            output.WriteLine($"{values.Source}, worst of {quantity.Count()}: {quantity.MaxBy(comparison => comparison.Error)}");
        }

        Comparison[] failures = [.. accuracy.comparisons.Where(comparison => comparison.Error > comparison.Tolerance).OrderByDescending(comparison => comparison.Error)];
        Assert.True(failures.Length == 0, $"{failures.Length} values differ from those of {values.Source}:\n{string.Join("\n", failures.Take(20))}");
    }

    public void Absolute(string quantity, double expected, double? actual, double tolerance) => Scaled(quantity, expected, actual, 1, tolerance);

    public void Relative(string quantity, double expected, double? actual, double tolerance) => Scaled(quantity + " (relative)", expected, actual, Math.Abs(expected), tolerance);

    /// <summary>The error in units of a scale. A missing value or a NaN is infinitely wrong.</summary>
    public void Scaled(string quantity, double expected, double? actual, double scale, double tolerance) => comparisons.Add(new(
        quantity, expected, actual, actual == expected ? 0 : Math.Abs((actual ?? double.NaN) - expected) / scale is >= 0 and var error ? error : double.PositiveInfinity, tolerance, input));

    /// <summary>The members of a record that are lists, which it prints only as the name of their type.</summary>
    [GeneratedRegex(@"\w+ = \S+\[\], |, \w+ = \S+\[\](?= })")]
    private static partial Regex Lists();

    private sealed record Comparison(string Quantity, double Expected, double? Actual, double Error, double Tolerance, object Input)
    {
        public override string ToString() =>
            Invariant($"{Quantity} errs by {Error:G2} (allowed {Tolerance:G2}): {Actual} for {Expected}, at {Lists().Replace(Input.ToString(), "")}");
    }
}
