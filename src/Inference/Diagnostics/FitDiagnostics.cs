using XtRem.Core;
using static System.FormattableString;
using static XtRem.Inference.Phrases;

namespace XtRem.Inference;

/// <summary>What a reader should know about a point fit, whatever intervals go with it.</summary>
internal static class FitDiagnostics
{
    // The usual rule of thumb for a normal approximation to a count.
    private const int FewEvents = 5;

    private static readonly Target[] Bounded = [Target.Tau2, Target.TailWeight, Target.Xi, Target.Beta];

    private static readonly Diagnostic LoneStudy = new("too-few-studies", Severity.Warning,
        "There is only one study, so how far studies differ comes from the prior alone, and with it the width of every "
        + "interval. Report the study's own exact interval beside them.");

    public static Diagnostic AicNotComparable { get; } = new("aic-not-comparable", Severity.Info,
        "The AIC of xt-rem adds densities on two scales, and favours it even when no study is extreme. "
        + "Do not rank models by it; only those of glmm and xt-glmm compare.");

    public static IEnumerable<Diagnostic> Of(PointFit fit)
    {
        var region = fit.Likelihood.Region;
        Study[] normal = fit.Model.UsesCounts ? [] : [.. fit.Studies.Where(fit.Model.Regresses)];
        var subject = region is null ? "studies" : "bulk studies";
        var dominant = StudyDiagnostics.Dominant(fit);

        // A mixture whose bulk has shrunk onto one study sends the rest to its tail, wherever the threshold is.
        var hasCollapsed = dominant is not null && fit.Model.IsMixture;
        IEnumerable<Diagnostic?> all =
        [
            fit.HasMaximum ? null : RestsOnPrior(fit),
            fit.Studies.Count == 1 ? LoneStudy : null,
            dominant,
            region is null ? null : StudyDiagnostics.OtherTail(fit, region),
            .. region is null ? [] : ThresholdDiagnostics.Of(fit, region, hasCollapsed),
            NoEvents(normal, subject),
            SparseCounts(fit, normal, subject),
            ContinuityCorrection(normal),
            AtBound(fit, dominant is not null),
            NotConverged(fit),
            IdleEstimator(fit),
        ];
        return all.OfType<Diagnostic>();
    }

    /// <summary>Why there is no fit.</summary>
    public static Diagnostic Failure(
        FitProblem problem, ValueList<Study> studies, TailRegion? region, AnalysisSettings settings) =>
        problem switch
        {
            FitProblem.TooFewStudies => new("too-few-studies", Severity.Error,
                "The model needs at least two studies, and there "
                + (studies.Count == 1 ? "is one. Report its own exact interval." : "are none. Check the table.")),
            FitProblem.TooFewInBulk => new("too-few-studies", Severity.Error,
                Invariant($"{studies.Count(study => region!.Contains(study.Proportion))} of {Studies(studies.Count)} ")
                + $"are {Past(region!.Side)} the threshold of {Percent(region.Threshold)}, which leaves fewer than two "
                + $"for the bulk. Choose a {Outward(region.Side)} threshold or the {Opposite(region.Side).Name()} "
                + $"tail, or {Remedies.Models(settings, Remedies.Free, "glmm", "rem")}."),
            FitProblem.AllOrNothing => new("no-events", Severity.Error,
                $"{AllOrNothing(studies)}, so a count model has no estimate. Report the counts with their exact "
                + $"intervals, or {Remedies.Models(settings, Remedies.Free)} for a limit."),
            FitProblem.AllOrNothingInBulk => new("no-events", Severity.Error,
                "The best fit puts every study that has both events and non-events in the tail. Its bulk has no events "
                + "(or only events), and so no estimate. "
                + Remedies.Sentence($"use posterior intervals, or {Remedies.Models(settings, Remedies.Free, "glmm")}")),
            FitProblem.OutOfRange => new("automatic-threshold", Severity.Error,
                "The automatic threshold rounds to 0% or 100%, so there is no tail to fit. Give a threshold."),
            FitProblem.TooFewForCovariates => new("covariates-not-supported", Severity.Error,
                $"The {(region is null ? "" : "bulk ")}studies are too few, or too alike, to tell the coefficients "
                + "apart. Use fewer covariates, or merge levels."),
            FitProblem.Impossible => new("no-likelihood", Severity.Error,
                "The model gives these studies no chance at any parameters that were tried. Check its functions, or "
                + "give its parameters better starting values."),
        };

