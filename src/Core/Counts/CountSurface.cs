using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>
/// The log-likelihood of a count model with analytic gradients, in the coordinates μ, ln(1 + τ²/σ²ₘᵢₙ), ξ and ln β.
/// π is profiled out at every point. Without a tail only the first two exist. It holds scratch columns, so it serves
/// one search.
/// </summary>
internal sealed class CountSurface : ISurface
{
    // The outer product of the scores estimates the information (BHHH). With few studies it is singular, so its
    // diagonal is raised by a twentieth, and by a floor that stands for a standard error of 7 units.
    private const double Ridge = 1.05, Floor = 0.02;

    // Newton's curvature is used only where μ and τ² are less entangled than this squared correlation.
    private const double MostEntangled = 0.8;

    private readonly ModelDefinition model;
    private readonly ComponentColumns bulk;
    private readonly ComponentColumns? tail;
    private readonly TailSample? exact;
    private readonly Mixture? mixture;

    // Each study's derivative in each coordinate.
    private readonly double[][] scores;

    /// <summary>The surface of <c>glmm</c>.</summary>
    public CountSurface(ModelDefinition model, CountSample sample)
    {
        (this.model, Sample) = (model, sample);
        bulk = new(sample.Count);
        scores = [bulk.First, bulk.Second];
    }

    /// <summary>The surface of <c>xt-glmm</c>.</summary>
    public CountSurface(ModelDefinition model, TailSample exact, TailSpace space)
        : this(model, exact.Sample)
    {
        (Space, this.exact) = (space, exact);
        tail = new(Sample.Count);
        mixture = new(Sample.Weights);
        scores = [.. scores, tail.First, tail.Second];
    }

    public CountSample Sample { get; }

    public TailSpace? Space { get; }

    /// <summary>While set, the surface is rough: the tail comes from this, and the bulk from fewer nodes.</summary>
    public TailTable? Rough { get; set; }

    public CountConstraint Held { get; set; } = CountConstraint.None;

    /// <summary>The least π for now.</summary>
    public double LeastShare { get; set; }

    /// <summary>π where the surface was last evaluated.</summary>
    public double Share { get; private set; }

    public int Dimensions => scores.Length;

    /// <summary>The coordinate of τ².</summary>
    public double Spread(double tau2) => Elementary.Log1p(tau2 / Sample.MinVariance);

    /// <summary>The parameters at the position where the surface was last evaluated.</summary>
    public Parameters Point(ReadOnlySpan<double> x) =>
        Parameters.Of(model, x[0], Tau2(x[1]), Share > 0 ? Tail(x).Tail : null, Share);

