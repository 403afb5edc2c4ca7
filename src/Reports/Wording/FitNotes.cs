namespace XtRem.Reports;

/// <summary>The sentences under a table of fits: what each model describes, why an estimate is absent, and what was random.</summary>
internal static class FitNotes
{
    public static IEnumerable<string> Of(AnalysisSettings settings, GroupAnalysis analysis, List<ModelFit> fits) =>
        fits.Select(fit => Describe(fit, analysis.Studies.Count) + Absences(settings, fit, analysis.Studies.Count))
            .Concat([Estimator(settings, fits), LowerTail(settings), Randomness(settings, fits)])
            .OfType<string>();

    private static string? LowerTail(AnalysisSettings settings) => settings is { Tail: TailSide.Lower, Quantiles: [.., var last] }
        ? $"Quantiles count toward the lower tail: the one at {Numbers.Exact(last)} is the {Names.Percentile(last, TailSide.Lower)}, "
            + $"the value that {Numbers.Chosen(1 - last)} fall below."
        : null;

    private static string Describe(ModelFit fit, int studies) => $"{fit.Model.Name()}: {Names.Of(fit.Model)}" + fit switch
    {
        { Model: Model.XtRem, TailCount: > 0 and var extreme } => $"; pools the {Numbers.Count(studies - extreme)} non-extreme studies.",
        { Model: Model.XtGlmm, Parameters.Tail: not null } => "; pools each study by its chance of not being extreme.",
        _ => $"; pools all {Numbers.Count(studies)} studies.",
    };

    private static string Absences(AnalysisSettings settings, ModelFit fit, int studies)
    {
        var missing = settings.Quantiles.Where(p => fit.Find(Target.OverallQuantile(p)) is null).Select(p => Names.Percentile(p, fit.Tail)).ToList();
        return fit switch
        {
            { Model: Model.XtRem, TailCount: 0 } => $" With no study {Names.Past(fit.Tail)} the threshold it has no tail, and so no percentiles ({Limits.Absent}).",
            { Model: Model.XtRem, TailCount: { } count } when missing.Count > 0 =>
                $" It gives a percentile among all studies only inside its tail, the {(fit.Tail == TailSide.Upper ? "top" : "bottom")} "
                + $"{Numbers.Percent((double)count / studies)} of studies; that leaves out the {Names.List(missing)} ({Limits.Absent}).",
            { Model: Model.XtGlmm, Parameters.Tail: null } => $" Its best fit has no tail (π = 0), so the tail has no estimates ({Limits.Absent}).",
            _ => "",
        };
    }

    private static string? Estimator(AnalysisSettings settings, List<ModelFit> fits) =>
        settings.Tau2Estimator != Tau2Estimator.MaximumLikelihood && fits.Where(fit => !fit.Model.UsesCounts()).ToList() is [_, ..] normal
            ? $"In {Names.List(normal.Select(fit => fit.Model.Name()))}, τ² is the {Names.Of(settings.Tau2Estimator)} estimate, which has no log-likelihood or AIC."
            : null;

    private static string? Randomness(AnalysisSettings settings, List<ModelFit> fits)
    {
        var random = fits.SelectMany(fit => fit.Estimates).SelectMany(estimate => estimate.Intervals).Where(interval => interval.Replicates is not null);
        var parts = random.GroupBy(interval => interval.Method).Select(method =>
        {
            var seed = settings.Intervals?.FirstOrDefault(chosen => chosen.Kind == method.Key)?.Seed ?? settings.Seed;
            var quality = method.Max(interval => interval.RHat) is { } rHat && method.Min(interval => interval.EffectiveSize) is { } size
                ? $" (largest R-hat {Numbers.Fixed(rHat, 3)}, smallest effective sample size {Numbers.Count((long)size)})"
                : "";
            var unit = method.Key == MethodKind.Posterior ? "draws" : "replicates";
            return FormattableString.Invariant($"{Names.Capital(Names.Of(method.Key))}: {Numbers.Count(method.Max(interval => interval.Replicates ?? 0))} {unit}, seed {seed}{quality}.");
        }).ToList();
        return parts.Count == 0 ? null : string.Join(" ", parts);
    }
}