    /// <summary>What the estimates and limits of quantiles do not show by themselves.</summary>
    public static IEnumerable<Diagnostic> OfQuantiles(
        PointFit fit, IEnumerable<Target> asked, IReadOnlyList<Estimate> estimates)
    {
        if (!fit.Model.SplitsStudies || fit.TailCount == 0)
        {
            return [];
        }

        Estimate[] quantiles = [.. estimates.Where(estimate => estimate.Target.Probability is not null)];
        var inBulk = asked.Where(target => target.Kind == TargetKind.OverallQuantile)
            .Select(target => InBulk(fit, target, Array.Find(quantiles, estimate => estimate.Target == target)));
        return inBulk.Prepend(Capped(fit, quantiles)).OfType<Diagnostic>();
    }

    private static Diagnostic? Capped(PointFit fit, Estimate[] quantiles)
    {
        var upper = fit.Likelihood.Side == TailSide.Upper;
        var values = quantiles.Count(estimate => estimate.AtBound);
        var limits = quantiles.SelectMany(estimate => estimate.Intervals)
            .Count(interval => (upper ? interval.Upper : interval.Lower).Status == LimitStatus.AtBound);
        string?[] parts = [values > 0 ? Count(values, "estimate") : null, limits > 0 ? Count(limits, "limit") : null];
        return values + limits == 0 ? null : new("quantile-capped", Severity.Warning,
            $"The tail of xt-rem can run past {(upper ? "100%" : "0%")}, so {List([.. parts.OfType<string>()])} of its "
            + $"percentiles {(values + limits == 1 ? "was" : "were")} capped there. Read a capped value as unknown. "
            + "The tails of xt-free and xt-glmm stay within range.");
    }

    private static Diagnostic? InBulk(PointFit fit, Target target, Estimate? estimate)
    {
        var region = fit.Likelihood.Region!;
        var name = Name(target, region.Side);
        if (estimate is null)
        {
            return new("quantile-in-bulk", Severity.Info,
                Invariant($"With {fit.TailCount} of {Studies(fit.Studies.Count)} in the tail, {name} lies in the ")
                + "bulk, where xt-rem does not define it. xt-free and xt-glmm do.");
        }

        var upper = region.Side == TailSide.Upper;
        var inner = estimate.Intervals.Select(interval => upper ? interval.Lower : interval.Upper);
        return !inner.Contains(Limit.AtBound(region.Threshold)) ? null : new("quantile-in-bulk", Severity.Warning,
            $"The interval for {name} stops at the threshold, where xt-rem stops describing it; the true value may lie "
            + "in the bulk. xt-free and xt-glmm cover both parts.");
    }

    private static string AllOrNothing(ValueList<Study> studies)
    {
        if (studies.All(study => study.Events == 0))
        {
            return "There are no events in any study";
        }

        return studies.All(study => study.Events == study.Total)
            ? "Every patient in every study has the event (there are only events, and no non-events)"
            : "Each study has either no events or only events";
    }

    /// <summary>Where the studies leave part of a posterior to the prior.</summary>
    private static Diagnostic? RestsOnPrior(PointFit fit)
    {
        var studies = fit.Studies;
        if (!studies.Any(study => study.Events > 0 && study.Events < study.Total))
        {
            var (none, all) = (studies.All(study => study.Events == 0), studies.All(study => study.Events > 0));
            var advice = none || all
                ? $"so the medians and the {(none ? "lower" : "upper")} limits come from the prior. "
                    + $"Report the counts and the {(none ? "upper" : "lower")} limit"
                : "so the posterior rests largely on the prior. Report the counts with their exact intervals";
            return new("no-events", Severity.Warning, $"{AllOrNothing(studies)}, {advice}.");
        }

        return fit.NoMaximum is null ? null : new("no-events", Severity.Warning,
            "The likelihood is highest with a bulk that has no events (or only events), so there is only the "
            + "posterior. The bulk's median and its limit on that side come from the prior: report the other.");
    }

