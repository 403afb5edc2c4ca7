namespace XtRem;

/// <summary>The result of a <c>MetaAnalysis</c>. Every report is drawn from it.</summary>
/// <param name="Settings">The choices that produced it.</param>
/// <param name="Analyses">One analysis for each group of studies; a single one where there are no groups.</param>
public sealed record AnalysisResult(AnalysisSettings Settings, ValueList<GroupAnalysis> Analyses)
{
    /// <summary>The version of the library that computed it.</summary>
    public string Version { get; init; } = LibraryVersion.Current;

    /// <summary>The sheet and columns that were read, where the studies came from a table.</summary>
    public TableSource? Source { get; init; }

    /// <summary>What the table's reader assumed.</summary>
    public ValueList<string> Notices { get; init; } = [];

    /// <summary>The test of equal μ across groups, for each model that was fitted to two or more of them.</summary>
    public ValueList<GroupTest> GroupTests { get; init; } = [];

    /// <summary>
    /// The posterior of each difference between two groups, in a model that is fitted by its posterior only.
    /// </summary>
    public ValueList<GroupDifference> GroupDifferences { get; init; } = [];

    /// <summary>Where there are several groups, the analysis of all their studies together.</summary>
    public GroupAnalysis? Overall { get; init; }

    /// <summary>
    /// Where there are several outcomes, the whole result of each. <see cref="Analyses"/> and <see cref="GroupTests"/>
    /// then hold those of all outcomes in turn.
    /// </summary>
    public ValueList<AnalysisResult> Outcomes { get; init; } = [];

    /// <summary>Whether any model could be fitted to any group, at any threshold.</summary>
    public bool HasEstimates => Analyses
        .SelectMany(analysis => analysis.Fits.Concat(analysis.Sweep.SelectMany(point => point.Fits)))
        .Any(fit => fit.HasEstimates);

    /// <summary>Each analysis in turn.</summary>
    public override string ToString() => string.Join("\n\n", Analyses);
}

/// <summary>The analysis of one group of studies.</summary>
/// <param name="Group">The group's name, or null where there are no groups.</param>
/// <param name="Studies">The studies, each with its exact interval.</param>
/// <param name="Fits">One fit for each chosen model.</param>
public sealed record GroupAnalysis(string? Group, ValueList<ObservedStudy> Studies, ValueList<ModelFit> Fits)
{
    /// <summary>The outcome's column or value, where there are several outcomes.</summary>
    public string? Outcome { get; init; }

    /// <summary>The classical estimates, where they were asked for.</summary>
    public ValueList<ClassicalEstimate> Classical { get; init; } = [];

    /// <summary>The tests for small-study effects, with the classical estimates of ten or more studies.</summary>
    public ValueList<SmallStudyTest> SmallStudyTests { get; init; } = [];

    /// <summary>Each cross-validated model but the best, against the best.</summary>
    public ValueList<ModelComparison> Comparisons { get; init; } = [];

    /// <summary>The events in all studies.</summary>
    public long Events => Studies.Sum(observed => observed.Study.Events);

    /// <summary>The patients in all studies.</summary>
    public long Total => Studies.Sum(observed => observed.Study.Total);

    /// <summary>The table's rows that were left out: this group's, and those that belong to no group.</summary>
    public ValueList<SkippedRow> SkippedRows { get; init; } = [];

    /// <summary>The test for a tail, where it was asked for and could be run.</summary>
    public TailTest? TailTest { get; init; }

    /// <summary>The refits without each study, where they were asked for.</summary>
    public ValueList<OmittedStudy> LeaveOneOut { get; init; } = [];

    /// <summary>The refits over a range of thresholds, by increasing threshold, where they were asked for.</summary>
    public ValueList<SweepPoint> Sweep { get; init; } = [];

    /// <summary>What concerns the analysis and no single fit, such as a tail test that could not be run.</summary>
    public ValueList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>A model's fit, or null where the model was not chosen.</summary>
    public ModelFit? Find(Model model) => Fits.FirstOrDefault(fit => fit.Model == model);

    /// <summary>The counts, then each fit.</summary>
    public override string ToString() => string.Join("\n", [
        (Group is null ? "" : Group + ": ")
            + FormattableString.Invariant($"{Studies.Count} studies, {Events} events among {Total} patients"),
        .. Fits.Select(fit => fit.ToString()),
        .. Diagnostics.Select(diagnostic => diagnostic.ToString())]);
}

/// <summary>A study with its own interval.</summary>
/// <param name="Study">The study.</param>
/// <param name="Interval">Its Clopper–Pearson interval, at the analysis's level.</param>
public sealed record ObservedStudy(Study Study, ProportionRange Interval);
