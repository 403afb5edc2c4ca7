namespace XtRem.Core;

/// <summary>How hard a count model's fit looks for other modes, and how far it polishes each.</summary>
internal enum SearchEffort
{
    /// <summary>For replicates and held fits, of which there are thousands.</summary>
    Quick,

    /// <summary>For the fit that is reported.</summary>
    Thorough,
}

/// <summary>Where a climb starts.</summary>
internal readonly record struct CountStart(double Mu, double Tau2, double Shape = 0, double Scale = 1);

/// <summary>
/// What a climb holds fixed. A held quantile makes β a function of ξ, which must then stay within
/// <paramref name="Shapes"/>.
/// </summary>
internal sealed record CountConstraint(
    double? Mu = null,
    double? Tau2 = null,
    double? Share = null,
    (double Min, double Max)? Shapes = null,
    double? Scale = null,
    (double Probability, double Excess)? Quantile = null)
{
    public static CountConstraint None { get; } = new();
}

/// <summary>
/// One climb on a <see cref="CountSurface"/>. It can approach a mode on the rough surface, and be finished later on
/// the exact one, keeping the curvature that it has learned.
/// </summary>
internal sealed class CountClimb
{
    // The gain that is left when a climb has found its mode, when a replicate's ends, and when a reported one does.
    private const double Approached = 1e-4, QuickTolerance = 1e-7, ThoroughTolerance = 1e-14;

    // A climb this near a known mode, in height and in each coordinate, would only find it again.
    private const double QuickNear = 0.5, ThoroughNear = 0.1;

    // A climb above a mode by more than the integrals' error is on its way to another.
    private const double SameHeight = 1e-6;

    // A quick climb is given up when this many times the gain that it expects, and a margin, cannot reach a known mode.
    private const double Optimism = 20, Margin = 0.5;

    private readonly CountSurface surface;
    private readonly CountConstraint held;
    private readonly SearchEffort effort;
    private readonly BoxAscent ascent;

    public CountClimb(
        CountSurface surface, CountStart start, CountConstraint held, SearchEffort effort, TailTable? rough = null)
    {
        (this.surface, this.held, this.effort) = (surface, held, effort);
        surface.Held = held;
        surface.Rough = rough;
        surface.LeastShare = GuideShare(surface.Sample);

        var (low, high) = Box();
        double[] from = surface.Space is null
            ? [start.Mu, surface.Spread(start.Tau2)]
            : [start.Mu, surface.Spread(start.Tau2), start.Shape, Math.Log(start.Scale)];
        ascent = new(surface, from, low, high);
    }

    /// <summary>
    /// The least π in the first leg of a climb: a quarter of a study, and at most 2%. At π = 0 the surface is flat in ξ
    /// and β, and a climb would stall short of a small tail.
    /// </summary>
    public static double GuideShare(CountSample sample) => Math.Min(0.25 / sample.Count, 0.02);

    /// <summary>
    /// Climbs to near a local maximum; null where that is one of those already known or, in a quick search, is plainly
    /// lower than one.
    /// </summary>
    public Optimum? Approach(List<Optimum> known)
    {
        while (ascent.Step(Approached))
        {
            foreach (var mode in known)
            {
                if (IsClosingOn(mode) || IsPlainlyBelow(mode))
                {
                    return null;
                }
            }
        }

        var wasGuided = surface.Share == surface.LeastShare && held.Share is null;
        surface.LeastShare = 0;
        if (wasGuided)
        {
            ascent.Refresh();
        }

        return Climb(Approached);
    }

    /// <summary>Goes on to the maximum, straight after <see cref="Approach"/>.</summary>
    public Optimum Finish() => Climb(effort == SearchEffort.Thorough ? ThoroughTolerance : QuickTolerance);

    /// <summary>Goes on to the maximum on the exact surface, though other climbs have used it since.</summary>
    public Optimum Polish()
    {
        (surface.Held, surface.Rough, surface.LeastShare) = (held, null, 0);
        ascent.Refresh();
        return Finish();
    }

    /// <summary>Whether the climb is just below a mode and so near it that it would only find it again.</summary>
    public bool IsClosingOn(Optimum mode)
    {
        var x = ascent.Point;
        var near = effort == SearchEffort.Thorough ? ThoroughNear : QuickNear;
        var gap = mode.LogLikelihood - ascent.Value;
        var sameBulk = gap > -SameHeight && gap < near
            && Math.Abs(x[0] - mode.Point.Mu) < near / 2
            && Math.Abs(x[1] - surface.Spread(mode.Point.Tau2)) < near;
        if (!sameBulk || surface.Space is null)
        {
            return sameBulk;
        }

        return mode.Point.Tail is { } other
            && Math.Abs(x[2] - other.Shape) < near
            && Math.Abs(Math.Log(surface.Tail(x).Tail.Scale / other.Scale)) < near;
    }

    private bool IsPlainlyBelow(Optimum mode) =>
        effort == SearchEffort.Quick && ascent.Value + (Optimism * ascent.Expected) + Margin < mode.LogLikelihood;

    private Optimum Climb(double tolerance)
    {
        while (ascent.Step(tolerance))
        {
        }

        return new(surface.Point(ascent.Point), ascent.Value, ascent.Converged);
    }

    private (double[] Low, double[] High) Box()
    {
        var (lowMu, highMu) = (held.Mu ?? -CountSample.MaxMu, held.Mu ?? CountSample.MaxMu);
        var lowSpread = surface.Spread(held.Tau2 ?? 0);
        var highSpread = surface.Spread(held.Tau2 ?? CountSample.MaxTau2);
        if (surface.Space is not { } space)
        {
            return ([lowMu, lowSpread], [highMu, highSpread]);
        }

        // Where a quantile is held β follows ξ, so its own coordinate is pinned anywhere.
        var (lowShape, highShape) = held.Shapes ?? (space.Bounds.Min, space.Bounds.Max);
        var scale = held.Quantile is null ? held.Scale : TailSpace.MaxScale;
        var (lowScale, highScale) = (Math.Log(scale ?? space.MinScale), Math.Log(scale ?? TailSpace.MaxScale));
        return ([lowMu, lowSpread, lowShape, lowScale], [highMu, highSpread, highShape, highScale]);
    }
}
