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

    /// <summary>Whether any model could be fitted to any group, at any threshold.</summary>
    public bool HasEstimates => Analyses.Any(analysis => analysis.Fits.Concat(analysis.Sweep.SelectMany(point => point.Fits)).Any(fit => fit.Parameters is not null));

    /// <summary>Each analysis in turn.</summary>
    public override string ToString() => string.Join("\n\n", Analyses);
}

/// <summary>The analysis of one group of studies.</summary>
/// <param name="Group">The group's name, or null where there are no groups.</param>
/// <param name="Studies">The studies, each with its exact interval.</param>
/// <param name="Fits">One fit for each chosen model.</param>
public sealed record GroupAnalysis(string? Group, ValueList<ObservedStudy> Studies, ValueList<ModelFit> Fits)
{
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
        FormattableString.Invariant($"{(Group is null ? "" : Group + ": ")}{Studies.Count} studies, {Events} events among {Total} patients"),
        .. Fits.Select(fit => fit.ToString()),
        .. Diagnostics.Select(diagnostic => diagnostic.ToString())]);
}

/// <summary>A study with its own interval.</summary>
/// <param name="Study">The study.</param>
/// <param name="Interval">Its Clopper–Pearson interval, at the analysis's level.</param>
public sealed record ObservedStudy(Study Study, ProportionRange Interval);
