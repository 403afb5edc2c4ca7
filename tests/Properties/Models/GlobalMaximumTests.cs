using FsCheck;
using XtRem.Core;

namespace XtRem.Tests.Properties;

/// <summary>Each fit reaches the height that it reports, keeps what it was told to hold, and is beaten nowhere on a dense grid.</summary>
public class GlobalMaximumTests
{
    private static readonly double[] Tau2Grid = [0, .. Quadrature.Geometric(1e-8, 1e4, 500)];

    // Precise studies that agree, beside rough ones that do not, give the likelihood in τ² two modes.
    private static readonly Gen<Study[]> Bimodal =
        from total in Total(2000, 1_000_000)
        from precise in Gen.Choose(1, 4)
        from rough in StudyUpTo(60).Many(1, 5)
        select (Study[])[.. Enumerable.Repeat(new Study("precise", total / 5, total), precise), .. rough];

    private static readonly Gen<Study[]> Studies = Gen.OneOf(Bimodal, Multimodal, Multimodal, StudyUpTo(100_000).Many(2, 10), Table.Any.Select(table => table.Studies));

    [Property(MaxTest = 400)]
    public Law No_tau2_beats_the_free_fit() => ForAll(Studies, studies =>
        Unbeaten(studies, Likelihood.Rem(studies).Fit(), tau2 => Plain.Pooled(studies, tau2).Mean));

    [Property(MaxTest = 600)]
    public Law Nor_does_any_beat_the_quicker_fit_that_replicates_use() => ForAll(Multimodal, studies =>
        Unbeaten(studies, Quick(Likelihood.Rem(studies)), tau2 => Plain.Pooled(studies, tau2).Mean));

    [Property(MaxTest = 200)]
    public Law No_tau2_beats_the_fit_with_mu_held() => ForAll(Studies, Mu.Or(-1.386), (studies, mu) => Unbeaten(studies, Likelihood.Rem(studies).FitAt(Target.Mu, mu), _ => mu));

