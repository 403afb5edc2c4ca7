using static System.FormattableString;
using static XtRem.Inference.Phrases;

namespace XtRem.Inference;

/// <summary>
/// What a reader should know about an interval, or about one that is missing. One interval does not know what others
/// the run has, so its advice says which to go by, which holds either way.
/// </summary>
internal static class IntervalDiagnostics
{
    // With fewer studies in the tail, percentiles of refits cover its quantiles far too seldom (docs/coverage.md).
    private const int EnoughForPercentiles = 50;

    // A posterior that keeps more than this share of a prior's variance is mostly that prior.
    private const double MostOfPrior = 0.5;

    // The methods that apply to the most targets.
    private static readonly MethodKind[] General = [MethodKind.Profile, MethodKind.Posterior];

    public static Diagnostic FixedSplit { get; } = new("undercovers", Severity.Warning,
        "This depends on the share of tail studies, which percentile replicates keep fixed, so its interval is too "
        + "narrow. Go by a profile or posterior interval for it.");

    public static Diagnostic HigherMaximum(Target target, TailSide side) => new("not-converged", Severity.Warning,
        $"Profiling {Name(target, side)} found a higher likelihood than the fit did, so the estimates are not the "
        + "global maximum. Go by posterior intervals.");

    public static Diagnostic FailedLimit(Target target, TailSide side, MethodKind method) => new(
        "not-converged",
        Severity.Warning,
        $"A {method.Name()} limit of {Name(target, side)} could not be computed. Go by another method for it.");

    public static Diagnostic FailedInTest(int failed, int replicates) => new("failed-replicates", Severity.Warning,
        Invariant($"Up to {failed} of {replicates} replicates in a bootstrap test could not be fitted. ")
        + "They count against rejection, which can only widen an interval or raise a p-value.");

    public static Diagnostic EmptyQProfile(double q, int freedom) => new("empty-interval", Severity.Warning,
        Invariant($"The studies agree more closely than chance allows (Q = {q:G3} on {freedom} degrees of freedom), ")
        + "so the q-profile interval for τ² is empty and is shown as 0 to 0. Check for duplicated studies, and go by a "
        + "profile interval.");

    public static Diagnostic Collapsed(MethodKind method) => new("empty-interval", Severity.Warning,
        $"A {method.Name()} interval has collapsed, and has next to no width. That is no sign of certainty: go by a "
        + $"{(method == MethodKind.Posterior ? "profile" : "profile or posterior")} interval for it.");

    public static Diagnostic AllInfinite(MethodKind method) => new("empty-interval", Severity.Warning,
        $"Nearly all {method.Name()} draws of this are infinite, so it has no finite limit. "
        + "Report that share instead.");

    public static Diagnostic PoorMixing(Mixing mixing) => new("not-converged", Severity.Warning,
        Invariant($"The posterior's chains have not mixed well enough: R-hat reaches {mixing.WorstRHat:F3} (want at ")
        + Invariant($"most 1.01) and the effective sample size falls to {mixing.LeastSize:F0} (want at least 400). ")
        + "Raise the replicates.");

    /// <summary>The diagnostics of one interval from draws.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="draws">The draws.</param>
    /// <param name="ofTail">Whether the target describes the tail.</param>
    /// <param name="counts">The draws that were tried, that failed, and that have no value for the target.</param>
    /// <param name="mixing">How well the chains mixed, where there are any.</param>
    /// <param name="tooFew">Whether too few values remain to reach the level.</param>
    public static IEnumerable<Diagnostic> OfDraws(
        PointFit fit, Draws draws, bool ofTail, (int Attempts, int Failed, int Absent) counts, Mixing? mixing,
        bool tooFew)
    {
        // Where the data place the tails, draws without one are ordinary, and so is a tail that is mostly its prior.
        var isFreeTail = fit.Model.IsPosteriorOnly && ofTail;
        var isPosterior = draws.Method == MethodKind.Posterior;
        Diagnostic?[] all =
        [
            Failed(fit, draws.Method, counts.Failed, counts.Attempts),
            isFreeTail ? null : WithoutTail(draws.Method, counts.Absent, counts.Attempts, tooFew),
            mixing is { IsPoor: true } ? PoorMixing(mixing) : null,
            ofTail && !isPosterior ? Undercovers(fit, draws.Method) : null,
            ofTail && isPosterior && !isFreeTail ? PriorDominated(draws) : null,
        ];
        return all.OfType<Diagnostic>();
    }

