using XtRem.Core;
using static System.FormattableString;
using static XtRem.Inference.Phrases;

namespace XtRem.Inference;

/// <summary>What a reader should know about a point fit, whatever intervals go with it.</summary>
internal static class FitDiagnostics
{
    public static Diagnostic AicNotComparable { get; } = new("aic-not-comparable", Severity.Info,
        "The AIC of xt-rem adds densities on two scales, and favours it even when no study is extreme. Do not rank models by it; compare glmm with xt-glmm.");

    public static IEnumerable<Diagnostic> Of(PointFit fit)
    {
        var region = fit.Likelihood.Region;
        var normal = fit.Model.UsesCounts ? [] : fit.Studies.Where(study => region?.Contains(study.Proportion) != true).ToArray();
        return new[]
        {
            fit.NoMaximum is { } cause ? cause with { Severity = Severity.Warning } : null,
            region is null || !fit.HasMaximum ? null : ThresholdInBulk(fit, region),
            region is not null && fit.Settings.Threshold?.Level is not null ? AutomaticThreshold(fit.Studies, region) : null,
            region is null ? null : Exceedances(fit, region),
            fit.Model.SplitsStudies ? NoisyExceedances(fit, region!) : null,
            NoEvents(normal, region is not null),
            SparseCounts(normal, region is not null),
            ContinuityCorrection(normal),
            AtBound(fit),
            fit.Converged ? null : new("not-converged", Severity.Warning,
                "The search for the maximum stopped before it had settled, so the estimates may be off. Compare them with the posterior, or with a simpler model."),
            fit.Model.UsesCounts && fit.Settings.Tau2Estimator != Tau2Estimator.MaximumLikelihood ? new("method-not-available", Severity.Info,
                $"{fit.Settings.Tau2Estimator.Name()} applies to rem and xt-rem only; {fit.Model.Name} is fitted by maximum likelihood.") : null,
        }.OfType<Diagnostic>();
    }

    /// <summary>Why there is no fit.</summary>
    public static Diagnostic Failure(FitProblem problem, ValueList<Study> studies, TailRegion? region) => problem switch
    {
        FitProblem.TooFewStudies => new("too-few-studies", Severity.Error,
            $"The model needs at least two studies, and there {(studies.Count == 1 ? "is one. Report its own exact interval" : "are none. Check the table")}."),
        FitProblem.TooFewInBulk => new("too-few-studies", Severity.Error,
            Invariant($"{studies.Count(study => region!.Contains(study.Proportion))} of {Studies(studies.Count)} are {Past(region!.Side)} the threshold of {Percent(region.Threshold)}, ")
            + $"which leaves fewer than two for the bulk. Choose a {Outward(region.Side)} threshold, or a model without a tail."),
        FitProblem.AllOrNothing => new("no-events", Severity.Error,
            (studies.All(study => study.Events == 0) ? "There are no events in any study"
                : studies.All(study => study.Events == study.Total) ? "Every patient in every study has the event (there are only events, and no non-events)"
                : "Each study has either no events or only events")
            + ", so a count model has no estimate. Report the counts with their exact intervals."),
        FitProblem.AllOrNothingInBulk => new("no-events", Severity.Error,
            "The best fit puts every study that has both events and non-events in the tail. Its bulk has no events (or only events), and so no estimate. Use glmm."),
        FitProblem.OutOfRange => new("automatic-threshold", Severity.Error,
            "The automatic threshold rounds to 0% or 100%, so there is no tail to fit. Give a threshold."),
        FitProblem.TooFewForCovariates => new("covariates-not-supported", Severity.Error,
            $"The {(region is null ? "" : "bulk ")}studies are too few, or too alike, to tell the coefficients apart. Use fewer covariates, or merge levels."),
        FitProblem.Impossible => new("no-likelihood", Severity.Error,
            "The model gives these studies no chance at any parameters that were tried. Check its functions, or give its parameters better starting values."),
    };

