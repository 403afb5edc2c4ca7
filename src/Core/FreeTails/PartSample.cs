using System.Numerics;
using System.Runtime.CompilerServices;

namespace XtRem.Core;

/// <summary>The random numbers behind one importance draw for each of a vector of studies.</summary>
/// <param name="Value">A standard draw, which the part moves and scales.</param>
/// <param name="Factor">The factor that it brings to the importance weight.</param>
/// <param name="Exponent">The exponent that it brings to the weight.</param>
/// <param name="Below">In a tail, the share of the proposal below the draw.</param>
internal readonly record struct Noise(
    Vector<double> Value, Vector<double> Factor, Vector<double> Exponent, Vector<double> Below);

/// <summary>An importance weight, Factor·e^Exponent, which as one number would underflow.</summary>
internal readonly record struct ImportanceWeight(Vector<double> Factor, Vector<double> Exponent);

/// <summary>
/// Unbiased estimates of each study's likelihood under one part of <c>xt-free</c>, from a single true logit. That logit
/// is drawn from a logistic curve fitted to the integrand, so it stays with the data in a large study and moves with
/// the parameters in a small one. A poor fit slows the chain, but does not change its distribution. Each loop is split
/// in passes, as the processor overlaps short chains of logarithms much better than one long one.
/// </summary>
internal static class PartSample
{
    // The logistic curve of this scale is the nearest to the standard normal.
    private const double LogisticScale = 0.58;

    // A tail's exponential noise x is stretched to x + x³/16, so that draws reach wherever the integrand has mass.
    private const double Stretch = 1.0 / 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Noise BulkNoise(Vector<double> uniform)
    {
        var rest = Vector<double>.One - uniform;
        var factor = Lanes.All(LogisticScale / Math.Sqrt(2 * Math.PI)) / (uniform * rest);
        return new(Lanes.Log(uniform / rest) * LogisticScale, factor, default, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Noise TailNoise(Vector<double> uniform)
    {
        var exponential = -Lanes.Log(uniform);
        var stretch = exponential * exponential * Stretch;
        var value = exponential * (Vector<double>.One + stretch);
        return new(value, Vector<double>.One + (stretch * 3), exponential, -Lanes.Expm1(-value));
    }

    /// <summary>The weights under a normal bulk. Each study's centre is μ plus its offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Bulk(
        StudyLanes[] studies,
        Vector<double>[] offsets,
        Noise[] noise,
        double mu,
        double tau,
        Vector<double>[] logits,
        ImportanceWeight[] weights)
    {
        var (one, tau2) = (Vector<double>.One, Lanes.All(tau * tau));
        for (var i = 0; i < studies.Length; i++)
        {
            // The normal approximation's mode is too far out where the likelihood falls doubly exponentially.
            ref readonly var study = ref studies[i];
            var distance = study.Sign * (Lanes.All(mu) + offsets[i] - study.Logit);
            var rare = Vector.MinNative(study.Events, study.Others) + Lanes.All(0.5);
            var wall = Lanes.Log(one + (Vector.MaxNative(distance, default) / (tau2 * rare)));
            logits[i] = study.Sign * Vector.MaxNative(distance * tau2 / (tau2 + study.Variance), distance - wall);
        }

        for (var i = 0; i < studies.Length; i++)
        {
            // One Newton step from there gives the proposal's centre and scale.
            var (centre, pull) = (Lanes.All(mu) + offsets[i], logits[i]);
            var score = studies[i].ScoreAt(centre - pull, out var information);
            var shrinkage = one / (one + (tau2 * information));
            var spread = Vector.SquareRoot(shrinkage);
            var deviation = (((tau2 * score) + pull) * shrinkage) - pull + (spread * noise[i].Value * tau);
            var standard = deviation * (1 / tau);
            logits[i] = centre + deviation;
            weights[i] = new(spread * noise[i].Factor, standard * standard * -0.5);
        }

        WeighByCounts(studies, logits, weights);
    }

    /// <summary>
    /// The weights under an upper tail, which starts at <paramref name="start"/> plus each study's offset times
    /// <paramref name="sign"/>. The draw is made on the cumulative hazard t, whose density is e⁻ᵗ for any ξ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Tail(
        StudyLanes[] studies,
        Vector<double>[] offsets,
        double sign,
        Noise[] noise,
        double start,
        FreeTail tail,
        Vector<double>[] scratch,
        ImportanceWeight[] weights)
    {
        var (xi, beta) = (tail.WithDivisibleShape.Xi, tail.Beta);
        for (var i = 0; i < studies.Length; i++)
        {
            scratch[i] = ExcessNearMode(studies[i], Lanes.All(start) + (offsets[i] * sign), xi, beta);
        }

        for (var i = 0; i < studies.Length; i++)
        {
            var logit = Lanes.All(start) + (offsets[i] * sign) + scratch[i];
            var (scale, centre) = HazardProposal(studies[i], logit, scratch[i], xi, beta);
            weights[i] = new(scale, centre);
        }

        for (var i = 0; i < studies.Length; i++)
        {
            // The quantile of a logistic curve that is cut at t = 0. Its odds there are kept as a pair within [0, 1].
            var (scale, centre, below) = (weights[i].Factor, weights[i].Exponent, noise[i].Below);
            var (odds, inside) = (Lanes.Exp(-Vector.Abs(centre)), Vector.GreaterThan(centre, default));
            var cut = Vector.ConditionalSelect(inside, odds, Vector<double>.One);
            var kept = Vector.ConditionalSelect(inside, Vector<double>.One, odds);
            var passed = cut + (below * kept);
            var hazard = scale * (noise[i].Value + Vector.MaxNative(centre, default) + Lanes.Log(passed));
            scratch[i] = hazard;
            weights[i] = new(scale * noise[i].Factor * (cut + kept) / passed, noise[i].Exponent - hazard);
        }

        for (var i = 0; i < studies.Length; i++)
        {
            scratch[i] = Lanes.All(start) + (offsets[i] * sign) + (Lanes.Expm1(scratch[i] * xi) * (beta / xi));
        }

        WeighByCounts(studies, scratch, weights);
    }

