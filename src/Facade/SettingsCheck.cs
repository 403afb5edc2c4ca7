using XtRem.Inference;

namespace XtRem;

/// <summary>Checks on settings that are each valid but do not go together, made before any work starts.</summary>
internal static class SettingsCheck
{
    public static void Analysis(AnalysisSettings settings)
    {
        Threshold(settings);
        Replicates(settings);
        OwnModels(settings);
        if (settings.Sweep is not null && !settings.Models.Any(model => model.HasTail()))
        {
            throw new ArgumentException(
                "A sweep varies the threshold, which none of the chosen models has. Add xt-rem or xt-glmm.");
        }
    }

    public static void Simulation(AnalysisSettings settings)
    {
        Replicates(settings);
        OwnModels(settings);
        if (settings.TailTest && !settings.Models.Contains(Model.XtGlmm))
        {
            throw new ArgumentException("A simulation reports the test for a tail with xt-glmm. Add that model.");
        }

        if (settings.Sweep is not null || settings.LeaveOneOut || settings.Exceeds is not null)
        {
            throw new ArgumentException(
                "A simulation has no sweep, leave-one-out or chance of exceeding. Leave them out of its settings.");
        }

        if (settings.CrossValidate)
        {
            throw new ArgumentException("A simulation has no cross-validation. Leave it out of its settings.");
        }
    }

    /// <summary>A scenario can draw a table, and has the threshold and the covariates that the settings need.</summary>
    public static void Scenario(Scenario scenario, AnalysisSettings settings)
    {
        if (SimulationStudy.Suited(settings, scenario).Threshold is null && settings.Models.Any(ModelTraits.HasTail))
        {
            throw new ArgumentException(
                $"A model with a tail needs a threshold, and the scenario '{scenario.Name}' has none. "
                + "Call WithThreshold, or choose other models.");
        }

        AnalysisRun.CheckCovariates(scenario.Draw(settings.Seed, 0), settings);
    }

    public static void Threshold(AnalysisSettings settings)
    {
        if (settings.Threshold is null && (settings.TailTest || settings.Models.Any(model => model.HasTail())))
        {
            throw new ArgumentException(
                "A model with a tail needs a threshold. Call WithThreshold with a proportion chosen beforehand, such "
                + "as 0.09, or with Threshold.Automatic() for the paper's rule; or choose only rem and glmm.");
        }
    }

    public static void Replicates(AnalysisSettings settings)
    {
        var methods = (settings.Intervals ?? []).Concat(settings.IntervalsByModel.SelectMany(own => own.Methods));
        foreach (var method in methods)
        {
            MethodRules.CheckReplicates(method, settings, settings.Level);
        }
    }

    // Beside other models, Model.Own may stand for none: a program that lists every value of Model must still run.
    private static void OwnModels(AnalysisSettings settings)
    {
        if (settings.Models.All(model => model == Model.Own) && settings.OwnModels.Count == 0)
        {
            throw new ArgumentException("Model.Own stands for your own models, and there is none. Call WithOwnModels.");
        }
    }
}
