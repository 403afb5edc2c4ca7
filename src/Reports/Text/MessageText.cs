using XtRem.Reports.Content;
using XtRem.Reports.Documents;

namespace XtRem.Reports;

/// <summary>The parts of a result that the command also, or only, says on standard error.</summary>
internal static class MessageText
{
    /// <summary>Why each model that has no fit has none.</summary>
    public static void WriteErrors(TextPage page, AnalysisResult result)
    {
        var errors =
            from analysis in result.Analyses
            from raised in Raised.In(analysis)
            where raised.Diagnostic.Severity == Severity.Error
            let place = string.Join(", ", Place(analysis).Concat(Raised.Models([raised])))
            let start = place.Length > 0 ? $"Error ({place})" : "Error"
            from line in $"{start}: {raised.Diagnostic.Message} [{raised.Diagnostic.Code}]".Split('\n')
            select new Paragraph(line);
        page.Write(errors);
    }

    /// <summary>What CSV has no room for: the diagnostics, the tests, and what is said of a new study.</summary>
    public static void WriteBesideCsv(TextPage page, AnalysisResult result)
    {
        foreach (var outcome in result.EachOutcome())
        {
            foreach (var analysis in outcome.Analyses.Append(outcome.Overall).OfType<GroupAnalysis>())
            {
                var isOverall = ReferenceEquals(analysis, outcome.Overall);
                var place = string.Join(", ", isOverall ? Place(analysis).Append("all groups") : Place(analysis));
                var blocks = BesideCsv(new View(result.Settings, analysis, Rates.Percentages));
                page.Write(place.Length > 0 ? [Section.Chapter(Names.Capital(place), blocks)] : blocks);
            }

            page.Write(outcome.HasGroups() ? Subgroups.Comparison(outcome, Rates.Percentages) : []);
        }
    }

    /// <summary>What CSV has no room for: how often each diagnostic fired.</summary>
    public static void WriteBesideCsv(TextPage page, SimulationResult result)
    {
        foreach (var one in result.Results.Where(one => one.Diagnostics.Count > 0))
        {
            var counts = Names.List(one.Diagnostics.Select(count => $"{count.Code} in {Numbers.Count(count.Runs)}"));
            page.Paragraph(
                $"{one.Scenario.Name}, {Names.Of(one)}: {counts} of {Numbers.Count(one.Runs, "run", "runs")}.");
        }
    }

    private static IEnumerable<string> Place(GroupAnalysis analysis) => new[]
    {
        analysis.Outcome is { } outcome ? $"outcome {outcome}" : null,
        analysis.Group is { } group ? $"group {group}" : null,
    }.OfType<string>();

    private static Block[] BesideCsv(View view)
    {
        Paragraph OfFit(ModelFit fit)
        {
            var tests = fit.Regression?.Tests.Select(test => Covariates.Test(test) + ".") ?? [];
            var said = Paragraph.Of([Answer.NewStudy(view, fit), Answer.Chance(view, fit), .. tests]);
            return said.IsEmpty ? said : new($"{Names.Of(fit)}: {said.Text}");
        }

        Topic[] elsewhere = [Topic.SmallStudies];
        return
        [
            .. view.Fitted.Select(OfFit),
            .. TailCheck.Of(view).Blocks,
            .. PredictionCheck.Summary(view).Blocks,
            .. ClassicalResults.SmallStudies(view).Blocks,
            .. view.Concerns.On([.. Enum.GetValues<Topic>().Except(elsewhere)]),
            .. RefitTables.SweepWarnings(view),
            .. Influence.NewWarnings(view),
        ];
    }
}