    /// <summary>
    /// The integrand peaks where the score is 1/(β + ξy). The normal approximation gives that local scale by a
    /// quadratic, and the binomial's own score then gives the excess y.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ExcessNearMode(in StudyLanes study, Vector<double> start, double xi, double beta)
    {
        // These floors keep the scale and the logarithm's argument positive, where the study is out of the tail's
        // reach.
        const double LeastScale = 1e-9, LeastCount = 1e-100;
        var atStudy = Lanes.All(beta) + (Vector.MaxNative(study.Logit - start, default) * xi);
        var root = Vector.SquareRoot(Vector.MaxNative((atStudy * atStudy) - (study.Variance * (4 * xi)), default));
        var scale = Vector.MaxNative((atStudy + root) * 0.5, Lanes.All(LeastScale * beta));
        var events = Vector.MaxNative((study.Events * scale) - Vector<double>.One, Lanes.All(LeastCount));
        var others = (study.Others * scale) + Vector<double>.One;
        var excess = Vector.MaxNative(Lanes.Log(events / others) - start, default);
        var shortOfEnd = ((Vector.MinNative(scale, Lanes.All(beta)) * 0.5) - Lanes.All(beta)) * (1 / xi);
        return xi < 0 ? Vector.MinNative(excess, shortOfEnd) : excess;
    }

    /// <summary>
    /// The scale of a logistic curve in t with the integrand's slope and curvature, and its centre in scales.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Scale, Vector<double> Centre) HazardProposal(
        in StudyLanes study, Vector<double> logit, Vector<double> excess, double xi, double beta)
    {
        // Three scales past its centre a logistic curve is an exponential one, so Newton's step need go no farther.
        const double LongestStep = 3, LeastCurvature = 1e-12;
        var local = Lanes.All(beta) + (excess * xi);
        var pull = study.ScoreAt(logit, out var information) * local;
        var (slope, ofCounts) = (pull - Vector<double>.One, information * local * local);
        var curvature = Vector.MaxNative(ofCounts - (pull * xi), (ofCounts * 0.5) + Lanes.All(LeastCurvature));
        var fall = Vector.MinNative(slope, default);
        var fitted = Vector.SquareRoot((curvature * (1 / (LogisticScale * LogisticScale))) + (fall * fall));

        // The proposal must fall no faster than the integrand does far out.
        var rate = Vector.MinNative(fitted, Vector<double>.One + (study.Others * local));
        var step = Vector.ClampNative(slope * rate / curvature, Lanes.All(-LongestStep), Lanes.All(LongestStep));
        var hazard = Lanes.Log1p(excess * (xi / beta), out _) * (1 / xi);
        return (Vector<double>.One / rate, (hazard * rate) + step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WeighByCounts(StudyLanes[] studies, Vector<double>[] logits, ImportanceWeight[] weights)
    {
        for (var i = 0; i < studies.Length; i++)
        {
            var ofCounts = studies[i].LogLikelihoodAt(logits[i] - studies[i].Logit);
            weights[i] = new(weights[i].Factor, weights[i].Exponent + ofCounts);
        }
    }
}
