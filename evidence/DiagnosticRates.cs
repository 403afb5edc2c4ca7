using XtRem.Inference;

namespace XtRem.Evidence;

/// <summary>
/// How often the diagnostics with a chosen cut-off fire, where they should and where they should not.
/// </summary>
internal static class DiagnosticRates
{
    private static readonly Model[] Models = [Model.XtRem, Model.XtGlmm];
    private static readonly string[] Codes = ["threshold-in-bulk", "other-tail", "dominant-study"];

    private static readonly Scenario Registry = Scenario.S2 with
    {
        StudyCount = 10,
        Sizes = StudySizes.Given([1_000_000, 40, 45, 50, 60, 65, 70, 75, 80, 90]),
    };

    private static readonly Case[] Cases =
    [
        .. new[] { Scenario.S1, Scenario.S2, Scenario.S3, Scenario.Small, Scenario.Rare, Scenario.Few }
            .Select(scenario => new Case(scenario.Name, scenario, scenario.Region)),
        new("none, with 25–33% of studies past u", Scenario.None, new(0.105))
        {
            Keeps = fit => fit.TailCount is >= 8 and <= 10,
        },
        new("none, with u at its 85th percentile", Scenario.None, new(0.133)),
        new("S2, with a lower tail at u = 0.015", Scenario.S2, new(0.015, TailSide.Lower)),
        new("a registry, where the interval holds μ", Registry, Registry.Region) { Keeps = HoldsMu },
        new("a registry, where it misses", Registry, Registry.Region) { Keeps = fit => !HoldsMu(fit) },
    ];

    public static IEnumerable<Table> Measure(Func<int, int> runs) =>
    [
        new("diagnostics", ["tables", .. Codes.Select(code => $"`{code}`")], [..
            Cases.Select(tables => Row(tables, runs(500)))]),
    ];

    private static bool HoldsMu(PointFit fit) =>
        fit.Profile(Target.Mu, new(1, default)).Interval(0.95).On(Core.TargetScale.Plain).Contains(Registry.Mu);

    private static string[] Row(Case tables, int runs)
    {
        var found = Array.ConvertAll(Models, model => CodesFound(tables, model, runs));
        static string Percent(string[][] kept, string code) =>
            $"{100.0 * kept.Count(codes => codes.Contains(code)) / kept.Length:F0}";
        return [tables.Name, .. Codes.Select(code => string.Join(" / ", found.Select(kept => Percent(kept, code))))];
    }

    /// <summary>The codes of each run that the case keeps.</summary>
    private static string[][] CodesFound(Case tables, Model model, int runs)
    {
        var settings = new AnalysisSettings
        {
            Threshold = Threshold.Fixed(tables.Region.Threshold),
            Tail = tables.Region.Side,
        };
        var scenario = tables.Scenario with { Overflow = TailOverflow.Redraw };
        var found = Work.Start(null, null, default).Map(runs, run =>
        {
            var (fit, _) = PointFit.OfChosen(ChosenModels.Of(model, settings), scenario.Draw(seed: 1, run), settings);
            return fit is not null && tables.Keeps(fit)
                ? FitDiagnostics.Of(fit).Select(diagnostic => diagnostic.Code).ToArray()
                : null;
        });
        return [.. found.OfType<string[]>()];
    }

    /// <summary>Tables from a scenario, and the threshold that they are analysed at.</summary>
    private sealed record Case(string Name, Scenario Scenario, TailRegion Region)
    {
        public Func<PointFit, bool> Keeps { get; init; } = _ => true;
    }
}
