using XtRem.Reports.Plots;

namespace XtRem.Reports.Html;

/// <summary>The report of a simulation: its sections and tables.</summary>
internal static class SimulationPage
{
    public static string Render(SimulationResult result, string? commandLine)
    {
        var page = new Page();
        var all = result.Results.GroupBy(one => one.Scenario).ToList();
        var scenarios = all.Take(Subject.MostGroups).ToList();
        page.Heading("Findings");
        foreach (var paragraph in SimulationFindings.Of(result))
        {
            page.Paragraph(paragraph);
        }

        Alerts.Write(page, [.. SimulationFindings.Alerts(result)]);

        var design = new Table("The scenarios", "Scenario", "What is drawn") { Kind = "settings" };
        scenarios.ForEach(scenario => design.Add(scenario.Key.Name, SimulationNotes.Describe(scenario.Key)));
        page.Heading("Scenarios");
        page.Table(design);
        page.Notes(Table.LeftOut(scenarios.Count, all.Count, "scenarios"));

        page.Heading("Accuracy");
        WriteAccuracy(page, result.Settings, scenarios);
        page.Heading("Figures");
        page.Figures(SimulationPlots.Of(result));
        WriteCoverage(page, result.Settings, scenarios);
        WriteDiagnostics(page, scenarios);
        MethodsText.Write(page, SimulationFindings.Methods(result), result.Settings);
        RerunSection.Write(page, result, commandLine);
        return page.Render("Simulation study", null, Markup.Of($"Computed by XtRem {result.Version}."));
    }

    private static Markup Measured(MonteCarloValue? measured, Func<double, string> format) =>
        measured is null ? Markup.Text(Limits.Absent) : Table.Cell(format(measured.Value), measured.Error is { } error ? "± " + format(error) : null);

    private static void WriteAccuracy(Page page, AnalysisSettings settings, List<IGrouping<Scenario, ScenarioResult>> scenarios)
    {
        var tested = scenarios.SelectMany(scenario => scenario).Any(one => one.TailTestRejections is not null);
        string[] test = tested ? [$"Tail test rejects at {Numbers.Chosen(1 - settings.Level)}"] : [];
        var table = new Table("The error of the pooled proportion, and the mean fit", ["Model", "Bias", "RMSE", "Log-likelihood", "AIC", "Failed runs", "Runs with no tail", .. test]);
        foreach (var scenario in scenarios)
        {
            table.Subheading(scenario.Key.Name);
            foreach (var one in scenario)
            {
                table.Add(one.Model.Name(), [
                    Measured(one.Bias, SimulationFindings.Points),
                    Measured(one.Rmse, SimulationFindings.Points),
                    Measured(one.LogLikelihood, value => Numbers.Fixed(value, 2)),
                    Measured(one.Aic, value => Numbers.Fixed(value, 2)),
                    Markup.Text(Numbers.Count(one.Failed)),
                    Markup.Text(one.WithoutTail is { } count ? Numbers.Count(count) : Limits.Absent),
                    .. test.Select(_ => Measured(one.TailTestRejections, Numbers.Percent))]);
            }
        }

        page.Table(table);
        page.Notes("Bias and RMSE are in percentage points. The means leave out failed runs. A figure after ± is the Monte Carlo standard error.");
    }

    private static void WriteCoverage(Page page, AnalysisSettings settings, List<IGrouping<Scenario, ScenarioResult>> scenarios)
    {
        var measured = scenarios.Where(scenario => scenario.Any(one => one.Coverage.Count > 0)).ToList();
        if (measured.Count == 0)
        {
            return;
        }

        page.Heading("Coverage");
        page.Notes("Too low and too high count the intervals that lay wholly below and above the truth. A failed interval is a miss. "
            + "Runs with no estimate of a quantity are left out of its coverage. The width of a percentage is in points.");
        foreach (var scenario in measured)
        {
            var table = new Table(
                $"Coverage of the {Numbers.Chosen(settings.Level)} intervals in {scenario.Key.Name}",
                "Quantity", "Truth", "Coverage", "Too low", "Too high", "Failed", "No estimate", "Median width");
            foreach (var block in scenario.SelectMany(one => one.Coverage.GroupBy(coverage => $"{one.Model.Name()}, {Names.Of(coverage.Method)}")))
            {
                table.Subheading(block.Key);
                foreach (var coverage in block)
                {
                    table.Add(Names.Capital(Names.Of(coverage.Target, scenario.Key.Region.Side)), [
                        Markup.Text(Numbers.Of(coverage.Target, coverage.Truth)),
                        Measured(coverage.Rate, Numbers.Percent),
                        .. new[] { coverage.Below, coverage.Above, coverage.Failed, coverage.WithoutEstimate }.Select(count => Markup.Text(Numbers.Count(count))),
                        Markup.Text(SimulationNotes.Width(coverage))]);
                }
            }

            page.Table(table);
        }
    }

    private static void WriteDiagnostics(Page page, List<IGrouping<Scenario, ScenarioResult>> scenarios)
    {
        var fired = scenarios.SelectMany(scenario => scenario).Where(one => one.Diagnostics.Count > 0).ToList();
        if (fired.Count == 0)
        {
            return;
        }

        var table = new Table("The number of runs in which each diagnostic fired", "Scenario, model", "Diagnostics") { Kind = "settings" };
        fired.ForEach(one => table.Add($"{one.Scenario.Name}, {one.Model.Name()}", string.Join("; ", one.Diagnostics.Select(count => $"{count.Code} {Numbers.Count(count.Runs)}"))));
        page.Heading("Diagnostics");
        page.Table(table);
    }
}
