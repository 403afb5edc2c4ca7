namespace XtRem;

/// <summary>How the choices that were made combine with default ones, in an analysis and a simulation alike.</summary>
internal static class ModelChoice
{
    private static readonly AnalysisSettings Defaults = new();

    /// <summary>The settings with own models, which replace the default models but no chosen ones.</summary>
    public static AnalysisSettings WithOwn(AnalysisSettings settings, ModelDefinition[] models, bool hasChosen)
    {
        if (Require.Given(models).Length == 0)
        {
            throw new ArgumentException("Give at least one model.", nameof(models));
        }

        var isDefault = !hasChosen && settings.Models == Defaults.Models;
        return settings with { OwnModels = [.. models], Models = isDefault ? [Model.Own] : settings.Models };
    }

    /// <summary>The settings of <c>xtrem pool</c>, wherever no other choice was made.</summary>
    public static AnalysisSettings Pooled(AnalysisSettings settings, bool hasModels, bool hasQuantiles)
    {
        var pool = settings.Threshold is { } threshold ? AnalysisSettings.Pool(threshold) : AnalysisSettings.Pool();
        var models = hasModels || settings.Models != Defaults.Models ? settings.Models : pool.Models;
        var addsPublished = settings.Threshold is not null && !models.Any(model => model.HasTail());
        var hasIntervals = settings.Intervals is not null || settings.IntervalsByModel.Count > 0;
        return settings with
        {
            Models = addsPublished ? [.. models, Model.XtRem] : models,
            Intervals = settings.Intervals ?? pool.Intervals,
            IntervalsByModel = hasIntervals ? settings.IntervalsByModel : pool.IntervalsByModel,
            Quantiles = hasQuantiles || settings.Quantiles != Defaults.Quantiles ? settings.Quantiles : pool.Quantiles,
            Exceeds = settings.Exceeds ?? pool.Exceeds,
            Classical = pool.Classical,
        };
    }
}
