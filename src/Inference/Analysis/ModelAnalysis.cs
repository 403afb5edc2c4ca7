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
internal sealed class ModelAnalysis(PointFit fit, Detail detail)
{
    // The intervals take nearly all of the time, and the prediction the rest.
    private const double IntervalShare = 0.95;

    // A method that works from draws spends its time at its first target, for about this many targets.
    private const int TargetsPerDraws = 8;

    private readonly Dictionary<MethodKind, Draws> draws = [];

    /// <summary>Reports on a fit. A model that could not be fitted gives its outline, which has an error in it.</summary>
    public static ModelFit Run((PointFit? Fit, ModelFit Outline) attempt, Detail detail, Work work) =>
        attempt.Fit is { } fit
            ? new ModelAnalysis(fit, detail).Complete(attempt.Outline, MethodRules.Targets(fit.Model, fit.Settings), work)
            : attempt.Outline;

    /// <summary>Roughly how long a model's analysis takes, to share out the progress bar.</summary>
    public static double Cost(ModelDefinition model, AnalysisSettings settings) =>
        MethodRules.Cost(model, Method.Profile, settings)
        + Jobs(model, settings, MethodRules.Targets(model, settings)).Sum(job => MethodRules.Cost(model, job.Method, settings));

    public ModelFit Complete(ModelFit outline, IReadOnlyList<Target> targets, Work work)
    {
        var estimates = Estimates(targets, work.Slice(0, IntervalShare));
        var (prediction, noPrediction) = Predict(work.Slice(IntervalShare, 1));
        var byKind = estimates.ToLookup(estimate => estimate.Target.Kind == TargetKind.Coefficient);
        var (coefficients, others) = (byKind[true], byKind[false]);
        var full = detail >= Detail.Full;
        IEnumerable<Diagnostic> diagnostics =
        [
            .. outline.Diagnostics,
            .. FitDiagnostics.Of(fit),
            .. full ? RegressionDiagnostics.Of(fit) : [],
            .. FitDiagnostics.OfQuantiles(fit, targets, estimates),
            .. OfIntervals(estimates, prediction is null ? [] : PosteriorWarnings()),
            .. IntervalDiagnostics.Missing(fit, estimates),
            .. noPrediction,
        ];
        var error = full || !fit.Model.UsesCounts ? fit.StandardError(work) : null;
        return outline with
        {
            Parameters = fit.HasMaximum ? fit.Parameters : null,
            StandardError = full ? error : null,
            LogLikelihood = fit.LogLikelihood,
            Aic = fit.LogLikelihood is { } logLikelihood ? fit.Model.Aic(logLikelihood) : null,
            Heterogeneity = ClassicalIntervals.Heterogeneity(fit),
            Prediction = ClassicalIntervals.Prediction(fit, error),
            PosteriorPrediction = prediction,
            Estimates = [.. others],
            Regression = Regression(coefficients, work.Slice(1, 1)),
            Studies = full && fit.HasMaximum ? fit.StudyFits : [],
            Diagnostics = [.. diagnostics.OrderByDescending(diagnostic => diagnostic.Severity)],
        };
    }

    /// <summary>The intervals to compute. Targets with one natural value, as μ and the proportion, share theirs.</summary>
    private static Job[] Jobs(ModelDefinition model, AnalysisSettings settings, IReadOnlyList<Target> targets) =>
    [
        .. from method in MethodRules.Chosen(model, settings)
           from target in targets.Select(model.Canonical).Distinct()
           where MethodRules.Objection(model, settings, target, method.Kind) is null
           select new Job(target, method),
    ];

    private Regression? Regression(IEnumerable<Estimate> coefficients, Work work)
    {
        if (fit.Model.Location.Count == 0)
        {
            return null;
        }

        // A refit's studies are not those that the design was made from, so it keeps the coefficients alone.
        return detail >= Detail.Full
            ? new RegressionSummary(fit, draws.GetValueOrDefault(MethodKind.Posterior)).Of(coefficients, detail, work)
            : RegressionSummary.Brief(fit.Model, coefficients);
    }

    private (PosteriorPrediction? Prediction, Diagnostic[] WhyNot) Predict(Work work)
    {
        var settings = fit.Settings;
        if (detail < Detail.Full || (settings.Exceeds is null && !draws.ContainsKey(MethodKind.Posterior)))
        {
            return (null, []);
        }

        if (MethodRules.NoPrediction(fit.Model, settings) is { } reason)
        {
            var message = $"The chance for a new study comes from the posterior, and {reason}.";
            return (null, settings.Exceeds is null ? [] : [new("method-not-available", Severity.Warning, message)]);
        }

        var posterior = Draws(Method.Posterior(), work);
        return (Predictive.Of(posterior, settings.Level, settings.Exceeds, work.Slice(1, 1)), []);
    }

