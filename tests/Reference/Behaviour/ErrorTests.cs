using static XtRem.Tests.Reference.Stored;

namespace XtRem.Tests.Reference;

/// <summary>Misuse throws with its cause and remedy; a model that cannot be fitted is a result.</summary>
public sealed class ErrorTests
{
    private static readonly MetaAnalysis Plain = MetaAnalysis.Of(Catheters), Ready = Plain.WithThreshold(0.09);

    private static readonly Dictionary<string, (Func<object> Act, string[] Phrases)> Misuses = new()
    {
        ["no threshold"] = (() => Plain.Run(), ["needs a threshold", "WithThreshold"]),
        ["no threshold for a fit"] = (() => Plain.Fit(Model.XtGlmm), ["needs a threshold"]),
        ["no threshold for the tail test"] = (() => Plain.WithModels(Model.Glmm).WithTailTest().Run(), ["needs a threshold"]),
        ["a threshold in percent"] = (() => Plain.WithThreshold(9), ["threshold is 9", "0.09"]),
        ["a threshold of NaN"] = (() => Plain.WithThreshold(double.NaN), ["threshold is NaN"]),
        ["a level in percent"] = (() => Plain.WithLevel(95), ["level is 95", "0.95"]),
        ["a quantile of 1"] = (() => Plain.WithQuantiles(0.9, 1), ["quantile is 1", "0.999999"]),
        ["a chance of exceeding in percent"] = (() => Plain.WithExceeds(15), ["is 15", "below 1"]),
        ["no model"] = (() => Plain.WithModels(), ["at least one model"]),
        ["an unnamed model"] = (() => Plain.WithModels((Model)9), ["model is 9"]),
        ["an unnamed model for a fit"] = (() => Ready.Fit((Model)9), ["model is 9"]),
        ["crossed shape bounds"] = (() => Plain.WithShapeBounds(1, 0), ["max is 0", "from 1"]),
        ["a shape below -1"] = (() => Plain.WithShapeBounds(-2, 0), ["min is -2", "from -1"]),
        ["too many replicates"] = (() => Plain.WithReplicates(10_000_001), ["10000001", "10000000"]),
        ["too few replicates for the level"] = (() => Ready.WithLevel(0.99).WithIntervals(Method.Bootstrap(98)).Run(), ["at least 99", "98", "Raise"]),
        ["too few replicates for two sides"] = (() => Ready.Fit().Interval(Target.Mu, Method.Percentile(38)), ["at least 39", "38"]),
        ["a method twice"] = (() => Plain.WithIntervals(Method.Bootstrap(99), Method.Bootstrap(199)), ["twice"]),
        ["a sweep with no tail"] = (() => Plain.WithModels(Model.Rem).WithSweep().Run(), ["sweep", "xt-rem"]),
        ["a target that the model lacks"] = (() => Plain.Fit(Model.Rem).Interval(Target.Xi), ["xi", "no estimate"]),
        ["draws of the profile"] = (() => Ready.Fit().Draws(Method.Profile), ["no draws", "posterior"]),
        ["a prediction under REML"] = (() => Ready.WithTau2Estimator(Tau2Estimator.Reml).Fit().Predict(), ["maximum likelihood"]),
        ["a prior with no spread"] = (() => new NormalPrior(0, 0), ["standardDeviation is 0"]),
        ["no threads"] = (() => Plain.WithThreads(0), ["threads is 0", "1 or more"]),
        ["more events than patients"] = (() => new Study("Bach", 5, 4), ["Bach", "5 events", "4"]),
        ["no patients"] = (() => new Study("Bach", 0, 0), ["Bach", "total of 0"]),
        ["no scenario"] = (() => Simulation.Of(), ["at least one scenario"]),
        ["no runs"] = (() => Simulation.Of(Scenario.S1).WithRuns(0), ["runs is 0"]),
        ["a simulated tail test without xt-glmm"] = (() => Simulation.Of(Scenario.S1).WithTailTest().Run(), ["xt-glmm"]),
        ["a simulated sweep"] = (() => Simulation.Of(Scenario.S1).WithSettings(new() { Sweep = [] }).Run(), ["sweep"]),
        ["a cap inside the threshold"] = (() => Simulation.Of(Scenario.S1 with { Region = new(0.995) }).Run(), ["0.99", "Redraw"]),
    };

    public static TheoryData<string> MisuseNames => [.. Misuses.Keys];

    [Theory]
    [MemberData(nameof(MisuseNames))]
    public void Misuse_throws_with_the_value_and_the_rule(string name)
    {
        var message = Assert.ThrowsAny<ArgumentException>(Misuses[name].Act).Message;
        Assert.All(Misuses[name].Phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Under_two_studies_give_every_model_an_error_whatever_else_is_asked(int count)
    {
        foreach (var threshold in new[] { Threshold.Fixed(0.09), Threshold.Automatic() })
        {
            var result = MetaAnalysis.Of(Catheters.Take(count)).WithThreshold(threshold).WithModels(Enum.GetValues<Model>()).WithSweep().WithLeaveOneOut().WithTailTest().WithExceeds(0.1).Run();
            Assert.False(result.HasEstimates);
            Assert.Equal(5, result.Analyses[0].Fits.Count);
            Assert.All(result.Analyses[0].Fits, fit => fit.Diagnostics.Has("too-few-studies", Severity.Error, "at least two"));
        }
    }

    [Fact]
    public void Own_models_that_were_never_given_are_refused_only_when_there_is_no_other_model()
    {
        var error = Assert.Throws<ArgumentException>(() => Plain.WithModels(Model.Own).Run());
        Assert.Contains("WithOwnModels", error.Message);
        Assert.Equal(Plain.WithModels(Model.Rem).OnlyFit(), Plain.WithModels(Model.Own, Model.Rem).OnlyFit());
    }

    [Fact]
    public void A_model_with_no_bulk_does_not_stop_the_others_and_throws_only_when_fitted_alone()
    {
        var analysis = Plain.WithThreshold(0.001);
        var fits = analysis.OnlyAnalysis().Fits;
        fits[0].Diagnostics.Has("too-few-studies", Severity.Error, "17 of 18", "0.1%", "higher threshold");
        Assert.True(fits[0] is { Parameters: null, Estimates.Count: 0, LogLikelihood: null, TailCount: 17 });
        Assert.Equal(Plain.WithModels(Model.Rem).OnlyFit(), fits[1]);
        Assert.Equal(fits[0].Diagnostics[0], Assert.Throws<FitException>(() => analysis.Fit()).Diagnostic);
    }

    [Fact]
    public void Cancelling_in_the_middle_of_the_work_throws()
    {
        using var source = new CancellationTokenSource();
        var progress = new CancelOnceStarted(source);
        Assert.ThrowsAny<OperationCanceledException>(() => Ready.WithIntervals(Method.Percentile(100_000)).WithCancellation(source.Token).WithProgress(progress).Run());
        Assert.ThrowsAny<OperationCanceledException>(() => Simulation.Of(Scenario.S1).WithCancellation(source.Token).Run());
    }

    private sealed class CancelOnceStarted(CancellationTokenSource source) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value)
        {
            if (value.Fraction > 0)
            {
                source.Cancel();
            }
        }
    }
}
