using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The rows of a forest plot: studies, pooled estimates, and the lines of statistics under them.</summary>
internal static class ForestRows
{
    // A marker's area follows its weight, from a dot that can still be seen to one that fills its row.
    private const double SmallestMarker = 1.8, LargestMarker = 5.2;

    // With more groups than four, the pairs outnumber the groups and belong in the report's table.
    private const int MostDifferences = 6;

    /// <summary>The estimate that gives the weights, I² and τ²: meta's and metafor's default for logits.</summary>
    public static ClassicalEstimate? Classical(IEnumerable<Study> studies, double level) =>
        ClassicalEstimate.Of(ClassicalMethod.RemlLogit, studies, level);

    /// <summary>
    /// The positions of the studies to list, in order. Past <paramref name="most"/>, some at even steps of rank.
    /// </summary>
    public static IReadOnlyList<int> Listed(Subject subject, int most, int sample)
    {
        var studies = subject.Studies;
        IEnumerable<int> listed = Enumerable.Range(0, studies.Count);
        if (studies.Count > most)
        {
            listed = listed.OrderBy(index => studies[index].Proportion).ToList().Thin(sample);
        }

        return subject.Options.Sort switch
        {
            StudyOrder.Table => [.. listed],
            StudyOrder.Proportion => [.. listed.OrderBy(index => studies[index].Proportion)],
            StudyOrder.Size => [.. listed.OrderByDescending(index => studies[index].Total)],
            StudyOrder.Label =>
                [.. listed.OrderBy(index => LabelOrder.Key(studies[index].Label), StringComparer.Ordinal)],
        };
    }

    public static Row Study(Subject subject, int index, double? weight, double heaviest)
    {
        var ((study, interval), rates) = (subject.Analysis.Studies[index], subject.Rates);
        var shrunken = subject.Lead?.Studies.ElementAtOrDefault(index)?.Shrunken;
        var extreme = subject.Sorter?.Studies[index].TailProbability;
        var cells = Counts(study.Events, study.Total);
        cells[ForestColumns.Rate] = rates.Of(study.Proportion);
        cells[ForestColumns.Interval] = rates.Range(interval);
        cells[ForestColumns.Weight] = weight is { } share ? Weight(share) : "";
        cells[ForestColumns.Shrunken] = shrunken is { } rate ? rates.Of(rate) : "";
        cells[ForestColumns.Extreme] = extreme is { } chance ? Numbers.Chance(chance) : "";
        foreach (var column in subject.Options.Show)
        {
            cells[ForestColumns.Shown(column)] = study.Find(column)?.Text ?? "–";
        }

        return new(
            study.Label,
            $"{cells[ForestColumns.Events]}/{cells[ForestColumns.Total]}",
            $"{cells[ForestColumns.Rate]} ({cells[ForestColumns.Interval]})",
            Whisker.Of(study.Proportion, interval.Lower, interval.Upper),
            subject.IsExtreme(index) ? Ink.Tail : Ink.Study)
        {
            Cells = cells,
            Size = weight is null
                ? Ink.MarkerSize
                : Math.Max(LargestMarker * Math.Sqrt(weight.Value / heaviest), SmallestMarker),
            Ring = shrunken is null ? null : (shrunken.Value, subject.InkOf(subject.Lead!)),
        };
    }

    /// <summary>Each model's diamond, with its prediction interval where asked, and then the heterogeneity.</summary>
    public static Row[] Summary(Subject subject, string name, bool predictions)
    {
        var counted = subject.Analysis.Fits.FirstOrDefault(fit => !(fit.SplitsStudies() && fit.HasEstimates));
        List<Row> rows = [];
        foreach (var fit in subject.Analysis.Fits)
        {
            var pooled = Pooled(subject, fit, name, withCounts: ReferenceEquals(fit, counted));
            rows.Add(pooled with { SpaceAbove = rows.Count == 0 ? 4 : 0 });
            if (predictions && fit.NewStudy() is { } range)
            {
                rows.Add(Prediction(subject, fit, range));
            }
        }

        if (Classical(subject.Studies, subject.Settings.Level) is { Tau2: { } tau2 } classical)
        {
            var interval = classical is { I2Lower: { } lower, I2Upper: { } upper }
                ? $" ({Share(lower)} to {Share(upper)})"
                : "";
            rows.Add(Row.Remark(
                $"Heterogeneity (classical): I² = {Share(classical.I2)}{interval}, τ² = {Numbers.Real(tau2)}"));
        }

        return [.. rows];
    }

