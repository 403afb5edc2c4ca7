using static System.FormattableString;

namespace XtRem.Inference;

/// <summary>Which targets a model has, and which methods apply to each.</summary>
internal static class MethodRules
{
    private static readonly ValueList<Method> Classical = [Method.Wald, Method.HartungKnapp, Method.QProfile];

    /// <summary>A model's targets, in the order shown. Some may have no value in a given fit.</summary>
    public static IEnumerable<Target> Targets(Model model, AnalysisSettings settings) =>
    [
        Target.Proportion, Target.Mu, Target.Tau2,
        .. model == Model.XtGlmm ? [Target.TailWeight] : Array.Empty<Target>(),
        .. model.HasTail() ? [Target.Xi, Target.Beta, .. settings.Quantiles.Select(Target.TailQuantile)] : Array.Empty<Target>(),
        .. settings.Quantiles.Select(Target.OverallQuantile),
    ];

    /// <summary>Whether the bulk's estimates maximise the likelihood, as every method but the classical three assumes.</summary>
    public static bool MaximisesLikelihood(Model model, AnalysisSettings settings) => model.UsesCounts() || settings.Tau2Estimator == Tau2Estimator.MaximumLikelihood;

    /// <summary>The chosen methods, or the default ones.</summary>
    public static ValueList<Method> Chosen(Model model, AnalysisSettings settings) =>
        settings.IntervalsByModel.FirstOrDefault(own => own.Model == model)?.Methods ?? settings.Intervals ?? (MaximisesLikelihood(model, settings) ? [Method.Profile] : [.. Classical, .. model.HasTail() ? [Method.Profile] : Array.Empty<Method>()]);

    /// <summary>Why a method gives no interval for a target; null where it does. Without a count of tail studies, that rule is left aside.</summary>
    public static string? Objection(Model model, AnalysisSettings settings, Target target, MethodKind method, int? tailCount = null)
    {
        var isMu = target.Kind is TargetKind.Mu or TargetKind.Proportion;
        var ofTail = target.DescribesTail || (model == Model.XtRem && target.Kind == TargetKind.OverallQuantile);
        var ofEstimator = ofTail || MaximisesLikelihood(model, settings) ? null
            : $"it needs τ² by maximum likelihood; with {settings.Tau2Estimator.Name()}, use wald, hartung-knapp or q-profile";
        var ofReplicates = ofEstimator ?? (ofTail && !target.DescribesTail ? "in xt-rem, a quantile among all studies has only the profile interval" : null);
        return method switch
        {
            MethodKind.Wald => isMu && model != Model.XtGlmm ? null : "it applies to μ and the pooled proportion in rem, xt-rem and glmm",
            MethodKind.HartungKnapp => isMu && !model.UsesCounts() ? null : "it applies to μ and the pooled proportion in rem and xt-rem",
            MethodKind.QProfile => target.Kind == TargetKind.Tau2 && !model.UsesCounts() ? null : "it applies to τ² in rem and xt-rem",
            MethodKind.Profile => model == Model.XtGlmm && target.Kind == TargetKind.OverallQuantile ? "in xt-glmm, use posterior for quantiles among all studies" : ofEstimator,
            MethodKind.Bootstrap => ofReplicates ?? (target.DescribesBulk || target.Kind == TargetKind.TailQuantile ? null : "it applies to μ, the pooled proportion, τ² and tail quantiles"),
            MethodKind.BayesianBootstrap => ofReplicates ?? (target.DescribesTail && tailCount == 1 ? "weights cannot move a tail that rests on one study; use bootstrap or posterior" : null),
            MethodKind.Percentile or MethodKind.Posterior => ofReplicates,
        };
    }

    public static int Replicates(Method method, AnalysisSettings settings) =>
        method.Replicates ?? settings.Replicates ?? (method.Kind == MethodKind.Posterior ? AnalysisSettings.DefaultDraws : AnalysisSettings.DefaultReplicates);

    /// <summary>Throws where there are too few replicates to reach the level at all.</summary>
    public static void CheckReplicates(Method method, AnalysisSettings settings, double level)
    {
        var sides = method.Kind switch
        {
            MethodKind.Bootstrap => 1,
            MethodKind.Percentile or MethodKind.BayesianBootstrap or MethodKind.Posterior => 2,
            MethodKind.Profile or MethodKind.Wald or MethodKind.HartungKnapp or MethodKind.QProfile => 0,
        };
        var (given, least) = (Replicates(method, settings), (int)Math.Ceiling((sides / (1 - level)) - 1e-6) - 1);
        if (given < least)
        {
            throw new ArgumentException(Invariant($"A {100 * level:0.###}% {method} interval needs at least {least} replicates, and {given} were asked for. Raise the replicates or lower the level."));
        }
    }

    /// <summary>Roughly how long a method takes for one target, to share out the progress bar.</summary>
    public static double Cost(Model model, Method method, AnalysisSettings settings) => (model switch
    {
        Model.Rem or Model.XtRem => 1,
        Model.Glmm => 30,
        Model.XtGlmm => 500,
    }) * (method.Kind switch
    {
        MethodKind.Bootstrap => 12.0 * Replicates(method, settings),
        MethodKind.Percentile or MethodKind.BayesianBootstrap => Replicates(method, settings) / 8.0,
        MethodKind.Posterior or MethodKind.Profile => 30,
        MethodKind.Wald or MethodKind.HartungKnapp or MethodKind.QProfile => 1,
    });
}
