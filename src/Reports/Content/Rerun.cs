using XtRem.Reports.Documents;
using static System.FormattableString;

namespace XtRem.Reports.Content;

/// <summary>What it takes to get the same numbers again.</summary>
internal static class Rerun
{
    public static Block[] Command(string? commandLine) => commandLine is null
        ? []
        : [new Paragraph("This command reproduces the report:"), new Paragraph(commandLine, Voice.Command)];

    public static Section Settings(AnalysisResult result)
    {
        var (source, settings) = (result.Source, result.Settings);
        var names = result.Analyses.SelectMany(analysis => analysis.Fits).Select(Names.Of).Distinct();
        var thresholds = Joined(settings.Sweep?.Select(Numbers.Exact) ?? []);
        return Listed(
        [
            ("Version", "XtRem " + result.Version),
            ("File", source?.File),
            ("Sheet", source?.Sheet),
            ("Encoding", source?.Encoding),
            ("Models", Joined(names)),
            ("Tail", settings.Tail.Name()),
            .. Shared(settings),
            ("Covariates", Joined(settings.Covariates.Select(Describe))),
            ("Figures given at", Joined(settings.At.Select(given => $"{given.Column} = {given.Value}"))),
            ("One τ² for all groups", YesIf(settings.CommonTau)),
            ("Chance of passing", settings.Exceeds is { } exceeds ? Numbers.Exact(exceeds) : null),
            ("Classical estimates", YesIf(settings.Classical)),
            ("Cross-validation", YesIf(settings.CrossValidate)),
            ("Leave-one-out", YesIf(settings.LeaveOneOut)),
            ("Sweep", settings.Sweep is null ? null : thresholds ?? "the default range"),
        ]);
    }

    public static Section Settings(SimulationResult result)
    {
        var scenarios = result.Results.Select(one => one.Scenario).Distinct().Take(Table.MostRows);
        return Listed(
        [
            ("Version", "XtRem " + result.Version),
            ("Runs", Numbers.Count(result.Runs)),
            ("Targets", Joined(result.Targets.Select(Names.Key))),
            ("Models", Joined(result.Results.Select(Names.Of).Distinct())),
            .. Shared(result.Settings),
            .. scenarios.Select(scenario => ($"Scenario {UserText.Name(scenario.Name)}", (string?)Describe(scenario))),
        ]);
    }

    private static string? Joined(IEnumerable<string> items) =>
        string.Join(", ", items) is { Length: > 0 } text ? text : null;

    private static string? YesIf(bool isChosen) => isChosen ? "yes" : null;

    private static (string, string?)[] Shared(AnalysisSettings settings) =>
    [
        ("Threshold", settings.Threshold?.ToString()),
        ("Estimator of τ²", settings.Tau2Estimator.Name()),
        ("Range of ξ past a threshold", Invariant($"{settings.ShapeBounds.Min} to {settings.ShapeBounds.Max}")),
        ("Intervals", settings.Intervals is { } methods ? Describe(methods) : "the default"),
        .. settings.IntervalsByModel.Select(
            chosen => ($"Intervals of {chosen.Model.Name()}", (string?)Describe(chosen.Methods))),
        ("Level", Numbers.Exact(settings.Level)),
        ("Quantiles", Joined(settings.Quantiles.Select(Numbers.Exact)) ?? "none"),
        ("Test for a tail", YesIf(settings.TailTest)),
        ("Replicates", settings.Replicates is { } replicates ? Numbers.Count(replicates) : "the default"),
        ("Seed", Invariant($"{settings.Seed}")),
    ];

    private static string Describe(Scenario scenario) =>
        scenario.IsOwn ? ScenarioTables.DescribeOwn(scenario) : DescribeMixture(scenario);

    private static string DescribeMixture(Scenario scenario) =>
        Invariant($"{scenario.StudyCount} studies, sizes {scenario.Sizes}, μ {scenario.Mu}, τ {scenario.Tau}, ")
        + Invariant($"π {scenario.TailWeight}, ξ {scenario.Xi}, β {scenario.Beta}, ")
        + Invariant($"threshold {scenario.Region.Threshold}, {scenario.Region.Side.Name()} tail, ")
        + Names.Key(scenario.Overflow);

    private static string Describe(Covariate covariate) => UserText.Name(covariate.Column)
        + (covariate.Kind == CovariateKind.Automatic ? "" : $" ({Names.Key(covariate.Kind)})");

    private static string Describe(ValueList<Method> methods) => Joined(methods.Select(method => method.Kind.Name()
        + (method.Replicates is { } count ? $" with {Numbers.Count(count)} replicates" : "")
        + (method.Seed is { } seed ? Invariant($" (seed {seed})") : ""))) ?? "none";

    private static Section Listed((string Name, string? Value)[] settings) => Section.Detail(
        "Settings",
        Facts.Of(settings),
        Paragraph.Note(
            "The same input, version and settings give the same numbers on one machine, at any number of threads.",
            "Another processor can differ in the last digits."));
}
