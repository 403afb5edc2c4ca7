using XtRem.Core;

namespace XtRem.Inference;

/// <summary>How much a <see cref="ModelFit"/> holds.</summary>
internal enum Detail
{
    /// <summary>Estimates, intervals and diagnostics, for refits and simulated runs.</summary>
    Estimates,

    /// <summary>Also the standard error, the studies and the posterior predictive distribution.</summary>
    Full,

    /// <summary>Also the profile curves and the draws.</summary>
    Curves,
}

/// <summary>Turns a point fit into everything that the settings ask of its model.</summary>
internal sealed class ModelAnalysis(PointFit given, Detail detail)
{
    // The intervals take most of the time, unless there is cross-validation, which takes about as long again.
    private const double IntervalShare = 0.8, ValidatedShare = 0.4;

    private static readonly Diagnostic NoValidation = new("method-not-available", Severity.Warning,
        "There is no cross-validation, as without one of the studies the others give no automatic threshold. "
        + "Give a threshold.");

    /// <summary>Estimates that need not be computed again, as those that groups share.</summary>
    public ValueList<Estimate> Known { get; init; } = [];

    /// <summary>Reports on a fit. A model that could not be fitted gives its outline, with an error in it.</summary>
    public static ModelFit Run((PointFit? Fit, ModelFit Outline) attempt, Detail detail, Work work)
    {
        var (fit, outline) = attempt;
        return fit is null
            ? outline
            : new ModelAnalysis(fit, detail).Complete(outline, MethodRules.Targets(fit.Model, fit.Settings), work);
    }

    /// <summary>Roughly how long a model's analysis takes, to share out the progress bar.</summary>
    public static double Cost(ModelDefinition model, AnalysisSettings settings) =>
        MethodRules.Cost(model, Method.Profile, settings)
        + Estimating.Cost(model, settings, MethodRules.Targets(model, settings));

    /// <summary>The outline, filled in for some targets. A regression is reported where a coefficient is one.</summary>
    public ModelFit Complete(ModelFit outline, IReadOnlyList<Target> targets, Work work)
    {
        var isFull = detail >= Detail.Full;
        var share = !isFull ? 1 : Validates(given) ? ValidatedShare : IntervalShare;
        var (first, rest) = (given.HasMaximum ? 0 : share, 1 - share);
        var fit = given.Completed(work.Slice(0, first, given.HasMaximum ? null : $"{Method.Posterior()}"));
        var estimating = new Estimating(fit, detail);
        Target[] unknown = [.. targets.Except(Known.Select(estimate => estimate.Target))];
        var found = estimating.Of(unknown, MethodRules.Chosen(fit.Model, fit.Settings), work.Slice(first, share));
        ValueList<Estimate> estimates =
            [.. targets.Join(found.Concat(Known), target => target, each => each.Target, (_, each) => each)];
        var byKind = estimates.ToLookup(estimate => estimate.Target.Kind == TargetKind.Coefficient);
        var (coefficients, others) = (byKind[true], byKind[false]);
        var ofMu = others.Where(estimate => estimate.Target == Target.Mu).SelectMany(estimate => estimate.Intervals);
        var error = isFull || !fit.Model.UsesCounts ? fit.StandardError(work.Quiet, ofMu) : null;
        var result = outline with
        {
            Parameters = fit.HasMaximum || fit.Model.IsPosteriorOnly ? fit.Parameters : null,
            StandardError = isFull ? error : null,
            LogLikelihood = fit.LogLikelihood,
            Aic = fit.LogLikelihood is { } logLikelihood ? fit.Model.Aic(logLikelihood) : null,
            Heterogeneity = ClassicalIntervals.Heterogeneity(fit),
            Prediction = ClassicalIntervals.Prediction(fit, error),
            Estimates = [.. others],
            Landmarks = Landmarks(fit, work.Quiet),
        };
        if (isFull)
        {
            result = WithStudies(result, fit, estimating, work.Slice(share, share + (rest / 3)));
            result = WithValidation(result, fit, estimating, work.Slice(share + (rest / 3), 1));
        }

        var restsOnPosterior = result.PosteriorPrediction is not null || result.CrossValidation is not null;
        IEnumerable<Diagnostic> diagnostics =
        [
            .. outline.Diagnostics,
            .. FitDiagnostics.Of(fit),
            .. isFull && coefficients.Any() ? RegressionDiagnostics.Of(fit) : [],
            .. FitDiagnostics.OfQuantiles(fit, targets, estimates),
            .. OfIntervals(fit, estimates, restsOnPosterior ? Unshown(fit, estimating.Posterior!) : []),
            .. IntervalDiagnostics.Missing(fit, estimates),
            .. result.Diagnostics.Skip(outline.Diagnostics.Count),
        ];
        return result with
        {
            Regression = coefficients.Any() ? Regression(fit, coefficients, estimating.Posterior, work.Quiet) : null,
            Diagnostics = [.. diagnostics.OrderByDescending(diagnostic => diagnostic.Severity)],
        };
    }

