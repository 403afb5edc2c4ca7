using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>Against Scripts/metafor.R.</summary>
public sealed class MetaforTests(ITestOutputHelper output)
{
    private const double Tolerance = 1e-7;

    [Fact]
    public void Rem_and_the_bulk_of_xt_rem_match_under_each_estimator() => Accuracy.Check<Rma>(output, "metafor", (expected, accuracy) =>
    {
        var fit = Stored.Analysis(expected.Table, expected.Threshold is null ? Model.Rem : Model.XtRem, expected.Tail, expected.Threshold)
            .WithTau2Estimator(Estimator(expected.Estimator)).WithLevel(expected.Level).WithIntervals(Method.Wald, Method.HartungKnapp, Method.QProfile).OnlyFit();
        accuracy.Absolute("mu", expected.Mu, fit.Parameters.Mu, Tolerance);
        accuracy.Absolute("tau2", expected.Tau2, fit.Parameters.Tau2, Tolerance);
        accuracy.Relative("standard error", expected.StandardError, fit.StandardError, Tolerance);
        accuracy.Relative("Q", expected.Q, fit.Heterogeneity.Q, Tolerance);
        accuracy.Relative("p-value of Q", expected.PValue, fit.Heterogeneity.PValue, Tolerance);
        accuracy.Absolute("I2", expected.I2, fit.Heterogeneity.I2, Tolerance);
        accuracy.Relative("prediction", expected.Prediction[0], fit.Prediction.Lower, Tolerance);
        accuracy.Relative("prediction", expected.Prediction[1], fit.Prediction.Upper, Tolerance);
        foreach (var (target, method, limits) in new[]
        {
            (Target.Mu, MethodKind.Wald, expected.Wald),
            (Target.Mu, MethodKind.HartungKnapp, expected.HartungKnapp),
            (Target.Proportion, MethodKind.HartungKnapp, Array.ConvertAll(expected.HartungKnapp, logit => 1 / (1 + Math.Exp(-logit)))),
            (Target.Tau2, MethodKind.QProfile, expected.QProfile),
        })
        {
            accuracy.Relative(method.Name(), limits[0], fit.Interval(target, method).Lower.Value, Tolerance);
            accuracy.Relative(method.Name(), limits[1], fit.Interval(target, method).Upper.Value, Tolerance);
        }

        StudyFit[] bulk = [.. fit.Studies.Where(study => study.InTail != true)];
        Assert.Equal(expected.Shrunken.Length, bulk.Length);
        Assert.Equal(bulk.Length - 1, fit.Heterogeneity.DegreesOfFreedom);
        foreach (var (blup, study) in expected.Shrunken.Zip(bulk))
        {
            accuracy.Relative("BLUP", blup, study.Shrunken, Tolerance);
        }

        Assert.Equal((expected.LogLikelihood is null, expected.Aic is null), (fit.LogLikelihood is null, fit.Aic is null));
        if (expected is { Threshold: null, LogLikelihood: { } logLikelihood, Aic: { } aic })
        {
            accuracy.Absolute("log-likelihood", logLikelihood, fit.LogLikelihood, Tolerance);
            accuracy.Absolute("AIC", aic, fit.Aic, Tolerance);
        }
    });

    [Fact]
    public void Q_between_matches() => Accuracy.Check<Between>(output, "metafor-groups", (expected, accuracy) =>
    {
        var groups = Stored.Table(expected.Table).Index().GroupBy(study => study.Index % expected.Groups, study => study.Item).Select(group => new StudyGroup($"{group.Key}", [.. group]));
        var test = Assert.Single(MetaAnalysis.OfGroups(groups).WithModels(Model.Rem).WithTau2Estimator(Estimator(expected.Estimator)).WithIntervals().Run().GroupTests);
        Assert.Equal(expected.Groups - 1, test.DegreesOfFreedom);
        accuracy.Absolute("Q-between", expected.Q, test.Q, Tolerance);
        accuracy.Relative("p-value of Q-between", expected.PValue, test.PValue, Tolerance);
    });

    [Fact]
    public void Leave_one_out_matches() => Accuracy.Check<Omitted>(output, "metafor-omitted", (expected, accuracy) =>
    {
        var omitted = MetaAnalysis.Of(Stored.Table(expected.Table)).WithModels(Model.Rem).WithIntervals().WithLeaveOneOut().OnlyAnalysis().LeaveOneOut;
        Assert.Equal(expected.Mu.Length, omitted.Count);
        foreach (var (mu, tau2, refit) in expected.Mu.Zip(expected.Tau2, omitted))
        {
            accuracy.Absolute("mu without a study", mu, refit.Fits[0].Parameters.Mu, Tolerance);
            accuracy.Absolute("tau2 without a study", tau2, refit.Fits[0].Parameters.Tau2, Tolerance);
        }
    });

    private static Tau2Estimator Estimator(string name) =>
        Enum.GetValues<Tau2Estimator>().Single(estimator => estimator.Name().Equals(name, StringComparison.OrdinalIgnoreCase));

    private sealed record Rma(
        string Table, string Estimator, double Level, double? Threshold, TailSide Tail, double Mu, double Tau2, double StandardError, double? LogLikelihood, double? Aic,
        double Q, double PValue, double I2, double[] Prediction, double[] Wald, double[] HartungKnapp, double[] QProfile, double[] Shrunken);

    private sealed record Between(string Table, int Groups, string Estimator, double Q, double PValue);

    private sealed record Omitted(string Table, double[] Mu, double[] Tau2);
}
