using XtRem.Core;
using XtRem.Inference;

namespace XtRem.Evidence;

/// <summary><c>xt-free</c> beside the other count models, on the same tables from the eight scenarios.</summary>
internal static class FreeCoverage
{
    // Enough for limits whose own error costs coverage a few tenths of a point.
    private const int Draws = 1000;

    private static readonly Scenario[] Scenarios =
        [.. Scenario.Named.Select(scenario => scenario with { Overflow = TailOverflow.Redraw })];

    private static readonly Model[] Compared = [Model.XtFree, Model.Glmm, Model.XtGlmm];

    private static readonly (string Name, Target Target)[] Targets =
    [
        ("median", Target.OverallQuantile(0.5)),
        ("90th", Target.OverallQuantile(0.9)),
        ("99th", Target.OverallQuantile(0.99)),
        ("μ", Target.Mu),
    ];

    public static IEnumerable<Table> Measure(Func<int, int> runs)
    {
        var work = Work.Start(null, null, default);
        var outcomes = Array.ConvertAll(Scenarios, scenario => work.Map(runs(300), run => Analyse(scenario, run)));
        string[] names = [.. Scenarios.Select(scenario => scenario.Name)];
        IEnumerable<string> Shares(Func<Outcome, bool> holds) =>
            outcomes.Select(all => $"{100.0 * all.Count(holds) / all.Length:F0}");

        yield return new("free-coverage", ["target", "model", .. names],
        [
            .. from target in Targets.Index()
               from model in Compared.Index()
               select Shares(outcome => outcome.Covered[model.Index][target.Index])
                   .Prepend($"`{model.Item.Name()}`").Prepend(model.Index == 0 ? target.Item.Name : ""),
        ]);
        yield return new("free-apart", ["tables with a study", .. names],
        [
            Shares(outcome => outcome.MostApart > 0.8).Prepend("above 0.8"),
            Shares(outcome => outcome.MostApart > 0.5).Prepend("above 0.5"),
        ]);
    }

    private static Outcome Analyse(Scenario scenario, int run)
    {
        var analysis = MetaAnalysis.Of(scenario.Draw(1, run)).WithModels(Compared)
            .WithThreshold(scenario.Region.Threshold).WithIntervals(Method.Posterior(Draws))
            .WithQuantiles(0.5, 0.9, 0.99).WithSeed(RandomStream.Derive(1, run)).WithThreads(1).Run().Analyses[0];
        bool Covers(Model model, Target target) => analysis.Find(model)!.Find(target)?.Intervals is [var interval]
            && interval.Contains(scenario.Truth(target)!.Value);

        return new(
            [.. Compared.Select(model => Array.ConvertAll(Targets, target => Covers(model, target.Target)))],
            analysis.Find(Model.XtFree)!.Studies.Max(study => study.TailProbability!.Value));
    }

    /// <summary>One table: whether each model covered each target, and its studies' largest tail probability.</summary>
    private sealed record Outcome(bool[][] Covered, double MostApart);
}
