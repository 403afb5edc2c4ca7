namespace XtRem.Reports;

/// <summary>The refits over thresholds and without each study: one table for each model, with a row for each refit.</summary>
internal static class SensitivityText
{
    public static void WriteSweep(TextPage page, AnalysisSettings settings, GroupAnalysis analysis)
    {
        foreach (var model in settings.Models.Where(model => model.HasTail()))
        {
            var refits = Sweep(analysis, model);
            page.Heading($"How the threshold matters to {model.Name()}");
            WriteTable(page, settings, model, "Threshold", refits, estimate => estimate);
            WriteSweepWarnings(page, analysis, model);
        }
    }

    public static void WriteLeaveOneOut(TextPage page, AnalysisSettings settings, GroupAnalysis analysis)
    {
        foreach (var whole in analysis.LeaveOneOut.Count > 0 ? analysis.Fits : [])
        {
            page.Heading($"What each study does to {whole.Model.Name()}");

            // An interval for every target would repeat the list of studies several times over; JSON and CSV have them all.
            WriteTable(page, settings, whole.Model, "Left out", [("(none)", whole), .. LeaveOneOut(analysis, whole.Model)],
                estimate => estimate.Target == Target.Proportion ? estimate : estimate with { Intervals = [] });
            WriteLeaveOneOutWarnings(page, analysis, whole);
        }
    }

    /// <summary>The warnings of all refits without their tables, to go with a format that has no room for them.</summary>
    public static void WriteWarnings(TextPage page, GroupAnalysis analysis)
    {
        foreach (var whole in analysis.Fits)
        {
            WriteSweepWarnings(page, analysis, whole.Model);
            WriteLeaveOneOutWarnings(page, analysis, whole);
        }
    }

    private static void WriteSweepWarnings(TextPage page, GroupAnalysis analysis, Model model) =>
        DiagnosticText.WriteRefits(page, $"Warnings for {model.Name()} over the thresholds", "at", Sweep(analysis, model).Select(refit => (refit.Label, refit.Fit.Diagnostics.AsEnumerable())));

    private static void WriteLeaveOneOutWarnings(TextPage page, GroupAnalysis analysis, ModelFit whole) =>
        DiagnosticText.WriteRefits(page, $"New warnings for {whole.Model.Name()} when a study is left out", "without", LeaveOneOut(analysis, whole.Model)
            .Select(refit => (refit.Label, refit.Fit.Diagnostics.Where(diagnostic => whole.Diagnostics.All(known => known.Code != diagnostic.Code)))));

    private static List<(string Label, ModelFit Fit)> Sweep(GroupAnalysis analysis, Model model) =>
        [.. analysis.Sweep.SelectMany(point => point.Fits.Where(fit => fit.Model == model).Select(fit => (Numbers.Threshold(point.Threshold), fit)))];

    private static List<(string Label, ModelFit Fit)> LeaveOneOut(GroupAnalysis analysis, Model model) =>
        [.. analysis.LeaveOneOut.SelectMany(omitted => omitted.Fits.Where(fit => fit.Model == model).Select(fit => (omitted.Label, fit)))];

    private static void WriteTable(TextPage page, AnalysisSettings settings, Model model, string corner, List<(string Label, ModelFit Fit)> refits, Func<Estimate, Estimate> shown)
    {
        Target[] all = [Target.Proportion, Target.Tau2, Target.TailWeight, Target.Xi, .. settings.Quantiles.Select(Target.TailQuantile), .. settings.Quantiles.Select(Target.OverallQuantile)];
        var targets = all.Where(target => FitText.IsPartOf(model, target)).ToList();
        var estimates = refits.Select(refit => targets.Select(target => refit.Fit.Find(target) is { } estimate ? shown(estimate) : null).ToList()).ToList();
        var rows = new EstimateRows(estimates.SelectMany(row => row), settings.Level);
        var table = new TextTable(corner, [
            new("Studies", new TextColumn(Names.Past(settings.Tail))),
            .. targets.Select((target, i) =>
                rows.Columns(target.Kind == TargetKind.Tau2 ? "Variance τ²" : Names.Capital(Names.Of(target, settings.Tail)), estimates.Any(row => row[i]?.Intervals.Count > 0)))]);
        foreach (var ((label, fit), row) in refits.Zip(estimates))
        {
            rows.Add(table, label, [[fit.TailCount is { } count ? Numbers.Count(count) : ""]], row, _ => fit.Parameters is null ? "no fit" : Limits.Absent);
        }

        page.Paragraph($"Estimates{rows.WithIntervals}");
        table.Write(page);
        rows.WriteKey(page);
        if (refits.Zip(estimates).Any(pair => pair.First.Fit.Parameters is not null && pair.Second.Any(estimate => estimate?.Value is null)))
        {
            page.Paragraph($"{Limits.Absent}: " + (model == Model.XtRem
                ? "there is no tail, or the percentile lies outside it, where xt-rem gives none."
                : "the best fit has no tail (π = 0)."));
        }
    }
}
