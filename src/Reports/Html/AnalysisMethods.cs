namespace XtRem.Reports.Html;

/// <summary>The methods paragraph of an analysis. It is read off the result, so it claims only what was done, not what was asked for.</summary>
internal static class AnalysisMethods
{
    public static IEnumerable<string> Of(AnalysisResult result)
    {
        var (settings, analyses) = (result.Settings, result.Analyses);
        ModelFit[] fitted = [.. analyses.SelectMany(analysis => analysis.Fits.Concat(analysis.Sweep.SelectMany(point => point.Fits))).Where(fit => fit.Parameters is not null)];
        var tailTest = analyses.Select(analysis => analysis.TailTest).FirstOrDefault(test => test is not null);
        Model[] models = [.. settings.Models.Where(model => fitted.Any(fit => fit.Model == model))];
        Model[] described = [.. models.Union(tailTest is null ? [] : [Model.Glmm, Model.XtGlmm])];
        var grouped = analyses.Any(analysis => analysis.Group is not null);
        var level = Numbers.Chosen(settings.Level);

        string?[] sentences =
        [
            $"Proportions from {Numbers.Count(analyses.Sum(analysis => analysis.Studies.Count), "study", "studies")} were analysed with XtRem {result.Version}"
                + (analyses.Count > 1 ? $", separately in each of {Numbers.Count(analyses.Count)} groups." : "."),
            $"Each study's {level} interval is the exact Clopper–Pearson interval.",
            .. MethodsText.Models(settings, described, Names.Past(settings.Tail)),
            .. settings.Models.Select(model => Failure(result, model, grouped, models.Contains(model))),
            described.Any(model => model.HasTail()) ? Threshold(settings, analyses, grouped) : null,
            Percentiles(fitted),
            Intervals(settings, fitted),
            fitted.Any(fit => fit.PosteriorPrediction is not null) ? "Posterior predictions for a new study average its distribution over the posterior." : null,
            Priors(settings, fitted),
            fitted.Any(fit => fit.Heterogeneity is not null)
                ? $"In {Names.List(fitted.Where(fit => fit.Heterogeneity is not null).Select(fit => fit.Model == Model.XtRem ? "xt-rem (for its bulk)" : fit.Model.Name()).Distinct())}, "
                    + "heterogeneity was described by Cochran's Q, I² and a prediction interval based on the t distribution."
                : null,
            fitted.Any(fit => fit is { Model: Model.XtRem, Aic: not null }) ? "The AIC of xt-rem combines densities on two scales, and was not used to compare models." : null,
            tailTest is null ? null
                : $"The presence of a tail was tested by the likelihood ratio of xt-glmm against glmm, with its null distribution simulated from the fitted glmm ({Numbers.Count(tailTest.Replicates)} replicates).",
            result.GroupTests.Count > 0 ? "Groups were compared by the Q-between test on their estimates of μ, which assumes that they share no patients." : null,
            analyses.SelectMany(analysis => analysis.Sweep).Select(point => point.Threshold).ToList() is [_, ..] thresholds
                ? $"Sensitivity to the threshold was examined by refitting at thresholds of {thresholds.Span(Numbers.Threshold)}."
                : null,
            analyses.Any(analysis => analysis.LeaveOneOut.Count > 0)
                ? "Each study's influence was examined by refitting without it" + (models.Any(model => model.HasTail()) ? ", at the same threshold." : ".")
                : null,
        ];
        return sentences.OfType<string>();
    }

    private static string? Failure(AnalysisResult result, Model model, bool grouped, bool fittedSomewhere) =>
        result.Analyses.Count(analysis => analysis.Find(model)?.Parameters is null) is > 0 and var failed
            ? $"The model {model.Name()} could not be fitted{(grouped ? $" in {Numbers.Count(failed)} of the groups" : "")}"
                + (fittedSomewhere && model.HasTail() && result.Settings.Sweep is not null ? " at the main threshold." : ".")
            : null;

    private static string Threshold(AnalysisSettings settings, ValueList<GroupAnalysis> analyses, bool grouped)
    {
        if (settings.Threshold is not { Level: { } level })
        {
            return settings.Threshold?.Value is { } value ? $"The threshold was fixed at {Numbers.Threshold(value)}." : "The threshold was varied.";
        }

        var found = analyses.SelectMany(analysis => analysis.Fits.Select(fit => fit.Threshold).Append(analysis.TailTest?.Threshold)).OfType<double>().ToList();
        return $"The threshold{(found.Count == 0 ? "" : $" ({found.Span(Numbers.Threshold)})")} was chosen from the data{(grouped ? " of each group" : "")}, "
            + $"as {MethodsText.Automatic(level, settings.Tail)}, and was then treated as fixed.";
    }

    private static string? Percentiles(ModelFit[] fitted) =>
        fitted.Any(fit => fit.Estimates.Any(estimate => estimate.Target.Kind == TargetKind.TailQuantile))
            ? "Percentiles among extreme studies describe the fitted tail alone, and are distinct from percentiles among all studies."
            : null;

    private static string? Intervals(AnalysisSettings settings, ModelFit[] fitted)
    {
        var estimates = fitted.SelectMany(fit => fit.Estimates).ToList();
        var used = estimates.SelectMany(estimate => estimate.Intervals).GroupBy(interval => interval.Method).ToList();
        if (used.Count == 0)
        {
            return null;
        }

        var everywhere = estimates.TrueForAll(estimate => estimate.Intervals.Count == used.Count);
        return $"Intervals at the {Numbers.Chosen(settings.Level)} level came from {Names.List(used.Select(method => MethodsText.Method(method.Key, method.Max(interval => interval.Replicates))))}"
            + (everywhere ? "." : $", {(used.Count > 1 ? "each " : "")}for the quantities and models to which it applies.");
    }

    private static string? Priors(AnalysisSettings settings, ModelFit[] fitted) => fitted
        .Where(fit => fit.PosteriorPrediction is not null || fit.Estimates.SelectMany(estimate => estimate.Intervals).Any(interval => interval.Method == MethodKind.Posterior))
        .Select(fit => fit.Model).ToList() is [_, ..] models ? $"The priors were: {MethodsText.Priors(settings.Priors, models)}." : null;
}
