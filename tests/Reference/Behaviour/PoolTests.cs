namespace XtRem.Tests.Reference;

/// <summary>Which choices <see cref="MetaAnalysis.Pool"/> makes, and which it keeps.</summary>
public sealed class PoolTests
{
    private static readonly MetaAnalysis Quick = MetaAnalysis.Of(Stored.Table("pair")).WithReplicates(199);

    [Fact]
    public void With_no_other_choice_it_has_the_commands_settings() =>
        Assert.Equal(AnalysisSettings.Pool() with { Replicates = 199 }, Quick.Pool().Settings);

    [Fact]
    public void A_threshold_adds_the_published_model()
    {
        var expected = AnalysisSettings.Pool(Threshold.Fixed(0.3)) with { Replicates = 199 };
        Assert.Equal(expected, Quick.WithThreshold(0.3).Pool().Settings);
        Assert.Equal([Model.Glmm, Model.XtRem], Quick.WithThreshold(0.3).WithModels(Model.Glmm).Pool().Settings.Models);
    }

    [Fact]
    public void A_choice_is_kept_even_where_it_is_the_default_of_run()
    {
        var chosen = Quick.WithModels(Model.XtRem, Model.Rem).WithQuantiles(0.9, 0.99).WithThreshold(0.3)
            .WithIntervals(Method.Profile).WithExceeds(0.1).WithLevel(0.9);
        Assert.Equal(chosen.WithClassical().Settings, chosen.Pool().Settings);
    }

    [Fact]
    public void Settings_replace_every_earlier_choice()
    {
        var replaced = Quick.WithModels(Model.Rem).WithQuantiles(0.5).WithCommonTau().WithCrossValidation().WithSettings(Quick.Settings);
        Assert.Equal(Quick.Pool().Settings, replaced.Pool().Settings);
    }
}
