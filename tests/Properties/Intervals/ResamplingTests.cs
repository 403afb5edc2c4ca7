using MathNet.Numerics.Distributions;
using XtRem.Core;

namespace XtRem.Tests.Properties;

public class ResamplingTests
{
    private static readonly Table Studies = new(
        [
            new("a", 3, 117), new("b", 12, 300), new("c", 9, 640), new("d", 31, 450),
            new("e", 6, 210), new("f", 25, 200), new("g", 40, 190), new("h", 52, 520),
        ],
        9,
        TailSide.Upper,
        ShapeBounds.Default);

    [Theory]
    [InlineData(Model.Rem, TargetKind.Mu)]
    [InlineData(Model.Rem, TargetKind.Tau2)]
    [InlineData(Model.XtRem, TargetKind.Mu)]
    [InlineData(Model.XtRem, TargetKind.TailQuantile)]
    [InlineData(Model.Glmm, TargetKind.Mu)]
    [InlineData(Model.Glmm, TargetKind.Tau2)]
    public void At_a_bootstrap_limit_a_fresh_test_rejects_at_its_level(Model model, TargetKind kind)
    {
        const int Replicates = 4999;
        const double Alpha = 0.2;
        var fit = Studies.Analysis.Fit(model);
        var target = new[] { Target.Mu, Target.Tau2, Target.TailQuantile(0.5) }.Single(each => each.Kind == kind);
        var interval = fit.Interval(target, Method.Bootstrap(Replicates), 1 - Alpha);
        foreach (var limit in new[] { interval.Lower, interval.Upper })
        {
            Assert.Equal(LimitStatus.Found, limit.Status);
            double Ratio(Likelihood data) =>
                data.Fit().Fitted().LogLikelihood - data.FitAt(target, limit.Value.Value).Fitted().LogLikelihood;
            var (held, observed) =
                (fit.Likelihood.FitAt(target, limit.Value.Value).Fitted().Parameters, Ratio(fit.Likelihood));
            var asLarge = Enumerable.Range(0, Replicates)
                .Count(replicate => Ratio(fit.Likelihood.Simulate(held, 2, replicate)) >= observed);
            var share = asLarge / (double)Replicates;

            // Both the interval's test and this one have binomial error.
            Near(Alpha, share, NormalBound * Math.Sqrt(2 * Alpha * (1 - Alpha) / Replicates));
        }
    }

    // Large studies that agree give a narrow peak at τ² = 0, and small ones that vary give a rival peak or a plateau.
    [Theory]
    [InlineData(Model.Rem, TargetKind.Tau2, 12)]
    [InlineData(Model.Rem, TargetKind.Tau2, 11)]
    [InlineData(Model.Rem, TargetKind.Mu, 12)]
    [InlineData(Model.Glmm, TargetKind.Tau2, 13)]
    public void No_value_beyond_a_bootstrap_limit_is_accepted(Model model, TargetKind kind, int events)
    {
        const int Replicates = 999;
        const double Alpha = 0.05;
        (long Events, long Total)[] counts =
            [(997, 20000), (1003, 20000), (1003, 20000), (1001, 20000), (events, 49), (2, 30), (1, 26), (3, 23)];
        var fit = MetaAnalysis.Of(counts.Select(count => new Study("", count.Events, count.Total))).Fit(model);
        var target = kind == TargetKind.Mu ? Target.Mu : Target.Tau2;
        double PValue(double value)
        {
            double Ratio(Likelihood data) =>
                data.Fit().Fitted().LogLikelihood - data.FitAt(target, value).Fitted().LogLikelihood;

            var (held, observed) = (fit.Likelihood.FitAt(target, value).Fitted().Parameters, Ratio(fit.Likelihood));
            var ratios = Enumerable.Range(0, Replicates).Select(run => Ratio(fit.Likelihood.Simulate(held, 2, run)));
            return ratios.Count(ratio => ratio >= observed) / (double)Replicates;
        }

        var upper = fit.Interval(target, Method.Bootstrap(Replicates)).Ends().Upper;
        double[] grid = kind == TargetKind.Mu ? [-2.85, -2.7, -2.5, -2.3, -2.1, -1.8] : [0.03, 0.1, 0.3, 0.6, 1, 3];
        var error = Math.Sqrt(2 * Alpha * (1 - Alpha) / Replicates);
        Assert.All(grid.Where(value => value > upper), value => Assert.InRange(PValue(value), 0, Alpha + (3 * error)));
        Assert.InRange(PValue(upper), Alpha - (3 * error), Alpha + (3 * error));
    }

