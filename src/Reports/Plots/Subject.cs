using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>One group's analysis, with what all its figures need.</summary>
internal sealed class Subject
{
    /// <summary>The number of groups, or scenarios, that are shown in full. More would make a file too large to open or send.</summary>
    public const int MostGroups = 24;

    private const int RowsInReport = 1000;

    private Subject(AnalysisResult result, int index)
    {
        (Settings, Analysis, Number) = (result.Settings, result.Analyses[index], index + 1);
        Fitted = [.. Analysis.Fits.Where(fit => fit.Parameters is not null)];
        Sorted = [.. Analysis.Studies.Select(observed => observed.Study.Proportion).Order()];
        var threshold = Analysis.Fits.Where(fit => fit.Model.HasTail()).Select(fit => fit.Threshold ?? Settings.Threshold?.Value).FirstOrDefault(value => value is not null);
        Region = threshold is > 0 and < 1 ? new(threshold.Value, Settings.Tail) : null;
        MostRows = Math.Clamp(RowsInReport / Math.Min(result.Analyses.Count, MostGroups), RowPanel.PageRows, RowsInReport / 2);
    }

    public AnalysisSettings Settings { get; }

    public GroupAnalysis Analysis { get; }

    /// <summary>The group's place among the groups, from 1.</summary>
    public int Number { get; }

    public IReadOnlyList<ModelFit> Fitted { get; }

    /// <summary>The observed proportions, in increasing order.</summary>
    public double[] Sorted { get; }

    /// <summary>The threshold and its side, where a chosen model has a tail.</summary>
    public TailRegion? Region { get; }

    /// <summary>The number of studies that may be listed one by one.</summary>
    public int MostRows { get; }

    /// <summary>What starts the names of the group's files. The number keeps them unique, whatever the group is called.</summary>
    public string FilePrefix => Analysis.Group is not { } group ? "" : string.Join('-', [
        "group",
        Numbers.Count(Number).PadLeft(2, '0'),
        .. string.Concat(group.Take(30).Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ""]);

    /// <summary>The key's words for a study in the bulk and for one past the threshold. Only <c>xt-rem</c> sorts studies by the threshold.</summary>
    private (string Bulk, string Tail) Kinds => Region is null ? ("Study", "")
        : Fitted.Any(fit => fit.Model == Model.XtRem) ? ("Bulk study", $"Tail study, {Names.Past(Region.Side)} the threshold")
        : ("Study", $"Study {Names.Past(Region.Side)} the threshold");

    public IEnumerable<KeyEntry> ThresholdKey => Region is null ? [] : [KeyEntry.Line($"Threshold, {Numbers.Threshold(Region.Threshold)}", Ink.Threshold)];

    public IEnumerable<double> Thresholds => Region is null ? [] : [Region.Threshold];

    /// <summary>The observed proportions in a sentence.</summary>
    public string Overview => $"{Numbers.Count(Sorted.Length, "study", "studies")}, with observed proportions of {Sorted.Span(Numbers.Percent)}"
        + (Region is null ? "." : $"; {Numbers.Count(Sorted.Count(IsPast))} {Names.Past(Region.Side)} the threshold of {Numbers.Threshold(Region.Threshold)}.");

    public static IEnumerable<Subject> Shown(AnalysisResult result) =>
        Enumerable.Range(0, Math.Min(result.Analyses.Count, MostGroups)).Select(index => new Subject(result, index));

    public bool IsPast(double proportion) => Region?.Contains(proportion) == true;

    public Ink InkOf(double proportion) => IsPast(proportion) ? Ink.Tail : Ink.Study;

    /// <summary>The key's entries for the kinds of study that there are.</summary>
    public IEnumerable<KeyEntry> StudyKey(Func<string, Ink, KeyEntry> entry) =>
        Sorted.Select(IsPast).Distinct().Order().Select(past => past ? entry(Kinds.Tail, Ink.Tail) : entry(Kinds.Bulk, Ink.Study));

    /// <summary>The figures of the group's main fits, in the report's order. A new figure is added here.</summary>
    public IEnumerable<Chart> Charts() => Sorted.Length == 0 ? [] : new[]
    {
        ForestPlot.Of(this),
        StudyPlots.Split(this),
        StudyPlots.Histogram(this),
        StudyPlots.TailProbabilities(this),
        FitPlots.Tail(this),
        FitPlots.Exceedance(this),
        UncertaintyPlots.Profiles(this),
        UncertaintyPlots.Draws(this),
    }.SelectMany(charts => charts).Select(chart => chart with { Group = Analysis.Group });
}
