using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The forest plot, in parts of a page each that share one axis.</summary>
internal static class ForestPlot
{
    public static IEnumerable<Chart> Of(Subject subject)
    {
        var all = subject.Analysis.Studies;
        var sampled = all.Count > subject.MostRows;
        var shown = sampled ? all.OrderBy(observed => observed.Study.Proportion).ToList().Thin(RowPanel.PageRows) : all;
        Row[] studies = [.. shown.Select(observed => StudyRow(subject, observed))];
        Row[] pooled = [.. subject.Analysis.Fits.SelectMany(fit => PooledRows(fit, all.Count))];
        var scale = RowPanel.ScaleFor("Proportion", [.. studies, .. pooled], subject.Thresholds);
        var lead = subject.Fitted.Take(1).ToArray();
        var level = Numbers.Chosen(subject.Settings.Level);
        var count = (studies.Length + RowPanel.PageRows - 1) / RowPanel.PageRows;
        var size = (studies.Length + count - 1) / count;
        return studies.Chunk(size).Select((part, index) =>
        {
            var last = index == count - 1;
            Row[] rows = last ? [.. part, Row.Heading("Pooled"), .. pooled] : part;
            var extent = sampled ? $"Only {part.Length} of the {Numbers.Count(all.Count)} studies are shown: the lowest, the highest, and others at even steps of rank. The pooled estimates use all of them."
                : count > 1 ? $"Studies {(index * size) + 1} to {(index * size) + part.Length} of {all.Count}. The pooled estimates, in part {count}, use all of them."
                : null;
            var panel = new RowPanel(scale, ("Study", "Events/total", $"Proportion ({level} interval)"), rows)
            {
                Rules = [.. subject.Thresholds.Select(value => (value, Ink.Threshold)), .. lead.Select(fit => (fit.Parameters!.Proportion, Ink.Of(fit.Model)))],
            };
            return new Chart(
                index == 0 ? "forest" : $"forest-{index + 1}",
                count == 1 ? "Forest plot" : $"Forest plot, part {index + 1} of {count}",
                $"Each study's observed proportion, with its exact (Clopper–Pearson) {level} interval." + (last ? Legend(subject, pooled) : ""),
                $"Forest plot of {subject.Overview}" + string.Concat(subject.Fitted.Select(fit => $" Pooled proportion under {fit.Model.Name()}: {fit.Pooled()?.WithInterval()}.")),
                [panel])
            {
                Key = [.. subject.StudyKey(KeyEntry.Point), .. subject.ThresholdKey, .. lead.Select(fit => KeyEntry.Line($"Pooled, {fit.Model.Name()}", Ink.Of(fit.Model)))],
                Notes = [.. new[] { extent }.OfType<string>(),
                    .. last ? subject.Fitted.Select(fit => fit.Pooled()).IntervalNote("Intervals of the pooled proportions") : [],
                    .. rows.Select(row => row.Value).MarkNote()],
            };
        });
    }

    private static string Legend(Subject subject, Row[] pooled) =>
        (subject.Fitted.Count == 0 ? " No model could be fitted." : " Diamonds are pooled proportions.")
        + (subject.Fitted.Any(fit => fit.Model.HasTail()) ? " A model with a tail pools only its bulk." : "")
        + (pooled.Any(row => row.Box is not null) ? " Bars are prediction intervals for a new study." : "");

    private static Row StudyRow(Subject subject, ObservedStudy observed) => new(
        observed.Study.Label,
        $"{Numbers.Count(observed.Study.Events)}/{Numbers.Count(observed.Study.Total)}",
        $"{Numbers.Percent(observed.Study.Proportion)} ({Limits.Text(observed.Interval)})",
        Whisker.Of(observed.Study.Proportion, observed.Interval.Lower, observed.Interval.Upper),
        subject.InkOf(observed.Study.Proportion));

    private static IEnumerable<Row> PooledRows(ModelFit fit, int studies)
    {
        var among = fit.Parameters is null ? "" : fit.Model switch
        {
            Model.XtRem => $", {Numbers.Count(studies - fit.TailCount.GetValueOrDefault())} bulk studies",
            Model.XtGlmm => ", bulk",
            Model.Rem or Model.Glmm => ", all studies",
        };
        Row Prediction(string label, ProportionRange range) => new(label, "", Limits.Text(range), null, Ink.Of(fit.Model)) { Box = (range.Lower, range.Upper) };

        yield return Row.Of(fit.Model.Name() + among, "", fit.Pooled(), fit.Model) with { Pooled = true };
        if (fit.Prediction is { } prediction)
        {
            yield return Prediction(fit.Model.HasTail() ? "Prediction, new bulk study" : "Prediction, new study", prediction);
        }

        if (fit.PosteriorPrediction is { } posterior)
        {
            yield return Prediction("Posterior, any new study", posterior.Range);
        }
    }
}
