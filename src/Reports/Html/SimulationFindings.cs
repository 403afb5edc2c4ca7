using XtRem.Reports.Plots;

namespace XtRem.Reports.Html;

/// <summary>A simulation in sentences: the findings, the warnings and the methods.</summary>
internal static class SimulationFindings
{
    /// <summary>A difference of proportions, in percentage points.</summary>
    public static string Points(double difference) => Numbers.Real(100 * difference);

    public static IEnumerable<string> Of(SimulationResult result) => result.Results.GroupBy(one => one.Model)
        .Select(model => Accuracy(model) + Coverage(model, result.Settings.Level) + TailTest(model))
        .Prepend($"The simulation drew {Numbers.Count(result.Runs, "table", "tables")} of studies from {Scenarios(result)}.");

    public static IEnumerable<Alert> Alerts(SimulationResult result)
    {
        foreach (var model in result.Results.Where(one => one.Failed > 0).GroupBy(one => one.Model))
        {
            var places = GroupSection.Few([.. model.Select(one => $"{Numbers.Count(one.Failed)} in {one.Scenario.Name}")]);
            yield return new(Severity.Warning, Markup.Of($"{model.Key.Name()} could not be fitted in some runs: {places}. The means leave those runs out, and coverage counts them as misses."));
        }

        if (result.Settings.Models.Contains(Model.XtRem) && result.Results.Where(one => one.Aic is not null).DistinctBy(one => one.Model).Count() > 1)
        {
            yield return new(Severity.Warning, Markup.Text(SimulationPlots.AicWarning));
        }

        if (result.Results.Any(one => one.Diagnostics.Count > 0))
        {
            yield return new(Severity.Info, Markup.Text("The simulated tables' own warnings are counted under Diagnostics."));
        }

        if (result.Runs < 100)
        {
            yield return new(Severity.Warning, Markup.Text($"With {Numbers.Count(result.Runs, "run", "runs")} the figures are rough. Use 500 or more to judge coverage."));
        }
    }

    public static IEnumerable<string> Methods(SimulationResult result)
    {
        var settings = result.Settings;
        var sides = result.Results.Select(one => one.Scenario.Region.Side).Distinct().ToList();
        var past = sides is [var side] ? Names.Past(side) : "past";
        var used = result.Results.SelectMany(one => one.Coverage.Select(coverage => (one.Model, coverage.Method))).GroupBy(item => item.Method, item => item.Model).ToList();
        int? Replicates(MethodKind method) => method is MethodKind.Bootstrap or MethodKind.Percentile or MethodKind.BayesianBootstrap or MethodKind.Posterior
            ? settings.Intervals?.FirstOrDefault(chosen => chosen.Kind == method)?.Replicates ?? settings.Replicates
                ?? (method == MethodKind.Posterior ? AnalysisSettings.DefaultDraws : AnalysisSettings.DefaultReplicates)
            : null;

        string?[] sentences =
        [
            $"With XtRem {result.Version}, {Numbers.Count(result.Runs, "table of studies was", "tables of studies were")} simulated from {Scenarios(result)}.",
            $"A study was extreme with the scenario's probability; its true proportion then lay {past} the scenario's threshold by a generalized Pareto distance, and was otherwise logit-normal. Its events were binomial.",
            .. MethodsText.Models(settings, settings.Models, past),
            !settings.Models.Any(model => model.HasTail()) ? null : settings.Threshold switch
            {
                null => "Each table was analysed at its scenario's threshold.",
                { Value: { } value } => $"Each table was analysed at a threshold of {Numbers.Threshold(value)}.",
                { Level: var level } => $"Each table's threshold was chosen from its data, as {MethodsText.Automatic(level!.Value, sides.FirstOrDefault())}"
                    + (sides.Count > 1 ? " (mirrored for a tail on the other side)." : "."),
            },
            "Bias and root mean squared error compare the estimated pooled proportion with that of the scenario's bulk, over the runs that could be fitted.",
            used.Count == 0 ? null
                : $"Coverage of {Numbers.Chosen(settings.Level)} intervals was measured for {Names.List(used.Select(method => MethodsText.Method(method.Key, Replicates(method.Key))))}, "
                    + "against the values of the generating distribution. A failed fit or interval counted as a miss, and a run with no estimate of a quantity was left out of its coverage.",
            used.Find(method => method.Key == MethodKind.Posterior) is { } posterior ? $"The priors were: {MethodsText.Priors(settings.Priors, [.. posterior])}." : null,
            result.Results.Any(one => one.TailTestRejections is not null)
                ? "The presence of a tail was tested by a parametric bootstrap of the likelihood ratio of xt-glmm against the same model without a tail."
                : null,
            result.Results.Any(one => one is { Model: Model.XtRem, Aic: not null }) ? "The AIC of xt-rem combines densities on two scales, and was not used to compare models." : null,
        ];
        return sentences.OfType<string>();
    }

    private static string Scenarios(SimulationResult result) => result.Results.Select(one => one.Scenario).Distinct().ToList() is var all && all is [var only]
        ? $"the scenario {only.Name}"
        : $"each of {Numbers.Count(all.Count)} scenarios";

    private static string Accuracy(IGrouping<Model, ScenarioResult> model)
    {
        var name = $"the {Names.Of(model.Key)} ({model.Key.Name()})";
        var fitted = model.Where(one => one is { Bias: not null, Rmse: not null }).ToList();
        return fitted.Count == 0 ? $"{Names.Capital(name)} could not be fitted in any run."
            : $"Under {name}, the pooled proportion had a bias of {fitted.Select(one => one.Bias!.Value).Span(Points)} percentage points "
                + $"and a root mean squared error of {fitted.Select(one => one.Rmse!.Value).Span(Points)}.";
    }

    /// <summary>For each method, the coverage of the pooled proportion and of the furthest quantiles; of the first target where none of these was measured.</summary>
    private static string Coverage(IGrouping<Model, ScenarioResult> model, double level) => string.Concat(model
        .SelectMany(one => one.Coverage.Where(coverage => coverage.Rate is not null).Select(coverage => (one.Scenario, coverage.Target, coverage.Method, Rate: coverage.Rate!.Value)))
        .GroupBy(cell => cell.Method)
        .Select(method =>
        {
            var furthest = method.Max(cell => cell.Target.Probability);
            var targets = method.GroupBy(cell => (cell.Target, Name: Names.Of(cell.Target, cell.Scenario.Region.Side))).ToList();
            var phrases = targets.Where(target => target.Key.Target == Target.Proportion || (furthest is not null && target.Key.Target.Probability == furthest)).DefaultIfEmpty(targets[0])
                .Select(target => $"the {target.Key.Name} in {target.Select(cell => cell.Rate).Span(Numbers.Percent)} of runs"
                    + (target.DistinctBy(cell => cell.Rate).Count() > 1 ? $" (lowest in the scenario {target.MinBy(cell => cell.Rate).Scenario.Name})" : ""));
            return $" Its {Numbers.Chosen(level)} {Names.Of(method.Key)} intervals covered {Names.List(phrases)}.";
        }));

    private static string TailTest(IGrouping<Model, ScenarioResult> model) => string.Concat(model
        .Where(one => one.TailTestRejections is not null)
        .GroupBy(one => one.Scenario.TailWeight > 0, one => one.TailTestRejections!.Value)
        .Select(rates => $" Where there was {(rates.Key ? "a" : "no")} tail, the test for one rejected in {rates.Span(Numbers.Percent)} of fitted runs."));
}
