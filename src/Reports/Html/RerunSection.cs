using static System.FormattableString;

namespace XtRem.Reports.Html;

/// <summary>What it takes to get the same numbers again.</summary>
internal static class RerunSection
{
    public static void Write(Page page, AnalysisResult result, string? commandLine)
    {
        var (source, settings) = (result.Source, result.Settings);
        Write(page, commandLine, [
            ("Version", "XtRem " + result.Version),
            ("File", source?.File),
            ("Sheet", source?.Sheet),
            ("Encoding", source?.Encoding),
            ("Column of events", source?.EventsColumn),
            ("Column of totals", source?.TotalColumn),
            ("Column of labels", source?.LabelColumn),
            ("Column of groups", source?.GroupColumn),
            ("Tail", settings.Tail.Name()),
            .. Shared(settings),
            ("Chance of passing", settings.Exceeds is { } exceeds ? Numbers.Exact(exceeds) : null),
            ("Leave-one-out", settings.LeaveOneOut ? "yes" : null),
            ("Sweep", settings.Sweep switch { null => null, [] => "the default range", var thresholds => string.Join(", ", thresholds.Select(Numbers.Exact)) })]);
    }

    public static void Write(Page page, SimulationResult result, string? commandLine) => Write(page, commandLine, [
        ("Version", "XtRem " + result.Version),
        ("Runs", Numbers.Count(result.Runs)),
        ("Targets", string.Join(", ", result.Targets.Select(Names.Key))),
        .. Shared(result.Settings),
        .. result.Results.Select(one => one.Scenario).Distinct().Take(Table.MostRows).Select(scenario => ("Scenario " + scenario.Name, (string?)Exact(scenario)))]);

    private static string Exact(Scenario scenario) =>
        Invariant($"{scenario.StudyCount} studies, sizes {scenario.Sizes}, μ {scenario.Mu}, τ {scenario.Tau}, π {scenario.TailWeight}, ξ {scenario.Xi}, β {scenario.Beta}, ")
        + Invariant($"threshold {scenario.Region.Threshold}, {scenario.Region.Side.Name()} tail, {Names.Key(scenario.Overflow)}");

    private static (string, string?)[] Shared(AnalysisSettings settings) =>
    [
        ("Models", string.Join(", ", settings.Models.Select(model => model.Name()))),
        ("Threshold", settings.Threshold?.ToString()),
        ("Estimator of τ²", settings.Tau2Estimator.Name()),
        ("Range of ξ", Invariant($"{settings.ShapeBounds.Min} to {settings.ShapeBounds.Max}")),
        ("Intervals", settings.Intervals switch { null => "the default", [] => "none", var methods => string.Join(", ", methods.Select(Describe)) }),
        ("Level", Numbers.Exact(settings.Level)),
        ("Quantiles", settings.Quantiles.Count == 0 ? "none" : string.Join(", ", settings.Quantiles.Select(Numbers.Exact))),
        ("Priors", settings.Priors == Priors.Default ? null : MethodsText.Priors(settings.Priors, settings.Models)),
        ("Test for a tail", settings.TailTest ? "yes" : null),
        ("Replicates", settings.Replicates is { } replicates ? Numbers.Count(replicates) : "the default"),
        ("Seed", Invariant($"{settings.Seed}")),
    ];

    private static string Describe(Method method) =>
        method.Kind.Name() + (method.Replicates is { } count ? $" with {Numbers.Count(count)} replicates" : "") + (method.Seed is { } seed ? Invariant($" (seed {seed})") : "");

    private static void Write(Page page, string? commandLine, (string Name, string? Value)[] settings)
    {
        page.Heading("To rerun");
        if (commandLine is not null)
        {
            page.Add(Markup.Of($"<pre>{commandLine}</pre>"));
        }

        var table = new Table("The settings", "Setting", "Value") { Kind = "settings" };
        foreach (var (name, value) in settings.Where(setting => setting.Value is not null))
        {
            table.Add(name, value!);
        }

        page.Table(table);
        page.Notes("The same input, version and settings give the same numbers on one machine, at any number of threads. Another processor can differ in the last digits.");
    }
}
