namespace XtRem.Reports;

/// <summary>What figures and sentences pick out of a result, so that they all pick the same.</summary>
internal static class ResultReading
{
    /// <summary>
    /// A study stands apart when its probability of being extreme is above this. In tables with no tail, some study
    /// passes 0.5 about half the time, and 0.8 seldom.
    /// </summary>
    public const double StandsApart = 0.8;

    public static string MarkMeaning => $"{Limits.Mark} {Names.Capital(Limits.MarkMeaning)}.";

    /// <summary>The interval of the first chosen method that applies.</summary>
    public static Interval? MainInterval(this Estimate estimate) =>
        estimate.Intervals.Count > 0 ? estimate.Intervals[0] : null;

    /// <summary>
    /// The estimate as it is shown with its main interval. A posterior interval belongs to the posterior median, so
    /// that takes the place of a maximum-likelihood value.
    /// </summary>
    public static Estimate Shown(this Estimate estimate) =>
        estimate.MainInterval() is { Median: { } median }
            ? estimate with { Value = median, AtBound = false }
            : estimate;

    /// <summary>The result of each outcome; the result itself where there is just one.</summary>
    public static ValueList<AnalysisResult> EachOutcome(this AnalysisResult result) =>
        result.Outcomes.Count > 0 ? result.Outcomes : [result];

    public static bool HasGroups(this AnalysisResult outcome) => outcome.Analyses.Count > 1;

    /// <summary>The analysis of all of an outcome's studies; null where it has only groups.</summary>
    public static GroupAnalysis? Whole(this AnalysisResult outcome) =>
        outcome.Analyses is [var only] ? only : outcome.Overall;

    /// <summary>The name of one of several outcomes.</summary>
    public static string? OutcomeName(this AnalysisResult outcome) =>
        outcome.Analyses.Select(analysis => analysis.Outcome).FirstOrDefault();

    /// <summary>The fit that gives the answer: that of the first chosen model that could be fitted.</summary>
    public static ModelFit? Lead(this GroupAnalysis analysis) => analysis.Fits.FirstOrDefault(fit => fit.HasEstimates);

    /// <summary>
    /// The typical rate: the median among all studies, or the pooled proportion where that says more.
    /// </summary>
    public static Estimate? Typical(this ModelFit? fit) => fit?.Percentile(0.5) switch
    {
        { Intervals.Count: > 0 } median => median,
        var median => fit.Pooled() ?? median,
    };

    /// <summary>A quantile among all studies, counted toward the tail.</summary>
    public static Estimate? Percentile(this ModelFit fit, double probability) =>
        fit.Holding(Target.OverallQuantile(probability));

    /// <summary>A target's estimate, whether the target was chosen or is a landmark.</summary>
    public static Estimate? Holding(this ModelFit fit, Target target) =>
        fit.Estimates.Concat(fit.Landmarks).FirstOrDefault(estimate => estimate.Target == target);

    public static IEnumerable<Interval> Intervals(this ModelFit fit) =>
        fit.Estimates.SelectMany(estimate => estimate.Intervals);

    /// <summary>Whether all its intervals are posterior ones, so that medians stand in for its estimates.</summary>
    public static bool IsShownByPosterior(this ModelFit fit) =>
        fit.Intervals().Select(interval => interval.Method).Distinct().SequenceEqual([MethodKind.Posterior]);

    /// <summary>Whether the fit has a tail, so that its pooled proportion leaves some studies out.</summary>
    public static bool SetsStudiesAside(this ModelFit fit) =>
        fit.Tails.Count > 0 || (fit.Threshold is not null && fit.Find(Target.Xi)?.Shown().Value is not null);

    public static ModelFit? Named(this ValueList<ModelFit> fits, string? name) =>
        fits.FirstOrDefault(fit => fit.Name == name);

    /// <summary>
    /// The level and the methods of the estimates' main intervals, as a sentence; none where they have no interval.
    /// </summary>
    public static IEnumerable<string> IntervalNote(this IEnumerable<Estimate?> estimates, string subject)
    {
        var intervals = estimates.Select(estimate => estimate?.MainInterval()).OfType<Interval>().ToList();
        var methods = string.Join(" or ", intervals.Select(interval => Names.Of(interval.Method)).Distinct());
        return intervals.Count == 0 ? [] : [$"{subject}: {Numbers.Chosen(intervals[0].Level)}, {methods}."];
    }

    /// <summary>What the mark on a number means, where one of the texts has it.</summary>
    public static IEnumerable<string> MarkNote(this IEnumerable<string> texts) =>
        texts.Any(text => text.Contains(Limits.Mark, StringComparison.Ordinal)) ? [MarkMeaning] : [];

    public static Estimate? Pooled(this ModelFit? fit) => fit?.Find(Target.Proportion);

    /// <summary>The quantile of a kind that lies furthest toward the tail.</summary>
    public static Estimate? Furthest(this ModelFit fit, TargetKind kind) =>
        fit.Estimates
            .Where(estimate => estimate.Target.Kind == kind && estimate.Value is not null)
            .MaxBy(estimate => estimate.Target.Probability);

    /// <summary>The smallest and the largest value: "2.10% to 5.02%", or one value where they read the same.</summary>
    public static string Span(this IEnumerable<double> values, Func<double, string> format)
    {
        double[] all = [.. values];
        var (low, high) = (format(all.Min()), format(all.Max()));
        return low == high ? low : $"{low} to {high}";
    }

    /// <summary>The typical rate, or the first estimate of a model that has none.</summary>
    public static Estimate? Headline(this ModelFit fit) =>
        fit.Typical() ?? (fit.Estimates is [var first, ..] ? first : null);

    /// <summary>At most <paramref name="count"/> items at even steps, the first and the last among them.</summary>
    public static IReadOnlyList<T> Thin<T>(this IReadOnlyList<T> items, int count)
    {
        T At(int step) => items[(int)Math.Round(step * (items.Count - 1.0) / (count - 1))];

        return items.Count <= count ? items : [.. Enumerable.Range(0, count).Select(At)];
    }
}
