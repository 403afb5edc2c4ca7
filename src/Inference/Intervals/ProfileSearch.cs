using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// A held fit at one position on a target's axis. The root of its likelihood ratio is nearly linear in the position.
/// </summary>
internal readonly record struct HeldFit(double Position, double Root, Optimum Fit);

/// <summary>
/// One target's profile likelihood, and the searches along it that the profile interval and test inversion share.
/// </summary>
internal sealed class ProfileSearch
{
    // How near its cut-off the root of a limit's ratio is brought. The count models' quadrature allows one digit less.
    private const double NormalTolerance = 1e-6, CountTolerance = 1e-5;

    // Each round of confirmation passes to another mode, of which there are only a few.
    private const int MostRounds = 5;

    // A held fit that beats the maximum by less than this differs from it by the searches' tolerance alone.
    private const double HigherMaximum = 1e-3;

    // A first step is for at least this rise in the root. The next aims a fifth past the crossing, so as to bracket it,
    // and is between a tenth of the last and three times it.
    private const double LeastRise = 0.05, Overshoot = 1.2, LeastGrowth = 0.1, MostGrowth = 3;

    // Where the root jumps, its place is found to this share of the bracket.
    private const double JumpWidth = 1e-9;

    private readonly IReadOnlyList<Optimum> modes;
    private readonly double tolerance, estimate;
    private double gain;

    /// <summary>Profiles a target over a likelihood whose local maxima are known, the highest first.</summary>
    public ProfileSearch(
        Likelihood likelihood, IReadOnlyList<Optimum> modes, Target target, CancellationToken cancellation)
    {
        (Likelihood, this.modes, Target, Cancellation) = (likelihood, modes, target, cancellation);
        tolerance = likelihood.Definition.UsesCounts ? CountTolerance : NormalTolerance;
        Measure = likelihood.Definition.Measure(target)!;

        // An uncapped quantile can lie past the cap, and its lower limit must still be sought from there.
        (var axis, estimate) = (likelihood.Axis(target, modes[0].Point), Measure.Natural(modes[0].Point)!.Value);
        Axis = axis with { Min = Math.Min(axis.Min, estimate), Max = Math.Max(axis.Max, estimate) };
        Top = new(Axis.Position(estimate), 0, modes[0]);
    }

    public Likelihood Likelihood { get; }

    public Target Target { get; }

    public Measure Measure { get; }

    public SearchAxis Axis { get; }

    /// <summary>The estimate.</summary>
    public HeldFit Top { get; }

    /// <summary>What went wrong along the way: a held fit that beat the supposed maximum.</summary>
    public ValueList<Diagnostic> Diagnostics =>
        gain > HigherMaximum ? [IntervalDiagnostics.HigherMaximum(Target, Likelihood.Side)] : [];

    private CancellationToken Cancellation { get; }

    public HeldFit At(double position, HeldFit near) =>
        Held(position, Likelihood.Hold(Target, Axis.Natural(position), near.Fit.Point));

    /// <summary>The position at which the axis ends on one side.</summary>
    public double End(int direction) => Axis.Position(direction > 0 ? Axis.Max : Axis.Min);

    /// <summary>
    /// The first fit outward from <paramref name="from"/> whose root reaches a value, or the fit at the axis's end.
    /// </summary>
    public HeldFit Crossing(HeldFit from, int direction, double root)
    {
        var (inner, end, step) = (from, End(direction), Axis.Step * Math.Max(root - from.Root, LeastRise));
        while (direction * (end - inner.Position) > 0)
        {
            var isShortOfEnd = direction * (end - inner.Position) > step;
            var outer = At(isShortOfEnd ? inner.Position + (direction * step) : end, inner);
            if (outer.Root >= root)
            {
                var width = JumpWidth * Math.Abs(outer.Position - inner.Position);
                return Between(inner, outer, fit => fit.Root - root, tolerance, width);
            }

            var rise = outer.Root - inner.Root;
            step *= rise > 0 ? Math.Clamp(Overshoot * (root - outer.Root) / rise, LeastGrowth, MostGrowth) : MostGrowth;
            inner = outer;
        }

        return inner;
    }

    /// <summary>The fit between two others at which a function of the fit changes sign.</summary>
    public HeldFit Between(HeldFit inner, HeldFit outer, Func<HeldFit, double> gap, double gapTolerance, double width)
    {
        var (latestInner, latestOuter, innerGap) = (inner, outer, gap(inner));
        double Gap(double position)
        {
            var fit = At(position, latestInner);
            var value = gap(fit);
            (latestInner, latestOuter, innerGap) = value > 0 ? (latestInner, fit, innerGap) : (fit, latestOuter, value);
            return value;
        }

        // Where the function jumps across zero, as at the edge of the support, the fit just past the jump is the
        // answer.
        var found = Roots.Between(Gap, (inner.Position, innerGap), (outer.Position, gap(outer)), gapTolerance, width);
        return found == latestInner.Position && innerGap >= -gapTolerance ? latestInner : latestOuter;
    }