    private static bool Validates(PointFit fit) => fit.Settings.CrossValidate && fit.Model.UsesCounts;

    private static PosteriorSample Posterior(PointFit fit, Estimating estimating, Work work) =>
        estimating.Draws(MethodRules.Posterior(fit.Model, fit.Settings), work).Sample!;

    private static ValueList<Estimate> Landmarks(PointFit fit, Work work) => fit.Model.IsPosteriorOnly
        ? new Estimating(fit, Detail.Estimates)
            .Of(PosteriorSummary.Landmarks, [MethodRules.Posterior(fit.Model, fit.Settings)], work)
        : [];

    private static ModelFit WithValidation(ModelFit result, PointFit fit, Estimating estimating, Work work)
    {
        if (!Validates(fit))
        {
            return result;
        }

        var posterior = Posterior(fit, estimating, work.Quiet);
        return CrossValidating.Of(fit, posterior, work.Slice(0, 1, "cross-validation")) is { } validation
            ? result with { CrossValidation = validation }
            : result with { Diagnostics = [.. result.Diagnostics, NoValidation] };
    }

    /// <summary>The intervals' own diagnostics, each said once. Of those on mixing, the worst stands for all.</summary>
    private static IEnumerable<Diagnostic> OfIntervals(
        PointFit fit, ValueList<Estimate> estimates, IEnumerable<Interval> others)
    {
        Interval[] intervals = [.. estimates.SelectMany(estimate => estimate.Intervals), .. others];
        var own =
            from interval in intervals
            from diagnostic in interval.Diagnostics
            let isOfMixing = interval.RHat is not null && diagnostic.Code == "not-converged"
            select isOfMixing ? IntervalDiagnostics.PoorMixing(Mixing.Worst(intervals)) : diagnostic;

        // Where the data place the tails, one that no draws hold has no limits to compute.
        var failed =
            from estimate in estimates
            where !(fit.Model.IsPosteriorOnly && fit.Measure(estimate.Target).OfTail)
            from interval in estimate.Intervals
            where interval.Lower.Status == LimitStatus.Failed || interval.Upper.Status == LimitStatus.Failed
            let target = fit.Model.Canonical(estimate.Target)
            select IntervalDiagnostics.FailedLimit(target, fit.Settings.Tail, interval.Method);
        return own.Concat(failed).Distinct();
    }

    /// <summary>The warnings of a posterior that something rests on are due even where no interval shows it.</summary>
    private static IEnumerable<Interval> Unshown(PointFit fit, Draws posterior) =>
        fit.Model.Parameters.Select(parameter => parameter.Target)
            .Where(_ => !MethodRules.HasPosterior(fit.Model, fit.Settings))
            .Where(target => fit.Objection(target, MethodKind.Posterior) is null)
            .Select(target => posterior.Interval(target));

    /// <summary>Adds what the model says of each study, of its tails, and of a new study.</summary>
    private ModelFit WithStudies(ModelFit result, PointFit fit, Estimating estimating, Work work)
    {
        var (settings, answer) = (fit.Settings, fit.HasMaximum ? null : fit.Posterior!.Sample);
        result = result with
        {
            Studies = answer is null ? fit.StudyFits : PosteriorSummary.Studies(fit, answer, work),
            Tails = answer is null ? [] : PosteriorSummary.Tails(answer),
        };

        // A model with methods of its own stands beside another, which gives the chance that was asked for.
        var isAsked = settings.Exceeds is not null && settings.IntervalsByModel.All(own => own.Model != fit.Model.Kind);
        var isWanted = isAsked || estimating.Posterior is not null;
        var objection = MethodRules.NoPrediction(fit.Model, settings);
        if (objection is not null && isAsked)
        {
            var message = $"The chance for a new study comes from the posterior, and {objection}.";
            Diagnostic warning = new("method-not-available", Severity.Warning, message);
            result = result with { Diagnostics = [.. result.Diagnostics, warning] };
        }

        var posterior = isWanted && objection is null ? Posterior(fit, estimating, work) : null;
        if (posterior is not null)
        {
            var prediction = Predictive.Of(posterior, settings.Level, settings.Exceeds, work.Quiet);
            result = result with { PosteriorPrediction = prediction };
        }

        if (detail < Detail.Curves || fit.Model.Population.ChanceOfPassing is null)
        {
            return result;
        }

        var curve = posterior is null ? Predictive.Curve(fit.Parameters, work) : Predictive.Curve(posterior, work);
        return result with { Distribution = curve };
    }

    // A refit's studies are not those that the design was made from, so it keeps the coefficients alone.
    private Regression Regression(PointFit fit, IEnumerable<Estimate> coefficients, Draws? posterior, Work work) =>
        detail >= Detail.Full
            ? new RegressionSummary(fit, posterior).Of(coefficients, detail, work)
            : RegressionSummary.Brief(fit.Model, coefficients);
}
