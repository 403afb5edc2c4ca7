using XtRem.Core;

namespace XtRem.Tests.Properties;

public class CountModelTests
{
    [Property]
    public Law The_probabilities_of_all_counts_sum_to_one() => ForAll(Total(1, 300), Gen.Zip(Mu, Tau2), CountTail, Uniform(0, 0.5).Or(0, 0.5), (total, bulk, at, share) =>
    {
        Near(1, Probabilities(total, Parameters.Glmm(bulk.Item1, bulk.Item2)).Sum(), 1e-6);
        Near(1, Probabilities(total, Parameters.XtGlmm(bulk.Item1, bulk.Item2, at.Region, at.Tail, share)).Sum(), 1e-6);
    });

    [Property]
    public Law With_no_tail_weight_the_model_is_glmm_whatever_the_tail() => ForAll(StudyUpTo(1_000_000_000).Many(1, 10), Mu, Tau2, CountTail, (studies, mu, tau2, at) => Near(
        Likelihood.Glmm(studies).LogLikelihood(Parameters.Glmm(mu, tau2)),
        Likelihood.XtGlmm(studies, at.Region).LogLikelihood(Parameters.XtGlmm(mu, tau2, at.Region, at.Tail, 0)),
        1e-12,
        1e-14));

    [Property(MaxTest = 20)]
    public Law A_fit_with_no_tail_weight_gives_no_estimate_of_the_tail() => ForAll(Gen.Choose(10, 40).Many(2, 10), Side, (events, side) =>
    {
        var table = new Table([.. events.Select(count => new Study("study", count, 1000))], 30, TailSide.Upper, ShapeBounds.Default);
        var fit = (side == TailSide.Upper ? table : table.Mirror()).Analysis.WithIntervals().Fit(Model.XtGlmm).Summary();
        Assert.Equal(0, fit.Find(Target.TailWeight).Value);
        Assert.DoesNotContain(fit.Estimates, estimate => estimate.Target.DescribesTail);
    });

    [Property(MaxTest = 50)]
    public Law With_some_tail_weight_distinct_tails_have_a_positive_divergence() => ForAll(
        Gen.Zip(Uniform(-0.5, 1.5).Or(-0.5, 0), LogUniform(0.01, 0.2)), Gen.Elements((0.5, 1), (0, 1.3), (0.5, 0.7)), Uniform(0.05, 0.5), Uniform(0, 1).Or(0), (tail, change, share, tau2) =>
        {
            double[] Under(double shape, double scale) => Probabilities(200, Parameters.XtGlmm(-3.3, tau2, new(0.09), new(shape, scale), share));
            var (one, other) = (Under(tail.Item1, tail.Item2), Under(tail.Item1 + change.Item1, tail.Item2 * change.Item2));

            // Summed in a form whose terms are never negative. The integrals' error of 10⁻⁶ could then add no more than 10⁻¹¹.
            Assert.InRange(one.Zip(other, (p, q) => (p * Math.Log(p / q)) - p + q).Sum(), 1e-9, double.MaxValue);
        });

    [Property]
    public Law The_maximum_with_a_tail_is_never_below_that_without() => ForAll(Table.Any.SelectMany(table => Gen.Elements(table, table with { Studies = table.Bulk })), table =>
    {
        var likelihood = table.LikelihoodOf(Model.XtGlmm);
        var (without, with) = (table.LikelihoodOf(Model.Glmm).Fit().Fitted(), likelihood.Modes()[0]);
        AtMost(without.LogLikelihood, with.LogLikelihood);
        AtMost(without.LogLikelihood, likelihood.Maximise().LogLikelihood + 1e-6);
        Near(likelihood.LogLikelihood(with.Point), with.LogLikelihood, 1e-7);
        Near(without.LogLikelihood, likelihood.FitAt(Target.TailWeight, 0).Fitted().LogLikelihood, 1e-6);
        Assert.InRange(with.Point.TailShare, 0, 0.5);
        Assert.InRange(with.Point.Xi ?? table.Bounds.Min, table.Bounds.Min, table.Bounds.Max);
        Assert.InRange(with.Point.Beta ?? 1, Math.Min(table.Percent, 100 - table.Percent) * 1e-4 * (1 - 1e-12), 1);
    });

