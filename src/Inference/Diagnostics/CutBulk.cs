using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// A normal bulk that may reach past the threshold. The studies on its side give their logits, and the others only the
/// fact that they are past it, which they are by chance or because they are extreme. A fit to the first kind alone
/// is too low and too narrow, and so understates how far the bulk reaches.
/// </summary>
/// <param name="Inside">For each study on the bulk's side, its logit less the centre, counted toward the tail.</param>
/// <param name="Past">For each of the others, the threshold's logit less the centre, counted likewise.</param>
internal sealed record CutBulk(CutBulk.Distance[] Inside, CutBulk.Distance[] Past)
{
    // The steps shrink steadily, and below this size they move a share by about a tenth of a point.
    private const double Settled = 2e-4;
    private const int MostSteps = 200;

    // A normal tail this far out is nothing, and beyond it the hazard's terms underflow.
    private const double FarthestZ = 30;

    /// <summary>The studies about the centres that a fit gives them.</summary>
    public static CutBulk Of(PointFit fit, TailRegion region)
    {
        Distance Observed(Study study)
        {
            var (logit, variance) = NormalSample.EmpiricalLogit(study.Events, study.Total - study.Events);
            return new(region.Side.Sign() * (logit - Centre(fit, study)), variance);
        }

        var byPlace = fit.Studies.ToLookup(study => region.Contains(study.Proportion));
        return new([.. byPlace[false].Select(Observed)], [.. byPlace[true].Select(study => Room(fit, region, study))]);
    }

    /// <summary>The share of some studies that the fitted bulk would put past the threshold.</summary>
    public static double Spill(PointFit fit, TailRegion region, IEnumerable<Study> studies, Bulk bulk) =>
        studies.Select(study => Room(fit, region, study)).Select(bulk.ChanceOfPassing).DefaultIfEmpty().Average();

    /// <summary>The maximum by EM, from a τ², with or without a share of extreme studies.</summary>
    public Bulk Fit(double tau2, bool hasTail)
    {
        var bulk = new Bulk(0, tau2, hasTail ? Past.Length / (2.0 * (Inside.Length + Past.Length)) : 0);
        for (var step = 0; step < MostSteps; step++)
        {
            var next = Improved(bulk);
            var moved = Math.Abs(next.Shift - bulk.Shift) + Math.Abs(next.Tau2 - bulk.Tau2);
            if (moved + Math.Abs(next.TailShare - bulk.TailShare) < Settled)
            {
                return next;
            }

            bulk = next;
        }

        return bulk;
    }

    /// <summary>The log-likelihood, less a constant.</summary>
    public double LogLikelihood(Bulk bulk)
    {
        double OfInside(Distance study) => Math.Log(1 - bulk.TailShare)
            - (0.5 * (Math.Log(bulk.Tau2 + study.Variance) + Elementary.Square(bulk.Z(study))));
        double OfPast(Distance study) =>
            Math.Log(bulk.TailShare + ((1 - bulk.TailShare) * bulk.ChanceOfPassing(study)));

        return Inside.Sum(OfInside) + Past.Sum(OfPast);
    }

    private static double Centre(PointFit fit, Study study) =>
        Location.Centre(fit.Parameters, fit.Model.Location.Row(study));

    /// <summary>How far the threshold lies from a study's centre, with the variance of a logit there.</summary>
    private static Distance Room(PointFit fit, TailRegion region, Study study)
    {
        var u = region.Threshold;
        return new(region.Side.Sign() * (Elementary.Logit(u) - Centre(fit, study)), 1 / (study.Total * u * (1 - u)));
    }

    /// <summary>
    /// One step: the scoring equations of μ and τ², with a past study's moments in place of its logit.
    /// </summary>
    private Bulk Improved(Bulk bulk)
    {
        double weights = 0, firsts = 0, squaredWeights = 0, seconds = 0, extreme = 0;
        void Add(Distance study, double share, double meanZ, double meanSquaredZ)
        {
            var weight = 1 / (bulk.Tau2 + study.Variance);
            weights += share * weight;
            firsts += share * Math.Sqrt(weight) * meanZ;
            squaredWeights += share * weight * weight;
            seconds += share * weight * (meanSquaredZ - (weight * study.Variance));
        }

        foreach (var study in Inside)
        {
            var z = bulk.Z(study);
            Add(study, 1, z, z * z);
        }

        foreach (var study in Past)
        {
            var z = Math.Min(bulk.Z(study), FarthestZ);
            var beyond = StandardNormal.Cdf(-z);
            var hazard = Math.Exp(-0.5 * ((z * z) + Elementary.LogTwoPi)) / beyond;
            var inBulk = (1 - bulk.TailShare) * beyond / (bulk.TailShare + ((1 - bulk.TailShare) * beyond));
            Add(study, inBulk, hazard, 1 + (z * hazard));
            extreme += 1 - inBulk;
        }

        var tau2 = Math.Max(0, seconds / squaredWeights);
        return new(bulk.Shift + (firsts / weights), tau2, extreme / (Inside.Length + Past.Length));
    }

    /// <summary>A distance in logits from a study's centre, with its sampling variance.</summary>
    internal readonly record struct Distance(double Value, double Variance);

    /// <summary>
    /// A bulk that lies a shift toward the tail from the fitted centres, beside a share of extreme studies.
    /// </summary>
    internal readonly record struct Bulk(double Shift, double Tau2, double TailShare = 0)
    {
        public double Z(Distance distance) => (distance.Value - Shift) / Math.Sqrt(Tau2 + distance.Variance);

        public double ChanceOfPassing(Distance threshold) => StandardNormal.Cdf(-Z(threshold));
    }
}
