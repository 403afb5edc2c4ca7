using XtRem.Reports.Plots;

namespace XtRem.Reports.Html;

/// <summary>The tables of the sweep and of leave-one-out: one for each model, with a row for each refit.</summary>
internal static class SensitivityTables
{
    private const int MostRefits = 100;
    private const int MostQuantiles = 2;

    public static void WriteSweep(Page page, Subject subject)
    {
        var all = subject.Analysis.Sweep;
        if (all.Count == 0)
        {
            return;
        }

        var shown = all.Thin(MostRefits);
        page.Heading("Sensitivity to the threshold");
        page.Figures(SensitivityPlots.Sweep(subject));
        Write(page, subject, "at each threshold", "Threshold", [.. shown.Select(point => (Numbers.Threshold(point.Threshold), point.Fits))]);
        page.Notes(all.Count > shown.Count ? [$"Only {shown.Count} of the {Numbers.Count(all.Count)} thresholds are listed, at even steps. The JSON output has them all."] : []);
        Alerts.List(page, [.. Alerts.Condense("At", "thresholds", all.Select(point => (Numbers.Threshold(point.Threshold), point.Fits, (ValueList<Diagnostic>)[])))]);
    }

    public static void WriteLeaveOneOut(Page page, Subject subject)
    {
        var all = subject.Analysis.LeaveOneOut;
        if (all.Count == 0)
        {
            return;
        }

        var shown = SensitivityPlots.MostInfluential(subject.Analysis, MostRefits);
        page.Heading("Leaving out one study");
        page.Figures(SensitivityPlots.LeaveOneOut(subject));
        Write(page, subject, "without each study", "Left out", [.. shown.Select(omitted => (omitted.Label, omitted.Fits))]);
        page.Notes(all.Count > shown.Count ? [$"Only {shown.Count} of the {Numbers.Count(all.Count)} studies are listed: those whose removal changes an estimate most. The JSON output has them all."] : []);

        // A warning that the full fit has too is already at the top of the report.
        ModelFit News(ModelFit refit) => refit with
        {
            Diagnostics = [.. refit.Diagnostics.ExceptBy(subject.Analysis.Find(refit.Model)?.Diagnostics.Select(known => known.Code) ?? [], diagnostic => diagnostic.Code)],
        };
        Alerts.List(page, [.. Alerts.Condense("Without", "refits", all.Select(omitted => (omitted.Label, omitted.Fits.Select(News).ToValueList(), (ValueList<Diagnostic>)[])))]);
    }

    private static void Write(Page page, Subject subject, string where, string place, IReadOnlyList<(string Name, ValueList<ModelFit> Fits)> refits)
    {
        var side = subject.Settings.Tail;
        double[] quantiles = [.. subject.Settings.Quantiles.Order().TakeLast(MostQuantiles)];
        foreach (var model in refits.SelectMany(refit => refit.Fits).Select(fit => fit.Model).Distinct())
        {
            Target[] targets = model.HasTail()
                ? [Target.Proportion, Target.Tau2, Target.Xi, .. quantiles.Select(Target.TailQuantile), .. quantiles.TakeLast(1).Select(Target.OverallQuantile)]
                : [Target.Proportion, Target.Tau2, .. quantiles.Select(Target.OverallQuantile)];
            string[] count = model.HasTail() ? [$"Studies {Names.Past(side)}"] : [];
            var table = new Table($"{model.Name()} {where}", [place, .. count, .. targets.Select(target => Names.Capital(Names.Of(target, side)))]) { Kind = "many" };
            foreach (var (name, fit) in refits.Select(refit => (refit.Name, refit.Fits.Of(model))))
            {
                table.Add(name, [.. count.Select(_ => Markup.Text(fit?.TailCount is { } past ? Numbers.Count(past) : "")),
                    .. targets.Select((target, index) => Table.Cell(fit?.Find(target), fit?.Parameters is not null ? Limits.Absent : index == 0 ? "not fitted" : ""))]);
            }

            Estimate[] shown = [.. refits.SelectMany(refit => targets.Select(target => refit.Fits.Of(model)?.Find(target))).OfType<Estimate>()];
            page.Table(table);
            page.Notes([.. shown.IntervalNote("Intervals"), .. EstimateTable.Signs(shown),
                .. model.HasTail() ? [$"{Limits.Absent}: the refit has no tail, or too small a one for that quantity. The JSON output has the quantities that have no column."] : Array.Empty<string>()]);
        }
    }
}
