using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The refits over thresholds, and without each study.</summary>
internal static class SensitivityPlots
{
    private const int MostRefits = 40;

    public static IEnumerable<Chart> Sweep(Subject subject)
    {
        var all = subject.Analysis.Sweep;
        if (all.Count == 0)
        {
            yield break;
        }

        Refit[] refits = [.. all.Thin(MostRefits).Select(point => new Refit(point.Threshold, point.Fits))];
        double[] thresholds = [.. refits.Select(refit => refit.At)];
        var x = Scale.Proportions("Threshold", thresholds, []);
        var past = Names.Past(subject.Settings.Tail);
        (double X, double Y)[] counts = [.. thresholds.Select(threshold => (threshold, (double)subject.Sorted.Count(new TailRegion(threshold, subject.Settings.Tail).Contains)))];
        var count = new PlotPanel(x, Scale.Whole("Studies", 0, 1.1 * counts.Max(point => point.Y))) { Title = $"Studies {past} the threshold, m" };
        count.Points(counts, Ink.Study, 2.8);
        var targets = Targets(refits);
        List<PlotPanel> panels = [count, .. targets.Take(TargetPanels.Most).Select(target => Panel(subject, target, x, refits, sweep: true))];
        var marked = subject.Thresholds.Where(x.Holds).ToList();
        marked.ForEach(threshold => panels.ForEach(panel => panel.VerticalRule(threshold, Ink.Threshold)));
        yield return new(
            "sweep",
            "Sensitivity to the threshold",
            "Each model with a tail, refitted at each threshold. A conclusion that holds across the range does not rest on the choice. "
                + "Which studies count as extreme changes with the threshold, and so does the meaning of a percentile among them.",
            $"Estimates at {Numbers.Count(all.Count, "threshold", "thresholds")}, {thresholds.Span(Numbers.Threshold)}.{Ranges(all.SelectMany(point => point.Fits))}",
            panels)
        {
            Group = subject.Analysis.Group,
            Key = [.. ModelKey(refits), .. marked.Count > 0 ? subject.ThresholdKey : []],
            Notes = [.. Notes(refits, targets), .. all.Count > refits.Length ? [$"Only {refits.Length} of the {Numbers.Count(all.Count)} thresholds are shown, at even steps."] : Array.Empty<string>()],
        };
    }

    public static IEnumerable<Chart> LeaveOneOut(Subject subject)
    {
        var all = subject.Analysis.LeaveOneOut;
        if (all.Count == 0 || subject.Fitted is not [var lead, ..])
        {
            yield break;
        }

        var (model, pooled) = (lead.Model, lead.Parameters!.Proportion);
        var shown = MostInfluential(subject, MostRefits);
        string[] leftOut = all.Count > shown.Count ? [$"Only {shown.Count} of the {Numbers.Count(all.Count)} studies are shown: those whose removal changes an estimate most."] : [];
        Row[] rows = [.. shown.Select(omitted => Row.Of(omitted.Label, Numbers.Count(omitted.Index + 1), omitted.Fits.Of(model).Pooled(), model)),
            Row.Of("None", "", lead.Pooled(), model) with { Pooled = true }];
        var scale = RowPanel.ScaleFor("Pooled proportion", rows, []);
        yield return new(
            "leave-one-out",
            $"The pooled proportion of {model.Name()} without each study",
            "Each row is a refit without that study. The line is the estimate from all studies." + (subject.Region is null ? "" : " The threshold stays the same."),
            $"Forest plot of refits without each of {Numbers.Count(all.Count, "study", "studies")}.{Ranges(all.SelectMany(omitted => omitted.Fits).Where(fit => fit.Model == model))}",
            [new RowPanel(scale, ("Study left out", "No.", "Pooled proportion"), rows) { Rules = [(pooled, Ink.Of(model))] }])
        {
            Group = subject.Analysis.Group,
            Notes = [.. shown.Select(omitted => omitted.Fits.Of(model).Pooled()).IntervalNote("Intervals"), .. rows.Select(row => row.Value).MarkNote(), .. leftOut],
        };

        Refit[] refits = [.. shown.Select(omitted => new Refit(omitted.Index + 1, omitted.Fits))];
        var (targets, x) = (Targets(refits), Scale.Whole("Number of the study left out", 0.2 - (0.01 * all.Count), (1.01 * all.Count) + 0.8));
        if (targets.Count > 0)
        {
            yield return new(
                "leave-one-out-estimates",
                "The estimates without each study",
                "Each point is a refit without one study, numbered in the table's order. Horizontal lines are the estimates from all studies.",
                $"Estimates without each of {Numbers.Count(all.Count, "study", "studies")}.{Ranges(all.SelectMany(omitted => omitted.Fits))}",
                [.. targets.Take(TargetPanels.Most).Select(target => Panel(subject, target, x, refits, sweep: false))])
            {
                Group = subject.Analysis.Group,
                Key = [.. ModelKey(refits)],
                Notes = [.. Notes(refits, targets), .. leftOut],
            };
        }
    }

