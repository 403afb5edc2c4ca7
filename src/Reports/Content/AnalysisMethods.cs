using XtRem.Reports.Documents;
using XtRem.Reports.Plots;

namespace XtRem.Reports.Content;

/// <summary>
/// The methods paragraph of an analysis. It is read off the result, so it claims only what was done, not what was
/// asked for.
/// </summary>
internal sealed class AnalysisMethods
{
    private readonly AnalysisResult result;
    private readonly AnalysisSettings settings;
    private readonly List<GroupAnalysis> analyses;
    private readonly List<ModelFit> fitted;
    private readonly TailTest? tailTest;

    private AnalysisMethods(AnalysisResult result)
    {
        (this.result, settings) = (result, result.Settings);
        analyses =
            [.. result.Analyses, .. result.EachOutcome().Select(outcome => outcome.Overall).OfType<GroupAnalysis>()];
        var fits =
            analyses.SelectMany(analysis => analysis.Fits.Concat(analysis.Sweep.SelectMany(point => point.Fits)));
        fitted = [.. fits.Where(fit => fit.HasEstimates)];
        tailTest = analyses.Select(analysis => analysis.TailTest).FirstOrDefault(test => test is not null);
    }

    private bool IsDivided => result.Analyses.Count > 1;

    public static Block[] Of(AnalysisResult result) =>
        MethodsText.Of(new AnalysisMethods(result).Sentences(), result.Version);

    private static List<(Model Model, string Name)> Models(IEnumerable<ModelFit> fits) =>
        [.. fits.Select(fit => (fit.Model, Names.Of(fit))).Distinct()];

    private static string? If(bool condition, string sentence) => condition ? sentence : null;

    private IEnumerable<string?> Sentences()
    {
        ModelFit[] compared = tailTest is null
            ? []
            : [new(Model.Glmm, settings.Tail), new(Model.XtGlmm, settings.Tail)];
        var described = Models([.. fitted, .. compared]);
        var maximised = fitted.Where(fit => !fit.IsPosteriorOnly && !fit.IsShownByPosterior());
        return
        [
            Scope(),
            If(
                result.Source?.Layout is CountLayout.PercentAndTotal or CountLayout.FractionAndTotal,
                "Each study's number of events was the whole number nearest to its reported proportion of its total."),
            .. MethodsText.Models(settings, described, Names.Past(settings.Tail)),
            MethodsText.Likelihood(settings, Models([.. maximised, .. compared])),
            .. Failures(),
            described.Any(model => model.Model.HasTail()) ? Threshold() : null,
            Regression(),
            .. Targets(),
            .. Intervals(),
            .. Comparisons(),
            .. Checks(),
        ];
    }

    private string Scope()
    {
        var studies = Numbers.Count(result.Analyses.Sum(analysis => analysis.Studies.Count), "study", "studies");
        var subject = result.Outcomes.Count > 0
            ? $"The proportions of {Numbers.Count(result.Outcomes.Count, "outcome", "outcomes")} were each"
            : $"Proportions from {studies} were";
        var groups = result.Analyses.Select(analysis => analysis.Group).Distinct().Count();
        var together = analyses.Count > result.Analyses.Count ? "together and " : "";
        var division = groups > 1 ? $", {together}separately in each of {Numbers.Count(groups)} groups" : "";
        return $"{subject} analysed with XtRem {result.Version}{division}.";
    }

    private IEnumerable<string> Failures()
    {
        var parts = result.Outcomes.Count > 0 ? "analyses" : "groups";
        var failed = result.Analyses.SelectMany(analysis => analysis.Fits).Where(fit => !fit.HasEstimates);
        foreach (var model in failed.GroupBy(Names.Of))
        {
            var where = If(IsDivided, $" in {Numbers.Count(model.Count())} of the {parts}");
            var when = If(settings.Sweep is not null && model.First().Model.HasTail(), " at the main threshold");
            yield return $"The model {model.Key} could not be fitted{where}{when}.";
        }
    }

    private string Threshold()
    {
        if (settings.Threshold is not { Level: { } level })
        {
            return settings.Threshold?.Value is { } value
                ? $"The threshold was fixed at {Numbers.Threshold(value)}."
                : "The threshold was varied.";
        }

        var found = analyses
            .SelectMany(analysis => analysis.Fits.Select(fit => fit.Threshold).Append(analysis.TailTest?.Threshold))
            .OfType<double>()
            .ToList();
        return $"The threshold{(found.Count == 0 ? "" : $" ({found.Span(Numbers.Threshold)})")} was chosen from the "
            + $"data{(IsDivided ? " of each analysis" : "")}, as {MethodsText.Automatic(level, settings.Tail)}, "
            + "and was then treated as fixed.";
    }

    private string? Regression()
    {
        static string Term(Covariate covariate) => covariate.DegreesOfFreedom is { } freedom
            ? $"{UserText.Name(covariate.Column)} (a natural cubic spline with {Numbers.Freedom(freedom)})"
            : UserText.Name(covariate.Column);

        var regressions = fitted.Select(fit => fit.Regression).OfType<Regression>().ToList();
        if (regressions.Count == 0)
        {
            return null;
        }

        var setting = IsDivided ? "one kind of study" : Covariates.Setting(regressions[0]);
        return $"The mean logit was regressed on {Names.List(settings.Covariates.Select(Term))}, "
            + $"and pooled figures are given for {setting}."
            + If(regressions.Any(terms => terms.Tests.Count > 0), " Each term was tested by a likelihood ratio.");
    }

