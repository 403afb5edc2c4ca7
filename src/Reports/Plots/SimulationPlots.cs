using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The figures of a simulation. Each has a block of rows for each scenario.</summary>
internal static class SimulationPlots
{
    /// <summary>The warning that goes with every AIC that is shown beside another model's.</summary>
    public const string AicWarning =
        "AIC can rank only glmm against xt-glmm. That of xt-rem adds densities on two scales, "
            + "and favours xt-rem even where no study is extreme.";

    public static IEnumerable<Chart> Of(SimulationResult result)
    {
        var all = result.Results.GroupBy(one => one.Scenario).ToList();
        var scenarios = all.Take(Subject.MostGroups).ToList();
        Row[][] Blocks(Func<ScenarioResult, IEnumerable<Row>> rows) =>
        [
            .. scenarios.Select(scenario => scenario.SelectMany(rows).Prepend(Row.Heading(scenario.Key.Name)).ToArray())
                .Where(block => block.Length > 1),
        ];

        IEnumerable<Chart> CoverageOf((Target Target, TailSide Side) pair)
        {
            IEnumerable<Row> Rows(ScenarioResult one) => one.Coverage
                .Where(coverage => coverage.Target == pair.Target && one.Scenario.Side == pair.Side)
                .Select(coverage => CoverageRow(one, coverage));
            return Coverage(pair.Target, pair.Side, result.Settings.Level, Blocks(Rows));
        }

        var shown = scenarios.SelectMany(scenario => scenario).ToList();
        var targets = shown.SelectMany(one => one.Coverage, (one, cover) => (cover.Target, one.Scenario.Side));
        static bool Pools(ScenarioResult one) => one.Proportions.Count > 0 || one.Failed == one.Runs;
        var partial = shown.Exists(one => Pools(one) && one.Proportions.Count < one.Runs - one.Failed);
        return (shown.Exists(Pools) ? Spread(Blocks(one => Pools(one) ? [SpreadRow(one)] : []), partial) : [])
            .Concat(Aic(Blocks(one => [AicRow(one)]), shown.DistinctBy(one => one.Name).Count() > 1))
            .Concat(targets.Distinct().SelectMany(CoverageOf))
            .Select(chart => chart with { Notes = [.. chart.Notes, .. Pages.LeftOut(all.Count, "scenarios")] });
    }

    private static string Span(IEnumerable<Row> rows, Func<double, string> format) =>
        rows.Select(row => row.Whisker?.Value).OfType<double>().ToList() is { Count: > 0 } values
            ? values.Span(format)
            : "not available";

    private static IEnumerable<Chart> Spread(Row[][] blocks, bool partial)
    {
        var scale = RowPanel.ScaleFor(
            "Estimated pooled proportion", [.. blocks.SelectMany(rows => rows)], [], Rates.Percentages);
        return Pages.Of(blocks, rows => new Chart(
            "estimates",
            "Spread of the estimated pooled proportion",
            "Over the simulated tables: the median, a box between the quartiles, and whiskers over the central 95%. "
                + "The truth is the pooled proportion of the scenario's bulk.",
            "Box plots of the estimated pooled proportion by scenario and model. "
                + $"The medians are {Span(rows, Numbers.Percent)}.",
            [new RowPanel(scale, ("Scenario, model", "Truth", "Median (central 95%)"), rows)])
        {
            Key = [new("True value", (canvas, at) => Ink.Study.Line(canvas, new(at.X, at.Y - 7), new(at.X, at.Y + 7)))],
            Notes = partial ? ["Only the first 2,000 fitted runs of each are shown. The tables use all runs."] : [],
        });
    }

