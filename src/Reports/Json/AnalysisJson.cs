namespace XtRem.Reports;

/// <summary>The JSON of an analysis, down to its fits.</summary>
internal static class AnalysisJson
{
    public static void Write(JsonFields json, AnalysisResult result)
    {
        json.Object("settings", result.Settings, SettingsJson.WriteAnalysis);
        json.Texts("notices", result.Notices);
        json.Objects("analyses", result.Analyses, (json, analysis) => WriteAnalysis(json, result, analysis));
        json.Object("groupTest", result.GroupTests.Count > 0 ? result.GroupTests : null, (json, tests) =>
        {
            json.Text("assumption", GroupTest.Assumption);
            json.Objects("models", tests, WriteGroupTest);
        });
    }

    private static void WriteAnalysis(JsonFields json, AnalysisResult result, GroupAnalysis analysis)
    {
        json.TextOrNull("group", analysis.Group);
        json.Whole("studyCount", analysis.Studies.Count);
        json.Whole("events", analysis.Events);
        json.Whole("total", analysis.Total);
        json.Object("source", result.Source, WriteSource);
        json.Objects("skippedRows", analysis.SkippedRows, WriteSkippedRow);
        json.Objects("studies", analysis.Studies, WriteStudy);
        json.Objects("fits", analysis.Fits, FitJson.Write);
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
            json.Text("events", source.EventsColumn);
            json.Text("total", source.TotalColumn);
            json.Text("label", source.LabelColumn);
            json.Text("by", source.GroupColumn);
        });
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

    private static void WriteGroupTest(JsonFields json, GroupTest test)
    {
        json.Text("model", test.Model.Name());
        json.Number("q", test.Q);
        json.Whole("degreesOfFreedom", test.DegreesOfFreedom);
        json.Number("pValue", test.PValue);
        json.Texts("leftOut", test.LeftOut);
    }
}
