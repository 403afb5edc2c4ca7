using XtRem.Core;
using static System.FormattableString;

namespace XtRem.Inference;

/// <summary>Which targets a model has, and which methods apply to each.</summary>
internal static class MethodRules
{
    // A method's time for one target, in fits: test inversion makes two fits for each replicate of about six tests, the
    // targets share one set of refits, and a profile or a posterior is worth a few dozen.
    private const double FitsPerReplicate = 12, TargetsSharing = 8, FitsPerCurve = 30;

    private static readonly ValueList<Method> Classical = [Method.Wald, Method.HartungKnapp, Method.QProfile];

    /// <summary>The percentiles among all studies that results show by default.</summary>
    public static ValueList<Target> UsualPercentiles { get; } =
        [.. new AnalysisSettings().Quantiles.Select(Target.OverallQuantile)];

    /// <summary>A model's targets, in the order shown. Some may have no value in a given fit.</summary>
    public static ValueList<Target> Targets(ModelDefinition model, AnalysisSettings settings)
    {
        var added = settings.Targets.Where(target => model.Measure(target) is not null);
        return [.. model.Targets(settings.Quantiles).Concat(model.Coefficients()).Concat(added).Distinct()];
    }

    /// <summary>
    /// Whether the bulk's estimates maximise the likelihood, as all but the classical methods assume.
    /// </summary>
    public static bool MaximisesLikelihood(ModelDefinition model, AnalysisSettings settings) =>
        model.UsesCounts || settings.Tau2Estimator == Tau2Estimator.MaximumLikelihood;

    /// <summary>The methods that the user chose for a model; null where the default ones serve.</summary>
    public static ValueList<Method>? Given(ModelDefinition model, AnalysisSettings settings) =>
        settings.IntervalsByModel.FirstOrDefault(own => own.Model == model.Kind)?.Methods ?? settings.Intervals;

    /// <summary>The chosen methods, or the default ones. A model with no other fit always has its posterior.</summary>
    public static ValueList<Method> Chosen(ModelDefinition model, AnalysisSettings settings)
    {
        var given = Given(model, settings);
        if (model.IsPosteriorOnly)
        {
            return [.. (given ?? []).Prepend(Posterior(model, settings)).Distinct()];
        }

        if (given is not null || MaximisesLikelihood(model, settings))
        {
            return given ?? [Method.Profile];
        }

        return model.Region is null ? Classical : [.. Classical, Method.Profile];
    }

    /// <summary>Whether the posterior is among a model's methods.</summary>
    public static bool HasPosterior(ModelDefinition model, AnalysisSettings settings) =>
        Chosen(model, settings).Any(method => method.Kind == MethodKind.Posterior);

    /// <summary>The posterior as the user chose it, or as it is by default.</summary>
    public static Method Posterior(ModelDefinition model, AnalysisSettings settings) =>
        Given(model, settings)?.FirstOrDefault(method => method.Kind == MethodKind.Posterior) ?? Method.Posterior();

