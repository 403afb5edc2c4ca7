namespace XtRem.Inference;

/// <summary>The way from a fit to each kind of interval.</summary>
internal static class IntervalRoutes
{
    public static ProfileSearch Profile(this PointFit fit, Target target, Work work)
    {
        var factor = fit.Likelihood.Factor(target);
        return new(factor, factor == fit.Likelihood ? fit.Modes : factor.Modes(), target, work.Cancellation);
    }

    public static Draws Draws(this PointFit fit, Method method, Work work)
    {
        const string NoDraws = "has no draws. Use percentile, bayesian-bootstrap or posterior.";
        var (count, seed) = Replicates(fit, method);
        return method.Kind switch
        {
            MethodKind.Percentile =>
                new(fit, method.Kind, Resampling.Parametric(fit.Likelihood, fit.Parameters, count, seed, work)),
            MethodKind.BayesianBootstrap =>
                new(fit, method.Kind, Resampling.Bayesian(fit.Likelihood, fit.Parameters, count, seed, work)),
            MethodKind.Posterior => fit.Drawn(method) ?? new(fit, Posteriors.Of(fit, method, work)),
            _ => throw new ArgumentException($"{method} {NoDraws}", nameof(method)),
        };
    }

    /// <summary>The interval of a target that the method applies to. A method that needs draws asks for them.</summary>
    public static NaturalInterval Interval(
        this PointFit fit, Target target, Method method, double level, Work work, Func<Method, Work, Draws> draws)
    {
        var (replicates, seed) = Replicates(fit, method);
        var point = fit.Parameters;
        return method.Kind switch
        {
            MethodKind.Profile => fit.Profile(target, work).Interval(level),
            MethodKind.Bootstrap =>
                new TestInversion(fit.Profile(target, work), level, replicates, seed, work).Interval(),
            MethodKind.Percentile or MethodKind.BayesianBootstrap or MethodKind.Posterior =>
                draws(method, work).Natural(target, level),
            MethodKind.Wald =>
                ClassicalIntervals.Wald(fit.Measure(target).Natural(point)!.Value, fit.StandardError(target), level),
            MethodKind.HartungKnapp =>
                ClassicalIntervals.HartungKnapp(fit.Focused(fit.Contrast(target))!, point.Tau2, level),
            MethodKind.QProfile => ClassicalIntervals.QProfile(fit.NormalBulk!, level),
        };
    }

    private static (int Count, long Seed) Replicates(PointFit fit, Method method) =>
        (MethodRules.Replicates(method, fit.Settings), method.Seed ?? fit.Settings.Seed);
}
