using MathNet.Numerics.Distributions;

namespace XtRem.Tests.Reference;

/// <summary>The scenarios' parameters, their true values, and the tables that they draw.</summary>
public sealed class ScenarioTests
{
    private const double Logit035 = -3.3167800398495723;

    [Theory]
    [InlineData("S1", 30, 100, 1000, Logit035, 0.4, 0.05, 0.6, 0.05, 0.09, TailOverflow.Cap)]
    [InlineData("S2", 30, 100, 1000, Logit035, 0.4, 0.15, 0.6, 0.05, 0.09, TailOverflow.Cap)]
    [InlineData("S3", 30, 100, 1000, Logit035, 0.4, 0.30, 0.6, 0.05, 0.09, TailOverflow.Cap)]
    [InlineData("Sad", 30, 100, 1000, -2.5, 0.6, 0.10, 0.15, 0.03, 0.09, TailOverflow.Cap)]
    [InlineData("none", 30, 100, 1000, -2.5, 0.6, 0, null, null, 0.09, TailOverflow.Redraw)]
    [InlineData("small", 16, 58, 917, -3.42, 0.6, 0.125, -0.14, 0.0096, 0.09, TailOverflow.Redraw)]
    [InlineData("rare", 20, 30, 300, -4.6, 0.5, 0.15, 0.2, 0.04, 0.05, TailOverflow.Redraw)]
    [InlineData("few", 8, 50, 500, -3.3, 0.4, 0.20, 0.3, 0.05, 0.09, TailOverflow.Redraw)]
    public void A_named_scenario_has_its_published_parameters(
        string name, int count, long min, long max, double mu, double tau, double weight, double? xi, double? beta, double threshold, TailOverflow overflow)
    {
        var scenario = Scenario.Named.Single(named => named.Name == name);
        Assert.Equal((count, min, max, new TailRegion(threshold), overflow), (scenario.Draw(1, 0).Count, scenario.Sizes.Min, scenario.Sizes.Max, scenario.Region, scenario.Overflow));
        Assert.Equal(mu, scenario.Truth(Target.Mu).Value, 1e-12);
        Assert.Equal([tau * tau, weight, xi, beta], new[] { Target.Tau2, Target.TailWeight, Target.Xi, Target.Beta }.Select(scenario.Truth));
    }

    [Theory]
    [InlineData(TailOverflow.Cap, TailSide.Upper)]
    [InlineData(TailOverflow.Cap, TailSide.Lower)]
    [InlineData(TailOverflow.Redraw, TailSide.Upper)]
    [InlineData(TailOverflow.Redraw, TailSide.Lower)]
    public void The_truth_and_the_draws_follow_the_generating_distribution(TailOverflow overflow, TailSide side)
    {
        // S3's two parts as they are defined, on the scale of an upper tail.
        static double Pareto(double p) => 1 - Math.Pow(1 + (0.6 * Math.Max(p - 0.09, 0) / 0.05), -1 / 0.6);
        double Tail(double p) => overflow == TailOverflow.Cap ? Pareto(p) : Pareto(p) / Pareto(1);
        double Overall(double p) => (0.7 * Normal.CDF(Logit035, 0.4, Math.Log(p / (1 - p)))) + (0.3 * Tail(p));
        double Oriented(double p) => side == TailSide.Upper ? p : 1 - p;
        var scenario = Scenario.S3 with { Overflow = overflow, Mu = side == TailSide.Upper ? Logit035 : -Logit035, Region = new(Oriented(0.09), side) };
        foreach (var probability in new[] { 0.1, 0.5, 0.7, 0.9, 0.98 })
        {
            Assert.Equal(probability, Tail(Oriented(scenario.Truth(Target.TailQuantile(probability)).Value)), 1e-9);
            Assert.Equal(probability, Overall(Oriented(scenario.Truth(Target.OverallQuantile(probability)).Value)), 1e-9);
        }

        // Uncapped, the 0.99 quantile would be 1.327.
        var extreme = Oriented(scenario.Truth(Target.TailQuantile(0.99)).Value);
        Assert.Equal(0.99, overflow == TailOverflow.Cap ? extreme : Tail(extreme), 1e-9);

        // With a trillion patients the observed proportions are the true ones.
        const int Count = 50_000;
        double[] drawn = [.. (scenario with { StudyCount = Count, Sizes = StudySizes.Given([Study.MaxTotal]) }).Draw(1, 0).Select(study => Oriented(study.Proportion))];
        foreach (var p in new[] { 0.02, 0.035, 0.09, 0.12, 0.3, 0.6, 0.989 })
        {
            Assert.Equal(Overall(p), drawn.Count(value => value <= p) / (double)Count, 4 * Math.Sqrt(Overall(p) * (1 - Overall(p)) / Count));
        }

        Assert.True(overflow == TailOverflow.Redraw || drawn.Max() < 0.99001, "A draw passed the cap.");
    }

    [Fact]
    public void Sizes_are_uniform_on_whole_numbers_with_both_ends()
    {
        var counts = (Scenario.S1 with { StudyCount = 9000, Sizes = StudySizes.Uniform(5, 7) }).Draw(1, 0).CountBy(study => study.Total).ToDictionary();
        Assert.Equal([5, 6, 7], counts.Keys.Order());
        Assert.All(counts.Values, count => Assert.Equal(3000, count, 4 * Math.Sqrt(9000 * 2 / 9.0)));
    }

    [Theory]
    [InlineData("mixture", TailSide.Upper, 0.09)]
    [InlineData("cures", TailSide.Lower, 0.85)]
    [InlineData("homogeneous", TailSide.Upper, 0.3)]
    public void A_fitted_scenario_has_the_tables_sizes_and_the_estimates_as_its_truth(string table, TailSide side, double threshold)
    {
        var analysis = Stored.Analysis(table, Model.XtGlmm, side, threshold).WithIntervals();
        var (scenario, fit) = (analysis.WithModels(Model.Rem).ToScenario(), analysis.OnlyFit());
        Assert.Equal(Stored.Table(table).Select(study => study.Total), scenario.Draw(1, 0).Select(study => study.Total));
        Assert.Equal((new TailRegion(threshold, side), TailOverflow.Redraw), (scenario.Region, scenario.Overflow));
        Assert.Equal(fit.Parameters.Xi, scenario.Truth(Target.Xi));
        Assert.All(fit.Estimates, estimate => Assert.Equal(estimate.Value.Value, scenario.Truth(estimate.Target).Value, 1e-10));
    }

    [Fact]
    public void A_table_with_no_fit_gives_no_scenario() =>
        Assert.Equal("no-events", Assert.Throws<FitException>(MetaAnalysis.Of(Stored.Studies((0, 50), (0, 80))).WithThreshold(0.09).ToScenario).Diagnostic.Code);
}
