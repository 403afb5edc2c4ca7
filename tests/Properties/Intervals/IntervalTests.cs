using FsCheck;
using MathNet.Numerics.Distributions;
using XtRem.Core;

namespace XtRem.Tests.Properties;

public class IntervalTests
{
    private static readonly Gen<double> Level = Uniform(0.5, 0.99).Or(0.01, 0.95, 0.9999);

    [Property(MaxTest = 150)]
    public Law The_ratio_at_a_found_profile_limit_is_the_cutoff_and_beyond_it_is_more() => ForAllFits(MostlyNormal, Level, (table, model, level) =>
    {
        var fit = table.Analysis.WithLevel(level).Fit(model);
        var cutoff = Math.Pow(Normal.InvCDF(0, 1, (1 + level) / 2), 2);
        foreach (var estimate in fit.Summary().Estimates.Where(estimate => estimate.Intervals.Count > 0))
        {
            double Ratio(double value) => fit.Likelihood.FitAt(estimate.Target, value) is FitOutcome.Fitted held ? 2 * (fit.LogLikelihood.Value - held.LogLikelihood) : double.PositiveInfinity;
            foreach (var (end, outward) in new[] { (End: estimate.Intervals[0].Lower, -1), (End: estimate.Intervals[0].Upper, 1) }.Where(side => side.End.Status == LimitStatus.Found))
            {
                var limit = end.Value.Value;

                // A proportion this near 0 or 1 has too few digits left to be held at.
                if (estimate.Target.Kind is TargetKind.Proportion or TargetKind.OverallQuantile && limit is < 1e-20 or > 1 - 1e-9)
                {
                    continue;
                }

                // At ξ = −1 the likelihood drops to zero where the end point passes the largest excess, so the ratio can jump over the cut-off.
                var cliff = model == Model.XtRem && table.Bounds.Min == -1 && !estimate.Target.DescribesBulk;
                var (ratio, span) = (Ratio(limit), outward * Math.Max(Math.Abs(limit - estimate.Value.Value), 1e-6));
                if (!(cliff && double.IsPositiveInfinity(Ratio(limit + (1e-6 * outward)))))
                {
                    Near(cutoff, ratio, model.UsesCounts() ? 1e-3 : 1e-5, 0, $"ratio at {estimate.Target} = {limit}");
                }

                Assert.All(new[] { 0.1, 1 }, further => AtMost(cutoff, Ratio(limit + (further * span)) + 1e-3, $"cut-off, against the ratio past {estimate.Target} = {limit},"));
            }
        }
    });

    [Property(MaxTest = 400)]
    public Law A_profile_interval_holds_every_value_within_the_cutoff_even_across_a_valley() => ForAll(Multimodal, Uniform(0.3, 0.99), (studies, level) =>
    {
        var fit = MetaAnalysis.Of(studies).WithLevel(level).Fit(Model.Rem);
        var (ofTau2, ofMu, least) = (fit.Interval(Target.Tau2), fit.Interval(Target.Mu), fit.LogLikelihood.Value - (Math.Pow(Normal.InvCDF(0, 1, (1 + level) / 2), 2) / 2));
        foreach (var tau2 in Quadrature.Geometric(1e-9, 1e3, 200).Append(0))
        {
            var mu = Plain.Pooled(studies, tau2).Mean;
            Assert.True(Plain.Rem(studies, mu, tau2) < least + 1e-6 || (ofTau2.Contains(tau2) && ofMu.Contains(mu)), $"mu = {mu} and tau2 = {tau2} are within the cut-off, but not in {ofMu} and {ofTau2}.");
        }
    });

    [Property(MaxTest = 60)]
    public Law Intervals_hold_their_estimates_and_nest_as_the_level_grows() => ForAllFits(MostlyNormal, Level, (table, model, level) =>
        HoldAndNest(table.Analysis.WithModels(model).WithIntervals(Method.Profile, Method.Wald, Method.HartungKnapp, Method.QProfile), 0.9 * level + 0.001, level));

    [Property(MaxTest = 30)]
    public Law Resampled_intervals_nest_and_the_bootstrap_holds_its_estimate() => ForAll(Table.Any, NormalModel, Seed, (table, model, seed) =>
        HoldAndNest(table.Analysis.WithModels(model).WithIntervals(Method.Bootstrap(), Method.Percentile(), Method.BayesianBootstrap()).WithReplicates(199).WithSeed(seed), 0.8, 0.95));

