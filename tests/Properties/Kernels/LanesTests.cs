using System.Numerics;
using FsCheck;
using XtRem.Core;

namespace XtRem.Tests.Properties;

[Trait("Kind", "Kernel")]
public class LanesTests
{
    private static readonly Gen<double> Small =
        from size in Gen.OneOf(LogUniform(1e-20, 1), Uniform(0, 0.5)).Or(0, 1e-300, Math.Log(2) / 2, Math.Sqrt(2) - 1, 1 - Math.Sqrt(0.5), 0.125, Math.BitDecrement(0.125))
        from sign in Gen.Elements(-1, 1)
        select sign * size;

    [Property(MaxTest = 1000)]
    public Law Exp_is_the_exponential_held_within_its_range() => ForAll(Gen.OneOf(Small, Uniform(-800, 800).Or(-700, 700, -1e300, 1e300)).ArrayOf(8), x =>
        EachLane(x, Lanes.Exp(new(x)), value => Math.Exp(Math.Clamp(value, -700, 700)), 1e-15));

    [Property(MaxTest = 1000)]
    public Law The_short_exponential_keeps_eleven_digits() =>
        ForAll(Gen.OneOf(Small, Uniform(-800, 700).Or(-700, 700, -1e300)).ArrayOf(8), x =>
            EachLane(x, Lanes.ShortExp(new(x)), value => Math.Exp(Math.Max(value, -700)), 1e-11));

    [Property(MaxTest = 1000)]
    public Law Expm1_keeps_its_digits_near_zero() => ForAll(Gen.OneOf(Small, Uniform(-50, 50)).ArrayOf(8), x =>
    {
        EachLane(x, Lanes.Expm1(new(x)), Plain.Expm1, 2e-15);
        Assert.All(x, value => Near(Plain.Expm1(value), Elementary.Expm1(value), 0, 3e-15));
    });

    [Property(MaxTest = 1000)]
    public Law Log1p_keeps_its_digits_near_zero() => ForAll(Gen.OneOf(Small, LogUniform(1, 1e300), LogUniform(1e-15, 1).Select(gap => gap - 1)).ArrayOf(8), x =>
    {
        EachLane(x, Lanes.Log1p(new(x), out var inverse), Plain.Log1p, 2e-15);
        EachLane(x, inverse, value => 1 / (1 + value), 0);
        Assert.All(x, value => Near(Plain.Log1p(value), Elementary.Log1p(value), 0, 2e-15));
    });

    [Property(MaxTest = 1000)]
    public Law Log_is_the_logarithm() => ForAll(Gen.OneOf(Small.Select(gap => 1 + gap), LogUniform(1e-307, 1e308).Or(0.5, 2, Math.Sqrt(2), Math.Sqrt(0.5))).ArrayOf(8), x =>
        EachLane(x, Lanes.Log(new(x)), Math.Log, 2e-15));

    [Property]
    public Law A_column_is_padded_to_whole_vectors_that_weigh_nothing() => ForAll(Uniform(0.1, 5).Many(1, 40), weights =>
    {
        var padding = new double[(Vector<double>.Count - (weights.Length % Vector<double>.Count)) % Vector<double>.Count];
        Assert.Equal([.. weights, .. padding], Lanes.Weights(weights.Length, weights));
        Assert.Equal([.. weights.Select(_ => 1.0), .. padding], Lanes.Weights(weights.Length));
    });

    private static void EachLane(double[] x, Vector<double> actual, Func<double, double> definition, double relative)
    {
        for (var i = 0; i < Vector<double>.Count; i++)
        {
            Near(definition(x[i]), actual[i], 0, relative, $"value at {x[i]}");
        }
    }
}
