using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The refits over thresholds, and without each study.</summary>
internal static class SensitivityPlots
{
    private const int MostRefits = RowPanel.PageRows;

    public static IEnumerable<Chart> Sweep(Subject subject)
    {
        var (all, side, rates) = (subject.Analysis.Sweep, subject.Settings.Tail, subject.Rates);
        if (all.Count == 0)
        {
            yield break;
        }

        var shown = all.Thin(MostRefits);
        var refits = new RefitPanels(subject, [.. shown.Select(point => (point.Threshold, point.Fits))]);
        double[] thresholds = [.. shown.Select(point => point.Threshold)];
        var x = Scale.Proportions("Threshold", thresholds, []).In(rates);
        double Past(double threshold) => subject.Sorted.Count(new TailRegion(threshold, side).Contains);
        var count = new PlotPanel(x, Scale.Whole("Studies", 0, 1.1 * thresholds.Max(Past)))
        {
            Title = $"Studies {Names.Past(side)} the threshold, m",
        };
        count.Points(thresholds.Select(threshold => (threshold, Past(threshold))), Ink.Study, 2.8);
        List<PlotPanel> panels = [count, .. refits.Along(x, joined: true)];
        var marked = subject.Thresholds.Where(x.Holds).ToList();
        marked.ForEach(threshold => panels.ForEach(panel => panel.VerticalRule(threshold, Ink.Threshold)));
        string[] leftOut = all.Count == shown.Count
            ? []
            : [$"Only {shown.Count} of the {Numbers.Count(all.Count)} thresholds are shown, at even steps."];
        yield return new(
            "sweep",
            "Sensitivity to the threshold",
            "Each model with a tail, refitted at each threshold. "
                + "A conclusion that holds across the range does not rest on the "
                + "choice. Which studies count as extreme changes with the threshold, "
                + "and so does the meaning of a percentile among them.",
            $"Estimates at {Numbers.Count(all.Count, "threshold", "thresholds")}, {thresholds.Span(rates.Threshold)}."
                + Ranges(all.SelectMany(point => point.Fits), rates),
            panels)
        {
            Key = [.. refits.Key, .. marked.Count > 0 ? subject.ThresholdKey : []],
            Notes = [.. refits.Notes, .. leftOut],
        };
    }

    public static IEnumerable<Chart> LeaveOneOut(Subject subject)
    {
        var all = subject.Analysis.LeaveOneOut;
        if (all.Count == 0 || subject.Lead is not { } lead)
        {
            yield break;
        }

        var shown = MostInfluential(subject.Analysis, MostRefits);
        string[] leftOut = all.Count == shown.Count
            ? []
            : [$"Only {shown.Count} of the {Numbers.Count(all.Count)} studies are shown: "
                + "those whose removal changes an estimate most."];
        if (lead.Typical() is { } typical)
        {
            var forest = Forest(subject, lead, typical, shown);
            yield return forest with { Notes = [.. forest.Notes, .. leftOut] };
        }

        var refits = new RefitPanels(subject, [.. shown.Select(omitted => (omitted.Index + 1.0, omitted.Fits))]);
        var x = Scale.Whole("Number of the study left out", 0.2 - (0.01 * all.Count), (1.01 * all.Count) + 0.8);
        if (refits.Along(x, joined: false) is { Count: > 0 } panels)
        {
            yield return new(
                "leave-one-out-estimates",
                "The estimates without each study",
                "Each point is a refit without one study, numbered in the table's order. "
                    + "Horizontal lines are the estimates from all studies.",
                $"Estimates without each of {Numbers.Count(all.Count, "study", "studies")}."
                    + Ranges(all.SelectMany(omitted => omitted.Fits), subject.Rates),
                panels)
            {
                Key = [.. refits.Key],
                Notes = [.. refits.Notes, .. leftOut],
            };
        }
    }

    /// <summary>
    /// The refits that rank highest by their change in any one estimate of any model, in the table's order.
    /// A lost estimate is the largest change.
    /// </summary>
    public static IReadOnlyList<OmittedStudy> MostInfluential(GroupAnalysis analysis, int count)
    {
        var all = analysis.LeaveOneOut;
        if (all.Count <= count)
        {
            return all;
        }

        static double Change(OmittedStudy omitted, ModelFit fit, Estimate estimate) =>
            Math.Abs((omitted.Fits.Like(fit)?.Find(estimate.Target)?.Value ?? double.MaxValue) - estimate.Value!.Value);
        var ranked =
            from fit in analysis.Fits
            from estimate in fit.Estimates
            where estimate.Value is not null
            from entry in all.OrderByDescending(omitted => Change(omitted, fit, estimate)).Take(count).Index()
            orderby entry.Index
            select entry.Item;
        return
        [
            .. ranked.Concat(all).DistinctBy(omitted => omitted.Index).Take(count).OrderBy(omitted => omitted.Index),
        ];
    }

    private static Chart Forest(Subject subject, ModelFit lead, Estimate typical, IReadOnlyList<OmittedStudy> shown)
    {
        var (all, ink, rates) = (subject.Analysis.LeaveOneOut, subject.InkOf(lead), subject.Rates);
        Estimate? Without(OmittedStudy omitted) => omitted.Fits.Like(lead).Typical();
        Row[] rows =
        [
            .. shown.Select(
                omitted => Row.Of(omitted.Label, Numbers.Count(omitted.Index + 1), Without(omitted), ink, rates)),
            Row.Of("None", "", typical, ink, rates) with { Kind = RowKind.Pooled },
        ];
        var name = Names.Capital(lead.CentreName());
        var panel =
            new RowPanel(RowPanel.ScaleFor(name, rows, [], rates), ("Study left out", "No.", name + rates.Unit), rows)
            {
                Rules = lead.Centre() is { } centre ? [(centre, ink)] : [],
            };
        return new(
            "leave-one-out",
            $"{name} without each study ({lead.Name})",
            "Each row is a refit without that study. The line is the estimate from all studies."
                + (lead.Threshold is null ? "" : " The threshold stays the same."),
            $"Forest plot of refits without each of {Numbers.Count(all.Count, "study", "studies")}."
                + Ranges(all.Select(omitted => omitted.Fits.Like(lead)).OfType<ModelFit>(), rates),
            [panel])
        {
            Notes = [.. shown.Select(Without).IntervalNote("Intervals"), .. rows.Select(row => row.Value).MarkNote()],
        };
    }

    private static string Ranges(IEnumerable<ModelFit> fits, Rates rates) => string.Concat(
        from fit in fits
        where fit.Centre() is not null
        group fit by fit.Name into model
        let span = model.Select(fit => fit.Centre()!.Value).Span(rates.Of)
        select $" Under {model.Key}, the {model.First().CentreName()} is {span}{rates.Unit}.");
}
