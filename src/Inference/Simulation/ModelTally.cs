namespace XtRem.Inference;

/// <summary>The running totals of one model over the runs of one scenario.</summary>
internal sealed class ModelTally(Scenario scenario, ModelDefinition model, AnalysisSettings settings, ValueList<Target> targets)
{
    private const int KeptProportions = 2000;

    private readonly double truth = scenario.Truth(Target.Proportion)!.Value;
    private readonly RunningMean errors = new(), squaredErrors = new(), logLikelihoods = new(), aics = new();
    private readonly SortedDictionary<string, int> diagnostics = new(StringComparer.Ordinal);
    private readonly List<double> proportions = [];
    private readonly CoverageTally[] cells = [.. targets.SelectMany(target => MethodRules.Chosen(model, settings)
        .Where(method => MethodRules.Objection(model, settings, target, method.Kind) is null)
        .Select(method => new CoverageTally(target, method.Kind, scenario.Truth(target)!.Value)))];

    private int runs, failed, withoutTail, tested, rejected;

    public ModelDefinition Model => model;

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
            cell.Add(fit.Parameters is not null, fit.Find(cell.Target)?.Intervals.FirstOrDefault(interval => interval.Method == cell.Method));
        }

        if (fit.Parameters is not { } point)
        {
            failed++;
            return;
        }

        withoutTail += point.Tail is null ? 1 : 0;
        tested += test is null ? 0 : 1;
        rejected += test?.PValue <= 1 - settings.Level + 1e-12 ? 1 : 0;
        errors.Add(point.Proportion - truth);
        squaredErrors.Add(Core.Elementary.Square(point.Proportion - truth));
        logLikelihoods.Add(fit.LogLikelihood);
        aics.Add(fit.Aic);
        if (proportions.Count < KeptProportions)
        {
            proportions.Add(point.Proportion);
        }
    }

    public ScenarioResult Result() => new(scenario, model.Kind, runs, failed)
    {
        WithoutTail = model.Region is not null ? withoutTail : null,
        Bias = errors.Result,

        // The error of a root follows by the delta method.
        Rmse = squaredErrors.Result is { } mean ? new(Math.Sqrt(mean.Value), mean.Value > 0 ? mean.Error / (2 * Math.Sqrt(mean.Value)) : mean.Error) : null,
        LogLikelihood = logLikelihoods.Result,
        Aic = aics.Result,
        TailTestRejections = Coverage.Share(rejected, tested),
        Coverage = [.. cells.Select(cell => cell.Result())],
        Diagnostics = [.. diagnostics.Select(pair => new DiagnosticCount(pair.Key, pair.Value))],
        Proportions = [.. proportions],
    };

    /// <summary>Welford's running mean and variance.</summary>
    private sealed class RunningMean
    {
        private int count;
        private double mean, squares;

        public MonteCarloValue? Result => count == 0 ? null : new(mean, count > 1 ? Math.Sqrt(squares / (count - 1) / count) : null);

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
