using MathNet.Numerics.Distributions;

namespace XtRem.Tests.Properties;

public class ConsistencyTests
{
    [Theory]
    [InlineData(Model.Rem, TailSide.Upper, 200)]
    [InlineData(Model.XtRem, TailSide.Upper, 200)]
    [InlineData(Model.XtRem, TailSide.Lower, 200)]
    [InlineData(Model.Glmm, TailSide.Lower, 24)]
    [InlineData(Model.XtGlmm, TailSide.Upper, 18)]
    public void On_data_from_the_model_the_error_shrinks_as_the_studies_grow(Model model, TailSide side, int runs)
    {
        const int Few = 60, Growth = 16;
        var (mu, tail) = (side == TailSide.Upper ? -3.5 : 3.5, new GeneralizedPareto(0.2, 0.05));
        var outcomes = new[] { Few, Few * Growth }.Select(count =>
        {
            // Three in ten are past the threshold, a split that the normal models keep.
            var table = new Table([.. Enumerable.Range(0, count).Select(i => new Study("study", i % 10 < 3 ? 200 : 20, 400 + (100 * (i % 7))))], 9, TailSide.Upper, ShapeBounds.Default);
            var design = (side == TailSide.Upper ? table : table.Mirror()).LikelihoodOf(model);
            var truth = model switch
            {
                Model.Rem => Parameters.Rem(mu, 0.16, side),
                Model.Glmm => Parameters.Glmm(mu, 0.16, side),
                Model.XtRem => Parameters.XtRem(mu, 0.16, design.Region, tail, 0.3),
                Model.XtGlmm => Parameters.XtGlmm(mu, 0.16, design.Region, tail, 0.3),
                var other => throw new NotSupportedException($"This test has no case for {other}."),
            };
            return Enumerable.Range(0, runs).Select(run => design.Simulate(truth, count, run))
                .Select(data => (Truth: truth, Fit: data.Maximise(), AtTruth: data.LogLikelihood(truth))).ToArray();
        }).ToArray();

        // The mean squared error goes as 1/K, so the ratio of two of them is Growth times an F variable.
        var leastRatio = Growth * FisherSnedecor.InvCDF(runs, runs, FalseAlarm);
        Assert.True(leastRatio > 1);
        foreach (var target in new[] { Target.Mu, Target.Tau2, Target.Xi, Target.Beta, Target.TailWeight }.Take(model.ParameterCount()))
        {
            double[] errors = [.. outcomes.Select(fits => fits.Average(run => Math.Pow(run.Fit.Point.Value(target).Value - run.Truth.Value(target).Value, 2)))];
            AtMost(errors[1], errors[0] / leastRatio, $"mean squared error of {target}");
        }

        // By Wilks's theorem the ratios at the truth add up to χ². That fails if the fit settles anywhere else, however slowly its error shrinks.
        IsChiSquared(outcomes[1].Sum(run => 2 * (run.Fit.LogLikelihood - run.AtTruth)), runs * model.ParameterCount());
    }
}
