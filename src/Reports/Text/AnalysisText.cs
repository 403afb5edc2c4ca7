namespace XtRem.Reports;

/// <summary>The order of an analysis's text, and its parts that are about the studies.</summary>
internal static class AnalysisText
{
    private const int MostNamed = 6;
    private const int MostListed = 20;

    public static void Write(TextPage page, AnalysisResult result)
    {
        SourceText.Write(page, result.Source);
        SourceText.WriteNotices(page, [.. result.Analyses.SelectMany(analysis => analysis.SkippedRows).Distinct().OrderBy(row => row.Row)], result.Notices);
        if (result.Analyses.Count > 1)
        {
            ComparisonText.WriteGroups(page, result);
        }

        foreach (var analysis in result.Analyses)
        {
            Write(page, result.Settings, analysis);
        }
    }

    private static void Write(TextPage page, AnalysisSettings settings, GroupAnalysis analysis)
    {
        if (analysis.Group is { } group)
        {
            page.Heading($"Group: {group}");
        }

        page.Paragraph($"{Numbers.Count(analysis.Studies.Count, "study", "studies")}, "
            + $"{Numbers.Count(analysis.Events, "event", "events")} among {Numbers.Count(analysis.Total, "patient", "patients")}.");
        if (analysis.Sweep.Count > 0)
        {
            SensitivityText.WriteSweep(page, settings, analysis);
            page.Heading("The fit at one threshold");
        }

        WriteThreshold(page, settings, analysis);
        FitText.Write(page, settings, analysis);
        WriteExactIntervals(page, settings, analysis);
        WriteTailProbabilities(page, analysis);
        ComparisonText.WriteTailTest(page, analysis);
        DiagnosticText.Write(page, analysis);
        SensitivityText.WriteLeaveOneOut(page, settings, analysis);
    }

    private static void WriteThreshold(TextPage page, AnalysisSettings settings, GroupAnalysis analysis)
    {
        if (analysis.Fits.FirstOrDefault(fit => fit.Threshold is > 0 and < 1) is not { Threshold: { } threshold } fitted)
        {
            return;
        }

        var region = new TailRegion(threshold, fitted.Tail);
        var past = analysis.Studies.Select(observed => observed.Study).Where(study => region.Contains(study.Proportion)).ToList();
        var named = past.OrderByDescending(study => region.Excess(study.Proportion)).Take(MostNamed)
            .Select(study => $"{TextWidth.Shorten(UserText.Safe(study.Label), 40)} ({Numbers.Percent(study.Proportion)})")
            .Concat(past.Count > MostNamed ? [$"{Numbers.Count(past.Count - MostNamed)} more"] : []);
        var where = $"{Names.Past(fitted.Tail)} the {(settings.Threshold?.Level is null ? "" : "automatic ")}threshold of {Numbers.Threshold(threshold)}";
        page.Paragraph(past.Count == 0 ? $"No study is {where}." : $"{Numbers.Count(past.Count, "study is", "studies are")} {where}: {Names.List(named)}.");
    }

    /// <summary>Where there is nothing to pool, the studies' own intervals are what is left to report.</summary>
    private static void WriteExactIntervals(TextPage page, AnalysisSettings settings, GroupAnalysis analysis)
    {
        if (analysis.Studies.Count is 0 or > MostListed || (analysis.Studies.Count > 1 && analysis.Events > 0 && analysis.Events < analysis.Total))
        {
            return;
        }

        var table = new TextTable("Study", [new("", new TextColumn("events/total")), new("", new("observed"), new($"exact {Numbers.Chosen(settings.Level)} interval", IsNumber: false))]);
        foreach (var (study, interval) in analysis.Studies)
        {
            table.Add(study.Label, [[Counts(study)], [Numbers.Percent(study.Proportion), Limits.Text(interval)]]);
        }

        page.Gap();
        table.Write(page);
    }

    private static string Counts(Study study) => $"{Numbers.Count(study.Events)}/{Numbers.Count(study.Total)}";

    private static void WriteTailProbabilities(TextPage page, GroupAnalysis analysis)
    {
        if (analysis.Find(Model.XtGlmm) is not { Parameters.Tail: not null } fit)
        {
            return;
        }

        var likely = analysis.Studies.Zip(fit.Studies, (observed, fitted) => (observed.Study, Chance: fitted.TailProbability ?? 0, fitted.Shrunken))
            .Where(row => row.Chance >= 0.05).OrderByDescending(row => row.Chance).ToList();
        if (likely.Count == 0)
        {
            return;
        }

        var table = new TextTable("Study", [new("", new TextColumn("events/total")), new("", new("observed"), new("shrunken")), new("", new TextColumn("chance"))]);
        foreach (var (study, chance, shrunken) in likely.Take(MostListed))
        {
            table.Add(study.Label, [
                [Counts(study)],
                [Numbers.Percent(study.Proportion), shrunken is { } value ? Numbers.Percent(value) : ""],
                [chance > 0.999 ? ">99.9%" : Numbers.Percent(chance)]]);
        }

        page.Gap();
        page.Paragraph("Studies with a chance of 5% or more of being extreme, under xt-glmm"
            + (likely.Count > MostListed ? $" (the first {Numbers.Count(MostListed)} of {Numbers.Count(likely.Count)}; the JSON has all)" : ""));
        table.Write(page);
    }
}