    /// <summary>The tests between groups, or the posterior of their differences in a model that has no test.</summary>
    public static IEnumerable<Row> Comparisons(AnalysisResult result)
    {
        // Of many pairs, those with the first group are shown, which is a choice that the results do not steer.
        var all = result.GroupDifferences;
        var chosen = all.Where(pair => all.Count <= MostDifferences || pair.Reference == all[0].Reference);
        var shown = chosen.Take(MostDifferences).Select(Difference).ToList();
        string[] rest = shown.Count < all.Count
            ? [$"{Numbers.Count(all.Count - shown.Count)} more differences between groups are not shown."]
            : [];
        return result.GroupTests.Select(Test).Concat(shown).Concat(rest).Select(Row.Remark);
    }

    private static string Test(GroupTest test)
    {
        var name = test.Test == TestKind.Wald ? "Q" : "likelihood ratio";
        var statistic = $"{name} = {Numbers.Fixed(test.Statistic, 2)}";
        var p = Content.Subgroups.Verdict(test);
        var without = test.LeftOut.Count == 0
            ? ""
            : $", without {Numbers.Count(test.LeftOut.Count, "group", "groups")}";
        return $"Test between groups ({test.Name}): {statistic}, df = {Numbers.Count(test.DegreesOfFreedom)}, "
            + $"{p}{without}";
    }

    private static string Difference(GroupDifference difference)
    {
        var median = difference.OddsRatio.Median is { } value ? Numbers.Ratio(value) : Limits.Absent;
        var groups = $"{TextFit.Shorten(difference.Group, 200)} against {TextFit.Shorten(difference.Reference, 200)}";
        return $"Difference between groups ({difference.Model}), {groups}: "
            + $"odds ratio {median} ({Limits.Text(difference.OddsRatio, Numbers.Ratio)})";
    }

    private static Row Pooled(Subject subject, ModelFit fit, string name, bool withCounts)
    {
        var (estimate, rates) = (fit.Typical(), subject.Rates);
        var label = $"{name}{(fit.PoolsBulkOnly() ? ", bulk" : "")} ({fit.Name})";
        var row = Row.Of(label, "", estimate, subject.InkOf(fit), rates) with { Kind = RowKind.Pooled };
        row = estimate is null && fit.HasEstimates ? row with { Value = "no estimate" } : row;
        var cells = withCounts ? Counts(subject.Analysis.Events, subject.Analysis.Total) : [];
        cells[ForestColumns.Rate] = estimate is null ? row.Value : Limits.Text(estimate.Shown(), rates);
        cells[ForestColumns.Interval] = estimate?.MainInterval() is { } interval
            ? Limits.Text(estimate.Target, interval, rates)
            : "";
        return row with { Cells = cells };
    }

    private static Row Prediction(Subject subject, ModelFit fit, ProportionRange range)
    {
        var text = subject.Rates.Range(range);
        return new("Prediction interval" + (fit.PredictsBulkOnly() ? ", bulk" : ""), "", text, null, subject.InkOf(fit))
        {
            Box = (range.Lower, range.Upper),
            Cells = new Dictionary<string, string> { [ForestColumns.Interval] = text },
        };
    }

    private static Dictionary<string, string> Counts(long events, long total) =>
        new() { [ForestColumns.Events] = Numbers.Count(events), [ForestColumns.Total] = Numbers.Count(total) };

    private static string Share(double fraction) =>
        fraction is >= 0.9995 and < 1 ? ">99.9%" : Numbers.Fixed(100 * fraction, 1) + "%";

    private static string Weight(double percent) => percent < 0.05 ? "<0.1%" : Share(percent / 100);
}
