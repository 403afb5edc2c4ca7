using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>One scenario of a simulation: what is drawn, the models' accuracy, and their intervals' coverage.</summary>
internal static class ScenarioTables
{
    public static Section Of(AnalysisSettings settings, IGrouping<Scenario, ScenarioResult> scenario)
    {
        var coverage = scenario.Select(model => Coverage(settings, model));
        return Section.Chapter(
            $"Scenario {UserText.Name(scenario.Key.Name)}",
            [new Paragraph(Describe(scenario.Key)), Accuracy(settings, [.. scenario]), .. coverage]);
    }

    public static Paragraph Key(SimulationResult result) => Paragraph.Note(
        "A figure after ± is the Monte Carlo standard error. The means leave out failed runs.",
        result.Results.Any(one => one.Coverage.Count > 0)
            ? "\"low\" and \"high\" count the intervals that lay wholly below and above the truth. A failed interval "
                + "is a miss. Runs with no estimate of a target (n/a) are left out of its coverage. The width is the "
                + "median; that of a percentage is in points."
            : null);

    /// <summary>A scenario that draws from a model or from the user's generator.</summary>
    public static string DescribeOwn(Scenario scenario) => scenario.Point is { } point
        ? $"{Design(scenario)}, drawn from {UserText.Safe(point.ToString())}."
        : "The tables are drawn by a user-defined generator.";

    private static string Design(Scenario scenario)
    {
        var sizes = new double[] { scenario.Sizes.Min, scenario.Sizes.Max }.Span(size => Numbers.Count((long)size));
        return $"{Numbers.Count(scenario.StudyCount)} studies of {sizes} patients";
    }

    private static string Describe(Scenario scenario)
    {
        if (scenario.IsOwn)
        {
            return DescribeOwn(scenario);
        }

        var bulk = $"{Design(scenario)}. Pooled proportion "
            + $"{Numbers.Percent(scenario.Truth(Target.Proportion) ?? 0)} "
            + $"(μ = {Numbers.Real(scenario.Mu)}, τ = {Numbers.Real(scenario.Tau)}).";
        var (threshold, side) = (Numbers.Threshold(scenario.Region.Threshold), scenario.Region.Side);
        var overflow = scenario.Overflow == TailOverflow.Cap
            ? $"their proportions are capped at {(side == TailSide.Upper ? "99%" : "1%")}"
            : $"a proportion past {(side == TailSide.Upper ? "100%" : "0%")} is drawn again";
        return scenario.TailWeight == 0
            ? $"{bulk} No study is extreme; the threshold is {threshold}."
            : $"{bulk} {Numbers.Threshold(scenario.TailWeight)} of studies are extreme, {Names.Past(side)} {threshold} "
                + $"(ξ = {Numbers.Real(scenario.Xi)}, β = {Numbers.Real(scenario.Beta)}); {overflow}.";
    }

    private static Cell Measured(MonteCarloValue? measured, Func<double, string> format) => measured is null
        ? Cell.Empty
        : new(format(measured.Value), measured.Error is { } error ? "± " + format(error) : "");

    private static Table Accuracy(AnalysisSettings settings, List<ScenarioResult> models)
    {
        Row Measure(string label, Func<ScenarioResult, MonteCarloValue?> value, Func<double, string> format) =>
            new(label, [.. models.Select(model => Measured(value(model), format))]);
        Row Count(string label, Func<ScenarioResult, int?> runs) =>
            new(label, [.. models.Select(model => runs(model) is { } count ? Numbers.Count(count) : "")]);

        var codes = models
            .SelectMany(model => model.Diagnostics)
            .Select(count => count.Code)
            .Distinct()
            .Order(StringComparer.Ordinal);
        Row[] rows =
        [
            Row.Heading("Error of the pooled proportion, in percentage points"),
            Measure("Bias", model => model.Bias, SimulationFindings.Points),
            Measure("RMSE", model => model.Rmse, SimulationFindings.Points),
            Row.Heading("Mean fit"),
            Measure("Log-likelihood", model => model.LogLikelihood, value => Numbers.Fixed(value, 2)),
            Measure("AIC", model => model.Aic, value => Numbers.Fixed(value, 2)),
            Row.Heading("Runs"),
            Count("Failed", model => model.Failed),
            Count("Fitted with no tail", model => model.WithoutTail),
            Measure(
                $"Tail test rejects at {Numbers.Chosen(1 - settings.Level)}",
                model => model.TailTestRejections,
                Numbers.Percent),
            Row.Heading("Runs with each diagnostic"),
            .. codes.Select(
                code => Count(code, model => model.Diagnostics.FirstOrDefault(count => count.Code == code)?.Runs ?? 0)),
        ];
        return new("Accuracy", "", [.. models.Select(Names.Of)], rows);
    }

    private static Table Coverage(AnalysisSettings settings, ScenarioResult model)
    {
        Row Of(Coverage coverage) => new(
            Names.Capital(Names.Of(coverage.Target, model.Scenario.Side)),
            Numbers.Of(coverage.Target, coverage.Truth),
            coverage.Rate is null ? Limits.Absent : Measured(coverage.Rate, Numbers.Share),
            Numbers.Count(coverage.Below),
            Numbers.Count(coverage.Above),
            Numbers.Count(coverage.Failed),
            Numbers.Count(coverage.WithoutEstimate),
            Width(coverage));

        return new(
            $"Coverage of the {Numbers.Chosen(settings.Level)} intervals of {Names.Of(model)}",
            "",
            ["truth", "covered", "low", "high", "fail", "n/a", "width"],
            model.Coverage.GroupBy(coverage => coverage.Method)
                .SelectMany(method => method.Select(Of).Prepend(Row.Heading(Names.Capital(Names.Of(method.Key))))));
    }

    private static string Width(Coverage coverage) =>
        coverage.MedianWidth is { } width ? Numbers.Real(Numbers.IsProportion(coverage.Target) ? 100 * width : width)
        : coverage.Runs > coverage.Failed ? LimitStatus.Unbounded.Name()
        : Limits.Absent;
}
