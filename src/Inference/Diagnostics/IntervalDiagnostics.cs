using static System.FormattableString;
using static XtRem.Inference.Phrases;

namespace XtRem.Inference;

/// <summary>What a reader should know about an interval, or about one that is missing.</summary>
internal static class IntervalDiagnostics
{
    public static Diagnostic HigherMaximum(Target target, TailSide side) => new("not-converged", Severity.Warning,
        $"Profiling {Name(target, side)} found a higher likelihood than the fit did, so the estimates are not the global maximum. Use posterior intervals.");

    public static Diagnostic FailedLimit(Target target, TailSide side, MethodKind method) => new("not-converged", Severity.Warning,
        $"A {method.Name()} limit of {Name(target, side)} could not be computed. Use another method for it.");

    public static Diagnostic FailedInTest(int failed, int replicates) => new("failed-replicates", Severity.Warning,
        Invariant($"Up to {failed} of {replicates} replicates in a bootstrap test could not be fitted. They count against rejection, which can only widen an interval or raise a p-value."));

    public static Diagnostic EmptyQProfile(double q, int freedom) => new("empty-interval", Severity.Warning,
        Invariant($"The studies agree more closely than chance allows (Q = {q:G3} on {freedom} degrees of freedom), so the q-profile interval for τ² is empty and is shown as 0 to 0. ")
        + "Check for duplicated studies, and use the profile interval.");

    public static Diagnostic Collapsed(MethodKind method) => new("empty-interval", Severity.Warning,
        $"A {method.Name()} interval has collapsed, and has next to no width. That is no sign of certainty: use the profile or posterior interval for it.");

    public static Diagnostic FixedSplit { get; } = new("undercovers", Severity.Warning,
        "This depends on the share of tail studies, which percentile replicates keep fixed, so its interval is too "
        + "narrow. Use the profile or posterior interval for it.");

    public static Diagnostic AllInfinite(MethodKind method) => new("empty-interval", Severity.Warning,
        $"Nearly all {method.Name()} draws of this are infinite, so it has no finite limit. Report that share instead.");

    public static Diagnostic PoorMixing(Mixing mixing) => new("not-converged", Severity.Warning,
        Invariant($"The posterior's chains have not mixed well enough: R-hat reaches {mixing.WorstRHat:F3} (want at most 1.01) ")
        + Invariant($"and the effective sample size falls to {mixing.LeastSize:F0} (want at least 400). Raise the replicates."));

    public static IEnumerable<Diagnostic> OfDraws(PointFit fit, Draws draws, bool ofTail, (int Attempts, int Failed, int Absent) counts, Mixing? mixing, bool tooFew)
    {
        var method = draws.Method.Name();
        if (counts.Failed > 0)
        {
            yield return new("failed-replicates", Severity.Warning,
                Invariant($"{counts.Failed} of {counts.Attempts} {method} replicates gave no estimate. The interval describes the rest, and may be too narrow. Use bootstrap or profile intervals."));
        }

        if ((counts.Absent > 0 || tooFew) && !(fit.Model.IsPosteriorOnly && ofTail))
        {
            yield return new("replicates-without-tail", tooFew ? Severity.Warning : Severity.Info,
                Invariant($"{counts.Absent} of {counts.Attempts} {method} replicates have no tail, or no value for the target. ")
                + (tooFew ? "Too few remain to reach the level; raise the replicates." : "The tail's intervals describe the rest."));
        }

        if (mixing is { IsPoor: true })
        {
            yield return PoorMixing(mixing);
        }

        if (ofTail && draws.Method != MethodKind.Posterior && fit.TailCount < 50)
        {
            yield return new("undercovers", Severity.Warning,
                $"With {Studies(fit.TailCount.Value)} past the threshold (under 50), {method} intervals for the tail miss the truth far more often than their level says. "
                + $"Use bootstrap{(fit.Model.IsMixture ? " or posterior" : "")} intervals.");
        }

        if (ofTail && draws.Method == MethodKind.Posterior && draws.PriorShares is var (shape, scale) && Math.Max(shape, scale) > 0.5)
        {
            yield return new("prior-dominated", Severity.Warning,
                Invariant($"The tail's posterior is mostly its prior: the data leave {Math.Min(shape, 1) * 100:F0}% of the prior variance of ξ and {Math.Min(scale, 1) * 100:F0}% of that of ln β. ")
                + "Report the priors with its percentiles, and see how much other priors move them.");
        }
    }

    /// <summary>Says which chosen methods gave nothing, and which estimates are left with no interval.</summary>
    public static IEnumerable<Diagnostic> Missing(PointFit fit, IReadOnlyList<Estimate> estimates)
    {
        var (methods, explained) = (MethodRules.Chosen(fit.Model, fit.Settings), false);
        foreach (var method in methods.Where(_ => MethodRules.Given(fit.Model, fit.Settings) is not null))
        {
            // A method that gives nothing at all, or is ruled out by the estimator or the data, is a surprise. Its ordinary scope is not.
            var nothing = estimates.All(estimate => estimate.Intervals.All(interval => interval.Method != method.Kind));
            Target[] refused = [.. estimates.Select(estimate => estimate.Target).Where(target => fit.Objection(target, method.Kind) is not null
                && (nothing || MethodRules.Objection(fit.Model, new(), target, method.Kind) is null))];
            if (refused.Length > 0)
            {
                explained |= nothing;
                yield return new("method-not-available", Severity.Warning,
                    $"{fit.Model.Name} has no {method} interval{(nothing ? "" : " for " + List([.. refused.Select(target => Name(target, fit.Settings.Tail))]))}: {fit.Objection(refused[0], method.Kind)}.");
            }
        }

        Target[] bare = [.. estimates.Where(estimate => estimate.Intervals.Count == 0).Select(estimate => estimate.Target)];
        if (methods.Count > 0 && bare.Length > 0 && !(explained && bare.Length == estimates.Count))
        {
            string[] others = [.. new[] { MethodKind.Profile, MethodKind.Posterior }.Where(method => bare.All(target => fit.Objection(target, method) is null)).Select(method => method.Name())];
            yield return new("method-not-available", Severity.Info,
                $"None of the chosen methods gives an interval for {List([.. bare.Select(target => Name(target, fit.Settings.Tail))])}. "
                + (others.Length > 0 ? $"Add {others[0]} for that." : "Profile or posterior intervals do, with τ² by maximum likelihood."));
        }
    }
}
