using XtRem.Reports.Documents;
using XtRem.Reports.Plots;

namespace XtRem.Reports.Content;

/// <summary>A simulation in sentences: the findings, the warnings and the methods.</summary>
internal static class SimulationFindings
{
    // With fewer, the standard error of a coverage of 95% is over two points.
    private const int FewestRuns = 100;

    /// <summary>A difference of proportions, in percentage points.</summary>
    public static string Points(double difference) => Numbers.Real(100 * difference);

    public static IEnumerable<Block> Of(SimulationResult result)
    {
        var drawn =
            $"The simulation drew {Numbers.Count(result.Runs, "table", "tables")} of studies from {Scenarios(result)}, "
            + FormattableString.Invariant($"with seed {result.Settings.Seed}.");
        var models = result.Results.GroupBy(Names.Of).Select(model =>
            Paragraph.Of([Accuracy(model), .. Coverage(model, result.Settings.Level), .. TailTest(model)]));
        return [Paragraph.Of(drawn, result.Settings.Threshold is null ? null : Threshold(result)), .. models];
    }

    public static IEnumerable<Alert> Alerts(SimulationResult result)
    {
        foreach (var model in result.Results.Where(one => one.Failed > 0).GroupBy(Names.Of))
        {
            var places =
                Names.Few([.. model.Select(one => $"{Numbers.Count(one.Failed)} in {Names.Label(one.Scenario.Name)}")]);
            yield return new(
                Severity.Warning,
                $"{model.Key} could not be fitted in some runs: {places}. The means leave those runs out, and coverage "
                + "counts them as misses.");
        }

        if (HasUnrankedAic(result) && result.Results.Where(one => one.Aic is not null).DistinctBy(Names.Of).Count() > 1)
        {
            yield return new(Severity.Warning, SimulationPlots.AicWarning);
        }

        if (result.Runs < FewestRuns)
        {
            var runs = Numbers.Count(result.Runs, "run", "runs");
            yield return new(
                Severity.Warning, $"With {runs} the figures are rough. Use 500 or more to judge coverage.");
        }
    }

    public static Block[] Methods(SimulationResult result)
    {
        var settings = result.Settings;
        var past = Sides(result) is [var side] ? Names.Past(side) : "past";
        var models = result.Results.Select(one => (one.Model, Name: Names.Of(one))).Distinct().ToList();
        var bayesian =
            result.Results.Where(one => one.Coverage.Any(coverage => coverage.Method == MethodKind.Posterior));
        var tables = Numbers.Count(result.Runs, "table of studies was", "tables of studies were");
        string?[] sentences =
        [
            $"With XtRem {result.Version}, {tables} simulated from {Scenarios(result)}.",
            .. Drawing(result, past),
            .. MethodsText.Models(settings, models, past),
            MethodsText.Likelihood(settings, models.Where(model => model.Model != Model.XtFree)),
            models.Any(model => model.Model.HasTail()) ? Threshold(result) : null,
            "Bias and root mean squared error compare the estimated pooled proportion with that of the scenario's "
                + "bulk, over the runs that could be fitted.",
            Measured(result),
            PriorText.Of(settings, bayesian.Select(one => one.Model)),
            result.Results.Any(one => one.TailTestRejections is not null)
                ? "The presence of a tail was tested by a parametric bootstrap of the likelihood ratio of xt-glmm "
                    + "against the same model without a tail."
                : null,
            HasUnrankedAic(result) ? MethodsText.UnrankedAic : null,
        ];
        return MethodsText.Of(sentences, result.Version);
    }

    private static IEnumerable<string> Drawing(SimulationResult result, string past)
    {
        var byKind = result.Results.Select(one => one.Scenario).Distinct().ToLookup(scenario => scenario.IsOwn);
        foreach (var own in byKind[true])
        {
            yield return $"The scenario {UserText.Name(own.Name)}: {ScenarioTables.DescribeOwn(own)}";
        }

        if (byKind[false].Any())
        {
            yield return (byKind[true].Any() ? "In the others, a" : "A")
                + $" study was extreme with the scenario's probability; its true proportion then lay {past} the "
                + "scenario's threshold by a generalized Pareto distance, and was otherwise logit-normal. Its events "
                + "were binomial.";
        }
    }

    private static bool HasUnrankedAic(SimulationResult result) =>
        result.Results.Any(one => one is { Model: Model.XtRem, Aic: not null });

    private static List<TailSide> Sides(SimulationResult result) =>
        [.. result.Results.Select(one => one.Scenario.Side).Distinct()];

