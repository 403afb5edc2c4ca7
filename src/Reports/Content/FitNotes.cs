using XtRem.Reports.Plots;

namespace XtRem.Reports.Content;

/// <summary>
/// The notes under a table of fits: what each model pools, why an estimate is absent, and what was random.
/// </summary>
internal static class FitNotes
{
    public static IEnumerable<string?> Of(View view) =>
    [
        .. view.Fitted.Select(fit => Describe(view, fit)),
        view.Fitted.Select(fit => fit.Regression).OfType<Regression>().FirstOrDefault() is { } regression
            ? $"These figures are for {Covariates.Setting(regression)}."
            : null,
        Estimator(view),
        LowerTail(view.Settings),
        Randomness(view),
    ];

    /// <summary>The worst of some chains' diagnostics; null where the posterior was not sampled.</summary>
    public static string? Mixing(IEnumerable<Interval> intervals)
    {
        var all = intervals.ToList();
        var rHat = all.SelectMany(interval => new[] { interval.RHat, interval.FoldedRHat }).Max();
        var size = all.SelectMany(interval => new[] { interval.EffectiveSize, interval.TailEffectiveSize }).Min();
        return rHat is null || size is null ? null
            : $"largest R-hat {Numbers.Fixed(rHat.Value, 3)}, smallest effective sample size "
                + $"{Numbers.Count((long)size)}";
    }

    private static string Describe(View view, ModelFit fit)
    {
        var pools = !fit.SetsStudiesAside() ? $"all {Numbers.Count(view.StudyCount)} studies"
            : fit.SplitsStudies() ? $"the {Numbers.Count(view.StudyCount - (fit.TailCount ?? 0))} non-extreme studies"
            : "each study by its chance of not being extreme";
        string?[] sentences =
            [
                $"{Names.Of(fit)}: {Names.Of(fit.Model)}; pools {pools}.",
                Absences(view, fit),
                .. ExtremeStudies.Tails(fit),
            ];
        return string.Join(" ", sentences.OfType<string>());
    }

    private static string? Absences(View view, ModelFit fit)
    {
        if (!fit.SplitsStudies())
        {
            var lacksTail = fit.Threshold is not null && fit.Find(Target.Xi)?.Value is null
                && fit.Parameters is not null;
            return lacksTail
                ? "Its best fit has no tail (π = 0), so the tail has no maximum-likelihood estimates."
                : null;
        }

        if (fit.TailCount is not { } count || count == 0)
        {
            return $"With no study {Names.Past(fit.Tail)} the threshold it has no tail, and so no "
                + $"percentiles ({Limits.Absent}).";
        }

        var missing = view.Settings.Quantiles
            .Where(probability => fit.Find(Target.OverallQuantile(probability)) is null)
            .Select(probability => Names.Percentile(probability, fit.Tail))
            .ToList();
        var share =
            $"{(fit.Tail == TailSide.Upper ? "top" : "bottom")} {Numbers.Percent((double)count / view.StudyCount)}";
        return missing.Count == 0 ? null
            : $"It gives a percentile among all studies only inside its tail, the {share} of studies; "
                + $"that leaves out the {Names.List(missing)} ({Limits.Absent}).";
    }

    private static string? LowerTail(AnalysisSettings settings) =>
        settings is { Tail: TailSide.Lower, Quantiles: [.., var last] }
            ? $"Quantiles count toward the lower tail: the one at {Numbers.Exact(last)} is the "
                + $"{Names.Percentile(last, TailSide.Lower)}, the value that {Numbers.Chosen(1 - last)} fall below."
            : null;

    private static string? Estimator(View view)
    {
        var normal = view.Fitted.Where(fit => !fit.Model.UsesCounts()).Select(Names.Of).ToList();
        var estimator = view.Settings.Tau2Estimator;
        return estimator == Tau2Estimator.MaximumLikelihood || normal.Count == 0 ? null
            : $"In {Names.List(normal)}, τ² is the {Names.Of(estimator)} estimate, which has no log-likelihood or AIC.";
    }

    private static string Randomness(View view)
    {
        string Describe(IGrouping<MethodKind, Interval> method)
        {
            var chosen = view.Settings.Intervals?.FirstOrDefault(chosen => chosen.Kind == method.Key);
            var seed = FormattableString.Invariant($"seed {chosen?.Seed ?? view.Settings.Seed}");
            var count = MethodsText.Replicates(method.Select(interval => interval.Replicates));
            var unit = method.Key == MethodKind.Posterior ? "draws" : "replicates";
            var quality = Mixing(method) is { } mixing ? $" ({mixing})" : "";
            return $"{Names.Capital(Names.Of(method.Key))}: {count} {unit}, {seed}{quality}.";
        }

        var random = view.Fitted.SelectMany(fit => fit.Intervals()).Where(interval => interval.Replicates is not null);
        return string.Join(" ", random.GroupBy(interval => interval.Method).Select(Describe));
    }
}
