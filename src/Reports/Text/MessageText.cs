namespace XtRem.Reports;

/// <summary>The parts of a result that the command also, or only, says on standard error.</summary>
internal static class MessageText
{
    /// <summary>Why each model that has no fit has none.</summary>
    public static void WriteErrors(TextPage page, AnalysisResult result)
    {
        foreach (var analysis in result.Analyses)
        {
            var errors = analysis.Fits.SelectMany(fit => fit.Diagnostics.Select(diagnostic => (Model: fit.Model.Name(), Diagnostic: diagnostic)))
                .Concat(analysis.Diagnostics.Select(diagnostic => (Model: "", Diagnostic: diagnostic)))
                .Where(error => error.Diagnostic.Severity == Severity.Error);
            foreach (var (model, diagnostic) in errors)
            {
                var place = string.Join(", ", new[] { analysis.Group is { } group ? $"group {group}" : "", model }.Where(part => part.Length > 0));
                page.Paragraph($"Error{(place.Length > 0 ? $" ({place})" : "")}: {diagnostic.Message} [{diagnostic.Code}]");
            }
        }
    }

    /// <summary>What CSV has no room for: the diagnostics, the tests and the chance that <c>--exceeds</c> asks for.</summary>
    public static void WriteBesideCsv(TextPage page, AnalysisResult result)
    {
        foreach (var analysis in result.Analyses)
        {
            if (analysis.Group is { } group)
            {
                page.Heading($"Group: {group}");
            }

            foreach (var fit in analysis.Fits)
            {
                if (fit.PosteriorPrediction is { Exceeds: { } exceeds, Chance: { } chance })
                {
                    page.Paragraph($"{fit.Model.Name()}: the chance that a new study's true proportion is {Names.Past(fit.Tail)} {Numbers.Threshold(exceeds)} is {Numbers.Percent(chance)}.");
                }
            }

            ComparisonText.WriteTailTest(page, analysis);
            DiagnosticText.Write(page, analysis);
            SensitivityText.WriteWarnings(page, analysis);
        }

        if (result.Analyses.Count > 1)
        {
            page.Gap();
            ComparisonText.WriteGroupTests(page, result);
        }
    }

    /// <summary>What CSV has no room for: how often each diagnostic fired.</summary>
    public static void WriteBesideCsv(TextPage page, SimulationResult result)
    {
        foreach (var one in result.Results.Where(one => one.Diagnostics.Count > 0))
        {
            var counts = one.Diagnostics.Select(count => $"{count.Code} in {Numbers.Count(count.Runs)}");
            page.Paragraph($"{one.Scenario.Name}, {one.Model.Name()}: {Names.List(counts)} of {Numbers.Count(one.Runs, "run", "runs")}.");
        }
    }
}
