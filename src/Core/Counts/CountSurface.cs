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

/// <summary>What a climb holds fixed. A held quantile makes β a function of ξ, which must then stay within <paramref name="Shapes"/>.</summary>
internal sealed record CountConstraint(
    double? Mu = null, double? Tau2 = null, double? Share = null, (double Min, double Max)? Shapes = null, double? Scale = null, (double Probability, double Excess)? Quantile = null);

/// <summary>
/// The log-likelihood of a count model with analytic gradients, in the coordinates μ, ln(1 + τ²/σ²ₘᵢₙ), ξ and ln β.
/// π is profiled out at every point. Without a tail space only the first two exist. It holds scratch columns, so it serves one search.
/// </summary>
internal sealed class CountSurface(ModelDefinition model, CountSample sample, TailSpace? space) : ISurface
{
    // A study this much less likely in the tail than in the bulk adds nothing, so its tail integral is skipped.
    private const double Irrelevant = 18;

    private readonly ComponentTerm[] bulk = new ComponentTerm[sample.Count], tail = new ComponentTerm[sample.Count];
    private readonly double[] logBulk = Lanes.Column(sample.Count), logTail = Lanes.Column(sample.Count);
    private readonly Mixture? mixture = space is null ? null : new(sample.Weights);
    private readonly double[]? ceilings = space?.Region is { } region ? Array.ConvertAll(sample.Studies.ToArray(), study => TailIntegral.Ceiling(study.Kernel, region)) : null;
    private CountConstraint held = new();
    private double leastShare, share;

    private int Dimensions => space is null ? 2 : 4;

    /// <summary>The least π in the first leg of a climb. At π = 0 the surface is flat in ξ and β, and a climb would stall short of a small tail.</summary>
    public double GuideShare => Math.Min(0.25 / sample.Count, 0.02);

    /// <summary>Climbs to a local maximum; null where that is one of those already known or, in a quick search, is plainly lower than one.</summary>
    public Optimum? Climb(CountStart start, CountConstraint constraint, SearchEffort effort, IReadOnlyList<Optimum> known)
    {
        (held, leastShare) = (constraint, GuideShare);
        var (lowShape, highShape) = held.Shapes ?? (space is null ? (0, 0) : (space.Bounds.Min, space.Bounds.Max));
        double? logScale = held.Quantile is not null ? 0 : held.Scale is { } scale ? Math.Log(scale) : null;
        double[] low = [held.Mu ?? -CountSample.MaxMu, Spread(held.Tau2 ?? 0), lowShape, logScale ?? Math.Log(space?.MinScale ?? 1)];
        double[] high = [held.Mu ?? CountSample.MaxMu, Spread(held.Tau2 ?? CountSample.MaxTau2), highShape, logScale ?? 0];
        double[] from = [start.Mu, Spread(start.Tau2), start.Shape, Math.Log(start.Scale)];
        var climb = new BoxAscent(this, from[..Dimensions], low, high);
        while (climb.Step(1e-4))
        {
            if (known.Any(mode => IsClosingOn(climb, mode, effort) || (effort == SearchEffort.Quick && climb.Value + (20 * climb.Expected) + 0.5 < mode.LogLikelihood)))
            {
                return null;
            }
        }

        leastShare = 0;
        if (share == GuideShare && held.Share is null)
        {
            climb.Refresh();
        }

        while (climb.Step(effort == SearchEffort.Thorough ? 1e-12 : 1e-7))
        {
        }

        var x = climb.Point;
        return new(Parameters.Of(model, x[0], Tau2(x[1]), share > 0 ? Tail(x).Tail : null, share), climb.Value, climb.Converged);
    }

