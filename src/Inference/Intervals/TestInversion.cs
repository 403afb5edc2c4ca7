using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// The parametric bootstrap interval: the values that a bootstrap likelihood-ratio test does not reject.
/// A value is rejected exactly when its ratio exceeds the k-th largest of the simulated ones, k = ⌊α(B + 1)⌋. With the same random numbers
/// at every value that critical ratio changes slowly, so following it along the profile finds a limit in about three tests.
/// </summary>
internal sealed class TestInversion(ProfileSearch search, double level, int replicates, long seed, Work work)
{
    private const int MaxSteps = 60;

    // A tenth of the Monte Carlo error of the critical root at 95%.
    private readonly double tolerance = 0.2 / Math.Sqrt(replicates);
    private readonly Dictionary<double, double> criticalRoots = [];
    private int mostFailed;

    /// <summary>How many simulated ratios may be at least as large as the observed one, plus one, in a test that rejects.</summary>
    public static int Rank(double level, int replicates) => (int)Math.Floor(((1 - level) * (replicates + 1)) + 1e-9);

    public NaturalInterval Interval()
    {
        var (low, high) = (FirstRejected(-1), FirstRejected(1));
        var failed = mostFailed;
        var collapsed = search.Target.Kind == TargetKind.Tau2 && high.Status == LimitStatus.Found && high.Value < search.Axis.LogOffset * search.Axis.Step * level / 50;
        ValueList<Diagnostic> diagnostics =
        [
            .. search.Diagnostics,
            .. new[] { failed > 0 ? IntervalDiagnostics.FailedInTest(failed, replicates) : null, collapsed ? IntervalDiagnostics.Collapsed(MethodKind.Bootstrap) : null }.OfType<Diagnostic>(),
        ];
        return new(MethodKind.Bootstrap, level, low, high)
        {
            Annotate = interval => interval with { Replicates = replicates, Failed = failed, Diagnostics = diagnostics },
        };
    }

    private NaturalLimit FirstRejected(int direction)
    {
        var (inner, slope) = (search.Top, 0.0);
        for (var step = 0; step < MaxSteps; step++)
        {
            if (direction * (search.End(direction) - inner.Position) <= 0)
            {
                return search.Limit(inner, direction);
            }

            var critical = CriticalRoot(inner);
            if (double.IsInfinity(critical))
            {
                break;
            }

            var outer = search.Crossing(inner, direction, inner.Root + Math.Max((critical - inner.Root) / (1 - slope), tolerance / 2));
            var gap = Gap(outer);
            if (Math.Abs(gap) <= tolerance)
            {
                return search.Limit(outer, direction);
            }

            if (gap > 0)
            {
                var width = tolerance * Math.Min(Math.Abs(outer.Position - search.Top.Position) / 2, 2 * search.Axis.Step);
                return search.Limit(search.Between(inner, outer, Gap, tolerance, width), direction);
            }

            (inner, slope) = (outer, outer.Root > inner.Root ? Math.Clamp((CriticalRoot(outer) - critical) / (outer.Root - inner.Root), -0.5, 0.6) : 0);
        }

        return new(0, LimitStatus.Failed);
    }

    /// <summary>Positive where a value is rejected. One that makes the data impossible always is; a ratio of zero never is, though it ties with a critical ratio of zero.</summary>
    private double Gap(HeldFit fit) =>
        double.IsInfinity(fit.Root) ? fit.Root : fit.Root == 0 ? -Math.Max(CriticalRoot(fit), 2 * tolerance) : fit.Root - CriticalRoot(fit);

    private double CriticalRoot(HeldFit fit)
    {
        if (criticalRoots.TryGetValue(fit.Position, out var known))
        {
            return known;
        }

        // The number of tests is not known beforehand, so each takes a fixed share of the progress that remains.
        var (natural, point, left) = (search.Axis.Natural(fit.Position), fit.Fit.Point, Math.Pow(0.8, criticalRoots.Count));
        var ratios = work.Slice(1 - left, 1 - (0.8 * left)).Map(replicates, replicate =>
        {
            var random = new RandomStream(seed, replicate);
            var data = search.Likelihood.Draw(point, ref random);
            var held = data.Hold(search.Target, natural, point);
            return data.Maximise(held.Point).ReplicateRatioTo(held);
        });
        mostFailed = Math.Max(mostFailed, ratios.AsSpan().Count(double.PositiveInfinity));

        // Only one order statistic is needed, and a full sort would leave the other threads idle for a tenth of the test.
        return criticalRoots[fit.Position] = Math.Sqrt(ratios.OrderDescending().ElementAt(Rank(level, replicates) - 1));
    }
}
