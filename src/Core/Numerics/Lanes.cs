using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace XtRem.Core;

/// <summary>
/// Columns of doubles, padded to whole vectors, and the vector twins of <see cref="Elementary"/>. The base library has
/// no accurate log1p or expm1 for vectors, and its <c>Vector.Exp</c> and <c>Vector.Log</c> are calls with special cases
/// that would take half of the quadrature's time.
/// </summary>
internal static class Lanes
{
    // Adding 1.5·2⁵² rounds to a whole number, which then sits in the low bits. The high part of ln 2 has few
    // bits, so its multiples are exact.
    private const double Rounder = 6755399441055744, LnTwoHigh = 0.693145751953125, LnTwoLow = 1.4286068203094173e-06;

    /// <summary>A column of zeros with room for <paramref name="count"/> values.</summary>
    public static double[] Column(int count) =>
        new double[(count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count];

    /// <summary>A column of the given weights, or of ones; its padding weighs nothing.</summary>
    public static double[] Weights(int count, ReadOnlySpan<double> weights = default)
    {
        var column = Column(count);
        column.AsSpan(0, count).Fill(1);
        weights.CopyTo(column);
        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Of(double[] column) =>
        MemoryMarshal.Cast<double, Vector<double>>(column.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> All(double value) => new(value);

    /// <summary>The sum of the products of two columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(double[] one, double[] other)
    {
        ReadOnlySpan<Vector<double>> left = Of(one), right = Of(other);
        Vector<double> sum = default;
        for (var i = 0; i < left.Length; i++)
        {
            sum = MultiplyAdd(left[i], right[i], sum);
        }

        return Vector.Sum(sum);
    }

    /// <summary>The least of a vector's lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector<double> values)
    {
        var least = values[0];
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            least = double.MinNative(least, values[lane]);
        }

        return least;
    }

    /// <summary>In each lane, one value where a condition holds and another where it does not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> If(Vector<long> condition, Vector<double> then, Vector<double> otherwise) =>
        Vector.ConditionalSelect(condition, then, otherwise);

    /// <summary>A value in the lanes where a condition holds, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Where(Vector<long> condition, Vector<double> value) =>
        Vector.AsVectorDouble(condition) & value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Vector<long> condition) => condition != Vector<long>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Clamp(Vector<double> x, Vector<double> low, Vector<double> high) =>
        Vector.MinNative(Vector.MaxNative(x, low), high);

    /// <summary>eˣ, with x held within ±700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x) => MultiplyAdd(Reduce(x, out var power), power, power);

    /// <summary>eˣ to 1e-11, for x under 700 and held above −700: enough for a quadrature's terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ShortExp(Vector<double> x)
    {
        x = Vector.MaxNative(x, All(-700));
        var shifted = Line(x, Rounder + 1023, 1 / (LnTwoHigh + LnTwoLow));
        var r = MultiplyAdd(shifted - All(Rounder + 1023), All(-LnTwoHigh - LnTwoLow), x);
        var r2 = r * r;
        var high = MultiplyAdd(Line(r, 1.0 / 40320, 1.0 / 362880), r2, Line(r, 1.0 / 720, 1.0 / 5040));
        var middle = MultiplyAdd(high, r2, Line(r, 1.0 / 24, 1.0 / 120));
        var low = MultiplyAdd(Line(r, 1.0 / 2, 1.0 / 6), r2, Vector<double>.One + r);
        return MultiplyAdd(middle, r2 * r2, low) * Vector.AsVectorDouble(Vector.AsVectorInt64(shifted) << 52);
    }

    /// <summary>eˣ − 1, with x held within ±700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Expm1(Vector<double> x) =>
        MultiplyAdd(Reduce(x, out var power), power, power - Vector<double>.One);

    /// <summary>ln x, for positive, finite and normal x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x) => Log(x, x - Vector<double>.One);

    /// <summary>ln(1 + x) with x held above −1, and 1/(1 + x), which callers need for the derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log1p(Vector<double> x, out Vector<double> inverse)
    {
        var sum = Vector.MaxNative(Vector<double>.One + x, All(1e-16));
        inverse = Vector<double>.One / sum;
        return Log(sum, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Line(Vector<double> x, double constant, double slope) =>
        MultiplyAdd(x, All(slope), All(constant));

    /// <summary>Writes x as k·ln 2 + r, and gives 2ᵏ and eʳ − 1, the latter by its Taylor series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Reduce(Vector<double> x, out Vector<double> power)
    {
        x = Vector.MinNative(Vector.MaxNative(x, All(-700)), All(700));
        var shifted = Line(x, Rounder + 1023, 1 / (LnTwoHigh + LnTwoLow));
        power = Vector.AsVectorDouble(Vector.AsVectorInt64(shifted) << 52);
        var k = shifted - All(Rounder + 1023);
        var r = MultiplyAdd(k, All(-LnTwoLow), MultiplyAdd(k, All(-LnTwoHigh), x));
        var r2 = r * r;
        var r4 = r2 * r2;
        var low = MultiplyAdd(Line(r, 1.0 / 24, 1.0 / 120), r2, Line(r, 1.0 / 2, 1.0 / 6));
        var middle = MultiplyAdd(Line(r, 1.0 / 40320, 1.0 / 362880), r2, Line(r, 1.0 / 720, 1.0 / 5040));
        var high = MultiplyAdd(Line(r, 1.0 / 479001600, 1.0 / 6227020800), r2, Line(r, 1.0 / 3628800, 1.0 / 39916800));
        return MultiplyAdd(MultiplyAdd(MultiplyAdd(high, r4, middle), r4, low), r2, r);
    }

    /// <summary>
    /// ln x, given x − 1 with all its digits. It writes x as 2ᵏ(1 + f) with 1 + f within √2 of 1, and sums the series
    /// of ln(1 + f) = 2·atanh(f/(2 + f)).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x, Vector<double> lessOne)
    {
        const long One = 0x3FF0000000000000, RootHalf = 0x3FE6A09E667F3BCD;
        var bits = Vector.AsVectorInt64(x);
        var exponent = (bits + new Vector<long>(One - RootHalf)) >>> 52;
        var k = Vector.AsVectorDouble(exponent | Vector.AsVectorInt64(All(Rounder))) - All(Rounder + 1023);
        var mantissa = Vector.AsVectorDouble(bits - (exponent << 52) + new Vector<long>(One));
        var f = If(Vector.Equals(k, Vector<double>.Zero), lessOne, mantissa - Vector<double>.One);
        var s = f / (All(2) + f);
        var z = s * s;
        var z2 = z * z;
        var z4 = z2 * z2;
        var low = MultiplyAdd(Line(z, 2.0 / 7, 2.0 / 9), z2, Line(z, 2.0 / 3, 2.0 / 5));
        var high = MultiplyAdd(Line(z, 2.0 / 15, 2.0 / 17), z2, Line(z, 2.0 / 11, 2.0 / 13));
        var series = MultiplyAdd(MultiplyAdd(All(2.0 / 19), z4, high), z4, low);
        return MultiplyAdd(k, All(LnTwoHigh + LnTwoLow), MultiplyAdd(series, s * z, s + s));
    }
}
