using XtRem.Tables;

namespace XtRem.Tests.Reports;

/// <summary>Results that several tests look at. Each is computed once.</summary>
internal static class Samples
{
    public static readonly Model[] AllModels = [Model.XtRem, Model.Rem, Model.XtGlmm, Model.Glmm];

    public static readonly string[] Labels =
    [
        "A randomised, double-blind, placebo-controlled multicentre trial of a long name, with follow-up 2016",
        "北京协和医院多中心随机对照临床试验研究协作组第二阶段 2019",
        "Иванов, Щербаков и Жуковский, многоцентровое исследование 2020",
        "دراسة القاهرة الكبرى 2018",
        "<script>alert(1)</script>",
        "\"><img src=\"missing.png\"/>",
        "</text></svg>&amp;]]><!--",
        "a_{1}^{2}",
        "bell\a esc\u001b[31m \u202eflip\r\nline \ud800",
        new('W', 300),
    ];

    private static readonly Dictionary<string, Lazy<AnalysisResult>> Results = new()
    {
        ["default"] = new(() => Catheter.Run()),
        ["everything"] = new(() => Catheter.WithModels(AllModels).WithIntervals(Method.Profile, Method.Posterior(200), Method.Percentile(39))
            .WithQuantiles(0.99).WithReplicates(39).WithTailTest().WithExceeds(0.15).WithCurves().Run()),
        ["sensitivity"] = new(() => Catheter.WithSweep(0.001, 0.05, 0.09, 0.15, 0.3).WithLeaveOneOut().Run()),
        ["lower"] = new(() => MetaAnalysis.Of(Table.Studies.Select(study => new Study(study.Label, study.Total - study.Events, study.Total)))
            .WithThreshold(0.91).WithTail(TailSide.Lower).WithCurves().Run()),
        ["three"] = new(() => MetaAnalysis.Of(new Study("A", 2, 100), new Study("B", 5, 120), new Study("C", 20, 90)).WithThreshold(0.09).WithLeaveOneOut().WithCurves().Run()),
        ["four hundred"] = new(() => MetaAnalysis.Of(Studies(400)).WithThreshold(0.09).Run()),
        ["rare"] = new(() => MetaAnalysis.Of([.. Studies(14).Select(study => new Study(study.Label, study.Events, study.Total * 350)), new Study("Small", 0, 40)])
            .WithThreshold(0.00025).WithCurves().Run()),
        ["labels"] = new(() => MetaAnalysis.Of(Studies(Labels.Length).Zip(Labels, (study, label) => new Study(label, label.Contains('<') ? 0 : study.Events, study.Total)))
            .WithThreshold(0.09).WithLeaveOneOut().Run()),
        ["groups"] = new(() => MetaAnalysis.OfGroups(Labels.Select((label, index) => new StudyGroup(label, [.. Studies(index % 3 == 2 ? 1 : 5 + index)])))
            .WithThreshold(Threshold.Automatic()).Run()),
    };

    private static readonly Lazy<SimulationResult> Simulated = new(() => XtRem.Simulation.Of(Scenario.S2, Scenario.None with { Name = Labels[5] }).WithRuns(30).Run());

    public static StudyTable Table => TableReader.Read(Path.Combine(AppContext.BaseDirectory, "catheter-infections.csv"));

    public static MetaAnalysis Catheter => MetaAnalysis.Of(Table).WithThreshold(0.09);

    public static SimulationResult Simulation => Simulated.Value;

    public static TheoryData<string> Names => [.. Results.Keys];

    public static AnalysisResult Named(string name) => Results[name].Value;

    /// <summary>Made-up studies near 3.5%, every seventh of them between 10% and 30%.</summary>
    public static IEnumerable<Study> Studies(int count) => Enumerable.Range(1, count).Select(i =>
    {
        var (total, proportion) = (100 + (i * 137 % 900), i % 7 == 0 ? 0.1 + (0.002 * (i * 37 % 100)) : 0.015 + (0.0004 * (i * 53 % 100)));
        return new Study($"Trial {i}", (long)Math.Round(total * proportion), total);
    });

    public static AnalysisResult WithFits(this AnalysisResult result, Func<ModelFit, ModelFit> change) =>
        result with { Analyses = [.. result.Analyses.Select(analysis => analysis with { Fits = [.. analysis.Fits.Select(change)] })] };
}