    [Property]
    public Law The_gradient_of_the_search_matches_differences() => ForAll(Table.Any, Uniform(0, 1).ArrayOf(4), LogUniform(0.2, 3).ArrayOf(Table.MostStudies), (table, at, weights) =>
    {
        var sample = CountSample.Of(table.Studies).Reweight(weights.AsSpan(0, table.Studies.Length));
        double[] point = [Plain.Pooled(table.Bulk, 1).Mean + at[0] - 0.5, 0.1 + (5 * at[1]), (2.5 * at[2]) - 0.5, -0.1 - (4 * at[3])];
        var (model, tails) = (XtRem.Models.XtGlmm(table.Region), new TailSample(sample, table.Region));
        var space = new TailSpace(table.Region, ShapeBounds.Default);
        foreach (var surface in new CountSurface[] { new(model, sample), new(model, tails, space) })
        {
            var size = surface.Dimensions;
            var gradient = new double[size];
            surface.At(point.AsSpan(0, size), gradient, default);
            for (var i = 0; i < size; i++)
            {
                // The step is short because a study can change sides sharply. The integrals' error is smooth enough to allow it.
                double Moved(double step) => surface.At([.. point[..size].Select((value, j) => i == j ? value + step : value)], new double[size], default);
                Near((Moved(1e-5) - Moved(-1e-5)) / 2e-5, gradient[i], 1e-3 * table.Studies.Length, 1e-3, $"derivative {i} of {size}");
            }
        }
    });

    [Property(MaxTest = 50)]
    public Law As_the_counts_grow_glmm_approaches_rem() => ForAll(Gen.Choose(1, 99).Many(2, 12), percents =>
    {
        // The two differ by the order of the largest within-study variance, which is about 1/size here.
        foreach (var size in new long[] { 100, 100_000, 100_000_000 })
        {
            Study[] studies = [.. percents.Select(percent => new Study("study", percent * size, 100 * size))];
            var (normal, exact) = (Likelihood.Rem(studies).Fit().Fitted(), Likelihood.Glmm(studies).Fit().Fitted());
            var tolerance = (2.0 / size) + 1e-6;
            Near(normal.Parameters.Mu, exact.Parameters.Mu, tolerance);
            Near(normal.Parameters.Tau2, exact.Parameters.Tau2, tolerance, 2 * tolerance);

            // One count spans σ² on the logit scale, which turns a density into a probability.
            Near(normal.LogLikelihood + studies.Sum(study => Math.Log(Plain.Logit(study).Variance)), exact.LogLikelihood, studies.Length * tolerance);
        }
    });

    [Property(MaxTest = 30)]
    public Law With_huge_counts_the_standard_error_of_glmm_is_that_of_a_mean() => ForAll(Gen.Choose(1, 99).Many(2, 12).Where(percents => percents.Distinct().Count() > 1), percents =>
    {
        Study[] studies = [.. percents.Select(percent => new Study("study", percent * 1_000_000, 100_000_000))];
        var spread = MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(studies.Select(study => Plain.Logit(study).Logit));
        Near(spread / Math.Sqrt(studies.Length), MetaAnalysis.Of(studies).WithIntervals().Fit(Model.Glmm).Summary().StandardError.Value, 0, 1e-3);
    });

    [Property(MaxTest = 15)]
    public Law Each_studys_tail_probability_and_shrunken_proportion_follow_from_bayes_rule() => ForAllFits(Gen.Constant(Model.XtGlmm), (table, model) =>
    {
        var fit = table.Analysis.WithIntervals().Fit(model).Summary();
        var point = fit.Parameters;
        foreach (var (study, said) in table.Studies.Zip(fit.Studies))
        {
            double Tail(int power) => point.Tail is null ? 0 : Plain.Tail(study, table.Region, point.Tail, power);
            double Whole(int power) => Plain.Mixed(Plain.Bulk(study, point.Mu, point.Tau2, power), Tail(power), point.TailShare);
            var whole = Whole(0);
            Near(point.TailShare * Math.Exp(Tail(0) - whole), said.TailProbability.Value, 2e-6);
            Near(Math.Exp(Whole(1) - whole), said.Shrunken.Value, 0, 2e-6);
        }
    });

    private static double[] Probabilities(long total, Parameters point) =>
    [
        .. Enumerable.Range(0, (int)total + 1).Select(events => new Study[] { new("study", events, total) })
            .Select(one => Math.Exp((point.Region is null ? Likelihood.Glmm(one) : Likelihood.XtGlmm(one, point.Region)).LogLikelihood(point))),
    ];
}