    [Property(MaxTest = 200)]
    public Law No_tau2_beats_the_fit_with_a_quantile_held() => ForAll(Studies, Side, Uniform(-6, 6), Uniform(0.01, 0.99).Or(0.5, 0.999), (studies, side, logit, probability) =>
    {
        var z = (side == TailSide.Upper ? 1 : -1) * MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, probability);
        Unbeaten(studies, Likelihood.Rem(studies, side).FitAt(Target.OverallQuantile(probability), Plain.Expit(logit)), tau2 => logit - (z * Math.Sqrt(tau2)));
    });

    [Property]
    public Law With_tau2_held_mu_is_the_weighted_mean() => ForAll(Studies, Tau2, (studies, tau2) =>
    {
        var (fit, mean) = (Likelihood.Rem(studies).FitAt(Target.Tau2, tau2).Fitted(), Plain.Pooled(studies, tau2).Mean);
        Near(mean, fit.Parameters.Mu, 1e-11);
        Near(Plain.Rem(studies, mean, tau2), fit.LogLikelihood, 1e-9, 1e-11);
    });

    [Property(MaxTest = 150)]
    public Law No_tau2_beats_the_restricted_fit() => ForAll(Studies, studies =>
    {
        double Restricted(double tau2) => Plain.Pooled(studies, tau2) is var pooled ? Plain.Rem(studies, pooled.Mean, tau2) - (0.5 * Math.Log(pooled.Precision)) : 0;
        AtMost(Tau2Grid.Max(Restricted), Restricted(MetaAnalysis.Of(studies).WithTau2Estimator(Tau2Estimator.Reml).Fit(Model.Rem).Parameters.Tau2) + 1e-8);
    });

    [Property(MaxTest = 200)]
    public Law No_tail_beats_the_free_fit() => ForAll(Table.Any, table =>
    {
        var likelihood = table.LikelihoodOf(Model.XtRem);
        Unbeaten(table, likelihood.Fit(), Shapes(table, 40).SelectMany(shape => Scales(table, shape, 150)));
        Near(likelihood.Fit().Fitted().LogLikelihood, Quick(likelihood).LogLikelihood, 1e-7);
    });

    [Property(MaxTest = 200)]
    public Law No_scale_beats_the_fit_with_the_shape_held() => ForAll(Table.Any, Gen.Choose(0, 20), (table, step) =>
    {
        var shape = Quadrature.Even(table.Bounds.Min, table.Bounds.Max, 20)[step];
        Assert.Equal(shape, Unbeaten(table, table.LikelihoodOf(Model.XtRem).FitAt(Target.Xi, shape), Scales(table, shape, 1000)).Xi);
    });

    [Property(MaxTest = 200)]
    public Law No_shape_beats_the_fit_with_the_scale_held() => ForAll(Table.Any, LogUniform(1e-4, 3), (table, scale) =>
        Near(scale, Unbeaten(table, table.LikelihoodOf(Model.XtRem).FitAt(Target.Beta, scale), Shapes(table, 1000).Select(shape => (shape, scale)))?.Beta ?? scale, 0));

    [Property(MaxTest = 300)]
    public Law No_shape_beats_the_fit_with_a_tail_quantile_held() => ForAll(Table.Any, Uniform(0.05, 0.99).Or(0.9, 0.99, 0.9999), LogUniform(1e-3, 0.99), (table, probability, part) =>
    {
        var (excess, target) = (part * table.Region.Room, Target.TailQuantile(probability));
        var value = table.Region.Proportion(excess);
        var held = Unbeaten(table, table.LikelihoodOf(Model.XtRem).FitAt(target, value), Shapes(table, 1000).Select(shape => (shape, excess / Plain.Excess(shape, 1, -Math.Log(1 - probability)))));
        Near(value, held?.Value(target) ?? value, 1e-12);
    });

    [Property(MaxTest = 150)]
    public Law No_shape_and_share_beat_the_fit_with_an_overall_quantile_held() => ForAll(Table.Any, Gen.Elements(0.9, 0.99, 0.999), LogUniform(1e-2, 0.99), (table, probability, part) =>
    {
        var (excess, excesses, m, k) = (part * table.Region.Room, table.Excesses, (double)table.Tail.Length, table.Studies.Length);
        double Height(double shape, double share) => Plain.Pareto(shape, excess / Plain.Excess(shape, 1, Math.Log(share / (1 - probability))), excesses)
            + (m * Math.Log(share / (m / k))) + ((k - m) * Math.Log((1 - share) / (1 - (m / k))));
        var best = Quadrature.Geometric(1.001 * (1 - probability), 0.999, 100).Max(share => Shapes(table, 50).Max(shape => Height(shape, share)));
        var outcome = table.LikelihoodOf(Model.XtRem).FitAt(Target.OverallQuantile(probability), table.Region.Proportion(excess));
        var reported = outcome is FitOutcome.Fitted fit ? fit.LogLikelihood - Plain.Rem(table.Bulk, fit.Parameters.Mu, fit.Parameters.Tau2) : double.NegativeInfinity;
        AtMost(best, reported + 1e-7, "grid's best");
        if (outcome is FitOutcome.Fitted { Parameters: var point })
        {
            Near(Height(point.Xi.Value, point.TailShare), reported, 1e-6, 1e-6);
        }
    });

    [Property(MaxTest = 40)]
    public Law No_point_beats_the_fit_of_glmm() => ForAll(Gen.OneOf(Bimodal, Table.Any.Select(table => table.Studies)), studies =>
    {
        var likelihood = Likelihood.Glmm(studies);
        var fit = likelihood.Fit().Fitted();
        Near(studies.Sum(study => Plain.Bulk(study, fit.Parameters.Mu, fit.Parameters.Tau2)), fit.LogLikelihood, 1e-6 * studies.Length);
        var grid =
            from tau2 in Quadrature.Geometric(1e-4, 50, 30).Append(0).Append(fit.Parameters.Tau2)
            let pooled = Plain.Pooled(studies, tau2)
            from mu in Quadrature.Even(-3, 3, 20).Select(z => pooled.Mean + (z / Math.Sqrt(pooled.Precision))).Append(fit.Parameters.Mu)
            select likelihood.LogLikelihood(Parameters.Glmm(mu, tau2));
        AtMost(grid.Max(), fit.LogLikelihood + 1e-6);
    });

    [Property(MaxTest = 400)]
    public Law One_proportion_for_all_never_beats_the_fit_of_glmm() => ForAll(Gen.Choose(1, 9), Total(300, 3000), StudyUpTo(20).Many(1, 2), (events, total, small) =>
        NotBeatenByOneProportion([new("rare", events, total), .. small]));

    [Fact]
    public void Glmm_finds_the_mode_without_heterogeneity_beside_a_lower_one() => NotBeatenByOneProportion([new("small", 1, 7), new("rare", 4, 1000)]);

    [Theory]
    [InlineData(0.5, TailSide.Lower, -10.3929, new long[] { 1, 32647, 0, 5, 1, 1, 1, 8 })]
    [InlineData(0.8, TailSide.Upper, -0.4156, new long[] { 4579, 5000, 121, 135, 4652, 5000, 1722, 4328, 93, 100, 69, 89, 1, 1, 1, 5, 48, 50, 1, 1 })]
    public void XtGlmm_finds_a_mode_whose_bulk_is_one_study(double threshold, TailSide side, double mu, long[] counts)
    {
        Study[] studies = [.. counts.Chunk(2).Select(pair => new Study("study", pair[0], pair[1]))];
        var region = new TailRegion(threshold, side);
        var rival = studies.Sum(study => Plain.Mixed(Plain.Bulk(study, mu, 0), Plain.Tail(study, region, new(-0.5, 1)), 0.5));
        AtMost(rival, Likelihood.XtGlmm(studies, region).Fit().Fitted().LogLikelihood + 1e-6 * studies.Length);
    }

    private static void NotBeatenByOneProportion(Study[] studies)
    {
        var pooled = (double)studies.Sum(study => study.Events) / studies.Sum(study => study.Total);
        AtMost(studies.Sum(study => Plain.Binomial(study.Events, study.Total)(pooled, 1 - pooled)), Likelihood.Glmm(studies).Fit().Fitted().LogLikelihood + 1e-6);
    }

    private static FitOutcome.Fitted Quick(Likelihood likelihood)
    {
        var optimum = likelihood.Maximise();
        return new(optimum.Point, optimum.LogLikelihood, optimum.Converged);
    }

    private static IEnumerable<double> Shapes(Table table, int cells) => Quadrature.Even(table.Bounds.Min, table.Bounds.Max, cells).Distinct();

    private static IEnumerable<(double Shape, double Scale)> Scales(Table table, double shape, int cells)
    {
        var least = Math.Max(0, -shape * table.Excesses.Max());
        return Quadrature.Geometric(1e-7, 2, cells).Select(gap => (shape, least + gap));
    }

    private static void Unbeaten(Study[] studies, FitOutcome outcome, Func<double, double> muAt)
    {
        var (point, height, _) = outcome.Fitted();
        Near(muAt(point.Tau2), point.Mu, 1e-9);
        Near(Plain.Rem(studies, point.Mu, point.Tau2), height, 1e-9, 1e-11);
        AtMost(Tau2Grid.Max(tau2 => Plain.Rem(studies, muAt(tau2), tau2)), height + 1e-8, "grid's best");
    }

    /// <summary>The fit's parameters. There may be none only where the data are impossible all over the grid.</summary>
    private static Parameters? Unbeaten(Table table, FitOutcome outcome, IEnumerable<(double Shape, double Scale)> grid)
    {
        var excesses = table.Excesses;
        var best = grid.Max(tail => Plain.Pareto(tail.Shape, tail.Scale, excesses));
        if (outcome is not FitOutcome.Fitted(var point, var height, _))
        {
            Assert.Equal(double.NegativeInfinity, best);
            return null;
        }

        var ofTail = height - Plain.Rem(table.Bulk, point.Mu, point.Tau2);
        Assert.InRange(point.Xi.Value, table.Bounds.Min, table.Bounds.Max);
        Near(Plain.Pareto(point.Xi.Value, point.Beta.Value, excesses), ofTail, 1e-8, 1e-10);
        AtMost(best, ofTail + 1e-7, "grid's best");
        return point;
    }
}
