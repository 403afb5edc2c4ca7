using FsCheck;
using XtRem.Core;

namespace XtRem.Tests.Properties;

/// <summary>What must hold of any meta-regression.</summary>
public sealed class CovariateTests
{
    private static readonly Target Slope = Target.Coefficient("x");

    /// <summary>Tables with enough studies that have both events and non-events to keep a slope finite.</summary>
    private static Gen<(Table Table, double[] X)> Regressions { get; } =
        from table in Table.Any.Where(table => table.Bulk.Count(study => study.Events > 0 && study.Events < study.Total) >= 5)
        from x in Uniform(-2, 2).ArrayOf(table.Studies.Length)
        select (table, x);

    [Property(MaxTest = 40)]
    public Law The_unit_and_origin_of_a_covariate_do_not_matter() => ForAll(Regressions, Gen.Elements(Model.Rem, Model.XtRem, Model.Glmm), LogUniform(1e-4, 1e5), (drawn, model, unit) =>
    {
        var (plain, moved) = (Fit(drawn, model, x => x), Fit(drawn, model, x => unit * (x + 2000)));
        Near(plain.LogLikelihood.Value, moved.LogLikelihood.Value, 1e-6, 1e-9, "log-likelihood");
        Near(plain.Parameters.Mu, moved.Parameters.Mu, 1e-4, 0, "μ at the mean");
        var (one, other) = (plain.Interval(Slope).Ends(), moved.Interval(Slope).Ends());
        Near(one.Lower, other.Lower * unit, 1e-4, 1e-4, "lower limit");
        Near(one.Upper, other.Upper * unit, 1e-4, 1e-4, "upper limit");
    });

    [Property(MaxTest = 40)]
    public Law The_intercept_is_mu_where_the_covariate_is_zero() => ForAll(Regressions, Gen.Elements(Model.Rem, Model.Glmm), (drawn, model) =>
    {
        var analysis = Analysis(drawn, x => x + 10);
        var intercept = analysis.Fit(model).Interval(Target.Coefficient("intercept")).Ends();
        var mu = analysis.At("x", 0).Fit(model).Interval(Target.Mu).Ends();

        // The search for μ stops at 50 logits, and that for the intercept goes on.
        Near(Math.Max(mu.Lower, -45), Math.Max(intercept.Lower, -45), 1e-3, 1e-4, "lower limit");
        Near(Math.Min(mu.Upper, 45), Math.Min(intercept.Upper, 45), 1e-3, 1e-4, "upper limit");
    });

    [Property(MaxTest = 60)]
    public Law A_regression_holds_the_model_without_it() => ForAll(Regressions, Gen.Elements(Model.Rem, Model.XtRem, Model.Glmm, Model.XtGlmm), (drawn, model) =>
    {
        var (without, with) = (drawn.Table.LikelihoodOf(model).Modes()[0], Definition(drawn, model));
        AtMost(without.LogLikelihood, with.Modes()[0].LogLikelihood + 1e-6, "log-likelihood without the covariate");
        Near(without.LogLikelihood, with.HoldThoroughly(Slope, 0, with.Modes()[0].Point).LogLikelihood, 1e-5, 0, "log-likelihood at a slope of 0");
    });

    [Property(MaxTest = 40)]
    public Law Each_study_counts_as_in_the_plain_model_at_its_own_centre() => ForAll(Regressions, Uniform(-1, 1), (drawn, slope) =>
    {
        var (region, tail, mean) = (drawn.Table.Region, new GeneralizedPareto(drawn.Table.Bounds.Max, 0.05), drawn.X.Average());
        var likelihood = Definition(drawn, Model.XtGlmm);
        var terms = likelihood.StudyLogLikelihoods(likelihood.Definition.At(-2, 0.3, 0.2, tail.Shape, tail.Scale, slope));
        foreach (var (study, x, term) in drawn.Table.Studies.Zip(drawn.X, terms))
        {
            var alone = Parameters.XtGlmm(-2 + (slope * (x - mean)), 0.3, region, tail, 0.2);
            Near(Likelihood.XtGlmm([study], region).LogLikelihood(alone), term, 1e-6, 1e-9);
        }
    });

    private static Study[] Studies((Table Table, double[] X) drawn, Func<double, double> change) =>
        [.. drawn.Table.Studies.Zip(drawn.X, (study, x) => study.With("x", change(x)))];

    private static MetaAnalysis Analysis((Table Table, double[] X) drawn, Func<double, double> change) =>
        MetaAnalysis.Of(Studies(drawn, change)).WithSettings(drawn.Table.Analysis.Settings).WithCovariates("x");

    private static FittedModel Fit((Table Table, double[] X) drawn, Model model, Func<double, double> change) => Analysis(drawn, change).Fit(model);

    /// <summary>The likelihood with the covariate, whether or not it has an estimate.</summary>
    private static Likelihood Definition((Table Table, double[] X) drawn, Model model)
    {
        var (studies, settings) = (Studies(drawn, x => x), Analysis(drawn, x => x).Settings);
        return Inference.ChosenModels.For(Inference.ChosenModels.Of(model, settings), [.. studies], settings).Model.Likelihood(studies);
    }
}