    public double At(ReadOnlySpan<double> x, Span<double> gradient, Span<double> curvature)
    {
        var studies = sample.Studies;
        var (tau2, weights, value, n) = (Tau2(x[1]), sample.Weights, 0.0, x.Length);
        for (var i = 0; i < studies.Length; i++)
        {
            bulk[i] = BulkIntegral.Of(studies[i], x[0], tau2);
            logBulk[i] = bulk[i].LogValue;
            value += weights[i] * logBulk[i];
        }

        var scaleSlope = 0.0;
        if (mixture is not null)
        {
            (var pareto, scaleSlope) = Tail(x);
            var integral = new TailIntegral(space!.Region, pareto);
            for (var i = 0; i < studies.Length; i++)
            {
                tail[i] = ceilings![i] + integral.LogMaxDensity < logBulk[i] - Irrelevant ? new(logBulk[i] - (2 * Irrelevant), 0, 0) : integral.Of(studies[i].Kernel);
                logTail[i] = tail[i].LogValue;
            }

            mixture.Load(logBulk, logTail);
            share = held.Share ?? mixture.BestShare(leastShare, TailSpace.MaxShare);
            value = share > 0 ? mixture.LogLikelihood(share) : value;
        }

        gradient.Clear();
        curvature.Clear();
        Span<double> score = stackalloc double[4];
        var precision = 0.0;
        for (var i = 0; i < studies.Length; i++)
        {
            var inTail = share > 0 ? mixture!.Study(i, share).InTail : 0;
            score[0] = (1 - inTail) * bulk[i].First;
            score[1] = (1 - inTail) * bulk[i].Second * (tau2 + sample.MinVariance);
            score[2] = inTail * (tail[i].First + (scaleSlope * tail[i].Second));
            score[3] = held.Quantile is null ? inTail * tail[i].Second : 0;
            for (var j = 0; j < n; j++)
            {
                gradient[j] += weights[i] * score[j];
            }

            if (!curvature.IsEmpty)
            {
                precision += weights[i] * (1 - inTail) * (studies[i].IsMixed ? 1 / (tau2 + studies[i].Variance) : 0);
                for (var j = 0; j < n * n; j++)
                {
                    curvature[j] += weights[i] * score[j / n] * score[j % n];
                }
            }
        }

        // The outer product of the scores estimates the information (BHHH). With few studies it is singular, hence the ridge,
        // and where they agree it vanishes, hence the floor for μ from the normal approximation.
        for (var j = 0; j < n && !curvature.IsEmpty; j++)
        {
            curvature[(j * n) + j] = Math.Max(1.05 * curvature[(j * n) + j], j == 0 ? precision / 2 : 0) + 0.02;
        }

        return value;
    }

    /// <summary>Whether a climb is just below a known mode and so near it that it would only find it again.</summary>
    private bool IsClosingOn(BoxAscent climb, Optimum mode, SearchEffort effort)
    {
        var x = climb.Point;
        var (near, gap) = (effort == SearchEffort.Thorough ? 0.1 : 0.5, mode.LogLikelihood - climb.Value);
        return gap > -1e-6 && gap < near && Math.Abs(x[0] - mode.Point.Mu) < near / 2 && Math.Abs(x[1] - Spread(mode.Point.Tau2)) < near
            && (space is null || (mode.Point.Tail is { } other && Math.Abs(x[2] - other.Shape) < near && Math.Abs(Math.Log(Tail(x).Tail.Scale / other.Scale)) < near));
    }

    private double Spread(double tau2) => Elementary.Log1p(tau2 / sample.MinVariance);

    private double Tau2(double spread) => held.Tau2 ?? Math.Min(sample.MinVariance * Elementary.Expm1(spread), CountSample.MaxTau2);

    /// <summary>The tail at a point, and how ln β moves with ξ where a quantile is held.</summary>
    private (GeneralizedPareto Tail, double ScaleSlope) Tail(ReadOnlySpan<double> x)
    {
        var (logScale, slope) = held.Quantile is var (probability, excess) ? space!.ScaleThrough(x[2], probability, excess) : (x[3], 0);
        return (new(x[2], held.Scale ?? space!.Scale(logScale)), slope);
    }
}
