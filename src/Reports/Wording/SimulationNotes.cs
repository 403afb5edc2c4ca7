namespace XtRem.Reports;

/// <summary>How every report words a scenario, and the width of its intervals.</summary>
internal static class SimulationNotes
{
    public static string Describe(Scenario scenario)
    {
        var sizes = scenario.Sizes.Min == scenario.Sizes.Max ? Numbers.Count(scenario.Sizes.Min) : $"{Numbers.Count(scenario.Sizes.Min)} to {Numbers.Count(scenario.Sizes.Max)}";
        var bulk = $"{Numbers.Count(scenario.StudyCount)} studies of {sizes} patients. Pooled proportion {Numbers.Percent(scenario.Truth(Target.Proportion) ?? 0)} "
            + $"(μ = {Numbers.Real(scenario.Mu)}, τ = {Numbers.Real(scenario.Tau)}). ";
        var (threshold, upper) = (Numbers.Threshold(scenario.Region.Threshold), scenario.Region.Side == TailSide.Upper);
        return bulk + (scenario.TailWeight == 0
            ? $"No study is extreme; the threshold is {threshold}."
            : $"{Numbers.Threshold(scenario.TailWeight)} of studies are extreme, {Names.Past(scenario.Region.Side)} {threshold} (ξ = {Numbers.Real(scenario.Xi)}, β = {Numbers.Real(scenario.Beta)}); "
                + (scenario.Overflow == TailOverflow.Cap ? $"their proportions are capped at {(upper ? "99%" : "1%")}." : $"a proportion past {(upper ? "100%" : "0%")} is drawn again."));
    }

    public static string Width(Coverage coverage) =>
        coverage.MedianWidth is { } width ? Numbers.Real(Numbers.IsProportion(coverage.Target) ? 100 * width : width)
        : coverage.Runs > coverage.Failed ? LimitStatus.Unbounded.Name()
        : Limits.Absent;
}