    /// <summary>Why a method gives no interval for a target that the model has; null where it does.</summary>
    /// <param name="model">The model.</param>
    /// <param name="settings">The settings.</param>
    /// <param name="target">The target.</param>
    /// <param name="method">The method.</param>
    /// <param name="tailCount">The number of tail studies; null to leave that rule aside.</param>
    public static string? Objection(
        ModelDefinition model, AnalysisSettings settings, Target target, MethodKind method, int? tailCount = null)
    {
        if (model.IsPosteriorOnly)
        {
            return method == MethodKind.Posterior ? null : "it is fitted by its posterior only";
        }

        var measure = model.Measure(target)!;
        var kind = model.Canonical(target).Kind;
        var isCentre = kind is TargetKind.Mu or TargetKind.Coefficient || measure.Parameter == model.Slots.Mu;
        var isTestable = target.DescribesBulk || kind is TargetKind.Mu or TargetKind.Tau2 or TargetKind.TailQuantile
            or TargetKind.Parameter or TargetKind.Coefficient or TargetKind.Function;
        var ofEstimator = measure.OfTail ? null : NoMaximum(model, settings);
        var ofReplicates = ofEstimator ?? measure.ProfileOnly;
        static string? Unless(bool applies, string reason) => applies ? null : reason;
        return method switch
        {
            MethodKind.Wald => Unless(
                isCentre && !model.IsMixture,
                "it applies to μ, the pooled proportion and coefficients in rem, xt-rem and glmm"),
            MethodKind.HartungKnapp => Unless(
                isCentre && !model.UsesCounts,
                "it applies to μ, the pooled proportion and coefficients in rem and xt-rem"),
            MethodKind.QProfile => Unless(
                kind == TargetKind.Tau2 && !model.UsesCounts, "it applies to τ² in rem and xt-rem"),
            MethodKind.Profile => measure.NoProfile ?? ofEstimator,
            MethodKind.Bootstrap => ofReplicates ?? Unless(
                isTestable, "it applies to μ, the pooled proportion, τ², coefficients and tail quantiles"),
            MethodKind.BayesianBootstrap => ofReplicates ?? Unless(
                !measure.OfTail || tailCount != 1,
                "weights cannot move a tail that rests on one study; use bootstrap or posterior"),
            MethodKind.Percentile or MethodKind.Posterior => ofReplicates,
        };
    }

    /// <summary>Why a model has no posterior prediction for a new study; null where it has.</summary>
    public static string? NoPrediction(ModelDefinition model, AnalysisSettings settings) =>
        model.Population.ChanceOfPassing is null
            ? $"{model.Name} is defined by its counts alone, with no distribution of true rates"
            : NoMaximum(model, settings);

    public static int Replicates(Method method, AnalysisSettings settings) =>
        method.Replicates ?? settings.Replicates
        ?? (method.Kind == MethodKind.Posterior ? AnalysisSettings.DefaultDraws : AnalysisSettings.DefaultReplicates);

    /// <summary>Throws where there are too few replicates to reach the level at all.</summary>
    public static void CheckReplicates(Method method, AnalysisSettings settings, double level)
    {
        // The margin keeps a ratio such as 1/(1 − 0.95) from being rounded up past 20.
        const double Rounding = 1e-6;
        var sides = method.Kind switch
        {
            MethodKind.Bootstrap => 1,
            MethodKind.Percentile or MethodKind.BayesianBootstrap or MethodKind.Posterior => 2,
            MethodKind.Profile or MethodKind.Wald or MethodKind.HartungKnapp or MethodKind.QProfile => 0,
        };
        var given = Replicates(method, settings);
        var least = (int)Math.Ceiling((sides / (1 - level)) - Rounding) - 1;
        if (given < least)
        {
            throw new ArgumentException(
                Invariant($"A {100 * level:0.###}% {method} interval needs at least {least} replicates, ")
                + Invariant($"and {given} were asked for. Raise the replicates or lower the level."));
        }
    }

    /// <summary>Roughly how long a method takes for one target, to share out the progress bar.</summary>
    public static double Cost(ModelDefinition model, Method method, AnalysisSettings settings)
    {
        var fits = method.Kind switch
        {
            MethodKind.Bootstrap => FitsPerReplicate * Replicates(method, settings),
            MethodKind.Percentile or MethodKind.BayesianBootstrap => Replicates(method, settings) / TargetsSharing,
            MethodKind.Posterior or MethodKind.Profile => FitsPerCurve,
            MethodKind.Wald or MethodKind.HartungKnapp or MethodKind.QProfile => 1,
        };
        return model.Cost * fits;
    }

    private static string? NoMaximum(ModelDefinition model, AnalysisSettings settings) =>
        MaximisesLikelihood(model, settings)
            ? null
            : $"it needs τ² by maximum likelihood; with {settings.Tau2Estimator.Name()}, "
                + "use wald, hartung-knapp or q-profile";
}
