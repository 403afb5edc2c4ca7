using static XtRem.MethodKind;

namespace XtRem.Tests.Properties;

/// <summary>Whatever valid studies and settings it is given, <c>Run</c> returns, and what it returns is <see cref="Soundness">sound</see>.</summary>
public class WildTableTests
{
    // Each of these analyses takes a fraction of a second. The limit is only there to turn a hang into a failure that shows its input.
    private static readonly TimeSpan Hung = TimeSpan.FromMinutes(5);

    [Property(MaxTest = 200)]
    public Law Rem_is_sound() => Sound(Model.Rem, Profile, Wald, HartungKnapp, QProfile);

    [Property(MaxTest = 500)]
    public Law XtRem_is_sound() => Sound(Model.XtRem, Profile, Wald, HartungKnapp, QProfile);

    [Property(MaxTest = 150)]
    public Law Glmm_is_sound() => Sound(Model.Glmm, Profile, Wald);

    [Property(MaxTest = 40)]
    public Law XtGlmm_is_sound() => Sound(Model.XtGlmm, Profile);

    [Property]
    public Law Resampling_the_normal_models_is_sound() => Sound(NormalModel, Bootstrap, Percentile, BayesianBootstrap);

    [Property(MaxTest = 12)]
    public Law Resampling_glmm_is_sound() => Sound(Model.Glmm, Bootstrap, Percentile, BayesianBootstrap);

    [Property(MaxTest = 8)]
    public Law Resampling_XtGlmm_is_sound() => Sound(Model.XtGlmm, Percentile, BayesianBootstrap);

    [Property(MaxTest = 20)]
    public Law Posteriors_are_sound() => Sound(AnyModel, Posterior);

    [Property(MaxTest = 40)]
    public Law XtFree_answers_for_any_two_studies() => ForAll(WildAnalysis.Of(Model.XtFree, Posterior), wild =>
        Assert.Equal(wild.Studies.Length >= 2, RunsSoundly(wild).HasEstimates));

    [Property(MaxTest = 10)]
    public Law Cross_validation_is_sound() => ForAll(Gen.Elements(Model.Glmm, Model.XtGlmm, Model.XtFree).SelectMany(model => WildAnalysis.Of(model, Posterior)), wild =>
    {
        RunsSoundly(new([.. wild.Studies.Take(4)], wild.Settings with { CrossValidate = true }));
    });

    [Property(MaxTest = 30)]
    public Law Regressions_are_sound() => ForAll(Gen.OneOf(AnyModel, Gen.Constant(Model.XtFree)).SelectMany(model => WildAnalysis.Of(model, Profile, Posterior)).Where(wild => wild.Studies.Length > 3), wild =>
    {
        RunsSoundly(new([.. wild.Studies.Select((study, i) => study.With("year", 1990 + (i * 7 % 11)))], wild.Settings with { Covariates = [Covariate.Of("year")] }));
    });

    private static Law Sound(Model model, params MethodKind[] methods) => Sound(Gen.Constant(model), methods);

    private static Law Sound(FsCheck.Gen<Model> models, params MethodKind[] methods) => ForAll(models.SelectMany(model => WildAnalysis.Of(model, methods)), wild =>
    {
        RunsSoundly(wild);
    });

    private static AnalysisResult RunsSoundly(WildAnalysis wild)
    {
        var run = Task.Factory.StartNew(MetaAnalysis.Of(wild.Studies).WithSettings(wild.Settings).WithThreads(1).Run, TaskCreationOptions.LongRunning);
        Assert.True(run.Wait(Hung), "The analysis hangs.");
        IsSound(run.Result);
        return run.Result;
    }
}
