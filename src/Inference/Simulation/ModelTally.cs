namespace XtRem.Inference;

/// <summary>The running totals of one model over the runs of one scenario.</summary>
/// <param name="scenario">The scenario.</param>
/// <param name="chosen">The model as it was chosen.</param>
/// <param name="settings">The settings.</param>
/// <param name="suited">The model with any covariates.</param>
/// <param name="targets">The targets, each of which has a true value.</param>
internal sealed class ModelTally(
    Scenario scenario,
    ModelDefinition chosen,
    AnalysisSettings settings,
    ModelDefinition suited,
    ValueList<Target> targets)
{
    // Enough for a box plot.
    private const int KeptProportions = 2000;

    // A p-value that equals the size but for rounding rejects.
    private const double Rounding = 1e-12;

    private readonly double? truth = scenario.Truth(Target.Proportion);
    private readonly RunningMean errors = new(), squaredErrors = new(), logLikelihoods = new(), aics = new();
    private readonly SortedDictionary<string, int> diagnostics = new(StringComparer.Ordinal);
    private readonly List<double> proportions = [];
    private readonly CoverageTally[] cells =
    [
        .. from target in targets
           from method in MethodRules.Chosen(suited, settings)
           where MethodRules.Objection(suited, settings, target, method.Kind) is null
           select new CoverageTally(target, method.Kind, scenario.Truth(target)!.Value),
    ];

    private int runs, failed, withoutTail, tested, rejected;

    public ModelDefinition Model => chosen;

    public ValueList<Target> Targets => targets;

    public void Add(ModelFit fit, TailTest? test)
    {
        runs++;
        foreach (var code in fit.Diagnostics.Select(diagnostic => diagnostic.Code).Distinct())
        {
            diagnostics[code] = diagnostics.GetValueOrDefault(code) + 1;
        }

        foreach (var cell in cells)
        {
            var intervals = fit.Find(cell.Target)?.Intervals ?? [];
            cell.Add(fit.HasEstimates, intervals.FirstOrDefault(interval => interval.Method == cell.Method));
        }

        if (!fit.HasEstimates)
        {
            failed++;
            return;
        }

        withoutTail += fit.Parameters is { Tail: null } ? 1 : 0;
        tested += test is null ? 0 : 1;
        rejected += test?.PValue <= 1 - settings.Level + Rounding ? 1 : 0;
        logLikelihoods.Add(fit.LogLikelihood);
        aics.Add(fit.Aic);

        var pooled = Pooled(fit);
        var error = pooled - truth;
        errors.Add(error);
        squaredErrors.Add(error * error);
        if (pooled is not null && proportions.Count < KeptProportions)
        {
            proportions.Add(pooled.Value);
        }
    }

    public ScenarioResult Result() => new(scenario, chosen.Kind, runs, failed)
    {
        Name = chosen.Name,
        WithoutTail = chosen.Region is not null ? withoutTail : null,
        Bias = errors.Result,
        Rmse = squaredErrors.Result is { } mean ? Root(mean) : null,
        LogLikelihood = logLikelihoods.Result,
        Aic = aics.Result,
        TailTestRejections = Coverage.Share(rejected, tested),
        Coverage = [.. cells.Select(cell => cell.Result())],
        Diagnostics = [.. diagnostics.Select(pair => new DiagnosticCount(pair.Key, pair.Value))],
        Proportions = [.. proportions],
    };

    /// <summary>
    /// The pooled proportion at the maximum, or else its posterior median; null in a model with none.
    /// </summary>
    private static double? Pooled(ModelFit fit) => fit is { IsPosteriorOnly: false, Parameters: { } point }
        ? point.Value(Target.Proportion)
        : fit.Find(Target.Proportion)?.Intervals.Select(interval => interval.Median).FirstOrDefault();

    /// <summary>The error of a root follows by the delta method.</summary>
    private static MonteCarloValue Root(MonteCarloValue mean) =>
        new(Math.Sqrt(mean.Value), mean.Value > 0 ? mean.Error / (2 * Math.Sqrt(mean.Value)) : mean.Error);

    /// <summary>Welford's running mean and variance.</summary>
    private sealed class RunningMean
    {
        private int count;
        private double mean, squares;

        public MonteCarloValue? Result =>
            count == 0 ? null : new(mean, count > 1 ? Math.Sqrt(squares / (count - 1) / count) : null);

        public void Add(double? given)
        {
            if (given is { } value)
            {
                var gap = value - mean;
                mean += gap / ++count;
                squares += gap * (value - mean);
            }
        }
    }
}