    /// <summary>The tail at a position, and how ln β moves with ξ where a quantile is held.</summary>
    public (GeneralizedPareto Tail, double ScaleSlope) Tail(ReadOnlySpan<double> x)
    {
        var (logScale, slope) = Held.Quantile is var (probability, excess)
            ? Space!.ScaleThrough(x[2], probability, excess)
            : (x[3], 0);
        return (new(x[2], Held.Scale ?? Space!.Scale(logScale)), slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(ReadOnlySpan<double> x, Span<double> gradient, Span<double> curvature)
    {
        var tau2 = Tau2(x[1]);
        BulkIntegral.Fill(Sample, x[0], tau2, Rough is null ? BulkRule.Exact : BulkRule.Rough, bulk);
        var precision = curvature.IsEmpty ? default : BulkCurvature();
        var scaleSlope = mixture is null ? 0 : Mix(x);
        var value = Share > 0 ? mixture!.LogLikelihood(Share) : Lanes.Dot(Sample.Weights, bulk.LogValue);

        var stretch = tau2 + Sample.MinVariance;
        ToScores(stretch, scaleSlope);
        for (var j = 0; j < scores.Length; j++)
        {
            gradient[j] = Lanes.Dot(Sample.Weights, scores[j]);
        }

        if (!curvature.IsEmpty && !(mixture is null && TryNewton(precision, stretch, gradient[1], curvature)))
        {
            OuterProduct(tau2, curvature);
        }

        return value;
    }

    /// <summary>Writes the bulk's curvature in the coordinates, where it is safely positive definite.</summary>
    private static bool TryNewton(
        (double Mu, double Both, double Tau2) natural, double stretch, double spreadSlope, Span<double> curvature)
    {
        curvature[0] = natural.Mu;
        curvature[1] = curvature[2] = natural.Both * stretch;
        curvature[3] = (natural.Tau2 * stretch * stretch) - spreadSlope;
        var isApart = curvature[1] * curvature[1] < MostEntangled * curvature[0] * curvature[3];
        return curvature[0] > Floor && curvature[3] > Floor && isApart;
    }

    private double Tau2(double spread) =>
        Held.Tau2 ?? Math.Min(Sample.MinVariance * Elementary.Expm1(spread), CountSample.MaxTau2);

    /// <summary>Finds the tail's terms and π, and returns how ln β moves with ξ.</summary>
    private double Mix(ReadOnlySpan<double> x)
    {
        var (pareto, scaleSlope) = Tail(x);
        ITailRule rule = Rough is null ? exact! : Rough;
        rule.Fill(pareto, bulk.LogValue, tail!);
        mixture!.Load(bulk.LogValue, tail!.LogValue);
        Share = Held.Share ?? mixture.BestShare(LeastShare, TailSpace.MaxShare, Share);
        return scaleSlope;
    }

    /// <summary>
    /// Minus the bulk's second derivatives in μ and τ². A obeys the heat equation, which gives that in μ exactly. The
    /// others are those of a normal curve with the same slope and bend.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Mu, double Both, double Tau2) BulkCurvature()
    {
        ReadOnlySpan<Vector<double>> weights = Lanes.Of(Sample.Weights);
        Vector<double> mu = default, both = default, tau2 = default;
        for (var i = 0; i < weights.Length; i++)
        {
            var slope = Lanes.Of(bulk.First)[i];
            var bend = (slope * slope) - (Lanes.Of(bulk.Second)[i] * 2);
            var weighted = weights[i] * bend;
            mu += weighted;
            both += weighted * slope;
            tau2 += weighted * ((slope * slope) - (bend * 0.5));
        }

        return (Vector.Sum(mu), Vector.Sum(both), Vector.Sum(tau2));
    }

    /// <summary>Turns the components' derivatives, in place, into each study's in the coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToScores(double stretch, double scaleSlope)
    {
        Span<Vector<double>> byMu = Lanes.Of(bulk.First), bySpread = Lanes.Of(bulk.Second);
        var scaleIsFree = Held.Quantile is null ? 1 : 0;
        for (var i = 0; i < byMu.Length; i++)
        {
            var inTail = Share > 0 ? mixture!.InTail(i, Share) : Vector<double>.Zero;
            byMu[i] *= Vector<double>.One - inTail;
            bySpread[i] *= (Vector<double>.One - inTail) * stretch;
            if (tail is not null)
            {
                ref var byShape = ref Lanes.Of(tail.First)[i];
                ref var byScale = ref Lanes.Of(tail.Second)[i];
                byShape = inTail * (byShape + (byScale * scaleSlope));
                byScale *= inTail * scaleIsFree;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OuterProduct(double tau2, Span<double> curvature)
    {
        ReadOnlySpan<Vector<double>> weights = Lanes.Of(Sample.Weights);
        var n = scores.Length;
        for (var j = 0; j < n; j++)
        {
            for (var k = 0; k <= j; k++)
            {
                ReadOnlySpan<Vector<double>> one = Lanes.Of(scores[j]), other = Lanes.Of(scores[k]);
                Vector<double> sum = default;
                for (var i = 0; i < weights.Length; i++)
                {
                    sum += weights[i] * one[i] * other[i];
                }

                curvature[(j * n) + k] = curvature[(k * n) + j] = Vector.Sum(sum);
            }

            // Where the studies agree the product vanishes, so μ keeps half of the normal approximation's precision.
            var least = j == 0 ? NormalPrecision(tau2) / 2 : 0;
            curvature[(j * n) + j] = Math.Max(Ridge * curvature[(j * n) + j], least) + Floor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double NormalPrecision(double tau2)
    {
        Vector<double> sum = default;
        for (var i = 0; i < Sample.Blocks.Length; i++)
        {
            ref readonly var studies = ref Sample.Blocks[i];
            var inBulk = Share > 0 ? Vector<double>.One - mixture!.InTail(i, Share) : Vector<double>.One;
            var isMixed = Vector.GreaterThan(studies.Events * studies.Others, Vector<double>.Zero);
            sum += Lanes.Where(isMixed, Lanes.Of(Sample.Weights)[i] * inBulk / (studies.Variance + Lanes.All(tau2)));
        }

        return Vector.Sum(sum);
    }
}