    private IEnumerable<string?> Targets()
    {
        var typical = fitted.Where(fit => fit.Typical() is not null).ToList();
        var inverse = Names.List(
            Models(typical.Where(fit => fit.Typical()!.Target == Target.Proportion)).Select(model => model.Name));
        var quantiles = fitted.Where(fit => fit.Threshold is not null).SelectMany(fit => fit.Estimates);
        var probabilities = fitted.SelectMany(fit => fit.Studies).Select(study => study.TailProbability);
        return
        [
            If(
                typical.Any(fit => fit.Typical()!.Target != Target.Proportion),
                "The typical rate is the median of the true rates among all studies."),
            If(inverse.Length > 0, $"In {inverse}, the typical rate is the pooled proportion, the inverse logit of μ."),
            If(
                quantiles.Any(estimate => estimate.Target.Kind == TargetKind.TailQuantile),
                "Percentiles among extreme studies describe the fitted tail alone, and are distinct from percentiles "
                + "among all studies."),
            If(
                probabilities.Any(probability => probability is not null),
                "A study was said to stand apart when its probability of belonging to a tail was above "
                + $"{Numbers.Exact(ResultReading.StandsApart)}."),
        ];
    }

    private IEnumerable<string?> Intervals()
    {
        var level = Numbers.Chosen(settings.Level);
        var used = fitted.SelectMany(fit => fit.Intervals()).GroupBy(interval => interval.Method).ToList();
        var methods =
            used.Select(method => MethodsText.Method(method.Key, method.Select(interval => interval.Replicates)));
        var everywhere = fitted
            .SelectMany(fit => fit.Estimates)
            .All(estimate => estimate.Intervals.Count == used.Count);
        var scope = everywhere
            ? ""
            : $", {(used.Count > 1 ? "each " : "")}for the quantities and models to which it applies";
        var bayesian = fitted.Where(fit => fit.PosteriorPrediction is not null || fit.Intervals().Any(IsPosterior));
        var mixing = FitNotes.Mixing(fitted.SelectMany(fit => fit.Intervals())) is { } worst ? $" ({worst})" : "";
        var heterogeneous = Models(fitted.Where(fit => fit.Heterogeneity is not null))
            .Select(model => model.Name + (model.Model.HasTail() ? " (for its bulk)" : ""))
            .ToList();
        return
        [
            If(used.Count > 0, $"Intervals at the {level} level came from {Names.List(methods)}{scope}."),
            If(
                used.Any(method => method.Key == MethodKind.Posterior),
                $"Posterior intervals are given with posterior medians{mixing}."),
            If(
                fitted.Any(fit => fit.PosteriorPrediction is not null),
                "Posterior predictions for a new study average its distribution over the posterior."),
            PriorText.Of(settings, bayesian.Select(fit => fit.Model)),
            If(
                heterogeneous.Count > 0,
                $"In {Names.List(heterogeneous)}, heterogeneity was described by Cochran's Q and I²."),
            If(
                fitted.Any(fit => fit.Prediction is not null && !fit.IsShownByPosterior()),
                "Prediction intervals from point estimates were based on the t distribution."),
            $"Each study's {level} interval is the exact Clopper–Pearson interval.",
        ];

        static bool IsPosterior(Interval interval) => interval.Method == MethodKind.Posterior;
    }

    private IEnumerable<string?> Comparisons()
    {
        var tests = result.GroupTests;
        var kinds = tests
            .Select(test => test.Test == TestKind.Wald ? "the Q-between test" : "a likelihood-ratio test")
            .Distinct();
        var calibration = tests.Max(test => test.BootstrapPValue is null ? null : test.Replicates) is { } count
            ? $", with p-values from a parametric bootstrap ({Numbers.Count(count)} replicates)"
            : "";
        return
        [
            If(
                tests.Count > 0,
                $"Groups were compared by {string.Join(" or ", kinds)} of equal μ{calibration}, "
                + "which assumes that they share no patients."),
            If(
                result.EachOutcome().Any(outcome => outcome.GroupDifferences.Count > 0),
                "Groups were compared by the posterior of the difference between their typical rates."),
            If(settings.CommonTau && IsDivided, "The groups were taken to share one τ²."),
        ];
    }

    private IEnumerable<string?> Checks()
    {
        var asymmetry = analyses
            .SelectMany(analysis => analysis.SmallStudyTests)
            .Select(test => Names.Of(test.Test))
            .Distinct()
            .ToList();
        var thresholds = analyses.SelectMany(analysis => analysis.Sweep).Select(point => point.Threshold).ToList();
        var replicates = analyses.Max(analysis => analysis.TailTest?.Replicates) ?? 0;
        var simulated = If(
            replicates > 0,
            $", with its null distribution simulated from the fitted glmm ({Numbers.Count(replicates)} replicates)");
        return
        [
            If(fitted.Any(fit => fit.SplitsStudies() && fit.Aic is not null), MethodsText.UnrankedAic),
            If(
                tailTest is not null,
                $"The presence of a tail was tested by the likelihood ratio of xt-glmm against glmm{simulated}."),
            If(
                fitted.Any(fit => fit.CrossValidation is not null),
                "Predictions were assessed by the log score of each study under the posterior "
                    + "given the other studies."),
            If(
                analyses.Any(analysis => analysis.Classical.Count > 0),
                "For comparison, the studies were also pooled by classical methods, among them common-effect, "
                + "DerSimonian–Laird and REML models on the logit and Freeman–Tukey scales."),
            If(asymmetry.Count > 0, $"Small-study effects were examined by {Names.List(asymmetry)}."),
            thresholds.Count == 0 ? null
                : "Sensitivity to the threshold was examined by refitting at thresholds of "
                    + $"{thresholds.Span(Numbers.Threshold)}.",
            If(
                analyses.Any(analysis => analysis.LeaveOneOut.Count > 0),
                "Each study's influence was examined by refitting without it"
                + (fitted.Any(fit => fit.Threshold is not null) ? ", at the same threshold." : ".")),
        ];
    }
}
