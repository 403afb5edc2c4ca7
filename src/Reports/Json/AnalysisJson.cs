namespace XtRem.Reports;

/// <summary>The JSON of an analysis, down to its fits.</summary>
internal static class AnalysisJson
{
    public static void Write(JsonFields json, AnalysisResult result)
    {
        json.Object("settings", result.Settings, SettingsJson.WriteAnalysis);
        json.Texts("notices", result.Notices);
        var analyses =
            result.EachOutcome().SelectMany(outcome => outcome.Analyses, (outcome, analysis) => (outcome, analysis));
        json.Objects("analyses", analyses, (json, item) => WriteAnalysis(json, item.outcome, item.analysis));
        json.Object("groupTest", JsonFields.IfAny(result.GroupTests), GroupJson.WriteTests);
        if (result.Outcomes.Count == 0)
        {
            WriteAcrossGroups(json, result);
        }
        else if (result.Outcomes.Any(outcome => outcome.Overall is not null))
        {
            json.Objects("outcomes", result.Outcomes, (json, outcome) =>
            {
                json.Text("outcome", outcome.OutcomeName());
                WriteAcrossGroups(json, outcome);
            });
        }
    }

    private static void WriteAcrossGroups(JsonFields json, AnalysisResult result)
    {
        json.Objects("groupDifferences", JsonFields.IfAny(result.GroupDifferences), GroupJson.WriteDifference);
        json.Object("overall", result.Overall, (json, overall) => WriteAnalysis(json, result, overall));
    }

    private static void WriteAnalysis(JsonFields json, AnalysisResult result, GroupAnalysis analysis)
    {
        json.TextOrNull("group", analysis.Group);
        json.Text("outcome", analysis.Outcome);
        json.Whole("studyCount", analysis.Studies.Count);
        json.Whole("events", analysis.Events);
        json.Whole("total", analysis.Total);
        json.Object("source", result.Source, WriteSource);
        json.Objects("skippedRows", analysis.SkippedRows, WriteSkippedRow);
        json.Objects("studies", analysis.Studies, WriteStudy);
        json.Objects("fits", analysis.Fits, FitJson.Write);
        if (result.Settings.Classical)
        {
            ClassicalJson.Write(json, analysis);
        }

        json.Objects("comparisons", JsonFields.IfAny(analysis.Comparisons), WriteComparison);
        json.Object("tailTest", analysis.TailTest, WriteTailTest);
        json.Objects("leaveOneOut", result.Settings.LeaveOneOut ? analysis.LeaveOneOut : null, (json, omitted) =>
        {
            json.Whole("index", omitted.Index);
            json.Text("label", omitted.Label);
            json.Objects("fits", omitted.Fits, FitJson.Write);
        });
        json.Objects("sweep", result.Settings.Sweep is null ? null : analysis.Sweep, (json, point) =>
        {
            json.Number("threshold", point.Threshold);
            json.Objects("fits", point.Fits, FitJson.Write);
        });
        json.Objects("diagnostics", analysis.Diagnostics, FitJson.WriteDiagnostic);
    }

    private static void WriteSource(JsonFields json, TableSource source)
    {
        json.Text("file", source.File);
        json.Text("sheet", source.Sheet);
        json.Text("encoding", source.Encoding);
        json.Object("columns", source, (json, source) =>
        {
            var counted = source.Layout switch
            {
                CountLayout.PercentAndTotal => "percent",
                CountLayout.FractionAndTotal => "fraction",
                _ => "events",
            };
            json.Text(counted, source.EventsColumn);
            json.Text(source.Layout == CountLayout.EventsAndNonEvents ? "nonEvents" : "total", source.TotalColumn);
            json.Text("label", source.LabelColumn);
            json.Text("by", source.GroupColumn);
            json.Text("each", source.OutcomeColumn);
        });
        json.Texts("where", JsonFields.IfAny(source.Conditions));
    }

    private static void WriteSkippedRow(JsonFields json, SkippedRow row)
    {
        json.Whole("row", row.Row);
        json.Text("label", row.Label);
        json.Text("group", row.Group);
        json.Text("reason", row.Reason);
    }

    private static void WriteStudy(JsonFields json, ObservedStudy observed)
    {
        json.Text("label", observed.Study.Label);
        json.Whole("events", observed.Study.Events);
        json.Whole("total", observed.Study.Total);
        json.Number("proportion", observed.Study.Proportion);
        FitJson.WriteRange(json, observed.Interval);
    }

    private static void WriteTailTest(JsonFields json, TailTest test)
    {
        json.Number("threshold", test.Threshold);
        json.Number("statistic", test.Statistic);
        json.Number("pValue", test.PValue);
        json.Whole("replicates", test.Replicates);
        json.Whole("failed", test.Failed);
        json.Number("glmmAic", test.GlmmAic);
        json.Number("xtGlmmAic", test.XtGlmmAic);
    }

    private static void WriteComparison(JsonFields json, ModelComparison comparison)
    {
        json.Text("model", comparison.Model);
        json.Text("best", comparison.Best);
        json.Number("difference", comparison.Difference);
        json.Number("standardError", comparison.StandardError);
    }
}
