using XtRem.Reports.Plots;

namespace XtRem.Reports.Html;

/// <summary>The report of a fit or a sweep: which sections it has, and in what order.</summary>
internal static class AnalysisPage
{
    public static string Render(AnalysisResult result, string? commandLine)
    {
        var page = new Page();
        var grouped = result.Analyses.Any(analysis => analysis.Group is not null);
        if (grouped)
        {
            GroupSection.Write(page, result);
        }

        foreach (var subject in result.Analyses.Take(Subject.MostGroups).Select(analysis => new Subject(analysis, result.Settings, FigureOptions.Default)))
        {
            if (grouped)
            {
                page.Heading(Markup.Of($"Group {result.Analyses.ToList().IndexOf(subject.Analysis) + 1}: {Markup.Name(Drawing.TextFit.Shorten(subject.Analysis.Group ?? "", 600))}"));
            }

            page.Nested = grouped;
            WriteGroup(page, subject, grouped ? [] : Alerts.OfInput(result));
            page.Nested = false;
        }

        MethodsText.Write(page, AnalysisMethods.Of(result), result.Settings);
        RerunSection.Write(page, result, commandLine);
        return page.Render(result.Settings.Sweep is null ? "Meta-analysis of proportions" : "Meta-analysis of proportions over a range of thresholds", result.Source?.File, Introduction(result));
    }

    private static Markup Introduction(AnalysisResult result) => result.Source is not { } source ? Markup.Of($"Computed by XtRem {result.Version}.") : Markup.Of(
        $"Computed by XtRem {result.Version} from {Markup.Name(source.File ?? "the input")}, with events from “{Markup.Name(source.EventsColumn)}” and totals from “{Markup.Name(source.TotalColumn)}”.");

    private static void WriteGroup(Page page, Subject subject, IEnumerable<Alert> input)
    {
        page.Heading("Findings");
        List<string> findings = [.. Findings.Of(subject)];
        findings.ForEach(page.Paragraph);
        page.Notes(findings.MarkNote());
        Alerts.Write(page, [.. Alerts.Of(subject.Analysis), .. input]);

        if (subject.Fitted.Count > 0)
        {
            page.Heading("Estimates");
            foreach (var fit in subject.Fitted)
            {
                EstimateTable.Write(page, subject, fit);
            }
        }

        SensitivityTables.WriteSweep(page, subject);
        if (subject.Sorted.Length > 0)
        {
            page.Heading("Figures");
            page.Figures(Figures.Charts(new(subject.Settings, [subject.Analysis]), FigureOptions.Default).Where(chart => chart.Name != "sweep" && chart.Name != "groups" && !chart.Name.StartsWith("leave", StringComparison.Ordinal)));
            SensitivityTables.WriteLeaveOneOut(page, subject);
            WriteStudies(page, subject);
        }
    }

    private static void WriteStudies(Page page, Subject subject)
    {
        var (studies, level) = (subject.Analysis.Studies, Numbers.Chosen(subject.Settings.Level));
        var fits = subject.Fitted.Where(fit => fit.Studies.Count == studies.Count).ToList();
        List<(string Name, Func<int, string> Cell)> columns = [
            ("No.", index => Numbers.Count(index + 1)),
            ("Events/total", index => $"{Numbers.Count(studies[index].Study.Events)}/{Numbers.Count(studies[index].Study.Total)}"),
            ("Proportion", index => Numbers.Percent(studies[index].Study.Proportion)),
            ($"{level} interval", index => Limits.Text(studies[index].Interval)),
            .. fits.Where(fit => fit.Model.HasTail()).Select(fit => ($"In tail, {fit.Model.Name()}", (Func<int, string>)(index =>
                fit.Studies[index].TailProbability is { } chance ? Numbers.Chance(chance) : fit.Studies[index].InTail == true ? "yes" : "no"))),
            .. fits.Take(1).Select(fit => ($"Shrunken, {fit.Model.Name()}", (Func<int, string>)(index =>
                fit.Studies[index].Shrunken is { } shrunken ? Numbers.Percent(shrunken) : Limits.Absent)))];
        var table = new Table("The studies", ["Study", .. columns.Select(column => column.Name)]);
        foreach (var (index, observed) in studies.Take(ForestPlot.MostStudies).Index())
        {
            table.Add(observed.Study.Label, columns.Select(column => column.Cell(index)));
        }

        page.Heading("Studies");
        page.Table(table);
        page.Notes([fits.Count == 0 ? "Intervals are exact." : "Intervals are exact. A shrunken proportion estimates the study's true one with the help of the other studies.",
            .. Table.LeftOut(ForestPlot.MostStudies, studies.Count, "studies")]);
    }
}
