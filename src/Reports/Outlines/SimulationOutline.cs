using XtRem.Reports.Content;
using XtRem.Reports.Documents;
using XtRem.Reports.Plots;

namespace XtRem.Reports.Outlines;

/// <summary>What the reports of a simulation say, and in what order.</summary>
internal static class SimulationOutline
{
    public static IReadOnlyList<Block> Text(SimulationResult result) =>
        [.. Findings(result), .. Scenarios(result), ScenarioTables.Key(result)];

    public static Document Page(SimulationResult result, string? commandLine)
    {
        var scenarios = Scenarios(result);
        var leftOut = Paragraph.Note(Table.LeftOut(Subject.MostGroups, scenarios.Count, "scenarios"));
        return new(
            "Simulation study",
            [
                new Section("Findings", Findings(result)),
                new Section("Figures", [.. SimulationPlots.Of(result).Select(chart => new Picture(chart))]),
                new Section("Scenarios", [ScenarioTables.Key(result), leftOut, .. scenarios.Take(Subject.MostGroups)]),
                new Section("Methods", [.. SimulationFindings.Methods(result), .. Rerun.Command(commandLine)]),
                Rerun.Settings(result),
            ]);
    }

    private static Block[] Findings(SimulationResult result) =>
        [.. SimulationFindings.Of(result), .. SimulationFindings.Alerts(result)];

    private static List<Section> Scenarios(SimulationResult result) =>
    [
        .. result.Results
            .GroupBy(one => one.Scenario)
            .Select(scenario => ScenarioTables.Of(result.Settings, scenario)),
    ];
}
