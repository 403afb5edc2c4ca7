using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// The parametric bootstrap interval: from the lowest to the highest value that a bootstrap likelihood-ratio test
/// accepts. A value is rejected exactly when its ratio exceeds the k-th largest of the simulated ones, k = ⌊α(B + 1)⌋.
/// With the same random numbers at every value that critical ratio changes slowly, so following it along the profile
/// finds a limit in about three tests. The search then looks past that limit, as the accepted values can have gaps.
/// </summary>
internal sealed class TestInversion(ProfileSearch search, double level, int replicates, long seed, Work work)
{
    // Far more tests than any limit has needed. It only ends a search that cannot settle.
    private const int MaxSteps = 60;

    // The critical root's slope against the profile's root is trusted this far, so that no step is over 2.5 times, or
    // under two thirds of, the gap that it has to close.
    private const double LeastSlope = -0.5, MostSlope = 0.6;

    // A pilot test expects this many ratios beyond the observed one at a value that is just accepted. Fewer than the
    // second number come with a chance under 0.3%, so such a value is not worth the whole test.
    private const int PilotExpects = 10, PilotNeeds = 3;

    // The number of tests is not known beforehand, so each leaves this share of the progress that remains.
    private const double ProgressLeft = 0.8;

    // An upper limit of τ² under this share of a first step along its axis has collapsed onto 0.
    private const double Collapsed = 1.0 / 50;

    // A last move needs no test of its own while the profile is at least this share as steep as on its way there.
    private const double Steep = 0.5;

    // The Monte Carlo error of the critical root at 95%.
    private readonly double error = 2 / Math.Sqrt(replicates);

    // A tenth of that error. Counts are whole, so their critical root jumps by about a third of it at every move.
    private readonly double tolerance = (search.Likelihood.Definition.UsesCounts ? 0.6 : 0.2) / Math.Sqrt(replicates);

    private readonly Dictionary<HeldFit, double> criticalRoots = [];
    private int mostFailed;

    /// <summary>With counts, tests are dear and their critical root jumps, so the least useful are left out.</summary>
    private bool IsThrifty => search.Likelihood.Definition.UsesCounts;

    /// <summary>One more than the number of simulated ratios that may reach the observed one in a rejection.</summary>
    public static int Rank(double level, int replicates)
    {
        // The margin keeps a product such as 0.05 × 2000 from being rounded down past 100.
        const double Rounding = 1e-9;
        return (int)Math.Floor(((1 - level) * (replicates + 1)) + Rounding);
    }

    public NaturalInterval Interval()
    {
        var (low, high) = (Limit(-1), Limit(1));
        var failed = mostFailed;
        Diagnostic?[] own =
        [
            failed > 0 ? IntervalDiagnostics.FailedInTest(failed, replicates) : null,
            HasCollapsed(high) ? IntervalDiagnostics.Collapsed(MethodKind.Bootstrap) : null,
        ];
        ValueList<Diagnostic> all = [.. search.Diagnostics, .. own.OfType<Diagnostic>()];
        return new(MethodKind.Bootstrap, level, low, high)
        {
            Annotate = interval => interval with { Replicates = replicates, Failed = failed, Diagnostics = all },
        };
    }

    private bool HasCollapsed(NaturalLimit high) =>
        search.Target.Kind == TargetKind.Tau2
        && high.Status == LimitStatus.Found
        && high.Value < Collapsed * level * search.Axis.LogOffset * search.Axis.Step;

    /// <summary>The outermost accepted value on one side.</summary>
    private NaturalLimit Limit(int direction)
    {
        var limit = FirstRejected(search.Top, direction);
        if (limit is { } first)
        {
            var accepted = RivalValues.Beyond(search, first, direction, level).Where(IsAccepted).Take(1).ToArray();
            limit = accepted is [var rival] ? FirstRejected(rival, direction) : first;
        }

        return limit is { } found ? search.Limit(found, direction) : new(0, LimitStatus.Failed);
    }

