using System.Text.Json;

namespace XtRem.Tests.Reference;

/// <summary><c>JsonSerializer</c>, with its default options, writes every result. Infinities are what it refuses.</summary>
public sealed class SerializerTests
{
    private static readonly MetaAnalysis Heavy =
        MetaAnalysis.Of(Stored.Table("heavy")).WithThreshold(0.09).WithReplicates(39).WithCurves();

    private static readonly Target EndPoint = Target.Of("end", p => p.Tail?.EndPoint);

    private static Dictionary<string, (Func<object> Make, string Holds)> Results { get; } = new()
    {
        ["every method"] = (() => Heavy.WithIntervals([.. Enum.GetValues<MethodKind>().Select(Method.Of)]).WithTargets(EndPoint).Run(), "\"end\""),
        ["tests and refits"] = (() => Heavy.WithModels(Model.XtGlmm).WithIntervals().WithTailTest().WithSweep(0.08).WithLeaveOneOut().Run(), "\"PValue\""),
        ["pool"] = (() => Heavy.WithReplicates(400).WithCrossValidation().Pool(), "\"LogScore\""),
        ["groups"] = (() => MetaAnalysis.OfGroups(new StudyGroup("a", [.. Stored.Catheters]), new("b", [.. Stored.Table("rare")])).WithModels(Model.Glmm).WithReplicates(39).WithCommonTau().Run(), "\"PValue\""),
        ["regression"] = (() => Trend.Analysis(Model.Glmm).WithCurves().Run(), "\"year\""),
        ["runaway regression"] = (() => MetaAnalysis.Of(Stored.Studies((0, 50), (0, 60), (5, 70), (9, 80), (4, 90)).Select((study, i) => study.With("arm", i < 2 ? "a" : "b")))
            .WithModels(Model.Glmm).WithCovariates("arm").WithIntervals(Method.Profile, Method.Percentile(39)).WithCurves().Run(), "arm=b"),
        ["no fit"] = (() => MetaAnalysis.Of(Stored.Studies((0, 5), (0, 9))).WithModels(Model.Glmm).Run(), "no-events"),
        ["own model"] = (() => Heavy.WithOwnModels(OwnModels.Student()).WithQuantiles().WithIntervals().Run(), "\"Max\":\"Infinity\""),
        ["fit"] = (() => Heavy.Fit(), "\"EndPoint\":\"Infinity\""),
        ["fit outcome"] = (() => Heavy.Fit().Likelihood.Fit(), "\"Converged\":true"),
        ["profile"] = (() => Heavy.Fit().Profile(Target.Xi), "\"Cutoff\""),
        ["draws"] = (() => Heavy.Fit().Draws(Method.Percentile()), "\"Xi\""),
        ["rows"] = (() => Heavy.Run().Rows(), "\"tailQuantile\""),
        ["laws"] = (() => Laws.LocalIdentifiability(Parameters.Glmm(-1, 1), [new("one", 0, 1)]), "[\"mu\",\"tau2\"]"),
        ["simulation"] = (() => Simulation
            .Of(Scenario.S1, Scenario.Of(Parameters.Glmm(-3, 0.2)), Scenario.Of("mine", _ => Stored.Catheters))
            .WithOwnModels(OwnModels.BetaBinomial()).WithRuns(2).Run(), "\"Name\":\"mine\""),
    };

    public static TheoryData<string> Names => [.. Results.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_result_is_written_whole_and_without_nan(string name)
    {
        var json = JsonSerializer.Serialize(Results[name].Make());
        Assert.Contains(Results[name].Holds, json, StringComparison.Ordinal);
        Assert.DoesNotContain("NaN", json, StringComparison.Ordinal);
    }
}
