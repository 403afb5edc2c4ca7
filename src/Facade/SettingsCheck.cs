using XtRem.Inference;

namespace XtRem;

/// <summary>Checks on settings that are each valid but do not go together, made before any work starts.</summary>
internal static class SettingsCheck
{
    public static void Analysis(AnalysisSettings settings)
    {
        Threshold(settings);
        Replicates(settings);
        if (settings.Sweep is not null && !settings.Models.Any(model => model.HasTail()))
        {
            throw new ArgumentException("A sweep varies the threshold, which none of the chosen models has. Add xt-rem or xt-glmm.");
        }
    }

    public static void Simulation(AnalysisSettings settings)
    {
        Replicates(settings);
        if (settings.TailTest && !settings.Models.Contains(Model.XtGlmm))
        {
            throw new ArgumentException("A simulation reports the test for a tail with xt-glmm. Add that model.");
        }

        if (settings.Sweep is not null || settings.LeaveOneOut || settings.Exceeds is not null)
        {
            throw new ArgumentException("A simulation has no sweep, leave-one-out or chance of exceeding. Leave them out of its settings.");
        }
    }

    public static void Threshold(AnalysisSettings settings)
    {
        if (settings.Threshold is null && (settings.TailTest || settings.Models.Any(model => model.HasTail())))
        {
            throw new ArgumentException(
                "A model with a tail needs a threshold. Call WithThreshold with a proportion chosen beforehand, such as 0.09, "
                + "or with Threshold.Automatic() for the paper's rule; or choose only rem and glmm.");
        }
    }

    public static void Replicates(AnalysisSettings settings)
    {
        foreach (var method in (settings.Intervals ?? []).Concat(settings.IntervalsByModel.SelectMany(own => own.Methods)))
        {
            MethodRules.CheckReplicates(method, settings, settings.Level);
        }
    }
}