    private static Diagnostic? NoEvents(Study[] normal, string subject)
    {
        var none = normal.All(study => study.Events == 0);
        if (normal.Length == 0 || !(none || normal.All(study => study.Events == study.Total)))
        {
            return null;
        }

        return new("no-events", Severity.Warning,
            $"The {subject} have {(none ? "no events at all" : "only events")} ({Labels(normal)}), so the pooled "
            + "proportion comes from the continuity correction alone. Report the counts with their exact intervals "
            + "instead.");
    }

    private static Diagnostic? SparseCounts(PointFit fit, Study[] normal, string subject)
    {
        var sparse = normal.Count(study => Math.Min(study.Events, study.Total - study.Events) < FewEvents);
        return 3 * sparse <= normal.Length ? null : new("sparse-counts", Severity.Warning,
            Invariant($"{sparse} of {normal.Length} {subject} have under {FewEvents} events (or non-events). ")
            + "The normal approximation then pulls the pooled proportion toward 50%. "
            + Remedies.Sentence(Remedies.Models(fit.Settings, Remedies.Free, "glmm", "xt-glmm")));
    }

    private static Diagnostic? ContinuityCorrection(Study[] normal)
    {
        var corrected = Array.FindAll(normal, study => study.Events == 0 || study.Events == study.Total);
        return corrected.Length == 0 ? null : new("continuity-correction", Severity.Info,
            $"0.5 was added to the events and non-events of {Studies(corrected.Length)} with no events or only events "
            + $"({Labels(corrected)}). The count models need no correction.");
    }

    /// <summary>The estimates on bounds. A dominant study's warning has its own account of a τ² of 0.</summary>
    private static Diagnostic? AtBound(PointFit fit, bool hasDominant)
    {
        string Note(Target target) => (target.Kind, fit.Parameters.Value(target)) switch
        {
            (TargetKind.Tau2, _) when hasDominant => "τ² is on its bound of 0.",
            (TargetKind.Tau2, _) => "τ² is on its bound of 0: the studies vary no more than chance would make them.",
            (TargetKind.TailWeight, 0) =>
                "π is on its bound of 0: the best fit has no tail, so it equals glmm and the tail has no estimates.",
            (TargetKind.TailWeight, _) => "π is on its bound of 0.5: the tail takes as many studies as it may.",
            (TargetKind.Xi, var value) =>
                Invariant($"ξ is on its bound of {value}, as is usual with few extreme studies; ")
                + "the tail's percentiles depend on that bound.",
            (_, var value) => Invariant($"β is on its bound of {value:G4}."),
        };

        string[] notes = [.. Bounded.Where(fit.OnBound).Select(Note)];
        var advice = hasDominant ? "" : " Go by the intervals more than by the estimates.";
        return notes.Length == 0 ? null : new("at-bound", Severity.Info, string.Join(" ", notes) + advice);
    }

    private static Diagnostic? NotConverged(PointFit fit) => fit.Converged ? null : new(
        "not-converged",
        Severity.Warning,
        "The search for the maximum stopped before it had settled, so the estimates may be off. "
        + Remedies.Sentence(Remedies.Intervals(fit, MethodKind.Posterior)));

    private static Diagnostic? IdleEstimator(PointFit fit)
    {
        var estimator = fit.Settings.Tau2Estimator;
        var route = fit.Model.IsPosteriorOnly ? "its posterior" : "maximum likelihood";
        return !fit.Model.UsesCounts || estimator == Tau2Estimator.MaximumLikelihood ? null : new(
            "method-not-available",
            Severity.Info,
            $"{estimator.Name()} applies to rem and xt-rem only; {fit.Model.Name} is fitted by {route}.");
    }
}
