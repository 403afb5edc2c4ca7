using Xunit.Abstractions;
using static System.FormattableString;

namespace XtRem.Tests.Reference;

/// <summary>The figures printed in the XT-REM paper (arXiv 2603.24263).</summary>
public sealed class PaperTests(ITestOutputHelper output)
{
    private const int TheirRuns = 500, OurRuns = 2000;

    [Fact]
    public void The_real_example_has_its_quantiles()
    {
        var point = Parameters.XtRem(-3.42, 0.36, new(0.09), new(-0.14, 0.0096), 2.0 / 16);
        Assert.Equal(0.123, point.TailQuantile(0.99).Value, 0.0005);
        Assert.Equal(0.110, point.OverallQuantile(0.99).Value, 0.0005);
    }

    [Fact]
    public void The_simulated_tail_passes_1_and_is_capped()
    {
        var tail = new GeneralizedPareto(0.6, 0.05);
        Assert.Equal(1.327, 0.09 + tail.Quantile(0.99), 0.0005);
        Assert.Equal(1, Parameters.XtRem(-3.3, 0.16, new(0.09), tail, 0.15).TailQuantile(0.99));
    }

    [Theory]
    [InlineData("S1", Model.Rem, 0.0041, 0.0060, 58.91, -27.45)]
    [InlineData("S2", Model.Rem, 0.0108, 0.0130, 75.74, -35.87)]
    [InlineData("S3", Model.Rem, 0.0245, 0.0267, 89.09, -42.55)]
    [InlineData("Sad", Model.Rem, 0.0065, 0.0106, 58.66, -27.33)]
    [InlineData("S1", Model.XtRem, 0.0010, 0.0033, 36.48, -14.24)]
    [InlineData("S2", Model.XtRem, 0.0013, 0.0035, 26.67, -9.34)]
    [InlineData("S3", Model.XtRem, 0.0024, 0.0043, 12.82, -2.41)]
    [InlineData("Sad", Model.XtRem, -0.0202, 0.0208, -32.62, 20.31)]
    public void The_tables_are_reproduced_within_Monte_Carlo_error(string scenario, Model model, double bias, double rmse, double aic, double logLikelihood)
    {
        var result = Assert.Single(Simulation.Of(Scenario.Named.Single(named => named.Name == scenario)).WithModels(model).WithIntervals().WithRuns(OurRuns).Run().Results);
        Assert.Equal(0, result.Failed);
        Assert.All(
            [("bias", bias, result.Bias, 0.00005), ("RMSE", rmse, result.Rmse, 0.00005), ("AIC", aic, result.Aic, 0.005), ("log-likelihood", logLikelihood, result.LogLikelihood, 0.005)],
            ((string Name, double Printed, MonteCarloValue Ours, double Rounding) cell) =>
            {
                // The paper gives no errors. Its runs vary as ours do, so its error is ours scaled to its number of runs.
                var error = cell.Ours.Error.Value * Math.Sqrt(1 + ((double)OurRuns / TheirRuns));
                output.WriteLine(Invariant($"{scenario} {model.Name()} {cell.Name}: {cell.Ours.Value:G4} for {cell.Printed}, {(cell.Ours.Value - cell.Printed) / error:F2} standard errors away"));
                Assert.Equal(cell.Printed, cell.Ours.Value, (3 * error) + cell.Rounding);
            });
    }
}
