using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>Each outcome's answer, with the range for a new study, on one axis.</summary>
internal sealed class OutcomePlot
{
    private const string Studies = "studies";
    private const string NewStudy = "new study";

    private readonly Rates rates;
    private readonly string level;
    private readonly int count;
    private readonly ModelFit[] leads;
    private readonly Row[] rows;
    private readonly Scale scale;

    public OutcomePlot(AnalysisResult result, FigureOptions options)
    {
        (rates, level) = (new(options.Per), Numbers.Chosen(result.Settings.Level));
        GroupAnalysis[] all = [.. result.Outcomes.SelectMany(outcome => outcome.Overall is { } overall
            ? [overall with { Outcome = outcome.OutcomeName(), Group = null }]
            : outcome.Analyses)];
        IEnumerable<GroupAnalysis> sorted = options.Sort switch
        {
            StudyOrder.Table => all,
            StudyOrder.Proportion => all.OrderBy(analysis => analysis.Lead().Centre() ?? double.PositiveInfinity),
            StudyOrder.Size => all.OrderByDescending(analysis => analysis.Total),
            StudyOrder.Label => all.OrderBy(analysis => LabelOrder.Key(analysis.Outcome ?? ""), StringComparer.Ordinal),
        };
        GroupAnalysis[] shown = [.. sorted.Take(ForestPlot.MostStudies)];
        (count, leads) = (all.Length, [.. shown.Select(analysis => analysis.Lead()).OfType<ModelFit>()]);
        rows = [.. shown.Select(RowOf)];
        scale = RowPanel.ScaleFor(Name, rows, [], rates);
    }

    /// <summary>All outcomes in one figure, however long.</summary>
    public Chart Whole => Page(rows);

    /// <summary>The same on as many pages as it takes.</summary>
    public IEnumerable<Chart> Parts => Pages.Of(Pages.Evenly(rows), Page);

    /// <summary>
    /// One fit of each model that gives an answer. A later model stands in where the first could not be fitted.
    /// </summary>
    private ModelFit[] Models => [.. leads.DistinctBy(fit => fit.Name)];

    private string Name => Names.Capital(Models is [var only] ? only.CentreName() : "pooled proportion");

    private Row RowOf(GroupAnalysis analysis)
    {
        var lead = analysis.Lead();
        var label = string.Join(", ", new[] { analysis.Outcome, analysis.Group }.OfType<string>());
        var ink = lead is null ? Ink.Study : Ink.Of(lead, analysis.Fits);
        var range = lead?.NewStudy();
        return Row.Of(label, Numbers.Count(analysis.Studies.Count), lead.Typical(), ink, rates) with
        {
            Backdrop = range is null ? null : (range.Lower, range.Upper),
            Cells = new Dictionary<string, string>
            {
                [ForestColumns.Events] = Numbers.Count(analysis.Events),
                [ForestColumns.Total] = Numbers.Count(analysis.Total),
                [Studies] = Numbers.Count(analysis.Studies.Count),
                [NewStudy] = range is null ? "" : rates.Range(range),
            },
        };
    }

    private Chart Page(IReadOnlyList<Row> page)
    {
        var panel = new RowPanel(scale, ("Outcome", "Studies", Name + rates.Unit), page)
        {
            Measured = rows,
            Before =
            [
                Column.Keyed(Studies, "Studies"),
                Column.Keyed(ForestColumns.Events, "Events"),
                Column.Keyed(ForestColumns.Total, "Total"),
            ],
            After =
            [
                new([Name + rates.Unit, $"({level} interval)"], row => row.Value),
                Column.Keyed(NewStudy, "Prediction", "interval"),
            ],
        };
        double[] values = [.. page.Select(row => row.Whisker?.Value).OfType<double>()];
        var span = values.Length > 0 ? $"{values.Span(rates.Of)}{rates.Unit}." : "none could be fitted.";
        var inks = rows.Where(row => row.Whisker is not null).Select(row => row.Ink).Distinct().ToList();
        return new(
            "outcomes",
            $"{Name} by outcome",
            "Each outcome is analysed on its own. Outcomes may share patients, so none is tested against another.",
            $"{Name} of {Numbers.Count(page.Count, "outcome", "outcomes")}: {span}",
            [panel])
        {
            NeedsTitle = false,
            Key =
            [
                .. Models.Zip(
                    inks, (fit, ink) => KeyEntry.Point($"{Names.Capital(fit.CentreName())} ({fit.Name})", ink)),
                .. inks.Take(page.Any(row => row.Backdrop is not null) ? 1 : 0)
                    .Select(ink => KeyEntry.Band(PredictionName, ink)),
            ],
            Notes =
            [
                .. leads.Select(fit => fit.Typical()).IntervalNote("Intervals"),
                .. leads.FirstOrDefault().SettingNote("The estimates are"),
                .. page.Select(row => row.Value).MarkNote(),
                .. count > rows.Length
                    ? [$"Only the first {rows.Length} of the {Numbers.Count(count)} rows are shown."]
                    : Array.Empty<string>(),
            ],
        };
    }

    private string PredictionName =>
        $"{level} prediction interval for a new {(leads.Any(FitReading.PredictsBulkOnly) ? "bulk study" : "study")}";
}
