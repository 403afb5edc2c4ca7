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
    private readonly Dictionary<MethodKind, Draws> draws = [];

    /// <summary>Fits a model and reports on it. A model that cannot be fitted gives a result with an error in it.</summary>
    public static ModelFit Run(Model model, ValueList<Study> studies, AnalysisSettings settings, TailRegion? region, Detail detail, Work work)
    {
        var (fit, outline) = PointFit.Of(model, studies, settings, region);
        return fit is null ? outline : new ModelAnalysis(fit, detail).Complete(outline, [.. MethodRules.Targets(model, settings)], work);
    }

    /// <summary>Roughly how long a model's analysis takes, to share out the progress bar.</summary>
    public static double Cost(Model model, AnalysisSettings settings) =>
        MethodRules.Cost(model, Method.Profile, settings) + Jobs(model, settings, [.. MethodRules.Targets(model, settings)]).Sum(job => MethodRules.Cost(model, job.Method, settings));

    public ModelFit Complete(ModelFit outline, IReadOnlyList<Target> targets, Work work)
    {
        var (settings, point) = (fit.Settings, fit.Parameters);
        var estimates = Estimates(targets, work.Slice(0, 0.95));
        var predicts = detail >= Detail.Full && (settings.Exceeds is not null || draws.ContainsKey(MethodKind.Posterior));
        var unpredictable = predicts ? fit.Objection(Target.Mu, MethodKind.Posterior) : null;
        var prediction = predicts && unpredictable is null ? Predictive.Of(Draws(Method.Posterior(), work.Slice(0.95, 1)), settings.Level, settings.Exceeds, work.Slice(1, 1)) : null;
        IEnumerable<Diagnostic> diagnostics =
        [
            .. FitDiagnostics.Of(fit),
            .. FitDiagnostics.OfQuantiles(fit, targets, estimates),
            .. OfIntervals(estimates, prediction is null ? [] : PosteriorWarnings()),
            .. IntervalDiagnostics.Missing(fit, estimates),
            .. unpredictable is null || settings.Exceeds is null ? []
                : new Diagnostic[] { new("method-not-available", Severity.Warning, $"The chance for a new study comes from the posterior, and {unpredictable}.") },
        ];
        return outline with
        {
            Parameters = point,
            StandardError = detail >= Detail.Full ? fit.StandardError(work) : null,
            LogLikelihood = fit.LogLikelihood,
            Aic = fit.LogLikelihood is { } logLikelihood ? fit.Model.Aic(logLikelihood) : null,
            Heterogeneity = fit.NormalBulk is null ? null : ClassicalIntervals.Heterogeneity(fit.NormalBulk, point.Tau2),
            Prediction = fit.NormalBulk is null ? null : ClassicalIntervals.Prediction(fit.NormalBulk, point.Tau2, settings.Level),
            PosteriorPrediction = prediction,
            Estimates = [.. estimates],
            Studies = detail >= Detail.Full ? fit.StudyFits : [],
            Diagnostics = [.. diagnostics.OrderByDescending(diagnostic => diagnostic.Severity)],
        };
    }

    /// <summary>The intervals to compute. The pooled proportion takes μ's.</summary>
    private static (Target Target, Method Method)[] Jobs(Model model, AnalysisSettings settings, IReadOnlyList<Target> targets) =>
    [
        .. MethodRules.Chosen(model, settings).SelectMany(method => targets.Select(Shared).Distinct()
            .Where(target => MethodRules.Objection(model, settings, target, method.Kind) is null)
            .Select(target => (target, method))),
    ];

    private static Target Shared(Target target) => target == Target.Proportion ? Target.Mu : target;

    /// <summary>The intervals' own diagnostics, each said once. Of those about mixing, which differ only in their figures, the worst stands for all.</summary>
    private IEnumerable<Diagnostic> OfIntervals(List<Estimate> estimates, IEnumerable<Interval> others)
    {
        var intervals = estimates.SelectMany(estimate => estimate.Intervals).Concat(others).ToArray();
        Diagnostic Worst() => IntervalDiagnostics.PoorMixing(new(intervals.Max(interval => interval.RHat)!.Value, intervals.Min(interval => interval.EffectiveSize)!.Value));
        return intervals.SelectMany(interval => interval.Diagnostics.Select(diagnostic => interval.RHat is not null && diagnostic.Code == "not-converged" ? Worst() : diagnostic))
            .Concat(estimates.SelectMany(estimate => estimate.Intervals
                .Where(interval => interval.Lower.Status == LimitStatus.Failed || interval.Upper.Status == LimitStatus.Failed)
                .Select(interval => IntervalDiagnostics.FailedLimit(Shared(estimate.Target), fit.Settings.Tail, interval.Method))))
            .Distinct();
    }

    /// <summary>A prediction rests on the posterior, so that posterior's warnings are due even where none of its intervals is shown.</summary>
    private IEnumerable<Interval> PosteriorWarnings() => MethodRules.Chosen(fit.Model, fit.Settings).Any(method => method.Kind == MethodKind.Posterior) ? []
        : new[] { Target.Mu, Target.Tau2, Target.Beta }.Where(target => fit.Objection(target, MethodKind.Posterior) is null).Select(target => draws[MethodKind.Posterior].Interval(target));

    private Draws Draws(Method method, Work work) => draws.TryGetValue(method.Kind, out var known) ? known : draws[method.Kind] = fit.Draws(method, work);

    private List<Estimate> Estimates(IReadOnlyList<Target> targets, Work work)
    {
        var (settings, point) = (fit.Settings, fit.Parameters);
        var jobs = Array.FindAll(Jobs(fit.Model, settings, targets), job => fit.Objection(job.Target, job.Method.Kind) is null);

        // Methods that work from draws spend their time at their first target.
        double Cost((Target Target, Method Method) job) => MethodRules.Cost(fit.Model, job.Method, settings)
            * (job.Method.Kind is MethodKind.Profile or MethodKind.Bootstrap ? 1 : job == Array.Find(jobs, other => other.Method == job.Method) ? 8 : 0);
        var intervals = new List<(Target Target, NaturalInterval Interval)>();
        foreach (var ((target, method), slice) in work.Share(jobs, Cost, job => job.Method.Kind is MethodKind.Profile or MethodKind.Bootstrap ? $"{job.Method} for {job.Target}" : $"{job.Method}"))
        {
            intervals.Add((target, fit.Interval(target, method, settings.Level, slice, Draws)));
        }

        var estimates = new List<Estimate>();
        foreach (var target in targets)
        {
            ValueList<Interval> own = [.. intervals.Where(found => found.Target == Shared(target)).Select(found => found.Interval.For(point, target))];
            var estimate = new Estimate(target, point.Value(target), fit.OnBound(target), own);
            if (estimate.Value is not null || own.Count > 0)
            {
                estimates.Add(detail < Detail.Curves ? estimate : estimate with
                {
                    Profile = own.Any(interval => interval.Method == MethodKind.Profile) ? ProfileTabulation.Curve(fit.Profile(target, work), point, settings.Level) : null,
                    Draws = [.. own.Where(interval => draws.ContainsKey(interval.Method)).Select(interval => draws[interval.Method].Of(target))],
                });
            }
        }

        return estimates;
    }
}
