namespace XtRem;

/// <summary>How a choice of own models combines with that of built-in ones, in an analysis and a simulation alike.</summary>
internal static class ModelChoice
{
    /// <summary>The settings with own models, which replace the default models but no chosen ones.</summary>
    public static AnalysisSettings WithOwn(AnalysisSettings settings, ModelDefinition[] models, bool hasChosen)
    {
        if (Require.Given(models).Length == 0)
        {
            throw new ArgumentException("Give at least one model.", nameof(models));
        }

        var isDefault = !hasChosen && settings.Models == new AnalysisSettings().Models;
        return settings with { OwnModels = [.. models], Models = isDefault ? [Model.Own] : settings.Models };
    }
}
