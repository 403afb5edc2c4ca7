using XtRem.Core;
using static System.FormattableString;
using static XtRem.Inference.Phrases;

namespace XtRem.Inference;

/// <summary>Whether a threshold suits the studies. docs/diagnostics.md has each rule's measured errors.</summary>
internal static class ThresholdDiagnostics
{
    // The share of studies that a bulk may put past the threshold: as fitted, and once the cut is allowed for. The
    // second is far noisier, so it is allowed twice as much.
    private const double MostSpill = 0.04, MostUncutSpill = 0.08;

    // A single population is a rival to the tail where the 5% test of a weight on its bound of 0 does not reject it,
    // and the rivalry matters where it puts over a fifth of the studies past the threshold.
    private const double CriticalRatio = 2.71, MostSingleSpill = 0.2;

    // From this many studies on, a tail's profile intervals cover about as well as they ever do.
    private const int EnoughExceedances = 10;

    /// <param name="fit">The fit.</param>
    /// <param name="region">Its threshold.</param>
    /// <param name="hasCollapsed">Whether one study has drawn the bulk onto itself, so that it says nothing.</param>
    public static IEnumerable<Diagnostic?> Of(PointFit fit, TailRegion region, bool hasCollapsed) =>
    [
        fit.HasMaximum && !hasCollapsed ? InBulk(fit, region) : null,
        fit.Settings.Threshold?.Level is null ? null : Automatic(fit.Studies, region, fit.Settings),
        Exceedances(fit, region),
        fit.Model.SplitsStudies ? NoisyExceedances(fit, region) : null,
    ];

    public static Diagnostic Automatic(ValueList<Study> studies, TailRegion region, AnalysisSettings settings)
    {
        var effect = Tau2Search.MaximumLikelihood(NormalSample.Of(studies.AsSpan()), null) == 0
            ? "The studies show no heterogeneity (τ² = 0), so it is the pooled proportion itself and the tail is only "
                + "chance: do not rely on this fit."
            : "Extreme studies push it outward and then stay in the bulk, so the intervals miss too often.";
        return new("automatic-threshold", Severity.Warning,
            $"The threshold of {Percent(region.Threshold)} was taken from the data, and the intervals treat it as "
            + $"fixed. {effect} Choose a threshold beforehand and {Remedies.Sweep(settings)}, or "
            + $"{Remedies.Models(settings, Remedies.Free)}, which needs none.");
    }

    private static Diagnostic? InBulk(PointFit fit, TailRegion region)
    {
        if ((AsFitted(fit, region) ?? AllowingForCut(fit, region)) is not { } finding)
        {
            return null;
        }

        var move = $"a {Outward(region.Side)} threshold";
        var others = Remedies.Models(fit.Settings, Remedies.Free, "glmm");
        var advice = fit.Model.SplitsStudies
            ? $"The threshold cuts into the bulk, which biases the pooled proportion. Choose {move}, or {others}."
            : "Bulk and tail are then hard to tell apart, and the pooled proportion may be biased. "
                + Remedies.Sentence($"{Remedies.Intervals(fit, MethodKind.Posterior)}, choose {move}, or {others}");
        return new("threshold-in-bulk", Severity.Warning, $"{finding} {advice}");
    }

    private static string? AsFitted(PointFit fit, TailRegion region)
    {
        // In a mixture the bulk is the studies that it does not assign to the tail.
        Study[] bulk = [.. fit.Studies.Where((_, i) => fit.StudyFits[i].InTail != true)];
        var spill = CutBulk.Spill(fit, region, bulk, new(0, fit.Parameters.Tau2));
        if (spill > MostSpill)
        {
            return $"The fitted bulk would itself put {Spilled(spill, region)} "
                + $"(over {Percent(MostSpill)} is too many).";
        }

        var (inTail, count) = (fit.Studies.Count - bulk.Length, fit.Studies.Count);
        var place = $"{Past(region.Side)} {Percent(region.Threshold)}";
        return 3 * inTail > count
            ? Invariant($"{inTail} of {Studies(count)} are in the tail {place} (over a third is too many).")
            : null;
    }

    private static string? AllowingForCut(PointFit fit, TailRegion region)
    {
        var cut = CutBulk.Of(fit, region);
        if (cut.Past.Length == 0 || cut.Inside.Length < 2)
        {
            return null;
        }

        var withTail = cut.Fit(fit.Parameters.Tau2, hasTail: true);
        var spill = CutBulk.Spill(fit, region, fit.Studies, withTail);
        if (spill > MostUncutSpill)
        {
            return $"Allowing for its cut at the threshold, the bulk would itself put {Spilled(spill, region)} "
                + $"(over {Percent(MostUncutSpill)} is too many).";
        }

        var single = cut.Fit(withTail.Tau2, hasTail: false);
        var ratio = 2 * (cut.LogLikelihood(withTail) - cut.LogLikelihood(single));
        var singleSpill = CutBulk.Spill(fit, region, fit.Studies, single);
        return ratio < CriticalRatio && singleSpill > MostSingleSpill
            ? $"One population, with no tail, could put {Spilled(singleSpill, region)} and explain the others too."
            : null;
    }

    private static string Spilled(double share, TailRegion region) =>
        $"{Percent(share)} of studies {Past(region.Side)} the threshold of {Percent(region.Threshold)}";

    private static Diagnostic? Exceedances(PointFit fit, TailRegion region)
    {
        var count = fit.TailCount!.Value;
        var place = $"{Past(region.Side)} the threshold of {Percent(region.Threshold)}";
        if (count == 0)
        {
            var effect = fit.Model.SplitsStudies
                ? "the tail has no estimates and the bulk is the same as rem"
                : "the data say next to nothing about a tail";
            return new("no-exceedances", Severity.Warning,
                $"No study is {place}, so {effect}. To describe a tail, choose a {Inward(region.Side)} threshold.");
        }

        var better = fit.Model.SplitsStudies ? MethodKind.Bootstrap : MethodKind.Posterior;
        var ofProfile = Remedies.Has(fit, MethodKind.Profile) ? " and profile intervals approximate" : "";
        return count >= EnoughExceedances ? null : new("few-exceedances", Severity.Warning,
            $"Only {Studies(count)} {(count == 1 ? "is" : "are")} {place}. "
            + Invariant($"With under {EnoughExceedances}, the tail's estimates are rough{ofProfile}. ")
            + $"For its percentiles, {Remedies.Intervals(fit, better)}.");
    }

    private static Diagnostic? NoisyExceedances(PointFit fit, TailRegion region)
    {
        const double Level = 0.95;
        var pooled = fit.Parameters.Proportion;
        bool HoldsPooled(Study study)
        {
            var (lower, upper) = ClopperPearson.Interval(study, Level);
            return lower <= pooled && pooled <= upper;
        }

        Study[] noisy = [.. fit.Studies.Where(study => region.Contains(study.Proportion) && HoldsPooled(study))];
        return noisy.Length == 0 ? null : new("noisy-exceedances", Severity.Warning,
            $"For {Studies(noisy.Length)} in the tail ({Labels(noisy)}), the exact 95% interval contains the pooled "
            + $"proportion of {Percent(pooled)}. Chance alone could put such a study there, but xt-rem takes its "
            + $"proportion as exact. {Remedies.Sentence(Remedies.Models(fit.Settings, Remedies.Free, "xt-glmm"))}");
    }
}
