using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>Against Scripts/meta.R.</summary>
public sealed class MetaTests(ITestOutputHelper output)
{
    [Fact]
    public void The_classical_estimates_match() => Accuracy.Check<Case>(output, "meta", (expected, accuracy) =>
    {
        var estimates = expected.Run().Classical;
        Assert.Equal(expected.Estimates.Select(one => one.Method), estimates.Select(one => one.Method.Name()));
        foreach (var (meta, ours) in expected.Estimates.Zip(estimates))
        {
            // Both standard errors of glmm come from finite differences, and lme4 stops at about 1e-4.
            var (kind, tolerance) = meta.Method == "glmm" ? ("glmm", 2e-3) : ("inverse variance", 1e-6);
            void Compare(string name, double? value, double? actual, Func<double, double> scale)
            {
                Assert.Equal(value is null, actual is null);
                accuracy.Scaled($"{kind}, {name}", value ?? 0, actual ?? 0, scale(value ?? 0), tolerance);
            }

            static double NearerEdge(double proportion) => Math.Min(proportion, 1 - proportion);
            Compare("proportion", meta.Proportion, ours.Proportion, NearerEdge);
            Compare("limits", meta.Lower, ours.Lower, NearerEdge);
            Compare("limits", meta.Upper, ours.Upper, NearerEdge);
            Compare("prediction", meta.PredictionLower, ours.PredictionLower, NearerEdge);
            Compare("prediction", meta.PredictionUpper, ours.PredictionUpper, NearerEdge);
            Compare("tau2", meta.Tau2, ours.Tau2, tau2 => Math.Max(tau2, 1e-4));
            Compare("I2", meta.I2, ours.I2, _ => 1);
            Compare("I2", meta.I2Lower, ours.I2Lower, _ => 1);
            Compare("I2", meta.I2Upper, ours.I2Upper, _ => 1);
            Assert.Equal(meta.Weights.Length, ours.Weights.Count);
            meta.Weights.Zip(ours.Weights).ToList()
                .ForEach(pair => Compare("weights", pair.First, pair.Second, weight => weight));
        }
    });

    [Fact]
    public void The_small_study_tests_match() => Accuracy.Check<Case>(output, "meta", (expected, accuracy) =>
    {
        var tests = expected.Run().SmallStudyTests;
        Assert.Equal(
            expected.Tests.Select(one => (one.Test, one.DegreesOfFreedom)),
            tests.Select(one => (one.Test.Name(), one.DegreesOfFreedom)));
        foreach (var (meta, ours) in expected.Tests.Zip(tests))
        {
            accuracy.Relative("t", meta.Statistic, ours.Statistic, 1e-9);
            accuracy.Relative("p", meta.PValue, ours.PValue, 1e-8);
        }
    });

    private sealed record Case(
        string Table, double Level, long[] Events, long[] Totals, Pooled[] Estimates, Asymmetry[] Tests)
    {
        public GroupAnalysis Run() => MetaAnalysis.Of(Stored.Studies([.. Events.Zip(Totals)]))
            .WithSettings(new() { Models = [Model.Rem], Intervals = [], Level = Level, Classical = true }).Run()
            .Analyses[0];
    }

    private sealed record Pooled(
        string Method, double Proportion, double Lower, double Upper, double? Tau2, double? PredictionLower,
        double? PredictionUpper, double I2, double? I2Lower, double? I2Upper, double[] Weights);

    private sealed record Asymmetry(string Test, double Statistic, int DegreesOfFreedom, double PValue);
}
