using XtRem.Core;

namespace XtRem.Tests.Properties;

public class WeightTests
{
    [Property(MaxTest = 60)]
    public Law Unit_weights_give_the_plain_fit() => ForAllFits(AnyModel, (table, model) =>
        SameFit(table.LikelihoodOf(model), table.LikelihoodOf(model).Weighted(table.Studies.Select(_ => 1.0))));

    [Property(MaxTest = 60)]
    public Law A_whole_weight_repeats_its_study() => ForAllFits(AnyModel, Gen.Choose(1, 3).ArrayOf(Table.MostStudies), (table, model, counts) =>
    {
        var repeated = (table with { Studies = [.. table.Studies.SelectMany((study, i) => Enumerable.Repeat(study, counts[i]))] }).LikelihoodOf(model);
        SameFit(repeated, table.LikelihoodOf(model).Weighted(table.Studies.Select((_, i) => (double)counts[i])));
    });

    private static void SameFit(Likelihood plain, Likelihood weighted)
    {
        var (expected, actual) = (plain.Fit().Fitted(), weighted.Fit().Fitted());
        Near(expected.LogLikelihood, weighted.LogLikelihood(expected.Parameters), 1e-7);
        Near(expected.LogLikelihood, actual.LogLikelihood, 1e-6);
        Near(expected.Parameters.Mu, actual.Parameters.Mu, 1e-4);
        Near(expected.Parameters.Tau2, actual.Parameters.Tau2, 1e-5, 1e-4);
        Near(expected.Parameters.TailShare, actual.Parameters.TailShare, 1e-4);
    }
}
