using FsCheck;

namespace XtRem.Tests.Properties;

/// <summary>Generators of numbers that often land on the values where formulas change branch or lose digits.</summary>
internal static class Edges
{
    public static Gen<TailSide> Side { get; } = Gen.Elements(TailSide.Upper, TailSide.Lower);

    public static Gen<double> Shape { get; } = Uniform(-1, 2).Or(-1, -0.5, 2, 0, 1e-300, -1e-17, 1e-12, -1e-9, 1e-7, -2e-6, 1e-4);

    public static Gen<double> Tau2 { get; } = LogUniform(1e-4, 25).Or(0, 0, 1e-300, 1e-12, 25);

    public static Gen<double> Probability { get; } = Uniform(0.001, 0.999).Or(1e-12, 0.5, 0.9, 0.99, 0.999999);

    public static Gen<ShapeBounds> Bounds { get; } = Gen.Constant(ShapeBounds.Default).Or(new(-1, 10), new(-1, -1), new(0, 0), new(0.5, 0.5), new(-0.9, -0.2), new(0, 1), new(0.2, 3), new(-1e-7, 1e-7));

    public static Gen<Model> AnyModel { get; } = Gen.Elements(Model.Rem, Model.XtRem, Model.Glmm, Model.XtGlmm);

    public static Gen<Model> NormalModel { get; } = Gen.Elements(Model.Rem, Model.XtRem, Model.XtRem);

    /// <summary>Any model. The count models cost a hundred times as much, so they come up less often.</summary>
    public static Gen<Model> MostlyNormal { get; } = Gen.Frequency((8, NormalModel), (2, Gen.Constant(Model.Glmm)), (1, Gen.Constant(Model.XtGlmm)));

    public static Gen<int> Seed { get; } = Gen.Choose(0, 1 << 30);

    public static Gen<double> Mu { get; } = Uniform(-8, 8).Or(0);

    public static Gen<GeneralizedPareto> AnyTail { get; } = from shape in Shape from scale in LogUniform(1e-4, 1) select new GeneralizedPareto(shape, scale);

    /// <summary>A threshold with a tail that <c>xt-glmm</c> allows there; β is often on a bound.</summary>
    public static Gen<(TailRegion Region, GeneralizedPareto Tail)> CountTail { get; } =
        from threshold in Uniform(0.01, 0.99).Or(0.001, 0.09, 0.5)
        from side in Side
        from shape in Shape
        let least = Math.Min(threshold, 1 - threshold) / 100
        from scale in LogUniform(least, 1).Or(least, 0.05, 1)
        select (new TailRegion(threshold, side), new GeneralizedPareto(shape, scale));

    /// <summary>Studies of very different sizes, each a few of its own standard errors from one in five. Their likelihood in τ² often has several modes.</summary>
    public static Gen<Study[]> Multimodal { get; } = (
        from total in LogUniform(5, 1e8).Select(size => (long)size)
        from z in Uniform(-6, 6).Or(0)
        select new Study("study", (long)Math.Round(total * Plain.Expit(Math.Log(0.25) + (2.5 * z / Math.Sqrt(total)))), total)).Many(2, 6);

    public static Gen<double> Uniform(double low, double high) => Gen.Choose(0, 1 << 30).Select(step => low + ((high - low) * step / (1 << 30)));

    public static Gen<double> LogUniform(double low, double high) => Uniform(Math.Log(low), Math.Log(high)).Select(log => Math.Clamp(Math.Exp(log), low, high));

    public static Gen<long> Total(long low, long high) => LogUniform(low, high).Select(total => (long)total).Or(low, high);

    /// <summary>A study with up to so many patients, often with no events, only events, or one away from either.</summary>
    public static Gen<Study> StudyUpTo(long maxTotal) =>
        from total in Total(1, maxTotal)
        from events in Uniform(-7, 5).Select(logit => (long)Math.Round(total * Plain.Expit(logit))).Or(0, 1, total - 1, total)
        select new Study("study", events, total);

    /// <summary>One of the edges in two cases of five, and otherwise an ordinary value.</summary>
    public static Gen<T> Or<T>(this Gen<T> ordinary, params T[] edges) => Gen.Frequency((3, ordinary), (2, Gen.Elements(edges)));

    public static Gen<T[]> Many<T>(this Gen<T> item, int least, int most) => Gen.Choose(least, most).SelectMany(count => item.ArrayOf(count));
}
