namespace XtRem.Tests.Reference;

/// <summary>The made-up groups of Scripts/groups.R: six, five and four studies, and one.</summary>
internal static class Grouped
{
    public static StudyGroup[] All { get; } =
    [
        .. Stored.Values<Counts>("groups-table").Cases
            .Select(group => Of(group.Name, [.. group.Events.Zip(group.Totals)])),
    ];

    /// <summary>The groups that have an estimate of their own.</summary>
    public static StudyGroup[] Three => All[..3];

    public static StudyGroup NoEvents { get; } = Of("none", (0, 40), (0, 75), (0, 60));

    public static StudyGroup Of(string name, params (long Events, long Total)[] counts) =>
        new(name, [.. counts.Select((count, i) => new Study($"{name} {i + 1}", count.Events, count.Total))]);

    /// <summary>One model on some groups, with no intervals and few replicates.</summary>
    public static MetaAnalysis Analysis(Model model, params StudyGroup[] groups) =>
        MetaAnalysis.OfGroups(groups).WithModels(model).WithThreshold(0.25).WithIntervals().WithReplicates(19);

    public static GroupTest OnlyTest(this MetaAnalysis analysis) => Assert.Single(analysis.Run().GroupTests);

    private sealed record Counts(string Name, long[] Events, long[] Totals);
}
