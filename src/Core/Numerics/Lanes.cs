using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace XtRem.Core;

/// <summary>Columns of doubles, padded to whole vectors, and the vector twins of <see cref="Elementary"/>.</summary>
internal static class Lanes
{
    /// <summary>A column of zeros with room for <paramref name="count"/> values.</summary>
    public static double[] Column(int count) => new double[(count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count];

    /// <summary>A column of the given weights, or of ones; its padding weighs nothing.</summary>
    public static double[] Weights(int count, ReadOnlySpan<double> weights = default)
    {
        var column = Column(count);
        column.AsSpan(0, count).Fill(1);
        weights.CopyTo(column);
        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Of(double[] column) => MemoryMarshal.Cast<double, Vector<double>>(column.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> All(double value) => new(value);

    /// <summary>eˣ, held above e⁻⁷⁰⁰, below which <c>Vector.Exp</c> takes a slow scalar path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x) => Vector.Exp(Vector.MaxNative(x, All(-700)));

    /// <summary>ln(1 + x), and 1/(1 + x), which callers need for the derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log1p(Vector<double> x, out Vector<double> inverse)
    {
        x = Vector.MaxNative(x, All(-1 + 1.2e-16));
        var sum = Vector<double>.One + x;
        inverse = Vector<double>.One / sum;
        return Vector.Log(sum) + ((x - (sum - Vector<double>.One)) * inverse);
    }

    /// <summary>eˣ − 1, to a relative 2e-14.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Expm1(Vector<double> x)
    {
        var series = x + (x * x * (All(0.5) + (x * (All(1.0 / 6) + (x * (All(1.0 / 24) + (x * (All(1.0 / 120) + (x * All(1.0 / 720))))))))));
        return Vector.ConditionalSelect(Vector.LessThan(Vector.Abs(x), All(1.0 / 64)), series, Exp(x) - Vector<double>.One);
    }
}