    private static string Threshold(SimulationResult result) => result.Settings.Threshold switch
    {
        { Value: { } value } => $"Each table was analysed at a threshold of {Numbers.Threshold(value)}.",
        { Level: { } level } => "Each table's threshold was chosen from its data, as "
            + MethodsText.Automatic(level, Sides(result).FirstOrDefault())
            + (Sides(result).Count > 1 ? " (mirrored for a tail on the other side)." : "."),
        _ => "Each table was analysed at its scenario's threshold.",
    };

    private static string? Measured(SimulationResult result)
    {
        var settings = result.Settings;
        int? Chosen(MethodKind method) =>
            settings.Intervals?.FirstOrDefault(chosen => chosen.Kind == method)?.Replicates ?? settings.Replicates;
        int? Replicates(MethodKind method) =>
            method == MethodKind.Posterior ? Chosen(method)
            : method is MethodKind.Bootstrap or MethodKind.Percentile or MethodKind.BayesianBootstrap
                ? Chosen(method) ?? AnalysisSettings.DefaultReplicates
            : null;

        var methods = result.Results.SelectMany(one => one.Coverage).Select(coverage => coverage.Method).Distinct()
            .Select(method => MethodsText.Method(method, Replicates(method)))
            .ToList();
        return methods.Count == 0 ? null
            : $"Coverage of {Numbers.Chosen(settings.Level)} intervals was measured for {Names.List(methods)}, "
                + "against the values of the generating distribution. A failed fit or interval counted as a miss, and "
                + "a run with no estimate of a quantity was left out of its coverage.";
    }

    private static string Scenarios(SimulationResult result)
    {
        var all = result.Results.Select(one => one.Scenario).Distinct().ToList();
        return all is [var only]
            ? $"the scenario {UserText.Name(only.Name)}"
            : $"each of {Numbers.Count(all.Count)} scenarios";
    }

    private static string Accuracy(IGrouping<string, ScenarioResult> model)
    {
        var name = $"the {Names.Of(model.First().Model)} ({model.Key})";
        var measured = model.Where(one => one is { Bias: not null, Rmse: not null }).ToList();
        return model.All(one => one.Failed == one.Runs) ? $"{Names.Capital(name)} could not be fitted in any run."
            : measured.Count == 0 ? $"{Names.Capital(name)} has no pooled proportion to measure."
            : $"Under {name}, the pooled proportion had a bias of "
                + $"{measured.Select(one => one.Bias!.Value).Span(Points)} "
                + "percentage points and a root mean squared error of "
                + $"{measured.Select(one => one.Rmse!.Value).Span(Points)}.";
    }

    /// <summary>
    /// For each method, the coverage of the pooled proportion and of the furthest quantiles; of the first target where
    /// none of these was measured.
    /// </summary>
    private static IEnumerable<string> Coverage(IEnumerable<ScenarioResult> model, double level)
    {
        static string Phrase(IGrouping<(Target Target, string Name), Covered> target)
        {
            var lowest = Names.Label(target.MinBy(cell => cell.Rate)!.Scenario.Name);
            return $"the {target.Key.Name} in {target.Select(cell => cell.Rate).Span(Numbers.Percent)} of runs"
                + (target.DistinctBy(cell => cell.Rate).Count() > 1 ? $" (lowest in the scenario {lowest})" : "");
        }

        var cells =
            from one in model
            from coverage in one.Coverage
            where coverage.Rate is not null
            group new Covered(one.Scenario, coverage.Target, coverage.Rate!.Value) by coverage.Method;
        foreach (var method in cells)
        {
            var furthest = method.Max(cell => cell.Target.Probability);
            bool IsHeadline(Target target) =>
                target == Target.Proportion || (furthest is not null && target.Probability == furthest);

            var targets = method
                .GroupBy(cell => (cell.Target, Name: Names.Of(cell.Target, cell.Scenario.Side)))
                .ToList();
            var phrases = targets
                .Where(target => IsHeadline(target.Key.Target))
                .DefaultIfEmpty(targets[0])
                .Select(Phrase);
            yield return $"Its {Numbers.Chosen(level)} {Names.Of(method.Key)} intervals covered {Names.List(phrases)}.";
        }
    }

    private static IEnumerable<string> TailTest(IEnumerable<ScenarioResult> model) => model
        .Where(one => one.TailTestRejections is not null)
        .GroupBy(one => TestIn(one.Scenario), one => one.TailTestRejections!.Value)
        .Select(rates => $"{rates.Key} rejected in {rates.Span(Numbers.Percent)} of fitted runs.");

    private static string TestIn(Scenario scenario) => scenario.IsOwn
        ? $"In the scenario {Names.Label(scenario.Name)}, the test for a tail"
        : $"Where there was {(scenario.TailWeight > 0 ? "a" : "no")} tail, the test for one";

    private sealed record Covered(Scenario Scenario, Target Target, double Rate);
}
