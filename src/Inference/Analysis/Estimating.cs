using XtRem.Core;

namespace XtRem.Inference;

/// <summary>One fit's estimates with their intervals. It keeps each method's draws, which all targets share.</summary>
internal sealed class Estimating(PointFit fit, Detail detail)
{
    // A method that works from draws spends as long on them as on about this many targets.
    private const int TargetsPerDraws = 8;

    private readonly Dictionary<MethodKind, Draws> draws = [];

    /// <summary>The posterior, where it has been computed.</summary>
    public Draws? Posterior => draws.GetValueOrDefault(MethodKind.Posterior) ?? fit.Posterior;

    /// <summary>Roughly how long the intervals of some targets take, to share out the progress bar.</summary>
    public static double Cost(ModelDefinition model, AnalysisSettings settings, IReadOnlyList<Target> targets) =>
        MethodRules.Chosen(model, settings).Sum(method => Cost(model, settings, new Job(
            method, Served(model, targets, target => MethodRules.Objection(model, settings, target, method.Kind)))));

    public Draws Draws(Method method, Work work) =>
        draws.TryGetValue(method.Kind, out var known) ? known : draws[method.Kind] = fit.Draws(method, work);

    /// <summary>The targets that have a value or an interval, each with those of the methods that apply.</summary>
    public ValueList<Estimate> Of(IReadOnlyList<Target> targets, IEnumerable<Method> methods, Work work)
    {
        Job[] jobs = [.. methods
            .Select(method => new Job(method, Served(fit.Model, targets, target => fit.Objection(target, method.Kind))))
            .Where(job => job.Targets.Length > 0)];
        var found = work
            .Share(jobs, job => Cost(fit.Model, fit.Settings, job), job => job.IsLong ? null : $"{job.Method}")
            .SelectMany(share => share.Item.Targets.Zip(Intervals(share.Item, share.Work)))
            .ToLookup(pair => pair.First, pair => pair.Second);
        Estimate WithIntervals(int index) =>
            Estimate(targets[index], found[fit.Model.Canonical(targets[index])], work.Serial);

        var estimates = (detail < Detail.Curves ? work.Serial : work.Quiet).Map(targets.Count, WithIntervals);
        return [.. estimates.Where(estimate =>
            estimate.Value is not null || estimate.Intervals.Count > 0 || fit.Runaway(estimate.Target) != 0)];
    }

    /// <summary>The targets to compute. Those with one natural value, as μ and the proportion, share theirs.</summary>
    private static Target[] Served(
        ModelDefinition model, IEnumerable<Target> targets, Func<Target, string?> objection) =>
        [.. targets.Select(model.Canonical).Distinct().Where(target => objection(target) is null)];

    private static double Cost(ModelDefinition model, AnalysisSettings settings, Job job) =>
        MethodRules.Cost(model, job.Method, settings) * (job.HasDraws ? TargetsPerDraws : job.Targets.Length);

    /// <summary>A long method uses the threads within each target; the others give each thread a target.</summary>
    private NaturalInterval[] Intervals(Job job, Work work)
    {
        var (method, targets, level) = (job.Method, job.Targets, fit.Settings.Level);
        if (job.IsLong)
        {
            var shares = work.Share(targets, _ => 1, target => $"{method} for {target}");
            return [.. shares.Select(share => fit.Interval(share.Item, method, level, share.Work, Draws))];
        }

        if (job.HasDraws)
        {
            var drawn = Draws(method, work);
            return work.Quiet.Map(targets.Length, i => drawn.Natural(targets[i], level));
        }

        return work.Map(targets.Length, i => fit.Interval(targets[i], method, level, work.Serial, Draws));
    }

    private Estimate Estimate(Target target, IEnumerable<NaturalInterval> found, Work work)
    {
        ValueList<Interval> intervals = [.. found.Select(interval => interval.On(fit.Measure(target).Scale))];
        var estimate = new Estimate(target, fit.Estimate(target), fit.OnBound(target), intervals);
        if (detail < Detail.Curves)
        {
            return estimate;
        }

        var methods = intervals.Select(interval => interval.Method).ToArray();
        var isProfiled = estimate.Value is not null && methods.Contains(MethodKind.Profile);
        return estimate with
        {
            Profile = isProfiled ? ProfileTabulation.Curve(fit.Profile(target, work), fit.Settings.Level) : null,
            Draws = [.. methods.Where(draws.ContainsKey).Select(method => draws[method].Of(target))],
        };
    }

    /// <summary>One method, with the targets that it serves.</summary>
    private sealed record Job(Method Method, Target[] Targets)
    {
        public bool IsLong => Method.Kind == MethodKind.Bootstrap;

        public bool HasDraws =>
            Method.Kind is MethodKind.Percentile or MethodKind.BayesianBootstrap or MethodKind.Posterior;
    }
}
