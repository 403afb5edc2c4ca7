namespace XtRem.Reports;

/// <summary>A simulation study, scenario by scenario.</summary>
internal static class SimulationText
{
    public static void Write(TextPage page, SimulationResult result)
    {
        page.Paragraph(FormattableString.Invariant($"{Numbers.Count(result.Runs, "run", "runs")} of each scenario, seed {result.Settings.Seed}. ")
            + "A figure after ± is the Monte Carlo standard error. " + result.Settings.Threshold switch
            {
                { Value: { } value } => $"Each table is analysed at a threshold of {Numbers.Threshold(value)}.",
                { } => "Each table is analysed at its own automatic threshold.",
                null => "",
            });
        foreach (var scenario in result.Results.GroupBy(one => one.Scenario))
        {
            page.Heading($"Scenario {scenario.Key.Name}");
            page.Paragraph(SimulationNotes.Describe(scenario.Key));
            page.Gap();
            WriteModels(page, result.Settings, [.. scenario]);
            foreach (var model in scenario.Where(model => model.Coverage.Count > 0))
            {
                WriteCoverage(page, result.Settings, model);
            }
        }

        if (result.Settings.Models.Contains(Model.XtRem) && result.Results.Any(one => one.Aic is not null))
        {
            page.Paragraph("The log-likelihood and AIC of xt-rem mix two scales, so they cannot rank it against another model. Only glmm and xt-glmm can be ranked by AIC.");
        }

        if (result.Results.Any(one => one.Coverage.Count > 0))
        {
            page.Paragraph("\"low\" and \"high\" count the intervals that lay wholly below and above the truth. A failed interval is a miss. "
                + "Runs with no estimate of a target (n/a) are left out of its coverage. The width is the median; that of a percentage is in points.");
        }
    }

    private static void WriteModels(TextPage page, AnalysisSettings settings, List<ScenarioResult> models)
    {
        var table = new TextTable("", [.. models.Select(model => new ColumnGroup("", new(model.Model.Name()), new("", IsNumber: false)))]);
        void Measure(string label, Func<ScenarioResult, MonteCarloValue?> value, Func<double, string> format) => table.Add("  " + label, models.Select(model =>
            value(model) is { } measured ? [format(measured.Value), measured.Error is { } error ? "± " + format(error) : ""] : Array.Empty<string>()));
        void Count(string label, Func<ScenarioResult, int?> runs) => table.Add("  " + label, models.Select(model => new[] { runs(model) is { } count ? Numbers.Count(count) : "" }));

        table.AddHeading("Error of the pooled proportion, in percentage points");
        Measure("Bias", model => model.Bias, value => Numbers.Real(100 * value));
        Measure("RMSE", model => model.Rmse, value => Numbers.Real(100 * value));
        table.AddHeading("Mean fit");
        Measure("Log-likelihood", model => model.LogLikelihood, value => Numbers.Fixed(value, 2));
        Measure("AIC", model => model.Aic, value => Numbers.Fixed(value, 2));
        table.AddHeading("Runs");
        Count("Failed", model => model.Failed);
        Count("Fitted with no tail", model => model.WithoutTail);
        Measure($"Tail test rejects at {Numbers.Chosen(1 - settings.Level)}", model => model.TailTestRejections, Numbers.Percent);
        table.AddHeading("Runs with each diagnostic");
        foreach (var code in models.SelectMany(model => model.Diagnostics).Select(count => count.Code).Distinct().Order(StringComparer.Ordinal))
        {
            Count(code, model => model.Diagnostics.FirstOrDefault(count => count.Code == code)?.Runs ?? 0);
        }

        table.Write(page);
    }

    private static void WriteCoverage(TextPage page, AnalysisSettings settings, ScenarioResult model)
    {
        var table = new TextTable("", [
            new("", new TextColumn("truth")),
            new("", new("covered"), new("", IsNumber: false)),
            new("", new("low"), new("high"), new("failed"), new("n/a")),
            new("", new TextColumn("width"))]);
        foreach (var method in model.Coverage.GroupBy(coverage => coverage.Method))
        {
            table.AddHeading(Names.Capital(Names.Of(method.Key)));
            foreach (var coverage in method)
            {
                var among = coverage.Target.Kind switch { TargetKind.TailQuantile => ", extreme studies", TargetKind.OverallQuantile => ", all studies", _ => "" };
                table.Add("  " + Names.Capital(Names.Short(coverage.Target, model.Scenario.Region.Side)) + among, [
                    [Numbers.Of(coverage.Target, coverage.Truth)],
                    coverage.Rate is { } rate ? [Numbers.Percent(rate.Value), rate.Error is { } error ? "± " + Numbers.Fixed(100 * error, 1) : ""] : [Limits.Absent],
                    [Numbers.Count(coverage.Below), Numbers.Count(coverage.Above), Numbers.Count(coverage.Failed), Numbers.Count(coverage.WithoutEstimate)],
                    [SimulationNotes.Width(coverage)]]);
            }
        }

        page.Gap();
        page.Paragraph($"Coverage of the {Numbers.Chosen(settings.Level)} intervals of {model.Model.Name()}");
        table.Write(page);
    }
}