    [Property(MaxTest = 3)]
    public Law So_do_those_of_glmm() => ForAll(Table.Any.Where(table => table.Studies.Length <= 6), Seed, (table, seed) =>
        HoldAndNest(table.Analysis.WithModels(Model.Glmm).WithIntervals(Method.Bootstrap(), Method.Percentile(), Method.BayesianBootstrap()).WithReplicates(39).WithSeed(seed), 0.5, 0.9));

    [Property(MaxTest = 150)]
    public Law The_classical_intervals_and_summaries_are_their_definitions() => ForAll(
        Table.Any, NormalModel, Uniform(0.5, 0.999), Gen.Elements(Enum.GetValues<Tau2Estimator>()), (table, model, level, estimator) =>
        {
            var fit = table.Analysis.WithLevel(level).WithTau2Estimator(estimator).WithIntervals(Method.Wald, Method.HartungKnapp, Method.QProfile).Fit(model).Summary();
            var (studies, tau2) = (model == Model.Rem ? table.Studies : table.Bulk, fit.Parameters.Tau2);
            var ((mean, precision, q), cochran, freedom, upper) = (Plain.Pooled(studies, tau2), Plain.Pooled(studies, 0).Q, studies.Length - 1, (1 + level) / 2);
            double[] weights = [.. studies.Select(study => 1 / Plain.Logit(study).Variance)];
            var typical = freedom * weights.Sum() / (Math.Pow(weights.Sum(), 2) - weights.Sum(weight => weight * weight));
            var (wald, hartungKnapp) = (fit.Find(Target.Mu).Intervals[0].Ends(), fit.Find(Target.Mu).Intervals[1].Ends());
            Near(mean, (wald.Lower + wald.Upper) / 2, 1e-9);
            Near(mean, (hartungKnapp.Lower + hartungKnapp.Upper) / 2, 1e-9);
            Near(upper, Normal.CDF(mean, Math.Sqrt(1 / precision), wald.Upper), 1e-9);
            Near(upper, StudentT.CDF(mean, Math.Sqrt(Math.Max(1, q / freedom) / precision), freedom, hartungKnapp.Upper), 1e-9);
            Near(Plain.Expit(mean - (StudentT.InvCDF(0, 1, freedom, upper) * Math.Sqrt(tau2 + (1 / precision)))), fit.Prediction.Lower, 1e-7);
            Near(cochran, fit.Heterogeneity.Q, 1e-9, 1e-10);
            Near(1 - ChiSquared.CDF(freedom, cochran), fit.Heterogeneity.PValue, 1e-7);
            Near(tau2 / (tau2 + typical), fit.Heterogeneity.I2, 1e-9);
            foreach (var ((logit, variance), shrunken) in studies.Select(Plain.Logit).Zip(fit.Studies.Select(study => study.Shrunken).OfType<double>()))
            {
                Near(Plain.Expit(((tau2 * logit) + (variance * mean)) / (tau2 + variance)), shrunken, 1e-10);
            }

            if (estimator == Tau2Estimator.DerSimonianLaird)
            {
                Near(Math.Max(0, (cochran - freedom) * typical / freedom), tau2, 1e-9, 1e-9);
            }

            var profile = fit.Find(Target.Tau2).Intervals[0].Ends();
            foreach (var (limit, probability) in new[] { (profile.Lower, upper), (profile.Upper, 1 - upper) })
            {
                Near(Math.Min(probability, ChiSquared.CDF(freedom, cochran)), ChiSquared.CDF(freedom, Plain.Pooled(studies, limit).Q), 1e-7);
            }
        });

    private static void HoldAndNest(MetaAnalysis analysis, double lower, double higher)
    {
        var (inner, outer) = (analysis.WithLevel(lower).Fit().Summary(), analysis.WithLevel(higher).Fit().Summary());
        IsSound(new[] { inner, outer });
        foreach (var (narrow, wide) in inner.Estimates.Zip(outer.Estimates))
        {
            foreach (var (within, around) in narrow.Intervals.Zip(wide.Intervals, (a, b) => (a.Ends(), b.Ends())))
            {
                Assert.True(around.Lower <= within.Lower + 1e-9 && within.Upper <= around.Upper + 1e-9, $"{narrow} is not within {wide}.");
            }
        }
    }
}