    /// <summary>The refits that rank highest by their change in any one estimate of any model, in the table's order. A lost estimate is the largest change.</summary>
    public static IReadOnlyList<OmittedStudy> MostInfluential(Subject subject, int count)
    {
        var all = subject.Analysis.LeaveOneOut;
        var rankings =
            from fit in subject.Fitted
            from estimate in fit.Estimates
            where estimate.Value is not null
            select all.OrderByDescending(omitted => Math.Abs((omitted.Fits.Of(fit.Model)?.Find(estimate.Target)?.Value ?? double.MaxValue) - estimate.Value!.Value)).Take(count).Index();
        return all.Count <= count ? all
            : [.. rankings.SelectMany(ranking => ranking).OrderBy(entry => entry.Index).Select(entry => entry.Item).Concat(all).DistinctBy(omitted => omitted.Index).Take(count).OrderBy(omitted => omitted.Index)];
    }

    private static List<Model> Models(Refit[] refits) => [.. refits.SelectMany(refit => refit.Fits).Select(fit => fit.Model).Distinct()];

    private static IEnumerable<KeyEntry> ModelKey(Refit[] refits) => Models(refits).Select(model => KeyEntry.Point(model.Name(), Ink.Of(model)));

    /// <summary>β is left out too: it changes with the threshold even where the model holds, and the quantiles show its effect.</summary>
    private static List<Target> Targets(Refit[] refits) => TargetPanels.WithoutMu(
        refits.SelectMany(refit => refit.Fits).SelectMany(fit => fit.Estimates).Select(estimate => estimate.Target).Distinct()
            .Where(target => target.Kind != TargetKind.Beta).OrderBy(target => (target.Kind, target.Probability)),
        target => target);

    private static string Ranges(IEnumerable<ModelFit> fits) => string.Concat(fits.Where(fit => fit.Parameters is not null).GroupBy(fit => fit.Model)
        .Select(model => $" The pooled proportion of {model.Key.Name()} is {model.Select(fit => fit.Parameters!.Proportion).Span(Numbers.Percent)}."));

    private static IEnumerable<string> Notes(Refit[] refits, List<Target> targets)
    {
        ModelFit[] fits = [.. refits.SelectMany(refit => refit.Fits)];
        var failed = fits.Count(fit => fit.Parameters is null);
        var gaps = fits.Where(fit => fit.Parameters is not null).GroupBy(fit => fit.Model).Any(model => model.DistinctBy(fit => fit.Estimates.Count).Count() > 1);
        return [.. fits.SelectMany(fit => fit.Estimates).Where(estimate => targets.Contains(estimate.Target)).IntervalNote("Intervals"),
            .. new[]
            {
                failed > 0 ? $"{Numbers.Count(failed)} of the {Numbers.Count(fits.Length)} refits could not be fitted, and have no point." : null,
                gaps ? "A point is missing where the refit has no tail, or too small a one for that quantity." : null,
                fits.SelectMany(fit => fit.Estimates).Where(estimate => targets.Contains(estimate.Target)).DistinctBy(estimate => estimate.Intervals.Count == 0).Count() > 1
                    ? "A point with no bar has no interval by the chosen methods."
                    : null,
            }.OfType<string>(),
            .. TargetPanels.LeftOut(targets.Count)];
    }

    private static PlotPanel Panel(Subject subject, Target target, Scale x, Refit[] refits, bool sweep)
    {
        var series = Models(refits)
            .Select(model => (Model: model, Points: refits.Select(refit => (refit.At, Estimate: refit.Fits.Of(model)?.Find(target))).ToList()))
            .Where(one => one.Points.Exists(point => point.Estimate is not null)).ToList();
        List<Whisker> whiskers = [.. series.SelectMany(one => one.Points).Select(point => point.Estimate).OfType<Estimate>().Select(Whisker.Of)];
        double? Overall(Model model) => sweep ? null : subject.Analysis.Find(model)?.Find(target)?.Value;
        var y = TargetPanels.Axis(
            target,
            [.. whiskers.Select(whisker => whisker.Value).Concat(series.Select(one => Overall(one.Model))).OfType<double>()],
            [.. whiskers.SelectMany(whisker => whisker.Found.Concat(Bounds(target, whisker)))]);
        var panel = new PlotPanel(x, y) { Title = Names.Capital(Names.Of(target, subject.Settings.Tail)) };
        foreach (var (index, (model, points)) in series.Index())
        {
            var ink = Ink.Of(model);
            if (sweep)
            {
                panel.Line(points.Select(point => (point.At, point.Estimate?.Value)), ink with { Dashes = LineStyle.Solid }, 0.8);
            }
            else if (Overall(model) is { } overall)
            {
                panel.HorizontalRule(overall, ink);
            }

            var nudge = (index - ((series.Count - 1) / 2.0)) * Math.Min(5, 220.0 / refits.Length / series.Count);
            foreach (var (at, estimate) in points.Where(point => point.Estimate is not null))
            {
                panel.Upright(at, Whisker.Of(estimate!), ink, nudge);
            }
        }

        return panel;
    }

    /// <summary>How far the axis should reach for the open ends. A quantile's cap at 100% would flatten the rest, so its arrow only gets room to clear the estimate.</summary>
    private static IEnumerable<double> Bounds(Target target, Whisker whisker) =>
        new[] { whisker.Lower, whisker.Upper }.Where(limit => limit?.Status == LimitStatus.AtBound).Select(limit => limit!.Value!.Value)
            .Select(bound => target.Probability is not null && whisker.Value is { } value && 0.3 * Math.Min(value, 1 - value) is var room ? Math.Clamp(bound, value - room, value + room) : bound);

    private sealed record Refit(double At, ValueList<ModelFit> Fits);
}
