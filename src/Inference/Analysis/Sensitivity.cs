using System.Globalization;

namespace XtRem.Inference;

/// <summary>How much the results depend on the threshold.</summary>
internal static class Sensitivity
{
    // Enough thresholds to show a trend in one table.
    private const int DefaultPoints = 10;

    // A double has no more significant digits.
    private const int MostDigits = 17;

    public static ValueList<SweepPoint> Sweep(ValueList<Study> studies, AnalysisSettings settings, Work work)
    {
        var thresholds = Thresholds(studies, settings);
        var models = ChosenModels.Of(settings).Where(model => ChosenModels.IsLocated(model, settings)).ToArray();
        SweepPoint At(int index)
        {
            var moved = settings with { Threshold = Threshold.Fixed(thresholds[index]) };
            var attempts = models.Select(model => PointFit.OfChosen(model, studies, moved));
            var fits = attempts.Select(attempt => ModelAnalysis.Run(attempt, Detail.Estimates, work.Serial));
            return new(thresholds[index], [.. fits]);
        }

        return [.. work.Map(thresholds.Count, At)];
    }

    public static ValueList<double> Thresholds(ValueList<Study> studies, AnalysisSettings settings) =>
        settings.Sweep is { Count: > 0 } given ? given : DefaultThresholds(studies, settings);

    /// <summary>
    /// Up to ten thresholds that put from one study to a little over a third of them in the tail, each the roundest
    /// number between two neighbouring proportions, and the analysis's own threshold where it is fixed.
    /// </summary>
    private static ValueList<double> DefaultThresholds(ValueList<Study> studies, AnalysisSettings settings)
    {
        var proportions = studies.Select(study => study.Proportion);
        double[] sorted = [.. settings.Tail == TailSide.Upper ? proportions.OrderDescending() : proportions.Order()];
        var most = Math.Max(0, Math.Min((sorted.Length / 3) + 2, sorted.Length - 2));
        int[] counts = [.. Enumerable.Range(1, most).Where(count => sorted[count - 1] != sorted[count])];
        var chosen = counts.Length <= DefaultPoints
            ? counts
            : Enumerable.Range(0, DefaultPoints).Select(i => counts[i * (counts.Length - 1) / (DefaultPoints - 1)]);
        var between = chosen.Select(count => Roundest(sorted[count - 1], sorted[count]));
        double[] own = settings.Threshold?.Value is { } value ? [value] : [];
        return [.. between.Concat(own).Where(Require.IsThreshold).Distinct().Order()];
    }

    private static double Roundest(double one, double other)
    {
        var (low, high, culture) = (Math.Min(one, other), Math.Max(one, other), CultureInfo.InvariantCulture);
        return Enumerable.Range(1, MostDigits)
            .Select(digits => double.Parse(((low + high) / 2).ToString($"G{digits}", culture), culture))
            .FirstOrDefault(value => value > low && value < high, low);
    }
}
