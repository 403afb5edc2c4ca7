namespace XtRem.Inference;

/// <summary>
/// The likelihood ratio of <c>xt-glmm</c> against <c>glmm</c>. ξ and β vanish under the null, so its distribution is
/// simulated, not χ².
/// </summary>
internal static class TailTesting
{
    // A replicate's two fits, with no good place to start the second, are worth the refits of about eight targets.
    private const int TargetsWorth = 8;

    private static readonly Diagnostic AutomaticThreshold = new("automatic-threshold", Severity.Warning,
        "The test for a tail treats the threshold as fixed, but it was taken from the data, so the p-value is "
        + "approximate. Choose a threshold beforehand.");

    /// <summary>Roughly how long the test takes, to share out the progress bar.</summary>
    public static double Cost(AnalysisSettings settings) =>
        TargetsWorth * MethodRules.Cost(ChosenModels.Of(Model.XtGlmm, settings), Method.Percentile(), settings);

    /// <summary>The test, or null with a diagnostic that says why it could not be run.</summary>
    public static (TailTest? Test, ValueList<Diagnostic> Diagnostics) Run(
        ValueList<Study> studies, AnalysisSettings settings, Work work)
    {
        var withoutPosterior = settings with { Intervals = [], IntervalsByModel = [] };
        var (plain, outline) = PointFit.OfChosen(ChosenModels.Of(Model.Glmm, settings), studies, withoutPosterior);
        var (mixture, failure) = ChosenModels.For(ChosenModels.Of(Model.XtGlmm, settings), studies, settings);
        if (plain is null || failure is not null)
        {
            var cause = plain is null ? outline.Diagnostics[0] : failure!;
            var message = "The test for a tail could not be run. " + cause.Message;
            return (null, [new("method-not-available", Severity.Warning, message)]);
        }

        var best = mixture.Likelihood(studies).Modes()[0];
        var observed = best.Point.TailShare == 0 ? 0 : best.RatioTo(plain.Modes[0]);

        // No ratio is below zero, so at zero the p-value is 1 and no replicate is needed.
        var replicates = observed == 0 ? 0 : settings.Replicates ?? AnalysisSettings.DefaultReplicates;
        var ratios = work.Map(replicates, replicate => SimulatedRatio(plain, mixture, replicate));
        var failed = ratios.Count(double.IsPositiveInfinity);
        var test = new TailTest(
            mixture.Region!.Threshold,
            observed,
            PValue: (1.0 + ratios.Count(ratio => ratio >= observed)) / (replicates + 1),
            replicates,
            failed,
            plain.Model.Aic(plain.Modes[0].LogLikelihood),
            mixture.Aic(best.LogLikelihood));
        Diagnostic?[] diagnostics =
        [
            failed > 0 ? IntervalDiagnostics.FailedInTest(failed, replicates) : null,
            settings.Threshold!.Level is null ? null : AutomaticThreshold,
        ];
        return (test, [.. diagnostics.OfType<Diagnostic>()]);
    }

    private static double SimulatedRatio(PointFit plain, ModelDefinition mixture, int replicate)
    {
        var table = plain.Model.Simulate(plain.Parameters, plain.Studies, plain.Settings.Seed, replicate);
        var without = plain.Model.Likelihood(table).Maximise(plain.Parameters);
        var near = Parameters.Of(mixture, without.Point.Mu, without.Point.Tau2).WithSlopes(without.Point.Slopes);
        return mixture.Likelihood(table).Maximise(near).ReplicateRatioTo(without);
    }
}
