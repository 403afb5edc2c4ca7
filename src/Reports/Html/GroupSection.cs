using XtRem.Reports.Plots;

namespace XtRem.Reports.Html;

/// <summary>The comparison that opens a report with groups.</summary>
internal static class GroupSection
{
    private const int MostNames = 8;

    public static void Write(Page page, AnalysisResult result)
    {
        var (groups, models) = (result.Analyses, result.Settings.Models);
        page.Heading("Comparison of groups");
        page.Paragraph($"This report covers {Numbers.Count(groups.Sum(group => group.Studies.Count), "study", "studies")} in {Numbers.Count(groups.Count, "group", "groups")}. Each group is analysed on its own."
            + (groups.Count > Subject.MostGroups ? $" Only the first {Subject.MostGroups} groups have a section and figures in this report. The JSON output has them all." : ""));
        foreach (var model in models)
        {
            page.Add(Markup.Of($"<p>{Range(result, model)}{Test(result.GroupTests.FirstOrDefault(test => test.Model == model))}</p>"));
        }

        page.Notes(result.GroupTests.Count > 0 ? GroupTest.Assumption : "The groups are not tested for a difference: no model gave two of them an estimate with a standard error.");
        page.Figures(GroupPlot.Of(result, Rates.Percentages));
        Alerts.Write(page, [.. Alerts.AcrossGroups(result), .. Alerts.OfInput(result)]);

        var table = new Table("The pooled proportion in each group", ["Group", "Studies", "Events/total", .. models.Select(model => model.Name() + (model.HasTail() ? ", bulk" : ""))]);
        foreach (var group in groups.Take(Table.MostRows))
        {
            table.Add(group.Group ?? "", [Markup.Text(Numbers.Count(group.Studies.Count)), Markup.Text($"{Numbers.Count(group.Events)}/{Numbers.Count(group.Total)}"),
                .. models.Select(model => Table.Cell(group.Find(model).Pooled(), "not fitted"))]);
        }

        Estimate[] shown = [.. groups.Take(Table.MostRows).SelectMany(group => group.Fits).Select(fit => fit.Pooled()).OfType<Estimate>()];
        page.Heading("Groups side by side");
        page.Table(table);
        page.Notes([.. shown.IntervalNote("Intervals"), .. shown.Select(estimate => estimate.WithInterval()).MarkNote(), .. Table.LeftOut(Table.MostRows, groups.Count, "groups")]);
    }

    /// <summary>The first few of a list of users' names, and a count of the rest.</summary>
    public static Markup Few(IReadOnlyList<string> names) => Markup.Of(
        $"{names.Take(MostNames).Select((name, index) => Markup.Of($"{(index == 0 ? "" : ", ")}{Markup.Name(name)}"))}{(names.Count > MostNames ? $" and {Numbers.Count(names.Count - MostNames)} more" : "")}");

    private static Markup Range(AnalysisResult result, Model model)
    {
        var fitted = result.Analyses.Where(group => group.Find(model)?.Parameters is not null)
            .Select(group => (Name: Markup.Name(group.Group ?? ""), group.Find(model)!.Parameters!.Proportion)).OrderBy(group => group.Proportion).ToList();
        var start = $"Under {model.Name()}, the pooled proportion{(model.HasTail() ? " of the bulk" : "")}";
        var failed = result.Analyses.Count > fitted.Count ? $" It could not be fitted to {Numbers.Count(result.Analyses.Count - fitted.Count, "group", "groups")}." : "";
        return fitted switch
        {
            [] => Markup.Of($"The model {model.Name()} could not be fitted to any group."),
            [var only] => Markup.Of($"{start} is {Numbers.Percent(only.Proportion)} in {only.Name}.{failed}"),
            [var low, .., var high] => Markup.Of($"{start} runs from {Numbers.Percent(low.Proportion)} in {low.Name} to {Numbers.Percent(high.Proportion)} in {high.Name}.{failed}"),
        };
    }

    private static Markup Test(GroupTest? test) => test is null ? Markup.Empty : Markup.Of(
        $" The test that the groups share one pooled proportion gives Q = {Numbers.Fixed(test.Q, 2)} on {Numbers.Count(test.DegreesOfFreedom, "degree", "degrees")} of freedom, {Numbers.PValue(test.PValue)}{(test.LeftOut.Count == 0 ? Markup.Empty : Markup.Of($", without {Few(test.LeftOut)}"))}.");
}
