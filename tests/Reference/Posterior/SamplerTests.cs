using XtRem.Inference;
using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>The general chain against grids, and the rule by which chains stop.</summary>
public sealed class SamplerTests(ITestOutputHelper output)
{
    private static readonly double[] Probabilities = [0.025, 0.5, 0.975];

    [Fact]
    public void The_posterior_of_a_slope_is_that_of_a_grid() => Accuracy.Check<SlopeCase>(output, "scipy-slopes", (expected, accuracy) =>
    {
        var draws = MetaAnalysis.Of(Trend.Studies).WithCovariates("year").Fit(expected.Model).Draws(Method.Posterior(16_000));
        foreach (var (target, quantiles) in new[] { (Target.Mu, expected.Mu), (Target.Tau2, expected.Tau2), (Target.Coefficient("year"), expected.Slope) })
        {
            Compare(accuracy, draws.Sample, target, quantiles);
        }
    });

    [Theory]
    [InlineData("rare", Model.Glmm, 0.5)]
    [InlineData("registries", Model.Glmm, 0.5)]
    [InlineData("peak-at-zero", Model.Rem, 0.5)]
    [InlineData("catheter-infections", Model.XtRem, 0.09)]
    [InlineData("catheter-infections", Model.XtRem, 0.5)]
    public void The_general_chain_finds_each_integrated_posterior(string table, Model model, double threshold)
    {
        var (fit, work) = (Stored.Analysis(table, model, TailSide.Upper, threshold).Fit(), Work.Start(null, null, default));
        var chains = GeneralChain.WarmedUp(fit.Likelihood, fit.Likelihood.Modes(), 1, work);
        var (sample, exact) = (ChainRun.Of(fit.Likelihood.Definition, chains, 16_000, work), fit.Draws(Method.Posterior()).Sample);
        foreach (var target in fit.Likelihood.Definition.Parameters.Select(parameter => Target.Parameter(parameter.Name)))
        {
            if (exact.Values(target).Quantiles(Probabilities) is [{ } low, { } median, { } high] && low < high)
            {
                Assert.All(Errors(sample, target, [low, median, high]), error => Assert.InRange(error, -4, 4));
            }
            else
            {
                Assert.Equal(exact.Column(target).Distinct(), sample.Column(target).Distinct());
            }
        }
    }

    [Theory]
    [InlineData("catheter-infections", Model.XtFree)]
    [InlineData("registries", Model.XtFree)]
    [InlineData("pair", Model.XtFree)]
    [InlineData("peak-inside", Model.XtFree)]
    [InlineData("mixture", Model.XtGlmm)]
    public void By_default_chains_run_until_they_have_mixed(string table, Model model)
    {
        var fit = Stored.Analysis(table, model, TailSide.Upper, 0.09).WithIntervals(Method.Posterior()).OnlyFit();
        foreach (var target in new[] { Target.Mu, Target.Tau2, Target.OverallQuantile(0.9), Target.OverallQuantile(0.99) })
        {
            var interval = fit.Interval(target, MethodKind.Posterior);
            Assert.All([interval.RHat, interval.FoldedRHat], rHat => Assert.InRange(rHat.Value, 0.99, 1.01));
            Assert.All([interval.EffectiveSize, interval.TailEffectiveSize], size => Assert.True(size >= 1000));
        }
    }

    [Fact]
    public void Chains_that_never_meet_stop_at_the_cap()
    {
        var model = Models.Glmm();
        IEnumerable<Parameters> Apart(int chain) => Enumerable.Range(0, int.MaxValue).Select(i => model.At(chain + (i % 7 / 10.0), 1));
        var sample = ChainRun.Of(model, [.. Enumerable.Range(0, 4).Select(Apart)], null, Work.Start(1, null, default));
        Assert.Equal(64_000, sample.Points.Length);
        Assert.True(sample.Values(Target.Mu).Mixing.IsPoor);
    }

    [Fact]
    public void A_given_number_of_draws_is_kept_and_warned_of_where_it_is_too_few()
    {
        var fit = MetaAnalysis.Of(Stored.Catheters).WithModels(Model.XtFree).WithReplicates(200).OnlyFit();
        Assert.Equal(200, fit.Interval(Target.Mu, MethodKind.Posterior).Replicates);
        fit.Diagnostics.Has("not-converged", Severity.Warning);
    }

    /// <summary>The share of draws below each true quantile, less its probability, in standard errors.</summary>
    private static IEnumerable<double> Errors(PosteriorSample sample, Target target, double[] quantiles) => Probabilities.Zip(quantiles, (p, quantile) =>
        (sample.Column(target).Average(value => value <= quantile ? 1.0 : 0) - p) / Math.Sqrt(p * (1 - p) / sample.Values(target).Mixing.LeastSize));

    private static void Compare(Accuracy accuracy, PosteriorSample sample, Target target, double[] quantiles)
    {
        foreach (var error in Errors(sample, target, quantiles))
        {
            accuracy.Absolute($"{target}, in standard errors,", 0, error, 4);
        }
    }

    private sealed record SlopeCase(Model Model, double[] Mu, double[] Slope, double[] Tau2);
}
