namespace XtRem.Core;

/// <summary>A model's targets: those that it defines itself, and those that follow from its parts.</summary>
internal static class ModelTargets
{
    /// <summary>The targets that results show, in order. Some may have no value in a given fit.</summary>
    public static IEnumerable<Target> Targets(this ModelDefinition model, IEnumerable<double> quantiles)
    {
        var own = model.Parameters.SkipLast(model.Location.Count).Select(parameter => parameter.Target);
        var ofQuantiles = quantiles.Select(Target.TailQuantile).Concat(quantiles.Select(Target.OverallQuantile));
        return (model.Headline ?? own).Concat(ofQuantiles.Where(target => model.Measure(target) is not null));
    }

    /// <summary>The intercept and the slopes; none without covariates.</summary>
    public static IEnumerable<Target> Coefficients(this ModelDefinition model) => model.Location.Count == 0
        ? []
        : model.Location.Columns.Select(column => column.Name).Prepend(Location.Intercept).Select(Target.Coefficient);

    /// <summary>A target as this model defines it; null where the model has no such target.</summary>
    public static Measure? Measure(this ModelDefinition model, Target target) =>
        model.OwnMeasure(target) ?? target.Kind switch
        {
            TargetKind.Mu => OfParameter(model, model.Slots.Mu),
            TargetKind.Proportion => OfProportion(model),
            TargetKind.Tau2 => OfParameter(model, model.Slots.Tau2),
            TargetKind.TailWeight => OfTailWeight(model),
            TargetKind.Xi => OfParameter(model, model.Slots.Shape),
            TargetKind.Beta => OfParameter(model, model.Slots.Scale),
            TargetKind.TailQuantile => null,
            TargetKind.OverallQuantile => OfQuantile(model, target.Probability!.Value),
            TargetKind.Parameter => OfParameter(model, model.IndexOf(target.Name)),
            TargetKind.Coefficient => OfCoefficient(model, target.Name),
            TargetKind.Function => new(point => Checked(target, point), TargetScale.Plain),
        };

    /// <summary>The one target that stands for all with the same natural value, as μ does for the proportion.</summary>
    public static Target Canonical(this ModelDefinition model, Target target) =>
        model.Measure(target)?.Parameter is { } index ? model.Parameters[index].Target : target;

    /// <summary>A quantile among all studies, by the population's own function.</summary>
    public static Measure? OfQuantile(ModelDefinition model, double probability) =>
        model.Population.QuantileLogit is { } logit ? new(point => logit(point, probability), TargetScale.Logit) : null;

    private static Measure? OfParameter(ModelDefinition model, int index) => index < 0
        ? null
        : new(point => point.Find(index), TargetScale.Plain)
        {
            Parameter = index,
            OfTail = index == model.Slots.Shape || index == model.Slots.Scale,
        };

    private static Measure? OfProportion(ModelDefinition model) =>
        OfParameter(model, model.Slots.Mu) is { } mu ? mu with { Scale = TargetScale.Logit } : null;

    // A share that is only counted is no estimate.
    private static Measure? OfTailWeight(ModelDefinition model) =>
        model.SplitsStudies ? null : OfParameter(model, model.Slots.Share);

    private static Measure? OfCoefficient(ModelDefinition model, string name)
    {
        if (model.Location.Contrast(name) is not { } contrast)
        {
            return null;
        }

        return name == Location.Intercept
            ? new(point => Location.Centre(point, contrast.AsSpan(1)), TargetScale.Plain)
            : OfParameter(model, model.IndexOf(name));
    }

    /// <summary>A user's function. NaN is no value, like null; infinity is one.</summary>
    private static double? Checked(Target target, Parameters point) =>
        target.Function!(point) is { } value && !double.IsNaN(value) ? value : null;
}
