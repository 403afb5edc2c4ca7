using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>Against Scripts/lme4.R.</summary>
public sealed class Lme4Tests(ITestOutputHelper output)
{
    private const double Z = 1.959963984540054;

    // Both standard errors come from finite differences, hence their wider tolerance.
    [Fact]
    public void Glmm_matches() => Accuracy.Check<Glmer>(output, "lme4", (expected, accuracy) =>
    {
        var fit = MetaAnalysis.Of(Stored.Table(expected.Table)).WithModels(Model.Glmm).WithIntervals(Method.Wald).OnlyFit();
        accuracy.Absolute("mu", expected.Mu, fit.Parameters.Mu, 1e-5);
        accuracy.Absolute("tau2", expected.Tau2, fit.Parameters.Tau2, 1e-4);
        accuracy.Absolute("log-likelihood", expected.LogLikelihood, fit.LogLikelihood, 1e-6);
        accuracy.Absolute("AIC", 4 - (2 * expected.LogLikelihood), fit.Aic, 2e-6);
        accuracy.Relative("standard error", expected.StandardError, fit.StandardError, 1e-3);
        var (wald, half) = (fit.Interval(Target.Mu, MethodKind.Wald), Z * expected.StandardError);
        accuracy.Scaled("wald, in half-widths", expected.Mu - half, wald.Lower.Value, half, 1e-3);
        accuracy.Scaled("wald, in half-widths", expected.Mu + half, wald.Upper.Value, half, 1e-3);
    });

    private sealed record Glmer(string Table, double Mu, double Tau2, double StandardError, double LogLikelihood);
}