    /// <summary>A fit as a limit. One at the axis's end is no limit that was found.</summary>
    public NaturalLimit Limit(HeldFit fit, int direction)
    {
        var natural = Axis.Natural(fit.Position);
        var value = direction > 0 ? Math.Max(natural, estimate) : Math.Min(natural, estimate);
        if (fit.Fit.Problem == FitProblem.OutOfRange)
        {
            // The search has met the end of a function's range. Its extreme there is more exact than the search.
            var extreme = Measure.Natural(fit.Fit.Point) ?? value;
            var edge = Math.Abs(extreme - value) < tolerance * Axis.Step ? extreme : value;
            return new(edge, fit.Fit.EndedWithSearch ? LimitStatus.Unbounded : LimitStatus.AtBound);
        }

        if (direction * (End(direction) - fit.Position) <= 0)
        {
            return new(value, EndIsBound(direction) ? LimitStatus.AtBound : LimitStatus.Unbounded);
        }

        return new(value, fit.Fit.Converged ? LimitStatus.Found : LimitStatus.Failed);
    }

    /// <summary>The profile interval.</summary>
    public NaturalInterval Interval(double level)
    {
        var root = StandardNormal.Critical(level);
        NaturalLimit Toward(int direction) => direction * Measure.Limiting(Top.Fit.Point) == double.PositiveInfinity
            ? new(estimate, LimitStatus.Unbounded)
            : Limit(Outermost(direction, root), direction);

        var (low, high) = (Toward(-1), Toward(1));
        var diagnostics = Diagnostics;
        return new(MethodKind.Profile, level, low, high)
        {
            Annotate = interval => interval with { Diagnostics = diagnostics },
        };
    }

    /// <summary>
    /// The outermost fit within a root. Each separate stretch of values within it holds a local maximum or reaches the
    /// axis's end, so the search starts from the outermost such maximum, unless the end itself is within it.
    /// </summary>
    public HeldFit Outermost(int direction, double root)
    {
        var (start, end) = (Top, End(direction));
        foreach (var mode in modes)
        {
            var modeRoot = Math.Sqrt(Top.Fit.RatioTo(mode));
            var natural = modeRoot < root ? Measure.Natural(mode.Point) : null;
            if (natural is { } value && direction * (Axis.Position(value) - start.Position) > 0)
            {
                start = new(Axis.Position(value), modeRoot, mode);
            }
        }

        // A mixture's profile can level off, as one part takes over from the other.
        var mayLevelOff = Likelihood.Definition.IsMixture && Likelihood.StatedAxis(Target) is not null;
        var looksAtEnd = direction * (end - start.Position) > 0 && (EndIsBound(direction) || mayLevelOff);
        if (looksAtEnd && At(end, start) is var atEnd && atEnd.Root <= root)
        {
            return atEnd;
        }

        return Confirmed(Crossing(start, direction, root), direction, root);
    }

    /// <summary>
    /// A held fit that misses its maximum would make the interval too narrow, so a limit is checked by the thorough
    /// search, and moved on if that does better.
    /// </summary>
    private HeldFit Confirmed(HeldFit limit, int direction, double root)
    {
        // A model with a single search for its own targets would only repeat it.
        var isOwnTarget = Target.Kind is not (TargetKind.Function or TargetKind.Parameter);
        var wouldRepeat = isOwnTarget && Likelihood.Functions is { Hold: not null, HoldThoroughly: null };
        for (var round = 0; round < MostRounds && !wouldRepeat; round++)
        {
            var fit = Likelihood.HoldThoroughly(Target, Axis.Natural(limit.Position), limit.Fit.Point);
            var better = Held(limit.Position, fit);
            if (!(better.Root <= Math.Min(limit.Root, root) - (10 * tolerance)))
            {
                break;
            }

            limit = Crossing(better, direction, root);
        }

        return limit;
    }

    private bool EndIsBound(int direction) => direction > 0 ? Axis.MaxIsBound : Axis.MinIsBound;

    private HeldFit Held(double position, Optimum fit)
    {
        Cancellation.ThrowIfCancellationRequested();
        gain = Math.Max(gain, fit.LogLikelihood - Top.Fit.LogLikelihood);
        return new(position, Math.Sqrt(Top.Fit.RatioTo(fit)), fit);
    }
}
