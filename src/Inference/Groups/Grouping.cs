namespace XtRem.Inference;

/// <summary>Studies in groups, all with every covariate.</summary>
/// <param name="Groups">The groups.</param>
/// <param name="Column">What the groups are called together, such as the table's column.</param>
internal sealed record Grouping(ValueList<StudyGroup> Groups, string Column)
{
    public int Count => Groups.Count;

    public ValueList<Study> Studies => [.. Groups.SelectMany(group => group.Studies)];

    public string Name(int group) => Groups[group].Name ?? "";
}

/// <summary>One group's fit, where it has one, and what is reported of it.</summary>
internal sealed record FittedGroup(PointFit? Fit, ModelFit Report);

/// <summary>What one model says of each group, and of the differences between them.</summary>
/// <param name="Fits">Each group's fit.</param>
internal sealed record GroupFits(ValueList<ModelFit> Fits)
{
    public GroupTest? Test { get; init; }

    public ValueList<GroupDifference> Differences { get; init; } = [];

    /// <summary>What concerns the comparison and no single group.</summary>
    public ValueList<Diagnostic> Diagnostics { get; init; } = [];
}
