using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// The values past a first rejection that a bootstrap test may yet accept: other peaks of the profile, its plateaus,
/// and the end of its range. Where the profile goes on falling steeply, no critical ratio can keep up with it.
/// </summary>
internal static class RivalValues
{
    // A critical root is largest with two studies, where the test of μ is Student's on one degree of freedom. It is
    // then about this many times the normal one (3.19 against 1.96).
    private const double LargestToNormal = 1.65;

    // Where the limit's own critical root is larger still, the search allows this much more.
    private const double Headroom = 1.15;

    // A held fit costs a thousandth of a test, so the scan can afford to be finer than any plateau is short.
    private const int ScanPoints = 16;

    // A plateau rises at under this share of the profile's mean slope up to the limit.
    private const double Flat = 1.0 / 3;

    // The critical root changes slowly, so the two ends of the plateaus and their middle stand for all of them.
    private const int PlateauPoints = 3;

    // A thorough fit must lower the root by this much to count as another mode, not as the searches' tolerance.
    private const double OtherMode = 0.01;

    /// <summary>The values worth a test beyond a limit, the outermost first.</summary>
    public static IEnumerable<HeldFit> Beyond(ProfileSearch search, HeldFit limit, int direction, double level)
    {
        if (direction * (search.End(direction) - limit.Position) <= 0 || limit.Fit.Problem == FitProblem.OutOfRange)
        {
            return [];
        }

        var own = double.IsFinite(limit.Root) ? limit.Root : 0;
        var ceiling = Math.Max(LargestToNormal * StandardNormal.Critical(level), Headroom * own);
        var farthest = search.Outermost(direction, ceiling);
        var isEnd = direction * (search.End(direction) - farthest.Position) <= 0;
        HeldFit[] others = [.. Peaks(search), .. Plateaus(search, limit, farthest), .. isEnd ? new[] { farthest } : []];
        return others.Where(fit => direction * (fit.Position - limit.Position) > 0)
            .Concat(Missed(search, limit))
            .Where(fit => fit.Root <= ceiling)
            .DistinctBy(fit => fit.Position)
            .OrderByDescending(fit => direction * fit.Position);
    }

    /// <summary>Every peak of a profile is a local maximum of the likelihood.</summary>
    private static IEnumerable<HeldFit> Peaks(ProfileSearch search) =>
        from mode in search.Likelihood.Modes()
        let natural = search.Measure.Natural(mode.Point)
        where natural >= search.Axis.Min && natural <= search.Axis.Max
        select Held(search, search.Axis.Position(natural!.Value), mode);

    private static IEnumerable<HeldFit> Plateaus(ProfileSearch search, HeldFit limit, HeldFit farthest)
    {
        // The points thin out with distance, as a range can end a million standard errors away.
        var reach = Math.Abs(limit.Position - search.Top.Position);
        var unit = reach > 0 ? reach : search.Axis.Step;
        var span = Math.Asinh((farthest.Position - limit.Position) / unit);
        var (flat, inner) = (new List<HeldFit>(), limit);
        for (var i = 1; i <= ScanPoints; i++)
        {
            var outer = search.At(limit.Position + (unit * Math.Sinh(span * i / ScanPoints)), inner);
            var slope = (outer.Root - inner.Root) / Math.Abs(outer.Position - inner.Position);
            if (slope < Flat * limit.Root / unit)
            {
                flat.Add(outer);
            }

            inner = outer;
        }

        return flat.Count <= PlateauPoints
            ? flat
            : Enumerable.Range(0, PlateauPoints).Select(i => flat[i * (flat.Count - 1) / (PlateauPoints - 1)]);
    }

    /// <summary>The limit itself, where the quick held fit has missed its maximum and so rejected too soon.</summary>
    private static HeldFit[] Missed(ProfileSearch search, HeldFit limit)
    {
        var fit = search.Likelihood.HoldThoroughly(search.Target, search.Axis.Natural(limit.Position), limit.Fit.Point);
        var thorough = Held(search, limit.Position, fit);
        return thorough.Root < limit.Root - OtherMode ? [thorough] : [];
    }

    private static HeldFit Held(ProfileSearch search, double position, Optimum fit) =>
        new(position, Math.Sqrt(search.Top.Fit.RatioTo(fit)), fit);
}
