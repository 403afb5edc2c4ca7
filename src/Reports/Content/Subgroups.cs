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

        var table = SideBySide.Of("Group", parts, result.Settings.Level, rates);
        var shared = Paragraph.Note(result.Settings.CommonTau ? "The groups share one τ², and any tail." : null);
        return [.. table, shared, .. Comparison(result, rates)];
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

        var differences = result.GroupDifferences
            .GroupBy(difference => difference.Model)
            .SelectMany(model => Differences([.. model], result.Settings.Level, rates));
        Block[] tested = [new Bullets([.. tests.Select(test => Line(test, result))]), Caveats(result)];
        return [.. differences, tests.Count == 0 ? Section.None : Section.Brief("Do groups differ?", tested)];
    }

    /// <summary>How far the groups' rates lie apart, in a sentence.</summary>
    public static string? Span(AnalysisResult result, Rates rates)
    {
        var span = SideBySide.Span("groups", "in", [.. result.Analyses.Select(group => (Name(group), group))], rates);
        var test = result.GroupTests.FirstOrDefault(test => test.Name == SideBySide.LeadingModel(result.Analyses));
        return span is null ? null : span + (test is null ? "." : $" ({Verdict(test)}).");
    }

    /// <summary>A test's p-value: the bootstrap one, or else the χ² one, called rough.</summary>
    public static string Verdict(GroupTest test)
    {
        if (test.BootstrapPValue is not { } p)
        {
            return $"{Numbers.PValue(test.PValue)}, a rough χ² value";
        }

        // Where no replicate reached the statistic, more of them could only have given less.
        var isLeast = Math.Round(p * (test.Replicates + 1 ?? 0)) == 1;
        return $"{(isLeast ? Numbers.PValue(p).Replace('=', '≤') : Numbers.PValue(p))} by bootstrap";
    }

    private static Paragraph Caveats(AnalysisResult result)
    {
        var tests = result.GroupTests;
        return Paragraph.Note(
            tests.Any(test => test.BootstrapPValue is null)
                ? "A χ² p-value is too small with few studies in a group; bootstrap intervals bring a better one."
                : null,
            !result.Settings.CommonTau && tests.Any(test => test is { Test: TestKind.Wald, LeftOut.Count: > 0 })
                ? "One τ² for all groups (--common-tau) brings in groups with a single study or no events."
                : null,
            GroupTest.Assumption);
    }

    private static string Line(GroupTest test, AnalysisResult result)
    {
        var name = test.Test == TestKind.Wald ? "Q =" : "likelihood ratio";
        var statistic = $"{name} {Numbers.Fixed(test.Statistic, 2)} on {Numbers.Freedom(test.DegreesOfFreedom)}";
        var basis = test.BootstrapPValue is null ? statistic : $"{statistic}; by χ², {Numbers.PValue(test.PValue)}";
        var without = test.LeftOut.Count == 0 ? "" : $", without {Names.Few([.. test.LeftOut.Select(Names.Label)])}";
        var isOfBulk = result.Analyses.Any(group => group.Fits.Named(test.Name)?.Threshold is not null);
        var among = isOfBulk ? ", extreme studies aside" : "";
        return $"{UserText.Name(test.Name)}{among}: {Verdict(test)} ({basis}){without}";
    }

    private static Block[] Differences(List<GroupDifference> all, double level, Rates rates)
    {
        static Cell Posterior(Interval interval, Func<double, string> format) =>
            new(interval.Median is { } median ? format(median) : Limits.Absent, Limits.Text(interval, format));
        Row Line(GroupDifference pair) => new(
            UserText.Name(pair.Group),
            Posterior(pair.Difference, difference => Numbers.Real(difference * (rates.Per ?? 100))),
            Posterior(pair.OddsRatio, Numbers.Ratio),
            Numbers.Chance(pair.ChanceHigher));
        IEnumerable<Row> Against(IGrouping<string, GroupDifference> pairs) =>
            pairs.Select(Line).Prepend(Row.Heading($"Against {UserText.Name(pairs.Key)}"));

        var clearest = all.OrderByDescending(pair => Math.Abs(pair.ChanceHigher - 0.5)).Take(MostDifferences).ToList();
        var unit = rates.Per is null ? "Percentage points" : "Events" + rates.Unit;
        var table = new Table(
            $"Differences between the typical rates, under {UserText.Name(all[0].Model)}",
            "Group",
            [Cells.Column(unit, level), Cells.Column("Odds ratio", level), "Higher"],
            all.Intersect(clearest).GroupBy(pair => pair.Reference).SelectMany(Against));
        var notes = Paragraph.Note(
            "\"Higher\" is the chance that the row's rate is the higher, if the groups share no patients.",
            all.Count > clearest.Count
                ? $"These are the {Numbers.Count(clearest.Count)} clearest of {Numbers.Count(all.Count)} pairs, "
                    + "of which some will differ by chance. The JSON has all."
                : null);
        return [table, notes];
    }
}
