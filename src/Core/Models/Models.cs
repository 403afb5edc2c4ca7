using XtRem.Core;

namespace XtRem;

/// <summary>The built-in models, as values.</summary>
public static class Models
{
    /// <inheritdoc cref="Model.Rem"/>
    public static ModelDefinition Rem(TailSide side = TailSide.Upper) =>
        NormalBulkModels.Rem(Require.Defined(side), Priors.Default);

    /// <inheritdoc cref="Model.XtRem"/>
    public static ModelDefinition XtRem(TailRegion region, ShapeBounds? bounds = null) =>
        NormalBulkModels.XtRem(Require.Given(region), bounds ?? ShapeBounds.Default, Priors.Default);

    /// <inheritdoc cref="Model.Glmm"/>
    public static ModelDefinition Glmm(TailSide side = TailSide.Upper) =>
        NormalBulkModels.Glmm(Require.Defined(side), Priors.Default);

    /// <inheritdoc cref="Model.XtGlmm"/>
    public static ModelDefinition XtGlmm(TailRegion region, ShapeBounds? bounds = null) =>
        NormalBulkModels.XtGlmm(Require.Given(region), bounds ?? ShapeBounds.Default, Priors.Default);

    /// <inheritdoc cref="Model.XtFree"/>
    /// <remarks>
    /// Its parameters are <c>mu</c>, <c>tau2</c>, <c>upperWeight</c>, <c>upperGap</c>, <c>upperXi</c>,
    /// <c>upperBeta</c>, and the same four for <c>lower</c>.
    /// </remarks>
    public static ModelDefinition XtFree(TailSide side = TailSide.Upper) =>
        FreeTailModel.Of(Require.Defined(side), Priors.Default);

    /// <summary>A built-in model by its name. Only one with a tail past a threshold needs the region.</summary>
    internal static ModelDefinition Of(
        Model model, TailSide side, TailRegion? region, ShapeBounds bounds, Priors priors) => model switch
        {
            Model.Rem => NormalBulkModels.Rem(side, priors),
            Model.XtRem => NormalBulkModels.XtRem(region!, bounds, priors),
            Model.Glmm => NormalBulkModels.Glmm(side, priors),
            Model.XtGlmm => NormalBulkModels.XtGlmm(region!, bounds, priors),
            Model.XtFree => FreeTailModel.Of(side, priors),
            Model.Own => throw new ArgumentException("A user's model is given by its definition.", nameof(model)),
        };
}
