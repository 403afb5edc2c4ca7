using FsCheck;

namespace XtRem.Tests.Properties;

/// <summary>However wild studies are divided, the result is sound and accounts for every group.</summary>
public class WildGroupTests
{
    // With a larger study, a limit of glmm's joint fit can fail and say so, as docs/subgroups.md states.
    private const long LargestShared = 100_000_000;

    [Property(MaxTest = 200)]
    public Law Groups_in_the_normal_models_are_sound() => Sound(NormalModel, MethodKind.Profile);

    [Property(MaxTest = 60)]
    public Law Groups_in_glmm_are_sound() => Sound(Gen.Constant(Model.Glmm), MethodKind.Profile, MethodKind.Wald);

    [Property(MaxTest = 20)]
    public Law Groups_in_xt_glmm_are_sound() => Sound(Gen.Constant(Model.XtGlmm));

    [Property(MaxTest = 15)]
    public Law Groups_in_xt_free_are_sound() => Sound(Gen.Constant(Model.XtFree), MethodKind.Posterior);

    private static Law Sound(Gen<Model> models, params MethodKind[] methods) => ForAll(
        models.SelectMany(model => WildAnalysis.Of(model, methods)),
        Gen.Choose(2, 4),
        Gen.Elements(false, true),
        (wild, count, isShared) =>
        {
            var isCommon = isShared
                && (wild.Settings.Models[0] != Model.Glmm || wild.Studies.All(study => study.Total <= LargestShared));
            var groups = Enumerable.Range(0, count)
                .Select(group => new StudyGroup($"{group}", [.. wild.Studies.Where((_, i) => i % count == group)]));
            var result = MetaAnalysis.OfGroups(groups).WithSettings(wild.Settings with { CommonTau = isCommon }).Run();
            IsSound(result);
            Assert.All(result.GroupTests, test =>
            {
                Assert.Equal(count, test.DegreesOfFreedom + 1 + test.LeftOut.Count);
                Assert.InRange(test.PValue, 0, 1);
                Assert.InRange(test.BootstrapPValue ?? 1, 1.0 / 40, 1);
            });
        });
}
