using System.Globalization;

namespace XtRem.Inference;

/// <summary>How much the results depend on the threshold, and on each study.</summary>
internal static class Sensitivity
{
    private const int DefaultPoints = 10;

    public static ValueList<SweepPoint> Sweep(ValueList<Study> studies, AnalysisSettings settings, Work work)
    {
        var thresholds = Thresholds(studies, settings);
        ModelDefinition[] models = [.. ChosenModels.Of(settings).Where(model => ChosenModels.IsLocated(model, settings))];
        return [.. work.Map(thresholds.Count, i =>
        {
            var moved = settings with { Threshold = Threshold.Fixed(thresholds[i]) };
            return new SweepPoint(thresholds[i], [.. models.Select(model => Refit(PointFit.OfChosen(model, studies, moved), work))]);
        })];
    }

    public static ValueList<double> Thresholds(ValueList<Study> studies, AnalysisSettings settings) =>
        settings.Sweep is { Count: > 0 } given ? given : DefaultThresholds(studies, settings);

    /// <summary>The refits keep the threshold and the covariates' design of all the studies, so that they compare.</summary>
    public static ValueList<OmittedStudy> LeaveOneOut(ValueList<Study> studies, AnalysisSettings settings, Work work)
    {
        var models = ChosenModels.Of(settings).Select(model => ChosenModels.For(model, studies, settings)).ToArray();
        return [.. work.Map(studies.Count, i =>
        {
            ValueList<Study> others = [.. studies.Where((_, j) => j != i)];
            var fits = models.Select(suited => suited.Failure is { } failure
                ? PointFit.Outline(suited.Model) with { Diagnostics = [failure] }
                : Refit(PointFit.Of(suited.Model, others, settings), work));
            return new OmittedStudy(i, studies[i].Label, [.. fits]);
        })];
    }

    /// <summary>
    /// Up to ten thresholds that put from one study to a little over a third of them in the tail, each the roundest number between two neighbouring
    /// proportions, and the analysis's own threshold where it is fixed.
    /// </summary>
    private static ValueList<double> DefaultThresholds(ValueList<Study> studies, AnalysisSettings settings)
    {
        double[] sorted = [.. studies.Select(study => study.Proportion).Order()];
        if (settings.Tail == TailSide.Upper)
        {
            Array.Reverse(sorted);
        }

        int[] counts = [.. Enumerable.Range(1, Math.Max(0, Math.Min((sorted.Length / 3) + 2, sorted.Length - 2))).Where(count => sorted[count - 1] != sorted[count])];
        var chosen = counts.Length <= DefaultPoints ? counts : Enumerable.Range(0, DefaultPoints).Select(i => counts[i * (counts.Length - 1) / (DefaultPoints - 1)]);
        return [.. chosen.Select(count => Roundest(Math.Min(sorted[count - 1], sorted[count]), Math.Max(sorted[count - 1], sorted[count])))
            .Concat(settings.Threshold?.Value is { } own ? [own] : []).Where(Require.IsThreshold).Distinct().Order()];
    }

    private static double Roundest(double low, double high) => Enumerable.Range(1, 17)
        .Select(digits => double.Parse(((low + high) / 2).ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
        .FirstOrDefault(value => value > low && value < high, low);

    private static ModelFit Refit((PointFit?, ModelFit) attempt, Work work) =>
        ModelAnalysis.Run(attempt, Detail.Estimates, work.Serial);
}
