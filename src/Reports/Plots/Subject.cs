using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>One analysis, with what all its figures need.</summary>
internal sealed class Subject
{
    /// <summary>
    /// The number of groups, or scenarios, that are shown in full. More would make a file too large to send.
    /// </summary>
    public const int MostGroups = 24;

    public Subject(GroupAnalysis analysis, AnalysisSettings settings, FigureOptions options)
    {
        (Analysis, Settings, Options, Rates) = (analysis, settings, options, new(options.Per));
        Studies = [.. analysis.Studies.Select(observed => observed.Study)];
        Fitted = [.. analysis.Fits.Where(fit => fit.HasEstimates)];
        Sorted = [.. Studies.Select(study => study.Proportion).Order()];
        var threshold = analysis.Fits.Where(fit => fit.Model.HasTail())
            .Select(fit => fit.Threshold ?? settings.Threshold?.Value)
            .FirstOrDefault(value => value is not null);
        Region = threshold is > 0 and < 1 ? new(threshold.Value, settings.Tail) : null;
        Sorter = Fitted.FirstOrDefault(fit => fit.Studies.Any(study => study.TailProbability is not null));
    }

    public GroupAnalysis Analysis { get; }

    public AnalysisSettings Settings { get; }

    public FigureOptions Options { get; }

    public Rates Rates { get; }

    public IReadOnlyList<Study> Studies { get; }

    public IReadOnlyList<ModelFit> Fitted { get; }

    /// <summary>The fit that gives the answer.</summary>
    public ModelFit? Lead => Analysis.Lead();

    /// <summary>The first fit that gives each study a probability of being extreme.</summary>
    public ModelFit? Sorter { get; }

    /// <summary>The observed proportions, in increasing order.</summary>
    public double[] Sorted { get; }

    /// <summary>The threshold and its side, where a chosen model has one.</summary>
    public TailRegion? Region { get; }

    public string Level => Numbers.Chosen(Settings.Level);

    public IEnumerable<KeyEntry> ThresholdKey =>
        Thresholds.Select(threshold => KeyEntry.Line($"Threshold, {Rates.Threshold(threshold)}", Ink.Threshold));

    public IEnumerable<double> Thresholds => Region is null ? [] : [Region.Threshold];

    /// <summary>The observed proportions in a sentence.</summary>
    public string Overview
    {
        get
        {
            var range = $"{Numbers.Count(Sorted.Length, "study", "studies")}, "
                + $"with observed proportions of {Sorted.Span(Rates.Of)}{Rates.Unit}";
            return Region is null ? range + "." : $"{range}; {Numbers.Count(Sorted.Count(IsPast))} "
                + $"{Names.Past(Region.Side)} the threshold of {Rates.Threshold(Region.Threshold)}.";
        }
    }

    /// <summary>The key's words for a study that <see cref="IsExtreme"/>.</summary>
    public string ExtremeName => MarksByProbability
        ? $"Stands apart: probability of being extreme above {Numbers.Chosen(ResultReading.StandsApart)}"
        : Kinds.Tail;

    private bool MarksByProbability => Sorter is not null && (ReferenceEquals(Sorter, Lead) || Region is null);

    /// <summary>
    /// The key's words for a study on each side of the threshold. A fit may sort the studies by it outright.
    /// </summary>
    private (string Bulk, string Tail) Kinds => Region is null ? ("Study", "")
        : Fitted.Any(FitReading.SplitsStudies) ? ("Bulk study", $"Tail study, {Names.Past(Region.Side)} the threshold")
        : ("Study", $"Study {Names.Past(Region.Side)} the threshold");

    public bool IsPast(double proportion) => Region?.Contains(proportion) == true;

    /// <summary>
    /// Whether a study is marked: by its probability where the answer has one, and else by the threshold.
    /// </summary>
    public bool IsExtreme(int study) => MarksByProbability
        ? Sorter!.Studies[study].TailProbability > ResultReading.StandsApart
        : IsPast(Studies[study].Proportion);

    public Ink InkOf(double proportion) => IsPast(proportion) ? Ink.Tail : Ink.Study;

    public Ink InkOf(ModelFit fit) => Ink.Of(fit, Analysis.Fits);

    /// <summary>An axis for the observed proportions, the threshold and some lines.</summary>
    public Scale Axis(string title, params IEnumerable<double> lines) =>
        Scale.Proportions(title, Sorted, lines.Concat(Thresholds)).In(Rates);

    /// <summary>The key's entries for the sides of the threshold that have studies.</summary>
    public IEnumerable<KeyEntry> StudyKey(Func<string, Ink, KeyEntry> entry) => Sorted.Select(IsPast).Distinct().Order()
        .Select(past => past ? entry(Kinds.Tail, Ink.Tail) : entry(Kinds.Bulk, Ink.Study));
}
