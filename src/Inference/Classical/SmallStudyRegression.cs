using MathNet.Numerics;
using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// The tests of Egger and Peters: weighted regressions of the logit, with a multiplicative dispersion.
/// </summary>
internal static class SmallStudyRegression
{
    /// <summary>The usual minimum (Sterne and others, BMJ 343, 2011), and the default of R's meta.</summary>
    public const int FewestStudies = 10;

    // A sum of squares below this share of its uncentred size is rounding: equal values leave about 1e-32.
    private const double Rounding = 1e-24;

    /// <summary>
    /// The test; null where fewer than three studies count, all have one size, or all lie on one line.
    /// </summary>
    public static SmallStudyTest? Test(SmallStudyTestKind kind, ValueList<Study> studies)
    {
        Point[] points = [.. studies.Select(study => PointOf(kind, study)).Where(point => point.Weight > 0)];
        var freedom = points.Length - 2;
        if (freedom < 1)
        {
            return null;
        }

        double Sum(Func<Point, double> term) => points.Sum(point => point.Weight * term(point));
        var mass = Sum(_ => 1);
        var (meanX, meanY) = (Sum(point => point.X) / mass, Sum(point => point.Y) / mass);
        var spread = Sum(point => Elementary.Square(point.X - meanX));
        if (spread <= Rounding * Sum(point => point.X * point.X))
        {
            return null;
        }

        var slope = Sum(point => (point.X - meanX) * (point.Y - meanY)) / spread;
        var residual = Sum(point => Elementary.Square(point.Y - meanY - (slope * (point.X - meanX))));
        if (residual <= Rounding * Sum(point => point.Y * point.Y))
        {
            return null;
        }

        var t = slope / Math.Sqrt(residual / freedom / spread);
        var p = SpecialFunctions.BetaRegularized(freedom / 2.0, 0.5, freedom / (freedom + (t * t)));
        return new(kind, t, freedom, p);
    }

    private static Point PointOf(SmallStudyTestKind kind, Study study)
    {
        double events = study.Events, others = study.Total - study.Events;
        var (logit, variance) = NormalSample.EmpiricalLogit(events, others);
        return kind == SmallStudyTestKind.Egger
            ? new(Math.Sqrt(variance), logit, 1 / variance)
            : new(1.0 / study.Total, logit, events * others / study.Total);
    }

    private readonly record struct Point(double X, double Y, double Weight);
}
