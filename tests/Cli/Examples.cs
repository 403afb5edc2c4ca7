namespace XtRem.Tests.Cli;

/// <summary>Results made by hand, with every optional part present and a different number in every field.</summary>
internal static class Examples
{
    public static AnalysisResult Analysis(string label = "Bach 1996", string group = "rash")
    {
        var posterior = new Interval(MethodKind.Posterior, 0.95, Limit.Found(0.021), Limit.Found(0.043)) { Median = 0.032, RHat = 1.002, EffectiveSize = 1500, Replicates = 4000, Failed = 3, WithoutEstimate = 5 };
        var fit = new ModelFit(Model.XtGlmm, TailSide.Upper)
        {
            Threshold = 0.09,
            TailCount = 1,
            Parameters = Parameters.XtGlmm(-3.4, 0.2, new(0.09), new(-0.5, 0.05), 0.1),
            StandardError = 0.17,
            LogLikelihood = -14.5,
            Aic = 39,
            Heterogeneity = new(23.1, 15, 0.08, 0.35),
            Prediction = new(0.012, 0.081),
            PosteriorPrediction = new(0.95, new(0.011, 0.17), 0.033, 0.15, 0.04),
            Estimates =
            [
                new(Target.Proportion, 0.031, false, [posterior]),
                new(Target.Mu, -3.4, false, [new(MethodKind.Profile, 0.95, Limit.Unbounded, Limit.Failed)]),
                new(Target.Xi, -0.5, true, []),
                new(Target.Beta, null, false, []),
                new(Target.TailQuantile(0.9), 0.1896, false, [new(MethodKind.Profile, 0.95, Limit.Found(0.1339), Limit.AtBound(1))]),
            ],
            Studies = [new(label, true, 0.97, 0.16)],
            Diagnostics = [new("few-exceedances", Severity.Warning, $"Only {label} is past the threshold.")],
        };
        var failed = new ModelFit(Model.Rem, TailSide.Upper) { Diagnostics = [new("too-few-studies", Severity.Error, "It needs two studies.")] };
        var analysis = new GroupAnalysis(group, [new(new(label, 19, 100), new(0.118, 0.281))], [fit, failed])
        {
            SkippedRows = [new(7, label, group, "no events given")],
            TailTest = new(0.09, 4.2, 0.03, 199, 2, 41.2, 39),
            LeaveOneOut = [new(0, label, [fit, failed])],
            Sweep = [new(0.12, [fit with { Threshold = 0.12 }])],
            Diagnostics = [new("failed-replicates", Severity.Info, "Two replicates failed.")],
        };
        var settings = new AnalysisSettings
        {
            Models = [Model.XtGlmm, Model.Rem],
            Threshold = Threshold.Fixed(0.09),
            Intervals = [Method.Profile, Method.Posterior(4000, 8)],
            Quantiles = [0.9],
            Priors = new() { LogBeta = new(-3, 0.7) },
            Exceeds = 0.15,
            TailTest = true,
            LeaveOneOut = true,
            Sweep = [0.12],
            Replicates = 199,
        };
        return new(settings, [analysis, new("cough", [], [failed])])
        {
            Version = "0.1.0",
            Source = new("trials.xlsx", "Safety", "cases", "patients", label, "outcome", "utf-8"),
            Notices = [$"Assumed something about {label}."],
            GroupTests = [new(Model.XtGlmm, 5.5, 1, 0.019, [group])],
        };
    }

    public static SimulationResult Simulation()
    {
        var result = new ScenarioResult(Scenario.Small with { Sizes = StudySizes.Given([58, 917]) }, Model.XtGlmm, 110, 1)
        {
            WithoutTail = 10,
            Bias = new(0.0013, 0.0002),
            Rmse = new(0.0035, 0.0001),
            LogLikelihood = new(-9.34, 0.4),
            Aic = new(28.68, 0.8),
            TailTestRejections = new(0.7, 0.044),
            Coverage = [new(Target.TailQuantile(0.9), MethodKind.Profile, 0.109, 90, 6, 3, 1, 10, 0.25)],
            Diagnostics = [new("at-bound", 77)],
        };
        return new(new() { Models = [Model.XtGlmm], Threshold = Threshold.Automatic() }, 110, [TargetKind.TailQuantile], [result]) { Version = "0.1.0" };
    }
}
