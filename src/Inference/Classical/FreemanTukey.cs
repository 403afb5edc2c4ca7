using XtRem.Core;

namespace XtRem.Inference;

/// <summary>Freeman and Tukey's double-arcsine transform, and the ways back from it.</summary>
internal static class FreemanTukey
{
    public static NormalSample Sample(ValueList<Study> studies) => NormalSample.Of(
        [.. studies.Select(study => (Transform(study.Events, study.Total), 1 / ((4.0 * study.Total) + 2)))]);

    public static double HarmonicMeanSize(ValueList<Study> studies) =>
        studies.Count / studies.Sum(study => 1.0 / study.Total);

    /// <summary>Miller's inverse (The American Statistician 32, 1978) for one size, held to [0, 1].</summary>
    public static double Inverse(double angle, double size)
    {
        if (angle <= Transform(0, size))
        {
            return 0;
        }

        if (angle >= Transform(size, size))
        {
            return 1;
        }

        // Miller's ½(1 − sgn(cos 2y)·√(1 − s²)), arranged so that nothing cancels at small proportions.
        var (sine, cosine) = Math.SinCos(2 * angle);
        var s = Math.Clamp(sine - (cosine * cosine / (sine * size)), 0, 1);
        var nearer = s * s / (2 * (1 + Math.Sqrt(1 - (s * s))));
        return cosine >= 0 ? nearer : 1 - nearer;
    }

    /// <summary>
    /// The one proportion that gives the same weighted mean angle when every study has it at its own size.
    /// Miller's inverse stands in for this, with one size for all.
    /// </summary>
    public static double InverseAtOwnSizes(ValueList<Study> studies, ValueList<double> weights)
    {
        double Mean(Func<Study, double> events) =>
            studies.Zip(weights, (study, weight) => weight * Transform(events(study), study.Total)).Sum();

        // The answer lies among the observed proportions, and the mean is nearly linear in a proportion's angle.
        var observed = Mean(study => study.Events);
        double Gap(double angle) => Mean(study => Elementary.Square(Math.Sin(angle)) * study.Total) - observed;
        var low = Math.Asin(Math.Sqrt(studies.Min(study => study.Proportion)));
        var high = Math.Asin(Math.Sqrt(studies.Max(study => study.Proportion)));
        var root = Gap(low) >= 0 ? low : Gap(high) <= 0 ? high : Roots.Between(Gap, low, high);
        return Elementary.Square(Math.Sin(root));
    }

    private static double Transform(double events, double total) =>
        (Math.Asin(Math.Sqrt(events / (total + 1))) + Math.Asin(Math.Sqrt((events + 1) / (total + 1)))) / 2;
}
