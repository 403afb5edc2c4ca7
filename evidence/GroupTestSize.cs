using XtRem.Core;
using XtRem.Inference;

namespace XtRem.Evidence;

/// <summary>How often the test between groups rejects at 5% where all groups come from one population.</summary>
internal static class GroupTestSize
{
    private const double Size = 0.05;

    private static readonly Design[] Designs =
    [
        new("2 × 3", [3, 3], Scenario.S2),
        new("5 × 3", [3, 3, 3, 3, 3], Scenario.S2),
        new("3, 6 and 20", [3, 6, 20], Scenario.S2),
        new("2 × 10", [10, 10], Scenario.S2),
        new("5 × 20", [20, 20, 20, 20, 20], Scenario.S2),
        new("3 × 5, rare", [5, 5, 5], Scenario.Rare),
    ];

    // Each number of replicates gives a test of exactly 5%. The slower the model, the fewer there are.
    private static readonly (Model Model, int Runs, int Replicates)[] Rows =
        [(Model.Rem, 2000, 99), (Model.XtRem, 2000, 99), (Model.Glmm, 1000, 39), (Model.XtGlmm, 300, 19)];

    public static IEnumerable<Table> Measure(Func<int, int> runs) =>
    [
        new("group-test", ["model", "τ²", "runs", .. Designs.Select(design => design.Name)], [..
            from row in Rows
            from isCommon in (bool[])[false, true]
            select (string[])
            [
                $"`{row.Model.Name()}`",
                isCommon ? "common" : "own",
                $"{runs(row.Runs):N0}",
                .. Designs.Select(design => Cell(row.Model, isCommon, design, runs(row.Runs), row.Replicates)),
            ]]),
    ];

    /// <summary>The rejections by χ² and by the bootstrap, in percent of the runs that have a test.</summary>
    private static string Cell(Model model, bool isCommon, Design design, int runs, int replicates)
    {
        var settings = new AnalysisSettings
        {
            Threshold = Threshold.Fixed(design.Scenario.Region.Threshold),
            CommonTau = isCommon,
        };
        var chosen = ChosenModels.Of(model, settings);
        var outcomes = Work.Start(null, null, default).Map(runs, run =>
        {
            var statistic = Statistic(chosen, design.Draw(model.HasTail(), run), settings);
            return statistic is null
                ? null
                : new Outcome(statistic.PValue <= Size, Rejects(statistic, replicates, run));
        });
        Outcome[] tested = [.. outcomes.OfType<Outcome>()];
        double Percent(Func<Outcome, bool> rejects) => 100.0 * tested.Count(rejects) / tested.Length;
        return $"{Percent(outcome => outcome.ByChiSquared):F1} / {Percent(outcome => outcome.ByBootstrap):F1}";
    }

    private static GroupStatistic? Statistic(ModelDefinition chosen, Grouping grouping, AnalysisSettings settings)
    {
        var joint = JointModel.Of(chosen, grouping, settings);
        var fits = grouping.Groups.Select((group, i) =>
            (joint?.Attempt(i) ?? PointFit.OfChosen(chosen, group.Studies, settings)).Fit);
        return GroupFitting.Statistic(chosen, grouping, joint, fits, settings, new(1, default));
    }

    /// <summary>
    /// Whether the bootstrap p-value is at most 5%. It stops as soon as enough replicates rule that out.
    /// </summary>
    private static bool Rejects(GroupStatistic statistic, int replicates, int run)
    {
        var (table, seed) = (statistic.FitNull(), RandomStream.Derive(-1, run));
        var reaching = Enumerable.Range(0, replicates).Where(replicate => table(new(seed, replicate)) != false);
        return !reaching.Skip(TestInversion.Rank(1 - Size, replicates) - 1).Any();
    }

    private sealed record Outcome(bool ByChiSquared, bool ByBootstrap);

    /// <summary>The number of studies in each group, and the scenario that they all come from.</summary>
    private sealed record Design(string Name, int[] Counts, Scenario Scenario)
    {
        public Grouping Draw(bool hasTail, int run)
        {
            var population = Scenario with
            {
                TailWeight = hasTail ? Scenario.TailWeight : 0,
                Overflow = TailOverflow.Redraw,
            };
            var groups = Counts.Select((count, i) =>
                new StudyGroup($"{i}", (population with { StudyCount = count }).Draw(seed: i + 1, run)));
            return new([.. groups], "group");
        }
    }
}
