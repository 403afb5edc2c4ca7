using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The test for a tail, and the test of differences between groups.</summary>
internal static class HypothesisTests
{
    /// <summary>The likelihood ratio of <c>xt-glmm</c> against <c>glmm</c>. ξ and β vanish under the null, so its distribution is simulated, not χ².</summary>
    public static (TailTest? Test, ValueList<Diagnostic> Diagnostics) ForTail(ValueList<Study> studies, AnalysisSettings settings, Work work)
    {
        var chosen = ChosenModels.Of(Model.Glmm, settings);
        var (plain, outline) = PointFit.OfChosen(chosen, studies, settings with { Intervals = [], IntervalsByModel = [] });
        var (mixture, failure) = ChosenModels.For(ChosenModels.Of(Model.XtGlmm, settings), studies, settings);
        if (plain is null || failure is not null)
        {
            var cause = plain is null ? outline.Diagnostics[0] : failure!;
            return (null, [new("method-not-available", Severity.Warning, "The test for a tail could not be run. " + cause.Message)]);
        }

        var (likelihood, region) = (mixture.Likelihood(studies), mixture.Region!);
        var (best, replicates) = (likelihood.Modes()[0], settings.Replicates ?? AnalysisSettings.DefaultReplicates);
        var observed = best.Point.TailShare == 0 ? 0 : Math.Max(0, 2 * (best.LogLikelihood - plain.LogLikelihood!.Value));

        // No ratio is below zero, so at zero the p-value is 1 whatever the replicates are.
        var ratios = observed == 0 ? new double[replicates] : work.Map(replicates, replicate =>
        {
            var table = plain.Model.Simulate(plain.Parameters, studies, settings.Seed, replicate);
            var without = plain.Model.Likelihood(table).Maximise(plain.Parameters);
            var near = Parameters.Of(mixture, without.Point.Mu, without.Point.Tau2).WithSlopes(without.Point.Slopes);
            return mixture.Likelihood(table).Maximise(near).ReplicateRatioTo(without);
        });
        var failed = ratios.AsSpan().Count(double.PositiveInfinity);
        var pValue = (1.0 + ratios.Count(ratio => ratio >= observed)) / (replicates + 1);
        var test = new TailTest(region.Threshold, observed, pValue, replicates, failed, plain.Model.Aic(plain.LogLikelihood!.Value), mixture.Aic(best.LogLikelihood));
        return (test, [.. new[]
        {
            failed > 0 ? IntervalDiagnostics.FailedInTest(failed, replicates) : null,
            settings.Threshold!.Level is null ? null : new("automatic-threshold", Severity.Warning,
                "The test for a tail treats the threshold as fixed, but it was taken from the data, so the p-value is approximate. Choose a threshold beforehand."),
        }.OfType<Diagnostic>()]);
    }

    /// <summary>Q-between on the groups' estimates of μ; null where fewer than two groups have one.</summary>
    public static GroupTest? BetweenGroups(ModelDefinition model, IReadOnlyList<(string Group, ModelFit Fit)> groups)
    {
        (double, double)[] estimates = [.. groups.Where(group => group.Fit.StandardError is not null)
            .Select(group => (group.Fit.Parameters!.Mu, Elementary.Square(group.Fit.StandardError!.Value)))];
        if (estimates.Length < 2)
        {
            return null;
        }

        var (q, freedom) = (NormalSample.Of(estimates).Sums(0).Q, estimates.Length - 1);
        return new(model.Kind, q, freedom, SamplingDistributions.ChiSquaredSurvival(q, freedom), [.. groups.Where(group => group.Fit.StandardError is null).Select(group => group.Group)]) { Name = model.Name };
    }
}
