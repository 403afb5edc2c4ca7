using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>The models refitted in one way, such as at a threshold or without a study.</summary>
internal sealed record Refit(string Name, ValueList<ModelFit> Fits);

/// <summary>Many refits in full: one table for each model, with a row for each refit.</summary>
internal static class RefitTables
{
    // More columns would not fit a page.
    private const int MostQuantiles = 3;

    public static Section Sweep(View view)
    {
        var all = view.Analysis.Sweep;
        var shown =
            all.Thin(Table.MostRows).Select(point => new Refit(view.Rates.Threshold(point.Threshold), point.Fits));
        var thinned = all.Count > Table.MostRows
            ? $"Only {Numbers.Count(Table.MostRows)} of the {Numbers.Count(all.Count)} thresholds are listed, "
                + "at even steps. The JSON has all."
            : null;
        var tables = Of(view, "at each threshold", "Threshold", [.. shown]);
        return new(
            "How the threshold matters",
            [.. tables, Paragraph.Note(thinned), .. SweepWarnings(view), .. view.Pictures.On(Topic.Sweep)]);
    }

    public static IReadOnlyList<Alert> SweepWarnings(View view) => Raised.Across(
        "at", view.Analysis.Sweep.Select(point => (view.Rates.Threshold(point.Threshold), Raised.In(point.Fits))));

    public static IEnumerable<Block> Of(View view, string where, string corner, List<Refit> refits)
    {
        var (side, level) = (view.Settings.Tail, view.Settings.Level);
        foreach (var model in refits.SelectMany(refit => refit.Fits).GroupBy(fit => fit.Name))
        {
            var targets = Targets(model);
            var columns = targets.Select(target => Cells.Column(Names.Capital(Names.Of(target, side)), level));
            var table = new Table(
                Cells.Caption($"{UserText.Name(model.Key)} {where}", view.Rates),
                corner,
                [new("Studies", Names.Past(side)), .. columns.DefaultIfEmpty("Estimates")],
                refits.Select(refit => Row(refit.Name, refit.Fits.Named(model.Key), targets, view.Rates)));
            var hasAbsent = table.Rows.SelectMany(row => row.Cells).Any(cell => cell.Value == Limits.Absent);
            yield return table;
            yield return Paragraph.Note(
            [
                .. Cells.Notes(model.SelectMany(fit => targets.Select(fit.Find))),
                hasAbsent ? $"{Limits.Absent}: the refit has no tail, or too small a one for that quantity." : null,
            ]);
        }
    }

    private static Row Row(string label, ModelFit? fit, List<Target> targets, Rates rates)
    {
        var past = fit?.TailCount is { } count ? Numbers.Count(count) : "";
        return fit is { HasEstimates: true }
            ? new(label, [past, .. targets.Select(target => Cells.Of(fit.Find(target), rates))])
            : new(label, past, Cells.NoFit);
    }

    /// <summary>μ repeats the pooled proportion, and β changes with the threshold even where the model holds.</summary>
    private static List<Target> Targets(IEnumerable<ModelFit> refits)
    {
        var all = refits.SelectMany(fit => fit.Estimates).Select(estimate => estimate.Target).Distinct().ToList();
        List<Target> Furthest(TargetKind kind, int count) =>
            [.. all.Where(target => target.Kind == kind).OrderBy(target => target.Probability).TakeLast(count)];

        var parameters = all
            .Where(target => target is { Probability: null, Kind: not (TargetKind.Mu or TargetKind.Beta) })
            .OrderBy(target => target.Kind);
        var tail = refits.Any(fit => fit.Threshold is not null)
            ? Furthest(TargetKind.TailQuantile, MostQuantiles - 1)
            : [];
        return [.. parameters, .. tail, .. Furthest(TargetKind.OverallQuantile, MostQuantiles - tail.Count)];
    }
}
