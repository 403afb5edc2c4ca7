namespace XtRem.Reports.Plots;

/// <summary>
/// What figures ask of a fit. Each answer follows from what the fit holds, not from which model made it.
/// </summary>
internal static class FitReading
{
    /// <summary>
    /// Whether it sorts the studies by its threshold, so that its tail describes observed proportions.
    /// </summary>
    public static bool SplitsStudies(this ModelFit fit) => fit.Threshold is not null && !fit.Model.UsesCounts();

    /// <summary>Whether its typical rate is the centre of a bulk, which leaves the extreme studies out.</summary>
    public static bool PoolsBulkOnly(this ModelFit fit) =>
        (fit.Threshold is not null || fit.Tails.Count > 0) && fit.Typical()?.Target == Target.Proportion;

    /// <summary>The typical rate, as it is shown with its interval.</summary>
    public static double? Centre(this ModelFit? fit) => fit.Typical()?.Shown().Value;

    /// <summary>What its typical rate is called.</summary>
    public static string CentreName(this ModelFit fit) =>
        fit.Typical()?.Target.Kind == TargetKind.OverallQuantile ? "typical rate"
        : fit.PoolsBulkOnly() ? "pooled proportion of the bulk"
        : "pooled proportion";

    /// <summary>
    /// The range for a new study that goes with the typical rate's interval: a posterior one, or the t interval.
    /// </summary>
    public static ProportionRange? NewStudy(this ModelFit fit) =>
        fit.Typical()?.MainInterval()?.Method == MethodKind.Posterior
            ? fit.PosteriorPrediction?.Range ?? fit.Prediction
            : fit.Prediction ?? fit.PosteriorPrediction?.Range;

    /// <summary>Whether that range is for a bulk study only, as a t interval is in a model with a threshold.</summary>
    public static bool PredictsBulkOnly(this ModelFit fit) =>
        fit is { Threshold: not null, Prediction: { } range } && ReferenceEquals(fit.NewStudy(), range);

    /// <summary>The fit of the same model among others.</summary>
    public static ModelFit? Like(this IEnumerable<ModelFit> fits, ModelFit fit) =>
        fits.FirstOrDefault(other => other.Name == fit.Name);

    /// <summary>The share of studies whose rate is no higher than a value; null where the fit does not say.</summary>
    public static Func<double, double>? ShareBelow(this ModelFit fit)
    {
        // The parameters give the exact curve, with any jump at a threshold. But posterior medians are no fit.
        var posterior = fit.IsPosteriorOnly || fit.PosteriorPrediction is not null;
        if (fit.Distribution.Count > 1 && (posterior || fit.Model == Model.Own || fit.Regression is not null))
        {
            return new RateDistribution(fit.Distribution).Below;
        }

        if (fit is { Parameters: { } point, IsPosteriorOnly: false, Model: not Model.Own })
        {
            return fit.Tail == TailSide.Upper ? rate => 1 - point.ChanceOfPassing(rate) : point.ChanceOfPassing;
        }

        return null;
    }

    /// <summary>The kind of study that a regression's pooled figures describe, as a sentence.</summary>
    public static IEnumerable<string> SettingNote(this ModelFit? fit, string subject, string? except = null)
    {
        if (fit?.Regression is not { } regression)
        {
            return [];
        }

        var others = regression with { At = [.. regression.At.Where(setting => setting.Term != except)] };
        return others.At.Count == 0 ? [] : [UserText.Safe($"{subject} for {Content.Covariates.Setting(others)}.")];
    }
}