    /// <summary>The end of the stretch of accepted values that holds a start; null where the tests fail.</summary>
    private HeldFit? FirstRejected(HeldFit start, int direction)
    {
        var (inner, slope) = (start, 0.0);
        for (var step = 0; step < MaxSteps; step++)
        {
            if (direction * (search.End(direction) - inner.Position) <= 0)
            {
                return inner;
            }

            var critical = CriticalRoot(inner);
            if (double.IsInfinity(critical))
            {
                return null;
            }

            var rise = Math.Max((critical - inner.Root) / (1 - slope), tolerance / 2);
            var outer = search.Crossing(inner, direction, inner.Root + rise);
            if (Settled(outer, start, direction) is { } limit)
            {
                return limit;
            }

            if (Gap(outer) > 0)
            {
                double Unsettled(HeldFit fit) => IsThrifty && Settled(fit, start, direction) is not null ? 0 : Gap(fit);
                var scale = Math.Min(Math.Abs(outer.Position - start.Position) / 2, 2 * search.Axis.Step);
                var last = search.Between(inner, outer, Unsettled, tolerance, tolerance * scale);
                return IsThrifty ? Settled(last, start, direction) ?? last : last;
            }

            var seen = outer.Root > inner.Root ? (CriticalRoot(outer) - critical) / (outer.Root - inner.Root) : 0;
            (inner, slope) = (outer, Math.Clamp(seen, LeastSlope, MostSlope));
        }

        return null;
    }

    /// <summary>
    /// The limit, where a tested value is near enough to give it. Within the Monte Carlo error the critical root hardly
    /// changes, so a thrifty search moves to where the profile meets it and tests no more.
    /// </summary>
    private HeldFit? Settled(HeldFit fit, HeldFit start, int direction)
    {
        var gap = Math.Abs(Gap(fit));
        if (IsThrifty && gap <= error && CriticalRoot(fit) > start.Root)
        {
            var moved = search.Crossing(start, direction, CriticalRoot(fit));
            var meanSlope = fit.Root / Math.Abs(fit.Position - search.Top.Position);
            if (Steep * meanSlope * Math.Abs(moved.Position - fit.Position) <= gap)
            {
                return moved;
            }
        }

        return gap <= tolerance ? fit : null;
    }

    /// <summary>Whether the test accepts a value. A pilot of its first replicates sets aside the hopeless.</summary>
    private bool IsAccepted(HeldFit fit)
    {
        var pilot = (int)Math.Ceiling(PilotExpects / (1 - level));
        var isHopeless = 2 * pilot < replicates
            && Ratios(fit, pilot, work.Serial with { Threads = work.Threads })
                .Count(ratio => ratio >= fit.Root * fit.Root) < PilotNeeds;

        // Where most replicates fail, the test says nothing either way.
        return !isHopeless && double.IsFinite(CriticalRoot(fit)) && Gap(fit) < 0;
    }

    /// <summary>Positive where a value is rejected.</summary>
    private double Gap(HeldFit fit) => fit.Root switch
    {
        // A value that makes the data impossible is always rejected.
        double.PositiveInfinity => fit.Root,

        // A ratio of zero never is, though it ties with a critical ratio of zero.
        0 => -Math.Max(CriticalRoot(fit), 2 * tolerance),
        _ => fit.Root - CriticalRoot(fit),
    };

    private double CriticalRoot(HeldFit fit)
    {
        if (criticalRoots.TryGetValue(fit, out var known))
        {
            return known;
        }

        // The estimate is never rejected. Its test would only aim the first step, which the normal root does as well.
        if (IsThrifty && fit == search.Top)
        {
            return StandardNormal.Critical(level);
        }

        var left = Math.Pow(ProgressLeft, criticalRoots.Count);
        var ratios = Ratios(fit, replicates, work.Slice(1 - left, 1 - (ProgressLeft * left)));
        mostFailed = Math.Max(mostFailed, ratios.AsSpan().Count(double.PositiveInfinity));

        // Only one order statistic is needed, and a full sort would leave the other threads idle for a tenth of a test.
        var critical = ratios.OrderDescending().ElementAt(Rank(level, replicates) - 1);
        return criticalRoots[fit] = Math.Sqrt(critical);
    }

    /// <summary>The likelihood ratios of the first replicates, simulated from a held fit.</summary>
    private double[] Ratios(HeldFit fit, int count, Work share)
    {
        var (natural, point) = (search.Axis.Natural(fit.Position), fit.Fit.Point);
        return share.Map(
            count, replicate => search.Likelihood.ReplicateRatio(search.Target, natural, point, new(seed, replicate)));
    }
}
