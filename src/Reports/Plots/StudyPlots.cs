using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The studies against the threshold, and against the tails.</summary>
internal static class StudyPlots
{
    /// <summary>
    /// The paper's figure: the studies in order, with the threshold, the pooled proportion and the tail's reach.
    /// </summary>
    public static IEnumerable<Chart> Split(Subject subject)
    {
        if (subject.Region is not { } region)
        {
            yield break;
        }

        var lines = subject.Fitted.Where(fit => fit.Threshold is not null).Take(1)
            .SelectMany(fit => Lines(subject, fit)).ToList();
        var count = subject.Sorted.Length;
        var points = subject.Studies.Select((study, index) => (X: index + 1.0, Y: study.Proportion))
            .OrderBy(point => point.Y).ToList().Thin(StudyPoints.Most);
        var panel = new PlotPanel(
            Scale.Whole("Study, in the table's order", 0.5 - (0.01 * count), (1.01 * count) + 0.5),
            subject.Axis("Observed proportion", lines.Select(line => line.Value)));
        foreach (var kind in points.GroupBy(point => subject.InkOf(point.Y)))
        {
            panel.Points(kind, kind.Key, count > 100 ? 2 : Ink.MarkerSize);
        }

        panel.HorizontalRule(region.Threshold, Ink.Threshold);
        lines.ForEach(line => panel.HorizontalRule(line.Value, line.Ink));
        const string Percentile =
            " The percentile describes extreme studies only, not all studies, "
                + "and its line does not show its uncertainty.";
        yield return new(
            "bulk-and-tail",
            "Bulk and tail",
            "Each point is a study. A study exactly on the threshold does not count as past it."
                + (lines.Count > 1 ? Percentile : ""),
            $"Scatter plot of {subject.Overview}" + string.Concat(lines.Select(line => $" {line.Label}.")),
            [panel])
        {
            Key =
            [
                .. subject.StudyKey(KeyEntry.Point),
                .. subject.ThresholdKey,
                .. lines.Select(line => KeyEntry.Line(line.Label, line.Ink)),
            ],
            Notes = [.. subject.Lead.SettingNote("The pooled line is"), .. StudyPoints.LeftOut(count)],
        };
    }

    public static IEnumerable<Chart> Histogram(Subject subject)
    {
        var x = subject.Axis("Observed proportion");

        // The threshold is an edge, so that no bar mixes bulk and tail, and whole bins fill the bulk's side of it.
        var tailUpward = subject.Settings.Tail == TailSide.Upper;
        var edge = subject.Region is { } region ? x.Position(region.Threshold) : tailUpward ? 1 : 0;
        var (bulkSide, width) = (tailUpward ? edge : 1 - edge, 1.0 / Bins.Count(subject.Sorted.Length, 12));
        width = bulkSide > width / 2 ? bulkSide / Math.Round(bulkSide / width) : width;
        var kinds = subject.Sorted.GroupBy(subject.IsPast).Select(kind => (
            Ink: subject.InkOf(kind.First()),
            Bars: Bins.From(edge, width, kind.Select(x.Position), kind.Key == tailUpward))).ToList();
        var panel =
            new PlotPanel(x, Scale.Whole("Studies", 0, 1.08 * kinds.Max(kind => kind.Bars.Max(bar => bar.Height))));
        kinds.ForEach(kind => panel.Bars(kind.Bars, kind.Ink));
        foreach (var threshold in subject.Thresholds)
        {
            panel.VerticalRule(threshold, Ink.Threshold);
        }

        yield return new(
            "histogram",
            "Observed proportions",
            "The number of studies in each range of proportions. Each study counts once, whatever its size.",
            $"Histogram of {subject.Overview}",
            [panel])
        {
            Key = subject.Region is null ? [] : [.. subject.StudyKey(KeyEntry.Box), .. subject.ThresholdKey],
        };
    }

    public static IEnumerable<Chart> TailProbabilities(Subject subject)
    {
        if (subject.Sorter is not { } fit)
        {
            yield break;
        }

        var ranked = fit.Studies.Select((study, index) => (Index: index, Chance: study.TailProbability ?? 0))
            .OrderByDescending(study => study.Chance).ToList();
        Row RowOf((int Index, double Chance) entry) => new(
            subject.Studies[entry.Index].Label,
            subject.Rates.Of(subject.Studies[entry.Index].Proportion),
            Numbers.Chance(entry.Chance),
            new(entry.Chance, null, null),
            subject.IsExtreme(entry.Index) ? Ink.Tail : Ink.Study);
        Row[] rows = [.. ranked.Take(RowPanel.PageRows).Select(RowOf)];
        var (cut, apart) = (Numbers.Chosen(ResultReading.StandsApart),
            ranked.Count(study => study.Chance > ResultReading.StandsApart));
        var scale = Scale.Percent("Probability of being extreme", [0, 1]);
        var panel = new RowPanel(scale, ("Study", "Observed" + subject.Rates.Unit, "Probability"), rows)
        {
            Rules = [(ResultReading.StandsApart, Ink.Reference)],
        };
        string[] rest = ranked.Count == rows.Length ? [] :
        [
            $"Only the {rows.Length} most probable of the {Numbers.Count(ranked.Count)} studies are shown. "
                + $"The highest of the rest is {Numbers.Chance(ranked[rows.Length].Chance)}.",
        ];
        var basis = fit.IsPosteriorOnly ? "averaged over its posterior" : "taking its estimated parameters as known";
        yield return new(
            "tail-probability",
            "Each study's probability of being extreme",
            $"From {fit.Name}, {basis}. "
                + "A small study can lie far out by chance and still belong to the bulk.",
            $"Dot plot of each study's probability of being extreme. It is above {cut} for {Numbers.Count(apart)} of "
                + $"{Numbers.Count(ranked.Count, "study", "studies")}.",
            [panel])
        {
            Key =
            [
                KeyEntry.Point("Study", Ink.Study),
                .. rows.Where(row => row.Ink == Ink.Tail).Take(1)
                    .Select(row => KeyEntry.Point(subject.ExtremeName, row.Ink)),
                KeyEntry.Line(cut, Ink.Reference),
            ],
            Notes = ranked[0].Chance == 0 ? ["The fit has no tail (π = 0), so every study's probability is 0."] : rest,
        };
    }

    private static IEnumerable<(double Value, string Label, Ink Ink)> Lines(Subject subject, ModelFit fit)
    {
        var (ink, rates, far) = (subject.InkOf(fit), subject.Rates, Target.TailQuantile(0.99));
        if (fit.Pooled()?.Shown().Value is { } pooled)
        {
            yield return (pooled, $"Pooled bulk ({fit.Name}), {rates.InWords(pooled)}",
                ink with { Dashes = LineStyle.Solid });
        }

        if (fit.Parameters is { TailShare: > 0 } point
            && (fit.Find(far)?.Shown().Value ?? point.Value(far)) is { } quantile)
        {
            var label =
                $"{Names.Of(far, fit.Tail)}, {(quantile is 0 or 1 ? "capped at " : "")}{rates.InWords(quantile)}";
            yield return (quantile, label, ink with { Dashes = LineStyle.DashDot });
        }
    }
}
