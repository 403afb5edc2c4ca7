namespace XtRem.Tests.Reference;

/// <summary>A made-up table of 24 studies in three regions, whose rate falls over the years. Two are extreme.</summary>
internal static class Trend
{
    public static Study[] Studies { get; } = [.. Stored.Values<Row>("regression-table").Cases.Select((row, i) =>
        new Study($"Trial {i + 1}", row.Events, row.Total).With("year", row.Year).With("region", row.Region))];

    public static MetaAnalysis Analysis(Model model) =>
        MetaAnalysis.Of(Studies).WithModels(model).WithCovariates("year", "region");

    private sealed record Row(long Events, long Total, double Year, string Region);
}
