namespace XtRem.Reports;

/// <summary>The settings, named as the command's options are. One that is absent was left to its default.</summary>
internal static class SettingsJson
{
    public static void WriteAnalysis(JsonFields json, AnalysisSettings settings)
    {
        WriteShared(json, settings);
        json.Text("tail", settings.Tail.Name());
        json.Number("exceeds", settings.Exceeds);
        json.Flag("leaveOneOut", settings.LeaveOneOut);
        json.Numbers("sweep", settings.Sweep);
        json.Flag("classical", settings.Classical ? true : null);
        json.Flag("crossValidate", settings.CrossValidate ? true : null);
        json.Flag("commonTau", settings.CommonTau ? true : null);
        json.Objects("covariates", JsonFields.IfAny(settings.Covariates), WriteCovariate);
        json.Objects("at", JsonFields.IfAny(settings.At), (json, given) =>
        {
            json.Text("column", given.Column);
            json.Text("value", given.Value);
        });
        json.Objects("furtherTargets", JsonFields.IfAny(settings.Targets), FitJson.WriteTarget);
    }

    public static void WriteSimulation(JsonFields json, SimulationResult result)
    {
        WriteShared(json, result.Settings);
        json.Whole("runs", result.Runs);
        json.Texts("targets", result.Targets.Select(Names.Key));
    }

    private static void WriteShared(JsonFields json, AnalysisSettings settings)
    {
        json.Texts("models", settings.Models.Select(model => model.Name()));
        json.Texts("ownModels", JsonFields.IfAny(settings.OwnModels)?.Select(model => model.Name));
        json.Number("threshold", settings.Threshold?.Value);
        json.Number("automaticThresholdLevel", settings.Threshold?.Level);
        json.Objects("intervals", settings.Intervals, WriteMethod);
        json.Objects("intervalsByModel", JsonFields.IfAny(settings.IntervalsByModel), (json, chosen) =>
        {
            json.Text("model", chosen.Model.Name());
            json.Objects("intervals", chosen.Methods, WriteMethod);
        });
        json.Number("level", settings.Level);
        json.Numbers("quantiles", settings.Quantiles);
        json.Text("tau2", settings.Tau2Estimator.Name());
        json.Number("xiMin", settings.ShapeBounds.Min);
        json.Number("xiMax", settings.ShapeBounds.Max);
        json.Object("priors", settings, WritePriors);
        json.Flag("tailTest", settings.TailTest);
        json.Whole("replicates", settings.Replicates);
        json.Whole("seed", settings.Seed);
    }

    private static void WriteCovariate(JsonFields json, Covariate covariate)
    {
        json.Text("column", covariate.Column);
        json.Text("kind", Names.Key(covariate.Kind));
        json.Whole("degreesOfFreedom", covariate.DegreesOfFreedom);
    }

    private static void WriteMethod(JsonFields json, Method method)
    {
        json.Text("method", method.Kind.Name());
        json.Whole("replicates", method.Replicates);
        json.Whole("seed", method.Seed);
    }

    private static void WritePriors(JsonFields json, AnalysisSettings settings)
    {
        var priors = settings.Priors;
        json.Object("mu", priors.Mu, WriteNormal);
        json.Object("tau", priors, (json, priors) => json.Number("scale", priors.TauScale));
        json.Object("tailWeight", priors.TailWeight, WriteBeta);
        json.Object("xi", priors.Xi, WriteNormal);
        json.Object("logBeta", priors.LogBeta, WriteNormal);
        json.Object("freeTail", settings.Models.Contains(Model.XtFree) ? priors.FreeTail : null, WriteFreeTail);
        if (settings.Covariates.Count > 0 || settings.CommonTau)
        {
            json.Object("coefficient", priors, (json, priors) => json.Number("sd", priors.CoefficientScale));
        }
    }

    private static void WriteFreeTail(JsonFields json, FreeTailPriors priors)
    {
        json.Number("chance", priors.Chance);
        json.Object("weight", priors.Weight, WriteBeta);
        json.Object("gap", priors, (json, priors) => json.Number("scale", priors.GapScale));
        json.Object("xi", priors.Xi, WriteNormal);
        json.Object("logBeta", priors.LogBeta, WriteNormal);
    }

    private static void WriteBeta(JsonFields json, BetaPrior prior)
    {
        json.Number("a", prior.A);
        json.Number("b", prior.B);
    }

    private static void WriteNormal(JsonFields json, NormalPrior prior)
    {
        json.Number("mean", prior.Mean);
        json.Number("sd", prior.StandardDeviation);
    }
}
