namespace XtRem.Inference;

/// <summary>
/// From the settings' choice of models to their definitions, first alone and then suited to some studies.
/// </summary>
internal static class ChosenModels
{
    // A threshold that comes from the data is not known until there are studies. Any value holds its place.
    private const double Placeholder = 0.5;

    /// <summary>The chosen models in order, before any threshold is located or covariate added.</summary>
    public static ValueList<ModelDefinition> Of(AnalysisSettings settings)
    {
        var own = settings.OwnModels
            .Select(model => model.Region is null ? model with { Side = settings.Tail } : model);
        var kinds = settings.Models.Append(Model.Own).Distinct();
        return [.. kinds.SelectMany(kind => kind == Model.Own ? own : [Of(kind, settings)])];
    }

    /// <summary>A built-in model with the settings' side, bounds and priors.</summary>
    public static ModelDefinition Of(Model kind, AnalysisSettings settings) =>
        At(kind, new(settings.Threshold?.Value ?? Placeholder, settings.Tail), settings);

    /// <summary>
    /// A chosen model with its threshold and covariates taken from some studies, which all have every covariate. Where
    /// the studies give it none, the model stays as it was and there is a diagnostic that says why.
    /// </summary>
    public static (ModelDefinition Model, Diagnostic? Failure) For(
        ModelDefinition chosen, ValueList<Study> studies, AnalysisSettings settings)
    {
        var model = chosen;
        if (IsLocated(chosen, settings))
        {
            if (settings.Threshold!.Locate(studies, settings.Tail) is not { } region)
            {
                var problem = studies.Count < 2 ? Core.FitProblem.TooFewStudies : Core.FitProblem.OutOfRange;
                return (chosen, FitDiagnostics.Failure(problem, studies, null, settings));
            }

            model = region == chosen.Region ? chosen : At(chosen.Kind, region, settings);
        }

        return settings.Covariates.Count == 0 ? (model, null) : WithCovariates(model, studies, settings);
    }

    /// <summary>
    /// A suited model with an automatic threshold where some other studies put it; null where they put it nowhere.
    /// Any other model is itself.
    /// </summary>
    public static ModelDefinition? Relocated(ModelDefinition model, ValueList<Study> studies, AnalysisSettings settings)
    {
        var isGiven = settings.OwnModels.Any(own => own.Name == model.Name);
        if (model.Region is null || isGiven || settings.Threshold?.Level is null)
        {
            return model;
        }

        var region = settings.Threshold.Locate(studies, settings.Tail);
        return region is null ? null : At(model.Kind, region, settings).With(model.Location);
    }

    /// <summary>
    /// Whether the settings say where a model's threshold is. A definition that was given keeps its own.
    /// </summary>
    public static bool IsLocated(ModelDefinition chosen, AnalysisSettings settings) =>
        chosen.Region is not null && !settings.OwnModels.Contains(chosen);

    private static ModelDefinition At(Model kind, TailRegion region, AnalysisSettings settings) =>
        Models.Of(kind, settings.Tail, region, settings.ShapeBounds, settings.Priors);

    private static (ModelDefinition, Diagnostic?) WithCovariates(
        ModelDefinition model, ValueList<Study> studies, AnalysisSettings settings)
    {
        (ModelDefinition, Diagnostic) Refused(string cause) =>
            (model, new("covariates-not-supported", Severity.Error, cause));

        if (model.Slots.Mu < 0)
        {
            return Refused($"Covariates move the parameter mu, and {model.Name} has none. Give its centre that name.");
        }

        try
        {
            var location = RegressionDesign.Of(studies, settings).Locate([.. studies.Where(model.Regresses)]);
            return location.Columns.FirstOrDefault(column => model.IndexOf(column.Name) >= 0) is { } clash
                ? Refused($"The covariate '{clash.Name}' has the name of a parameter of {model.Name}. Rename it.")
                : (model.With(location), null);
        }
        catch (CovariateException refusal)
        {
            // The whole table was checked beforehand, so this is one group of it, which must not stop the others.
            return Refused(refusal.Message);
        }
    }
}
