using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>The groups beside each other and beside all studies, and whether they differ.</summary>
internal static class Subgroups
{
    // All pairs of five groups. With more, the clearest differences are listed.
    private const int MostDifferences = 10;

    public static string Name(GroupAnalysis group) => Names.Label(group.Group ?? "");

    /// <summary>The table of groups, and their comparison.</summary>
    public static Block[] Of(AnalysisResult result, Rates rates)
    {
        var parts = result.Analyses.Select(group => (UserText.Name(group.Group ?? ""), group)).ToList();
        if (result.Overall is { } overall)
        {
            parts.Insert(Math.Min(parts.Count, Table.MostRows - 1), ("Overall", overall));
        }

        return [.. SideBySide.Of("Group", parts, result.Settings.Level, rates), .. Comparison(result, rates)];
    }

    /// <summary>The tests, or the posterior of the differences.</summary>
    public static Block[] Comparison(AnalysisResult result, Rates rates)
    {
        var tests = result.GroupTests;
        if (tests.Count + result.GroupDifferences.Count == 0)
        {
            return
            [
                new Paragraph(
                    "The groups are not tested for a difference: no model gave two of them an estimate to compare."),
            ];
        }

        var notes = Paragraph.Note(
            tests.Any(test => test.BootstrapPValue is null)
                ? "A χ² p-value is too small with few studies in a group; bootstrap intervals bring a better one."
                : null,
            result.Settings.CommonTau ? "The groups share one τ²." : null,
            tests.Count > 0 ? GroupTest.Assumption : null);
        var differences = result.GroupDifferences
            .GroupBy(difference => difference.Model)
            .SelectMany(model => Differences([.. model], result.Settings.Level, rates));
        return
        [
            Paragraph.Of(tests.Count > 0 ? "Do the groups differ?" : null),
            new Bullets([.. tests.Select(Line)]),
            notes,
            .. differences,
        ];
    }

    /// <summary>How far the groups' rates lie apart, in a sentence.</summary>
    public static string? Span(AnalysisResult result, Rates rates)
    {
        var span = SideBySide.Span("groups", "in", [.. result.Analyses.Select(group => (Name(group), group))], rates);
        var test = result.GroupTests.FirstOrDefault(test => test.Name == SideBySide.LeadingModel(result.Analyses));
        return span is null ? null : span + (test is null ? "." : $" ({Verdict(test)}).");
    }

    /// <summary>A test's p-value: the bootstrap one, or else the χ² one, called rough.</summary>
    public static string Verdict(GroupTest test) => test.BootstrapPValue is { } p
        ? $"{Numbers.PValue(p)} by bootstrap"
        : $"{Numbers.PValue(test.PValue)}, a rough χ² value";

    private static string Line(GroupTest test)
    {
        var name = test.Test == TestKind.Wald ? "Q =" : "likelihood ratio";
        var statistic = $"{name} {Numbers.Fixed(test.Statistic, 2)} on {Numbers.Freedom(test.DegreesOfFreedom)}";
        var basis = test.BootstrapPValue is null ? statistic : $"{statistic}; by χ², {Numbers.PValue(test.PValue)}";
        var without = test.LeftOut.Count == 0 ? "" : $", without {Names.Few([.. test.LeftOut.Select(Names.Label)])}";
        return $"{UserText.Name(test.Name)}: {Verdict(test)} ({basis}){without}";
    }

    private static Block[] Differences(List<GroupDifference> all, double level, Rates rates)
    {
        static Cell Posterior(Interval interval, Func<double, string> format) =>
            new(interval.Median is { } median ? format(median) : Limits.Absent, Limits.Text(interval, format));
        Row Row(GroupDifference pair) => new(
            $"{UserText.Name(pair.Group)} vs {UserText.Name(pair.Reference)}",
            Posterior(pair.Difference, difference => Numbers.Real(difference * (rates.Per ?? 100))),
            Posterior(pair.OddsRatio, Numbers.Ratio),
            Numbers.Chance(pair.ChanceHigher));

        var clearest = all.OrderByDescending(pair => Math.Abs(pair.ChanceHigher - 0.5)).Take(MostDifferences).ToList();
        var unit = rates.Per is null ? "Percentage points" : "Events" + rates.Unit;
        var table = new Table(
            $"Differences between the typical rates, under {UserText.Name(all[0].Model)}",
            "Groups",
            [Cells.Column(unit, level), Cells.Column("Odds ratio", level), "Higher"],
            all.Intersect(clearest).Select(Row));
        var notes = Paragraph.Note(
            "\"Higher\" is the chance that the first group's rate is the higher, if the groups share no patients.",
            all.Count > clearest.Count
                ? $"These are the {Numbers.Count(clearest.Count)} clearest of {Numbers.Count(all.Count)} pairs, "
                    + "of which some will differ by chance. The JSON has all."
                : null);
        return [table, notes];
    }
}
