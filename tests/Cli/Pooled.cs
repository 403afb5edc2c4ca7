namespace XtRem.Tests.Cli;

/// <summary>Results of pool made by hand, with a different number in every field.</summary>
internal static class Pooled
{
    public static Interval Posterior(double median, double lower, double upper) =>
        new(MethodKind.Posterior, 0.95, Limit.Found(lower), Limit.Found(upper)) { Median = median };

    public static Estimate Median(Target target, double median, double lower, double upper) =>
        new(target, median, false, [Posterior(median, lower, upper)]);

    /// <summary>A fit by the posterior alone, with a typical rate of 5%; of 95% when mirrored.</summary>
    public static ModelFit Fit(bool mirrored = false, TailSide side = TailSide.Upper)
    {
        Estimate At(double probability, double median, double lower, double upper)
        {
            var isFlipped = mirrored != (side == TailSide.Lower);
            var target = Target.OverallQuantile(isFlipped ? Math.Round(1 - probability, 2) : probability);
            return mirrored ? Median(target, 1 - median, 1 - upper, 1 - lower) : Median(target, median, lower, upper);
        }

        ValueList<Estimate> landmarks =
        [
            At(0.01, 0.011, 0.002, 0.021), At(0.1, 0.025, 0.015, 0.035), At(0.5, 0.05, 0.041, 0.062),
            At(0.9, 0.11, 0.08, 0.19), At(0.99, 0.33, 0.17, 0.71),
        ];
        return new(Model.XtFree, side)
        {
            IsPosteriorOnly = true,
            Landmarks = landmarks,
            Estimates =
            [
                Median(Target.Proportion, 0.047, 0.039, 0.058),
                .. landmarks.Where(estimate => estimate.Target.Probability > 0.05),
            ],
            PosteriorPrediction = new(0.95, new(0.018, 0.24), 0.051, null, null),
            Tails = [new(TailSide.Upper, 0.98, 0.75, 0.12), new(TailSide.Lower, 0.66, 0.75, 0.06)],
            Studies =
            [
                new("A", false, 0.8, 0.045) { Side = TailSide.Lower },
                new("B", false, 0.1, 0.052) { Side = TailSide.Upper },
                new("C", true, 0.97, 0.28) { Side = TailSide.Upper },
            ],
        };
    }

    public static GroupAnalysis Analysis(params ModelFit[] fits) => new(
        null,
        [new(new("A", 4, 100), new(0.011, 0.099)), new(new("B", 10, 200), new(0.024, 0.09)), new(new("C", 90, 300), new(0.249, 0.355))],
        [.. fits])
    {
        Classical = [Classical(ClassicalMethod.RemlLogit, 0.052), Classical(ClassicalMethod.Glmm, 0.051)],
    };

    public static ClassicalEstimate Classical(ClassicalMethod method, double proportion) => new(method, proportion, 0.03, 0.16)
    {
        Tau2 = 0.4,
        I2 = 0.81,
        I2Lower = 0.6,
        I2Upper = 0.9,
        PredictionLower = 0.01,
        PredictionUpper = 0.3,
        Weights = [20, 35, 45],
    };

    public static AnalysisResult Result(params GroupAnalysis[] analyses) => new(AnalysisSettings.Pool(), [.. analyses]);

    /// <summary>A result with every part that pool can add.</summary>
    public static AnalysisResult Everything()
    {
        var mixed = Posterior(0.69, 0.18, 1.39) with { RHat = 1.001, FoldedRHat = 1.004, EffectiveSize = 2100, TailEffectiveSize = 1700 };
        Coefficient[] coefficients =
        [
            new(null, Median(Target.Coefficient("intercept"), -3.1, -3.6, -2.7), 0.22),
            new("region", new(Target.Coefficient("region=Asia"), 0.69, false, [mixed]), 0.3) { Reference = "Europe", IsLogOddsRatio = true },
            new("year", new(Target.Coefficient("year"), null, false, [new(MethodKind.Profile, 0.95, Limit.Unbounded, Limit.Found(-0.002))]), null)
            {
                IsLogOddsRatio = true,
            },
        ];
        var fit = Fit() with
        {
            Regression = new([.. coefficients], [new("region", 6.63, 1, 0.01)], [new("year", true, 2004.26, null), new("region", false, null, "Asia")])
            {
                Tau2Explained = 0.42,
            },
            CrossValidation = new([new("A", -2, 0.3), new("B", -2.5, 0.4), new("C", -9, 0.999)]),
        };
        var analysis = Analysis(fit) with
        {
            SmallStudyTests = [new(SmallStudyTestKind.Peters, -1.5, 8, 0.172)],
            Comparisons = [new("glmm", "xt-free", -1.2, 0.7)],
        };
        var settings = AnalysisSettings.Pool(Threshold.Fixed(0.09)) with
        {
            CrossValidate = true,
            CommonTau = true,
            Covariates = [Covariate.Factor("region"), Covariate.Spline("year")],
            At = [new("region", "Asia")],
            Targets = [Target.TailQuantile(0.8)],
        };
        return new(settings, [analysis with { Group = "adults" }, analysis with { Group = "children" }])
        {
            Source = new("t.csv", null, "share", "n", null, "age", null) { Layout = CountLayout.PercentAndTotal, OutcomeColumn = "harm", Conditions = ["year>2000"] },
            Overall = analysis,
            GroupTests = [new(Model.Glmm, 7.1, 1, 0.008, []) { Test = TestKind.LikelihoodRatio, Statistic = 6.9, BootstrapPValue = 0.064, Replicates = 999 }],
            GroupDifferences = [new("xt-free", "children", "adults", Posterior(0.021, -0.004, 0.055), Posterior(1.45, 0.93, 2.3), 0.94)],
        };
    }

    /// <summary>Several outcomes of one table, the last of which could not be read.</summary>
    public static AnalysisResult Outcomes(int count)
    {
        var read = Enumerable.Range(1, count - 1).Select(number => Analysis(Fit(mirrored: number == 2)) with { Outcome = $"Harm {number} (any grade)" });
        var unread = new GroupAnalysis(null, [], []) { Outcome = "Fever (any grade)", Diagnostics = [new("unreadable-outcome", Severity.Error, "Row 3 is text.")] };
        GroupAnalysis[] analyses = [.. read, unread];
        return Result(analyses) with { Outcomes = [.. analyses.Select(analysis => Result(analysis))] };
    }
}