    /// <summary>The intervals' own diagnostics, each said once. Of those about mixing, the worst stands for all.</summary>
    private IEnumerable<Diagnostic> OfIntervals(List<Estimate> estimates, IEnumerable<Interval> others)
    {
        var intervals = estimates.SelectMany(estimate => estimate.Intervals).Concat(others).ToArray();
        Diagnostic Worst() => IntervalDiagnostics.PoorMixing(new(
            intervals.Max(interval => interval.RHat)!.Value, intervals.Min(interval => interval.EffectiveSize)!.Value));

        var own =
            from interval in intervals
            from diagnostic in interval.Diagnostics
            select interval.RHat is not null && diagnostic.Code == "not-converged" ? Worst() : diagnostic;
        var failed =
            from estimate in estimates
            from interval in estimate.Intervals
            where interval.Lower.Status == LimitStatus.Failed || interval.Upper.Status == LimitStatus.Failed
            select IntervalDiagnostics.FailedLimit(fit.Model.Canonical(estimate.Target), fit.Settings.Tail, interval.Method);
        return own.Concat(failed).Distinct();
    }

    /// <summary>A prediction rests on the posterior, so its warnings are due even where none of its intervals is shown.</summary>
    private IEnumerable<Interval> PosteriorWarnings()
    {
        if (MethodRules.Chosen(fit.Model, fit.Settings).Any(method => method.Kind == MethodKind.Posterior))
        {
            return [];
        }

        return fit.Model.Parameters.Select(parameter => parameter.Target)
            .Where(target => fit.Objection(target, MethodKind.Posterior) is null)
            .Select(target => draws[MethodKind.Posterior].Interval(target));
    }

    private Draws Draws(Method method, Work work) =>
        draws.TryGetValue(method.Kind, out var known) ? known : draws[method.Kind] = fit.Draws(method, work);

    private List<Estimate> Estimates(IReadOnlyList<Target> targets, Work work)
    {
        var settings = fit.Settings;
        var jobs = Array.FindAll(Jobs(fit.Model, settings, targets), job => fit.Objection(job.Target, job.Method.Kind) is null);
        double Cost(Job job)
        {
            var isFirst = job == Array.Find(jobs, other => other.Method == job.Method);
            return MethodRules.Cost(fit.Model, job.Method, settings) * (job.Searches ? 1 : isFirst ? TargetsPerDraws : 0);
        }

        var found = work.Share(jobs, Cost, job => job.Searches ? $"{job.Method} for {job.Target}" : $"{job.Method}")
            .ToLookup(
                share => share.Item.Target,
                share => fit.Interval(share.Item.Target, share.Item.Method, settings.Level, share.Work, Draws));
        var estimates = targets.Select(target => Estimate(target, found[fit.Model.Canonical(target)], work));
        return [.. estimates.Where(estimate =>
            estimate.Value is not null || estimate.Intervals.Count > 0 || fit.Runaway(estimate.Target) != 0)];
    }

    private Estimate Estimate(Target target, IEnumerable<NaturalInterval> found, Work work)
    {
        ValueList<Interval> intervals = [.. found.Select(interval => interval.On(fit.Measure(target).Scale))];
        var value = fit.Model.IsPosteriorOnly ? intervals.Select(interval => interval.Median).FirstOrDefault() : fit.Estimate(target);
        var estimate = new Estimate(target, value, fit.OnBound(target), intervals);
        if (detail < Detail.Curves)
        {
            return estimate;
        }

        var methods = intervals.Select(interval => interval.Method).ToArray();
        var profiled = value is not null && methods.Contains(MethodKind.Profile);
        return estimate with
        {
            Profile = profiled ? ProfileTabulation.Curve(fit.Profile(target, work), fit.Settings.Level) : null,
            Draws = [.. methods.Where(draws.ContainsKey).Select(method => draws[method].Of(target))],
        };
    }

    /// <summary>One interval to compute.</summary>
    private sealed record Job(Target Target, Method Method)
    {
        /// <summary>Whether the method searches anew for each target.</summary>
        public bool Searches => Method.Kind is MethodKind.Profile or MethodKind.Bootstrap;
    }
}