    [Property(MaxTest = 12)]
    public Law Percentile_limits_are_order_statistics_of_refits_to_simulated_data() =>
        ForAll(Table.Any, NormalModel, Seed, (table, model, seed) =>
    {
        var fit = table.Analysis.Fit(model);
        double[] refits = [.. Enumerable.Range(0, 199)
            .Select(replicate => fit.Likelihood.Simulate(fit.Parameters, seed, replicate).Fit().Fitted())
            .Select(refit => refit.Parameters.Mu)
            .Order()];
        var (lower, upper) = fit.Interval(Target.Mu, Method.Percentile(199, seed)).Ends();
        Near(refits[4], lower, 1e-5);
        Near(refits[194], upper, 1e-5);
    });

    [Fact]
    public void The_bayesian_bootstrap_weighs_studies_by_a_flat_dirichlet()
    {
        // In huge studies μ̂ is the weighted mean of the logits. With two of five at one logit and three at another, it
        // shows their total weight: Beta(2, 3).
        var (low, high) =
            (new Study("low", 200_000_000_000, Study.MaxTotal), new Study("high", 500_000_000_000, Study.MaxTotal));
        var counts = new int[20];
        foreach (var point in MetaAnalysis.Of(low, high, low, high, high).Fit(Model.Rem)
            .Draws(Method.BayesianBootstrap(5000)).Values)
        {
            counts[(int)(20 * Beta.CDF(2, 3, point.Mu / Math.Log(0.25)))]++;
        }

        Follows(counts, [.. counts.Select(_ => 0.05)]);
    }

    [Fact]
    public void The_test_for_a_tail_ranks_its_ratio_among_those_simulated_without_one()
    {
        // So many hold the two p-values to within about 0.05 of each other.
        const int Replicates = 3999;
        var analysis = Studies.Analysis.WithIntervals().WithTailTest().WithReplicates(Replicates);
        var test = analysis.Run().Analyses[0].TailTest;
        static double Height(Table table, Model model) => table.LikelihoodOf(model).Modes()[0].LogLikelihood;
        static double Ratio(Table table) => 2 * (Height(table, Model.XtGlmm) - Height(table, Model.Glmm));
        var (observed, plain) = (Ratio(Studies), Studies.Analysis.Fit(Model.Glmm));
        Near(observed, test.Statistic, 1e-6);
        Near(4 - (2 * plain.LogLikelihood.Value), test.GlmmAic, 1e-6);
        Near(test.GlmmAic + 6 - observed, test.XtGlmmAic, 1e-6);
        Assert.Equal((Replicates, 0), (test.Replicates, test.Failed));

        var scenario = new Scenario
        {
            StudyCount = 8,
            Sizes = StudySizes.Given(Studies.Studies.Select(study => study.Total)),
            Mu = plain.Parameters.Mu,
            Tau = Math.Sqrt(plain.Parameters.Tau2),
            TailWeight = 0,
        };
        var asLarge = ParallelEnumerable.Range(0, Replicates)
            .Count(run => Ratio(Studies with { Studies = [.. scenario.Draw(2, run)] }) >= observed);
        var share = asLarge / (double)Replicates;
        var pooled = (share + test.PValue) / 2;
        var bound = (1.0 / Replicates) + (NormalBound * Math.Sqrt(2 * pooled * (1 - pooled) / Replicates));
        AtMost(bound, 0.055, "bound");
        Near(share, test.PValue, bound);
    }
}
