namespace XtRem.Reports;

/// <summary>The comparison of groups, and the test for a tail.</summary>
internal static class ComparisonText
{
    public static void WriteGroups(TextPage page, AnalysisResult result)
    {
        var models = result.Settings.Models;
        Estimate?[] Pooled(GroupAnalysis analysis) => [.. models.Select(model => analysis.Find(model)?.Find(Target.Proportion))];

        var rows = new EstimateRows(result.Analyses.SelectMany(Pooled), result.Settings.Level);
        var table = new TextTable("Group", [new("", new TextColumn("studies")), .. models.Select(model => rows.Columns(model.Name()))]);
        foreach (var analysis in result.Analyses)
        {
            rows.Add(table, analysis.Group ?? "", [[Numbers.Count(analysis.Studies.Count)]], Pooled(analysis), _ => "no fit");
        }

        page.Heading("Comparison of groups");
        page.Paragraph($"Pooled proportions{rows.WithIntervals}");
        table.Write(page);
        rows.WriteKey(page);
        WriteGroupTests(page, result);
    }

    public static void WriteGroupTests(TextPage page, AnalysisResult result)
    {
        if (result.GroupTests.Count == 0)
        {
            page.Paragraph("The groups are not tested for a difference: no model gave two of them an estimate with a standard error.");
            return;
        }

        page.Paragraph($"Do the groups' pooled proportions differ? {GroupTest.Assumption}");
        foreach (var test in result.GroupTests)
        {
            page.Item("- ", $"{test.Model.Name()}: Q = {Numbers.Fixed(test.Q, 2)} on {Numbers.Count(test.DegreesOfFreedom, "degree", "degrees")} of freedom, {Numbers.PValue(test.PValue)}"
                + (test.LeftOut.Count == 0 ? "" : $", without {Names.List(test.LeftOut)}"));
        }
    }

    public static void WriteTailTest(TextPage page, GroupAnalysis analysis)
    {
        if (analysis.TailTest is not { } test)
        {
            return;
        }

        page.Gap();
        page.Paragraph($"Is there a tail at all? xt-glmm against glmm, at the threshold of {Numbers.Threshold(test.Threshold)}:");
        page.Item("- ", $"Likelihood ratio {Numbers.Fixed(test.Statistic, 2)}, {Numbers.PValue(test.PValue)} from {Numbers.Count(test.Replicates)} bootstrap replicates"
            + (test.Failed == 0 ? "" : $", of which {Numbers.Count(test.Failed)} failed and count against a tail")
            + ". A small p is evidence of a tail; a large one does not rule it out.");
        page.Item("- ", $"AIC {Numbers.Fixed(test.XtGlmmAic, 2)} with a tail and {Numbers.Fixed(test.GlmmAic, 2)} without; the lower is preferred.");
    }
}
