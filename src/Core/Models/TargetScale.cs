namespace XtRem.Core;

/// <summary>
/// A target's natural scale, on which models hold it: a logit for the pooled proportion and for most quantiles among all studies,
/// the uncapped excess for quantiles of the tail, and the value itself otherwise. Neither rounding near 1 nor the cap loses anything there.
/// </summary>
internal static class TargetScale
{
    /// <summary>The target at a point, on its natural scale; null where it does not exist.</summary>
    public static double? Natural(Parameters point, Target target) => target.Kind switch
    {
        TargetKind.Mu or TargetKind.Proportion => point.Mu,
        TargetKind.Tau2 => point.Tau2,
        TargetKind.TailWeight => point.Model == Model.XtGlmm ? point.TailShare : null,
        TargetKind.Xi => point.Xi,
        TargetKind.Beta => point.Beta,
        TargetKind.TailQuantile => point.Model == Model.XtGlmm
            ? point.Tail?.TruncatedQuantile(target.Probability!.Value, point.Region!.Room)
            : point.Tail?.Quantile(target.Probability!.Value),
        TargetKind.OverallQuantile => point.Model == Model.XtRem
            ? OverallExcess(point, target.Probability!.Value)
            : Population.Of(point).QuantileLogit(target.Probability!.Value),
    };

    /// <summary>From the natural scale to the user's, for the model and region of <paramref name="point"/>.</summary>
    public static double Value(Parameters point, Target target, double natural) =>
        IsExcess(point.Model, target) ? point.Region!.Proportion(natural) : IsLogit(point.Model, target) ? Elementary.Expit(natural) : natural;

    /// <summary>From the user's scale to the natural one.</summary>
    public static double Natural(Model model, TailRegion? region, Target target, double value) =>
        IsExcess(model, target) ? region!.Excess(value) : IsLogit(model, target) ? Elementary.Logit(value) : value;

    public static bool IsExcess(Model model, Target target) =>
        target.Kind == TargetKind.TailQuantile || (target.Kind == TargetKind.OverallQuantile && model == Model.XtRem);

    public static bool IsLogit(Model model, Target target) =>
        target.Kind == TargetKind.Proportion || (target.Kind == TargetKind.OverallQuantile && model != Model.XtRem);

    // The quantile lies in the tail only for P > 1 − ζ. The margin keeps rounding from deciding a tie such as P = 0.9, ζ = 2/20.
    private static double? OverallExcess(Parameters point, double probability) =>
        point.TailShare > (1 - probability) * (1 + 1e-9) ? point.Tail?.AtHazard(Math.Log(point.TailShare / (1 - probability))) : null;
}
