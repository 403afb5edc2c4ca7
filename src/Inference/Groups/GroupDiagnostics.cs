using static System.FormattableString;
using static XtRem.Inference.Phrases;

namespace XtRem.Inference;

/// <summary>What a reader should know about groups that share one τ², and about the test between groups.</summary>
internal static class GroupDiagnostics
{
    public static Diagnostic FailedInTest(ModelDefinition model, int failed, int replicates) => new(
        "failed-replicates",
        Severity.Warning,
        Invariant($"{failed} of {replicates} replicates in the test between groups under {model.Name} could not be ")
        + "fitted. They count against rejection, so the bootstrap p-value may be too large.");

    /// <summary>Why the joint model cannot use a group.</summary>
    public static Diagnostic NoBulk(ValueList<Study> studies, TailRegion? region) => new(
        "too-few-studies",
        Severity.Error,
        studies.Count == 0
            ? "This group has no study to fit, so it is left out."
            : $"Every study of this group is {Past(region!.Side)} the threshold of {Percent(region.Threshold)}, so it "
                + "has no bulk to estimate or compare, and counts only toward the shared tail. "
                + $"Choose a {Outward(region.Side)} threshold, or a model without one.");

    /// <summary>Why there is no joint model at all.</summary>
    public static Diagnostic NoJointFit(ModelDefinition model, int studies, int groups) => model.Slots.Mu < 0
        ? new("method-not-available", Severity.Error,
            $"Groups that share one τ² differ in the parameter mu, and {model.Name} has none. "
            + "Give its centre that name.")
        : new("too-few-studies", Severity.Error,
            $"One τ² for all groups needs more {(model.SplitsStudies ? "bulk " : "")}studies than groups, and there "
            + Invariant($"are {studies} in {groups}. Merge some groups, or report each study's exact interval."));

    /// <summary>
    /// A joint fit's diagnostics as one group's. Those that count studies say that they count them all.
    /// </summary>
    public static ValueList<Diagnostic> InJointFit(PointFit fit, ValueList<Study> own, ValueList<Diagnostic> ofWhole)
    {
        var ofAll = FitDiagnostics.Of(fit).ToHashSet();
        var marked = ofWhole.Select(diagnostic => ofAll.Contains(diagnostic)
            ? diagnostic with { Message = "In the fit of all groups with one τ²: " + diagnostic.Message }
            : diagnostic);
        var isSaid = ofWhole.Any(diagnostic => diagnostic.Code is "no-events" or "level-without-events");
        var all = !isSaid && NoEvents(fit, own) is { } warning ? marked.Prepend(warning) : marked;
        return [.. all.OrderByDescending(diagnostic => diagnostic.Severity)];
    }

    private static Diagnostic? NoEvents(PointFit fit, ValueList<Study> own)
    {
        Study[] bulk = [.. own.Where(fit.Model.Regresses)];
        var hasNone = bulk.All(study => study.Events == 0);
        if (!hasNone && !bulk.All(study => study.Events == study.Total))
        {
            return null;
        }

        var limit = hasNone ? "upper" : "lower";
        var effect = fit switch
        {
            { Model.UsesCounts: false } =>
                "its pooled proportion comes from the continuity correction alone. Report the counts instead",
            { HasMaximum: true } => $"its rate has no estimate. Report the counts and the {limit} limit",
            _ => $"its median and one limit come from the prior. Report the counts and the {limit} limit",
        };
        var subject = bulk.Length < own.Count ? "This group's bulk" : "This group";
        return new("no-events", Severity.Warning, $"{subject} has {(hasNone ? "no" : "only")} events, so {effect}.");
    }
}
