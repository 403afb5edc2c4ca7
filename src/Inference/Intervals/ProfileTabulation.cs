using XtRem.Core;

namespace XtRem.Inference;

/// <summary>A profile as points that can be kept and plotted.</summary>
internal static class ProfileTabulation
{
    private const int Cells = 24;

    public static ProfileCurve Curve(ProfileSearch search, double level)
    {
        var (root, axis, target) = (StandardNormal.Critical(level), search.Axis, search.Target);
        var interval = search.Interval(level);
        double Edge(int direction, NaturalLimit limit)
        {
            // Go a little past the limit; where the curve levels off first, go half as far again, and where it is open, a few steps.
            var open = limit.Status == LimitStatus.Unbounded;
            var farthest = search.Top.Position + (open ? direction * 12 * axis.Step : 1.5 * (axis.Position(limit.Value) - search.Top.Position));
            var past = search.Outermost(direction, 1.3 * root).Position;
            return direction > 0 ? Math.Min(past, farthest) : Math.Max(past, farthest);
        }

        // Points are spaced evenly on both the search's scale and the natural one, so the curve is smooth on either kind of axis.
        var (low, high) = (Edge(-1, interval.Low), Edge(1, interval.High));
        var positions = Enumerable.Range(0, Cells + 1)
            .SelectMany(i => new[]
            {
                low + ((high - low) * i / Cells),
                axis.Position(axis.Natural(low) + ((axis.Natural(high) - axis.Natural(low)) * (Math.Min(i, Cells - 1) + 0.5) / Cells)),
            })
            .Concat(new[] { interval.Low, interval.High }.Where(limit => limit.Status == LimitStatus.Found).Select(limit => axis.Position(limit.Value)))
            .Distinct()
            .ToArray();

        List<HeldFit> fits = [search.Top];
        foreach (var direction in (int[])[-1, 1])
        {
            var near = search.Top;
            foreach (var position in positions.Where(position => direction * (position - search.Top.Position) > 0).OrderBy(position => direction * position))
            {
                fits.Add(near = search.At(position, near));
            }
        }

        var scale = search.Measure.Scale;
        var points = fits.Where(fit => double.IsFinite(fit.Root)).OrderBy(fit => fit.Root)
            .Where(fit => axis.Natural(fit.Position) <= scale.Cap || fit == search.Top)
            .Select(fit => new ProfilePoint(scale.Value(axis.Natural(fit.Position)), fit.Root * fit.Root))
            .DistinctBy(point => point.Value)
            .OrderBy(point => point.Value);
        return new(target, [.. points], root * root, interval.On(scale));
    }
}