    /// <summary>Says which chosen methods gave nothing, and which estimates are left with no interval.</summary>
    public static IEnumerable<Diagnostic> Missing(PointFit fit, IReadOnlyList<Estimate> estimates)
    {
        var methods = MethodRules.Chosen(fit.Model, fit.Settings);
        var asked = MethodRules.Given(fit.Model, fit.Settings) is null ? [] : methods;
        Diagnostic[] refusals = [.. asked.Select(method => Refused(fit, method, estimates)).OfType<Diagnostic>()];
        Target[] bare = [.. estimates.Where(estimate => estimate.Intervals.Count == 0).Select(each => each.Target)];
        var isExplained = refusals.Length > 0 && bare.Length == estimates.Count;
        return methods.Count == 0 || bare.Length == 0 || isExplained ? refusals : [.. refusals, Bare(fit, bare)];
    }

    private static Diagnostic? Failed(PointFit fit, MethodKind method, int failed, int attempts) =>
        failed == 0 ? null : new("failed-replicates", Severity.Warning,
            Invariant($"{failed} of {attempts} {method.Name()} replicates gave no estimate. ")
            + "The interval describes the rest, and may be too narrow. "
            + Remedies.Sentence(Remedies.Intervals(fit, MethodKind.Bootstrap, MethodKind.Profile)));

    private static Diagnostic? WithoutTail(MethodKind method, int absent, int attempts, bool tooFew)
    {
        var effect = tooFew
            ? "Too few remain to reach the level; raise the replicates."
            : "The tail's intervals describe the rest.";
        return absent == 0 && !tooFew ? null : new("replicates-without-tail", tooFew ? Severity.Warning : Severity.Info,
            Invariant($"{absent} of {attempts} {method.Name()} replicates have no tail, or no value for the target. ")
            + effect);
    }

    private static Diagnostic? Undercovers(PointFit fit, MethodKind method)
    {
        if (fit.TailCount is not ({ } count and < EnoughForPercentiles))
        {
            return null;
        }

        MethodKind[] better =
            fit.Model.IsMixture ? [MethodKind.Bootstrap, MethodKind.Posterior] : [MethodKind.Bootstrap];
        return new("undercovers", Severity.Warning,
            Invariant($"With {Studies(count)} past the threshold (under {EnoughForPercentiles}), {method.Name()} ")
            + "intervals for the tail miss the truth far more often than their level says. "
            + Remedies.Sentence(Remedies.Intervals(fit, better)));
    }

    private static Diagnostic? PriorDominated(Draws draws)
    {
        static string Left(double share) => Invariant($"{100 * Math.Min(share, 1):F0}%");
        var (shape, scale) = draws.PriorShares;
        return !(Math.Max(shape, scale) > MostOfPrior) ? null : new("prior-dominated", Severity.Warning,
            $"The tail's posterior is mostly its prior: the data leave {Left(shape)} of the prior variance of ξ and "
            + $"{Left(scale)} of that of ln β. Report the priors with its percentiles, and see how much other priors "
            + "move them.");
    }

    /// <summary>
    /// A method that gives nothing at all, or is ruled out by the estimator or the data, is a surprise. Its ordinary
    /// scope is not.
    /// </summary>
    private static Diagnostic? Refused(PointFit fit, Method method, IReadOnlyList<Estimate> estimates)
    {
        var nothing = estimates.SelectMany(estimate => estimate.Intervals).All(each => each.Method != method.Kind);
        bool IsSurprise(Target target) => fit.Objection(target, method.Kind) is not null
            && (nothing || MethodRules.Objection(fit.Model, new(), target, method.Kind) is null);

        Target[] refused = [.. estimates.Select(estimate => estimate.Target).Where(IsSurprise)];
        if (refused.Length == 0)
        {
            return null;
        }

        // An objection is a reason and, after a semicolon, the methods to use instead. One of them may be in use.
        var objection = fit.Objection(refused[0], method.Kind)!;
        var isServed = estimates.Any(estimate => estimate.Target == refused[0] && estimate.Intervals.Count > 0);
        var reason = isServed ? objection.Split("; ")[0] : objection;
        var scope = nothing ? "" : $" for {Names(fit, refused)}";
        var message = $"{fit.Model.Name} has no {method} interval{scope}: {reason}.";
        return new("method-not-available", Severity.Warning, message);
    }

    private static Diagnostic Bare(PointFit fit, Target[] targets)
    {
        var others = General.Where(method => targets.All(target => fit.Objection(target, method) is null));
        var advice = others.Select(method => $"Add {method.Name()} for that.")
            .FirstOrDefault("Profile or posterior intervals do, with τ² by maximum likelihood.");
        var message = $"None of the chosen methods gives an interval for {Names(fit, targets)}. {advice}";
        return new("method-not-available", Severity.Info, message);
    }

    private static string Names(PointFit fit, Target[] targets) =>
        List([.. targets.Select(target => Name(target, fit.Settings.Tail))]);
}
