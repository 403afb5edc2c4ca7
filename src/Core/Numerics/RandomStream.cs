using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// A random stream named by a seed and an index: Blackman and Vigna's xoshiro256++, started by SplitMix64. Math.NET's
/// generators take 32-bit seeds and have no streams. It is a mutable value, to be passed by reference within one
/// function's work.
/// </summary>
internal struct RandomStream
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private ulong s0, s1, s2, s3;
    private double? spareNormal;

    public RandomStream(long seed, long index)
    {
        var key = (ulong)Derive(seed, index);
        s0 = Mix(key + Golden);
        s1 = Mix(key + unchecked(2 * Golden));
        s2 = Mix(key + unchecked(3 * Golden));
        s3 = Mix(key + unchecked(4 * Golden));
    }

    /// <summary>A seed of its own for each index.</summary>
    public static long Derive(long seed, long index) => (long)Mix(Mix((ulong)seed + Golden) + ((ulong)index * Golden));

    /// <summary>A stream of its own, so that however much one draw consumes, later draws stay the same.</summary>
    public RandomStream Split() => new((long)Next(), 0);

    /// <summary>Uniform strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Uniform on the whole numbers from 0 to <paramref name="count"/> − 1.</summary>
    public long Below(long count) => (long)Math.BigMul(Next(), (ulong)count, out _);

    public double Exponential() => -Math.Log(Uniform());

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (spareNormal is { } spare)
        {
            spareNormal = null;
            return spare;
        }

        double x, y, radius;
        do
        {
            (x, y) = ((2 * Uniform()) - 1, (2 * Uniform()) - 1);
            radius = (x * x) + (y * y);
        }
        while (radius >= 1);
        var scale = Math.Sqrt(-2 * Math.Log(radius) / radius);
        spareNormal = y * scale;
        return x * scale;
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        var result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        var shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