    /// <summary>What the estimates and limits of quantiles do not show by themselves.</summary>
    public static IEnumerable<Diagnostic> OfQuantiles(PointFit fit, IEnumerable<Target> asked, IReadOnlyList<Estimate> estimates)
    {
        if (!fit.Model.SplitsStudies || fit.TailCount == 0)
        {
            yield break;
        }

        var (region, upper) = (fit.Likelihood.Region!, fit.Likelihood.Side == TailSide.Upper);
        var quantiles = estimates.Where(estimate => estimate.Target.Probability is not null).ToArray();
        var values = quantiles.Count(estimate => estimate.AtBound);
        var limits = quantiles.Sum(estimate => estimate.Intervals.Count(interval => (upper ? interval.Upper : interval.Lower).Status == LimitStatus.AtBound));
        if (values + limits > 0)
        {
            string[] capped = [.. new[] { (values, "estimate"), (limits, "limit") }.Where(part => part.Item1 > 0).Select(part => Count(part.Item1, part.Item2))];
            yield return new("quantile-capped", Severity.Warning,
                $"The tail of xt-rem can run past {(upper ? "100%" : "0%")}, so {List(capped)} of its percentiles {(values + limits == 1 ? "was" : "were")} capped there. "
                + "Read a capped value as unknown. The tail of xt-glmm stays within range.");
        }

        foreach (var target in asked.Where(target => target.Kind == TargetKind.OverallQuantile))
        {
            var estimate = Array.Find(quantiles, estimate => estimate.Target == target);
            if (estimate is null)
            {
                yield return new("quantile-in-bulk", Severity.Info,
                    Invariant($"With {fit.TailCount} of {Studies(fit.Studies.Count)} in the tail, {Name(target, region.Side)} lies in the bulk, where xt-rem does not define it. xt-glmm does."));
            }
            else if (estimate.Intervals.Any(interval => (upper ? interval.Lower : interval.Upper).Status == LimitStatus.AtBound && (upper ? interval.Lower : interval.Upper).Value == region.Threshold))
            {
                yield return new("quantile-in-bulk", Severity.Warning,
                    $"The interval for {Name(target, region.Side)} stops at the threshold, where xt-rem stops describing it; the true value may lie in the bulk. xt-glmm covers both parts.");
            }
        }
    }

    private static Diagnostic? ThresholdInBulk(PointFit fit, TailRegion region)
    {
        // In xt-glmm the bulk is the studies that it does not assign to the tail.
        var (point, u) = (fit.Parameters, region.Threshold);
        Study[] bulk = [.. fit.Studies.Where((_, i) => fit.StudyFits[i].InTail != true)];
        double Distance(Study study) => region.Side.Sign() * (Location.Centre(point, fit.Model.Location.Row(study)) - Elementary.Logit(u));
        var spill = bulk.Length == 0 ? 0 : bulk.Average(study => StandardNormal.Cdf(Distance(study) / Math.Sqrt(point.Tau2 + (1 / (study.Total * u * (1 - u))))));
        var (inTail, count) = (fit.Studies.Count - bulk.Length, fit.Studies.Count);
        var finding = spill > 0.04 ? $"The fitted bulk would itself put {Percent(spill)} of studies {Past(region.Side)} the threshold of {Percent(u)} (over 4% is too many)."
            : 3 * inTail > count ? Invariant($"{inTail} of {Studies(count)} are in the tail {Past(region.Side)} {Percent(u)} (over a third is too many).")
            : null;
        return finding is null ? null : new("threshold-in-bulk", Severity.Warning, finding + (fit.Model.SplitsStudies
            ? $" The threshold cuts into the bulk, which biases the pooled proportion. Choose a {Outward(region.Side)} threshold, or use glmm, or xt-glmm with posterior intervals."
            : $" Bulk and tail are then hard to tell apart, and the pooled proportion may be biased. Use posterior intervals, a {Outward(region.Side)} threshold, or glmm."));
    }

    public static Diagnostic AutomaticThreshold(ValueList<Study> studies, TailRegion region) => new("automatic-threshold", Severity.Warning,
        $"The threshold of {Percent(region.Threshold)} was taken from the data, and the intervals treat it as fixed. "
        + (Tau2Search.MaximumLikelihood(NormalSample.Of(studies.AsSpan()), null) == 0
            ? "The studies show no heterogeneity (τ² = 0), so it is the pooled proportion itself and the tail is only chance: do not rely on this fit. "
            : "Extreme studies push it outward and then stay in the bulk, so the intervals miss too often. ")
        + "Choose a threshold beforehand, and see how much it matters with xtrem sweep.");

