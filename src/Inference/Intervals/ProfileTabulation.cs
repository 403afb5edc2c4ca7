using XtRem.Core;

namespace XtRem.Inference;

/// <summary>A profile as points that can be kept and plotted.</summary>
internal static class ProfileTabulation
{
    // On each of two scales; enough for a curve to look smooth across half a page.
    private const int Cells = 24;

    // The curve goes on to this multiple of the limit's root, so that it visibly crosses the cut-off. Where it levels
    // off first, it goes half as far again as the limit, and where there is no limit, a dozen standard errors.
    private const double PastRoot = 1.3, PastLimit = 1.5, OpenSteps = 12;

    public static ProfileCurve Curve(ProfileSearch search, double level)
    {
        var (axis, scale) = (search.Axis, search.Measure.Scale);
        var root = StandardNormal.Critical(level);
        var interval = search.Interval(level);
        var limits = new[] { interval.Low, interval.High }
            .Where(limit => limit.Status == LimitStatus.Found)
            .Select(limit => axis.Position(limit.Value));
        var grid = Grid(axis, Edge(search, -1, interval.Low, root), Edge(search, 1, interval.High, root));
        double[] positions = [.. grid.Concat(limits).Distinct()];
        HeldFit[] fits = [search.Top, .. Walk(search, -1, positions), .. Walk(search, 1, positions)];
        var points = fits.Where(fit => double.IsFinite(fit.Root))
            .Where(fit => axis.Natural(fit.Position) <= scale.Cap || fit == search.Top)
            .OrderBy(fit => fit.Root)
            .Select(fit => new ProfilePoint(scale.Value(axis.Natural(fit.Position)), fit.Root * fit.Root))
            .DistinctBy(point => point.Value)
            .OrderBy(point => point.Value);
        return new(search.Target, [.. points], root * root, interval.On(scale));
    }

    /// <summary>Where the curve ends on one side.</summary>
    private static double Edge(ProfileSearch search, int direction, NaturalLimit limit, double root)
    {
        var top = search.Top.Position;
        var reach = limit.Status == LimitStatus.Unbounded
            ? direction * OpenSteps * search.Axis.Step
            : PastLimit * (search.Axis.Position(limit.Value) - top);
        var past = search.Outermost(direction, PastRoot * root).Position;
        return direction > 0 ? Math.Min(past, top + reach) : Math.Max(past, top + reach);
    }

    /// <summary>Even steps on both the search's scale and the natural one, so either kind of axis is smooth.</summary>
    private static IEnumerable<double> Grid(SearchAxis axis, double low, double high)
    {
        var (least, most) = (axis.Natural(low), axis.Natural(high));
        var ofSearch = Enumerable.Range(0, Cells + 1).Select(i => low + ((high - low) * i / Cells));
        var ofNatural = Enumerable.Range(0, Cells).Select(i => least + ((most - least) * (i + 0.5) / Cells));
        return ofSearch.Concat(ofNatural.Select(axis.Position));
    }

    /// <summary>The held fits on one side, each started from the one before.</summary>
    private static IEnumerable<HeldFit> Walk(ProfileSearch search, int direction, double[] positions)
    {
        var near = search.Top;
        var outward = positions.Where(position => direction * (position - search.Top.Position) > 0);
        foreach (var position in outward.OrderBy(position => direction * position))
        {
            near = search.At(position, near);
            yield return near;
        }
    }
}
