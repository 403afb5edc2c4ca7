namespace XtRem.Reports;

/// <summary>
/// The rows and columns of a simulation study's CSV. A model's own figures repeat on each of its rows.
/// </summary>
internal static class SimulationCsv
{
    public static void Write(TextWriter writer, SimulationResult result) => CsvTable.Write(
        writer,
        result.Results.SelectMany(
            one => one.Coverage.DefaultIfEmpty(), (one, coverage) => (Result: one, Coverage: coverage)),
        ("scenario", row => row.Result.Scenario.Name),
        ("model", row => row.Result.Name),
        ("target", row => row.Coverage?.Target.Name),
        ("probability", row => row.Coverage?.Target.Probability),
        ("method", row => row.Coverage?.Method.Name()),
        ("level", row => row.Coverage is null ? null : result.Settings.Level),
        ("truth", row => row.Coverage?.Truth),
        ("coverage", row => row.Coverage?.Rate?.Value),
        ("coverageError", row => row.Coverage?.Rate?.Error),
        ("covered", row => row.Coverage?.Covered),
        ("below", row => row.Coverage?.Below),
        ("above", row => row.Coverage?.Above),
        ("failedIntervals", row => row.Coverage?.Failed),
        ("withoutEstimate", row => row.Coverage?.WithoutEstimate),
        ("medianWidth", row => row.Coverage?.MedianWidth),
        ("runs", row => row.Result.Runs),
        ("failed", row => row.Result.Failed),
        ("withoutTail", row => row.Result.WithoutTail),
        ("bias", row => row.Result.Bias?.Value),
        ("biasError", row => row.Result.Bias?.Error),
        ("rmse", row => row.Result.Rmse?.Value),
        ("rmseError", row => row.Result.Rmse?.Error),
        ("logLikelihood", row => row.Result.LogLikelihood?.Value),
        ("logLikelihoodError", row => row.Result.LogLikelihood?.Error),
        ("aic", row => row.Result.Aic?.Value),
        ("aicError", row => row.Result.Aic?.Error),
        ("tailTestRejections", row => row.Result.TailTestRejections?.Value),
        ("tailTestRejectionsError", row => row.Result.TailTestRejections?.Error));
}