    private static Row SpreadRow(ScenarioResult result)
    {
        var truth = result.Scenario.Truth(Target.Proportion);
        var shown = truth is { } value ? Numbers.Percent(value) : "";
        var row = new Row(result.Name, shown, "no run fitted", null, Ink.Of(result.Model)) { Truth = truth };
        double[] sorted = [.. result.Proportions.Order()];
        double At(double probability) => MathNet.Numerics.Statistics.SortedArrayStatistics.QuantileCustom(
            sorted, probability, MathNet.Numerics.Statistics.QuantileDefinition.R7);
        return sorted.Length == 0 ? row : row with
        {
            Value = $"{Numbers.Percent(At(0.5))} ({Limits.Text(new ProportionRange(At(0.025), At(0.975)))})",
            Whisker = Whisker.Of(At(0.5), At(0.025), At(0.975)),
            Box = (At(0.25), At(0.75)),
        };
    }

    private static IEnumerable<Chart> Aic(Row[][] blocks, bool hasSeveral)
    {
        double[] values =
        [
            .. blocks.SelectMany(rows => rows)
                .SelectMany(row => row.Whisker is { Value: { } value } whisker ? whisker.Found.Append(value) : []),
        ];
        var scale = Scale.Plain("Mean AIC", values);
        return values.Length == 0 ? [] : Pages.Of(blocks, rows => new Chart(
            "aic",
            "Mean AIC by scenario",
            "The mean over the fitted runs, with two Monte Carlo standard errors on each side.",
            $"Dot plot of the mean AIC by scenario and model: {Span(rows, value => Numbers.Fixed(value, 2))}.",
            [new RowPanel(scale, ("Scenario, model", "", "Mean AIC"), rows)])
        {
            Notes = hasSeveral ? [AicWarning] : [],
        });
    }

    private static Row AicRow(ScenarioResult result) => result.Aic is { } aic
        ? new(result.Name, "", Numbers.Fixed(aic.Value, 2), Around(aic, double.MinValue, double.MaxValue),
            Ink.Of(result.Model))
        : new(result.Name, "", "none", null, Ink.Of(result.Model));

    private static IEnumerable<Chart> Coverage(Target target, TailSide side, double level, Row[][] blocks)
    {
        var limits = blocks.SelectMany(rows => rows).SelectMany(row => row.Whisker?.Found ?? []);
        var scale = Scale.Percent("Coverage", [1, Math.Max(0, level - 0.1), .. limits]);
        var words = target.Name.Select(letter => char.IsAsciiLetterUpper(letter) ? $" {letter}" : $"{letter}");
        var digits = target.Probability is { } probability ? $" p{Numbers.Exact(probability)}" : "";
        var name = FileNames.Of(string.Concat(words))
            + digits.Replace("0.", "", StringComparison.Ordinal).Replace(' ', '-').Replace('.', '-').ToLowerInvariant()
            + (side == TailSide.Lower ? "-lower" : "");
        return Pages.Of(blocks, rows => new Chart(
            $"coverage-{name}",
            $"Coverage of the {Names.Of(target, side)}",
            $"The share of runs whose {Numbers.Chosen(level)} interval held the true value, "
                + "with two Monte Carlo standard errors on each side. "
                + "A failed interval is a miss, and a run with no estimate of the quantity is left out.",
            $"Dot plot of the coverage of the {Names.Of(target, side)} by scenario, model and method: "
                + $"{Span(rows, Numbers.Percent)}, against a nominal {Numbers.Chosen(level)}.",
            [new RowPanel(scale, ("Model, method", "Runs", "Coverage"), rows) { Rules = [(level, Ink.Reference)] }])
        {
            Key = [KeyEntry.Line($"Nominal level, {Numbers.Chosen(level)}", Ink.Reference)],
        });
    }

    private static Row CoverageRow(ScenarioResult result, Coverage coverage) => new(
        $"{result.Name}, {coverage.Method.Name()}",
        Numbers.Count(coverage.Runs),
        coverage.Rate is { } rate ? Numbers.Percent(rate.Value) : "no estimate",
        coverage.Rate is null ? null : Around(coverage.Rate, 0, 1),
        Ink.Of(result.Model));

    private static Whisker Around(MonteCarloValue value, double min, double max) =>
        Whisker.Of(value.Value, Math.Max(value.Value - (2 * value.Error ?? 0), min),
            Math.Min(value.Value + (2 * value.Error ?? 0), max));
}
