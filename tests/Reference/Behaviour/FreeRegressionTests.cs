namespace XtRem.Tests.Reference;

/// <summary><c>xt-free</c> with a covariate, on 20 studies whose logits rise by 0.3 for each unit of dose.</summary>
public class FreeRegressionTests
{
    private const double Slope = 0.3;

    private static readonly Study[] Regular = [.. Enumerable.Range(0, 20).Select(i => At(i / 2, i % 2 == 0 ? 0.12 : -0.12))];

    [Fact]
    public void One_extreme_study_cannot_drag_the_slope()
    {
        Study[] studies = [.. Regular, At(dose: 0, residual: 4)];
        var (clean, free, normal) = (SlopeOf(Regular, Model.XtFree), SlopeOf(studies, Model.XtFree), SlopeOf(studies, Model.Glmm));
        Assert.Equal(Slope, clean.Value.Value, 0.01);
        Assert.Equal(Slope, free.Value.Value, 0.01);
        Assert.InRange(Width(free), 0, 1.2 * Width(clean));

        // Least squares on these logits loses 4 × 4.29/184.3 = 0.093.
        Assert.InRange(normal.Value.Value, Slope - 0.11, Slope - 0.08);
    }

    [Fact]
    public void A_study_stands_apart_for_its_covariates_and_not_for_its_rate()
    {
        // Each added study has the rate of a middling dose, so neither is extreme in the table as a whole.
        Study[] studies = [.. Regular, At(dose: 0, residual: 5 * Slope), At(dose: 9, residual: -5 * Slope)];
        var pooled = MetaAnalysis.Of(studies).WithSettings(AnalysisSettings.Pool());
        Assert.DoesNotContain(pooled.Run().Analyses[0].Fits[0].Studies, study => study.InTail is true);

        var regressed = pooled.WithCovariates("dose").Run().Analyses[0].Fits[0].Studies;
        Assert.Equal(
            [(20, TailSide.Upper), (21, TailSide.Lower)],
            regressed.Index().Where(study => study.Item.InTail is true).Select(study => (study.Index, study.Item.Side.Value)));
    }

    [Fact]
    public void The_percentiles_move_with_the_dose_at_which_they_are_given()
    {
        double Logit(double dose, double probability)
        {
            var fit = MetaAnalysis.Of(Regular).WithSettings(AnalysisSettings.Pool()).WithCovariates("dose").At("dose", dose).Run().Analyses[0].Fits[0];
            var rate = fit.Find(Target.OverallQuantile(probability)).Value.Value;
            return Math.Log(rate / (1 - rate));
        }

        Assert.Equal(-4 + (8 * Slope), Logit(8, 0.5), 0.03);
        Assert.Equal(6 * Slope, Logit(8, 0.99) - Logit(2, 0.99), 0.06);
    }

    private static Study At(int dose, double residual) =>
        new Study($"Dose {dose}", (long)Math.Round(5000 / (1 + Math.Exp(4 - (Slope * dose) - residual))), 5000).With("dose", dose);

    private static Estimate SlopeOf(Study[] studies, Model model) => MetaAnalysis.Of(studies).WithModels(model).WithCovariates("dose")
        .WithIntervals(model == Model.XtFree ? Method.Posterior() : Method.Profile).Run().Analyses[0].Fits[0].Find(Target.Coefficient("dose"));

    private static double Width(Estimate estimate) => estimate.Intervals[0].Upper.Value.Value - estimate.Intervals[0].Lower.Value.Value;
}