    private static Diagnostic? Exceedances(PointFit fit, TailRegion region) => fit.TailCount switch
    {
        0 => new("no-exceedances", Severity.Warning,
            $"No study is {Past(region.Side)} the threshold of {Percent(region.Threshold)}, so "
            + (fit.Model.SplitsStudies ? "the tail has no estimates and the bulk is the same as rem." : "the data say next to nothing about a tail.")
            + $" To describe a tail, choose a {Inward(region.Side)} threshold."),
        < 10 and var count => new("few-exceedances", Severity.Warning,
            $"Only {Studies(count)} {(count == 1 ? "is" : "are")} {Past(region.Side)} the threshold of {Percent(region.Threshold)}. With under 10, the tail's estimates are rough "
            + $"and profile intervals approximate. Use {(fit.Model.SplitsStudies ? "bootstrap" : "posterior")} intervals for its percentiles, or try another threshold."),
        _ => null,
    };

    private static Diagnostic? NoisyExceedances(PointFit fit, TailRegion region)
    {
        var pooled = fit.Parameters.Proportion;
        Study[] noisy = [.. fit.Studies.Where(study =>
            region.Contains(study.Proportion) && ClopperPearson.Interval(study, 0.95) is var (lower, upper) && lower <= pooled && pooled <= upper)];
        return noisy.Length == 0 ? null : new("noisy-exceedances", Severity.Warning,
            $"For {Studies(noisy.Length)} in the tail ({Labels(noisy)}), the exact 95% interval contains the pooled proportion of {Percent(pooled)}. "
            + "Chance alone could put such a study there, but xt-rem takes its proportion as exact. Use xt-glmm.");
    }

    private static Diagnostic? NoEvents(Study[] normal, bool bulk) =>
        normal.Length > 0 && (normal.All(study => study.Events == 0) || normal.All(study => study.Events == study.Total))
            ? new("no-events", Severity.Warning,
                $"The {(bulk ? "bulk " : "")}studies have {(normal[0].Events == 0 ? "no events at all" : "only events")} ({Labels(normal)}), so the pooled proportion "
                + "comes from the continuity correction alone. Report the counts with their exact intervals instead.")
            : null;

    private static Diagnostic? SparseCounts(Study[] normal, bool bulk) =>
        normal.Count(study => Math.Min(study.Events, study.Total - study.Events) < 5) is var sparse && 3 * sparse > normal.Length
            ? new("sparse-counts", Severity.Warning,
                Invariant($"{sparse} of {normal.Length} {(bulk ? "bulk " : "")}studies have under 5 events (or non-events). ")
                + "The normal approximation then pulls the pooled proportion toward 50%. Use glmm or xt-glmm.")
            : null;

    private static Diagnostic? ContinuityCorrection(Study[] normal) =>
        Array.FindAll(normal, study => study.Events == 0 || study.Events == study.Total) is { Length: > 0 } corrected
            ? new("continuity-correction", Severity.Info,
                $"0.5 was added to the events and non-events of {Studies(corrected.Length)} with no events or only events ({Labels(corrected)}). glmm and xt-glmm need no correction.")
            : null;

    private static Diagnostic? AtBound(PointFit fit)
    {
        string[] notes = [.. new[] { Target.Tau2, Target.TailWeight, Target.Xi, Target.Beta }.Where(fit.OnBound).Select(target => (target.Kind, fit.Parameters.Value(target)) switch
        {
            (TargetKind.Tau2, _) => "τ² is on its bound of 0: the studies vary no more than chance would make them.",
            (TargetKind.TailWeight, 0) => "π is on its bound of 0: the best fit has no tail, so it equals glmm and the tail has no estimates.",
            (TargetKind.TailWeight, _) => "π is on its bound of 0.5: the tail takes as many studies as it may.",
            (TargetKind.Xi, var value) => Invariant($"ξ is on its bound of {value}, as is usual with few extreme studies; the tail's percentiles depend on that bound."),
            (_, var value) => Invariant($"β is on its bound of {value:G4}."),
        })];
        return notes.Length == 0 ? null : new("at-bound", Severity.Info, string.Join(" ", notes) + " Go by the intervals more than by the estimates.");
    }
}
