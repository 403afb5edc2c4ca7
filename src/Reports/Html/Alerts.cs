namespace XtRem.Reports.Html;

/// <summary>One item in a report's list of warnings.</summary>
internal sealed record Alert(Severity Severity, Markup Text, string? Code = null);

/// <summary>The errors, warnings and notes of a result.</summary>
internal static class Alerts
{
    private const int MostReasons = 10;
    private const int MostRows = 20;

    public static void Write(Page page, IReadOnlyList<Alert> alerts)
    {
        page.Heading("Warnings");
        if (alerts.All(alert => alert.Severity == Severity.Info))
        {
            page.Paragraph("There are no warnings.");
        }

        List(page, alerts);
    }

    public static void List(Page page, IReadOnlyList<Alert> alerts)
    {
        var items = alerts.OrderByDescending(alert => alert.Severity).Select(alert => Markup.Of(
            $"<li class=\"{alert.Severity.Name()}\"><b>{(alert.Severity == Severity.Info ? "Note" : Names.Capital(alert.Severity.Name()))}.</b> {alert.Text}{(alert.Code is null ? Markup.Empty : Markup.Of($" <code>[{alert.Code}]</code>"))}</li>\n"));
        page.Add(alerts.Count == 0 ? Markup.Empty : Markup.Of($"<ul class=\"alerts\">\n{items}</ul>"));
    }

    /// <summary>A group's diagnostics. What several models say alike is said once.</summary>
    public static IEnumerable<Alert> Of(GroupAnalysis analysis) => analysis.Fits
        .SelectMany(fit => fit.Diagnostics.Select(diagnostic => (fit.Model, Diagnostic: diagnostic)))
        .GroupBy(item => item.Diagnostic, item => item.Model.Name())
        .Select(alike => new Alert(alike.Key.Severity, Markup.Text($"{Names.List(alike)}: {alike.Key.Message}"), alike.Key.Code))
        .Concat(analysis.Diagnostics.Select(diagnostic => new Alert(diagnostic.Severity, Markup.Text(diagnostic.Message), diagnostic.Code)))
        .Concat(analysis.Sweep.SelectMany(point => point.Fits).SelectMany(fit => fit.Diagnostics).Where(diagnostic => diagnostic.Severity != Severity.Info).Take(1)
            .Select(_ => new Alert(Severity.Warning, Markup.Text("The refits at some thresholds have warnings of their own, listed under “Sensitivity to the threshold”."))));

    /// <summary>Each kind of warning once, with the groups that have it.</summary>
    public static IEnumerable<Alert> AcrossGroups(AnalysisResult result) =>
        Condense("In", "groups", result.Analyses.Select(analysis => (analysis.Group ?? "", analysis.Fits, analysis.Diagnostics)));

    /// <summary>Each kind of warning once for each model, with the places that have it and the message of the first.</summary>
    public static IEnumerable<Alert> Condense(string preposition, string things, IEnumerable<(string Name, ValueList<ModelFit> Fits, ValueList<Diagnostic> Others)> places) =>
        from place in places
        from item in place.Fits.SelectMany(fit => fit.Diagnostics.Select(diagnostic => (Model: $" ({fit.Model.Name()})", Diagnostic: diagnostic)))
            .Concat(place.Others.Select(diagnostic => (Model: "", Diagnostic: diagnostic)))
            .Where(item => item.Diagnostic.Severity != Severity.Info).DistinctBy(item => (item.Model, item.Diagnostic.Code))
        group (place.Name, item.Diagnostic) by (item.Model, item.Diagnostic.Code) into kind
        let first = kind.First()
        let others = kind.Skip(1).Select(place => place.Name).ToList()
        let likewise = others.Count == 0 ? Markup.Empty : Markup.Of($" Other {things} with this {first.Diagnostic.Severity.Name()}: {GroupSection.Few(others)}.")
        select new Alert(first.Diagnostic.Severity, Markup.Of($"{preposition} {Markup.Name(first.Name)}{kind.Key.Model}: {first.Diagnostic.Message}{likewise}"), kind.Key.Code);

    /// <summary>The rows that were left out, and what the table's reader assumed.</summary>
    public static IEnumerable<Alert> OfInput(AnalysisResult result)
    {
        // A row that belongs to no group is listed under every group.
        var reasons = result.Analyses.SelectMany(analysis => analysis.SkippedRows).Distinct().OrderBy(row => row.Row).GroupBy(row => row.Reason).ToList();
        return reasons.Take(MostReasons).Select(reason => Skipped([.. reason], reason.Key))
            .Concat(reasons.Count > MostReasons ? [Skipped([.. reasons.Skip(MostReasons).SelectMany(reason => reason)], "other reasons, which the JSON output gives")] : [])
            .Concat(result.Notices.Select(notice => new Alert(Severity.Info, Markup.Text(notice))));
    }

    private static Alert Skipped(List<SkippedRow> rows, string reason)
    {
        var places = rows.Take(MostRows).Select((row, index) =>
            Markup.Of($"{(index == 0 ? "" : ", ")}row {Numbers.Fixed(row.Row, 0)}{(row.Label is null ? Markup.Empty : Markup.Of($" ({Markup.Name(row.Label)})"))}"));
        var rest = rows.Count > MostRows ? $" and {Numbers.Count(rows.Count - MostRows)} more" : "";
        return new(Severity.Warning, Markup.Of($"{Numbers.Count(rows.Count, "row of the table was", "rows of the table were")} left out ({reason}): {places}{rest}."));
    }
}
