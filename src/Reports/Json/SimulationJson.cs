namespace XtRem.Reports;

/// <summary>The JSON of a simulation study.</summary>
internal static class SimulationJson
{
    public static void Write(JsonFields json, SimulationResult result)
    {
        json.Object("settings", result, SettingsJson.WriteSimulation);
        json.Objects("scenarios", result.Results.Select(one => one.Scenario).Distinct(), WriteScenario);
        json.Objects("results", result.Results, (json, one) => WriteResult(json, one, result.Settings.Level));
    }

    private static void WriteScenario(JsonFields json, Scenario scenario)
    {
        json.Text("name", scenario.Name);
        if (scenario is { IsOwn: true, Point: null })
        {
            json.Text("tail", scenario.Side.Name());
            return;
        }

        json.Whole("studyCount", scenario.StudyCount);
        json.Object("sizes", scenario.Sizes, (json, sizes) =>
        {
            json.Whole("min", sizes.Min);
            json.Whole("max", sizes.Max);
            json.Numbers("totals", sizes.Totals?.Select(total => (double)total));
        });
        if (scenario.Point is { } point)
        {
            WritePoint(json, point);
            return;
        }

        json.Number("mu", scenario.Mu);
        json.Number("tau", scenario.Tau);
        json.Number("tailWeight", scenario.TailWeight);
        json.Number("xi", scenario.TailWeight > 0 ? scenario.Xi : null);
        json.Number("beta", scenario.TailWeight > 0 ? scenario.Beta : null);
        json.Number("threshold", scenario.Region.Threshold);
        json.Text("tail", scenario.Region.Side.Name());
        json.Text("overflow", Names.Key(scenario.Overflow));
    }

    private static void WritePoint(JsonFields json, Parameters point)
    {
        json.Text("model", point.Definition.Name);
        json.Objects("parameters", point.Definition.Parameters, (json, parameter) =>
        {
            json.Text("name", parameter.Name);
            json.NumberOrNull("value", point.Find(parameter.Name));
        });
        json.Number("threshold", point.Region?.Threshold);
        json.Text("tail", point.Side.Name());
    }

    private static void WriteResult(JsonFields json, ScenarioResult result, double level)
    {
        json.Text("scenario", result.Scenario.Name);
        json.Text("model", result.Name);
        json.Whole("runs", result.Runs);
        json.Whole("failed", result.Failed);
        json.Whole("withoutTail", result.WithoutTail);
        WriteMeasured(json, "bias", result.Bias);
        WriteMeasured(json, "rmse", result.Rmse);
        WriteMeasured(json, "logLikelihood", result.LogLikelihood);
        WriteMeasured(json, "aic", result.Aic);
        WriteMeasured(json, "tailTestRejections", result.TailTestRejections);
        json.Objects("coverage", result.Coverage, (json, coverage) => WriteCoverage(json, coverage, level));
        json.Objects("diagnostics", result.Diagnostics, (json, count) =>
        {
            json.Text("code", count.Code);
            json.Whole("runs", count.Runs);
        });
    }

    private static void WriteCoverage(JsonFields json, Coverage coverage, double level)
    {
        FitJson.WriteTarget(json, coverage.Target);
        json.Text("method", coverage.Method.Name());
        json.Number("level", level);
        json.Number("truth", coverage.Truth);
        WriteMeasured(json, "rate", coverage.Rate);
        json.Whole("runs", coverage.Runs);
        json.Whole("covered", coverage.Covered);
        json.Whole("below", coverage.Below);
        json.Whole("above", coverage.Above);
        json.Whole("failed", coverage.Failed);
        json.Whole("withoutEstimate", coverage.WithoutEstimate);
        json.NumberOrNull("medianWidth", coverage.MedianWidth);
    }

    private static void WriteMeasured(JsonFields json, string name, MonteCarloValue? measured)
    {
        json.Number(name, measured?.Value);
        json.Number(name + "Error", measured?.Error);
    }
}
