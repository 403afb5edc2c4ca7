using XtRem.Core;

namespace XtRem.Inference;

/// <summary>Which methods apply to a target in one fit: the model's rules, and what these estimates rule out.</summary>
internal static class Applicability
{
    private const string NoEstimate = "this fit has no estimate of it";

    // Any change shows whether a function depends on a parameter, and this one keeps a share within its range.
    private const double Nudge = 0.99;

    /// <summary>Why a method gives no interval for a target; null where it does.</summary>
    public static string? Objection(this PointFit fit, Target target, MethodKind method)
    {
        if (fit.Model.Measure(target) is not { } measure)
        {
            return NoEstimate;
        }

        var usual = MethodRules.Objection(fit.Model, fit.Settings, target, method, fit.TailCount);
        if (!fit.HasMaximum)
        {
            var answers = method == MethodKind.Posterior || fit.Model.IsPosteriorOnly;
            return answers ? usual : "the likelihood has no maximum, so only the posterior answers";
        }

        if (measure.Natural(fit.Parameters) is not { } estimate)
        {
            // A mixture's posterior has a tail even where its maximum has none.
            return method == MethodKind.Posterior && fit.Model.IsMixture ? usual : NoEstimate;
        }

        return usual ?? method switch
        {
            MethodKind.Posterior => null,
            _ when double.IsInfinity(estimate) => "its estimate is infinite; use posterior",
            MethodKind.Profile => null,
            _ when fit.Runaway(target) != 0 => "its estimate is infinite; use profile or posterior",
            _ when target.Kind is TargetKind.Function or TargetKind.Parameter && fit.DependsOnFixedSplit(measure) =>
                "it depends on the share of tail studies, which replicates keep fixed; use profile or posterior",
            _ => null,
        };
    }

    public static void CheckApplies(this PointFit fit, Target target, MethodKind method)
    {
        if (fit.Objection(target, method) is { } objection)
        {
            var message = $"{fit.Model.Name} has no {method.Name()} interval for {target}: {objection}.";
            throw new ArgumentException(message, nameof(target));
        }
    }

    /// <summary>Whether a function changes with a parameter that simulated data never vary.</summary>
    public static bool DependsOnFixedSplit(this PointFit fit, Measure measure)
    {
        var point = fit.Parameters;
        return Enumerable.Range(0, fit.Model.Parameters.Count)
            .Where(i => fit.Model.Parameters[i].IsConditionedOn)
            .Any(i => measure.Natural(point) != measure.Natural(point.With(i, point.Raw[i] * Nudge)));
    }
}
