namespace XtRem.Reports;

/// <summary>The rows and columns of an analysis's CSV.</summary>
internal static class AnalysisCsv
{
    public static void Write(TextWriter writer, AnalysisResult result) => CsvTable.Write(
        writer,
        result.Analyses.SelectMany(Rows),
        ("group", row => row.Group),
        ("model", row => row.Fit.Model.Name()),
        ("target", row => row.Estimate.Target.Name),
        ("probability", row => row.Estimate.Target.Probability),
        ("value", row => row.Estimate.Value),
        ("atBound", row => row.Estimate.AtBound),
        ("method", row => row.Interval?.Method.Name()),
        ("level", row => row.Interval?.Level),
        ("lower", row => row.Interval?.Lower.Value),
        ("upper", row => row.Interval?.Upper.Value),
        ("lowerStatus", row => row.Interval?.Lower.Status.Name()),
        ("upperStatus", row => row.Interval?.Upper.Status.Name()),
        ("median", row => row.Interval?.Median),
        ("tail", row => row.Fit.Tail.Name()),
        ("threshold", row => row.Fit.Threshold),
        ("tailCount", row => row.Fit.TailCount),
        ("part", row => row.Part),
        ("omittedIndex", row => row.Omitted?.Index),
        ("omittedLabel", row => row.Omitted?.Label));

    private static IEnumerable<Row> Rows(GroupAnalysis analysis)
    {
        IEnumerable<Row> Of(string part, OmittedStudy? omitted, IEnumerable<ModelFit> fits) =>
            from fit in fits
            from estimate in fit.Estimates
            from interval in estimate.Intervals.DefaultIfEmpty()
            select new Row(analysis.Group, part, omitted, fit, estimate, interval);

        return Of("fit", null, analysis.Fits)
            .Concat(Of("sweep", null, analysis.Sweep.SelectMany(point => point.Fits)))
            .Concat(analysis.LeaveOneOut.SelectMany(omitted => Of("leaveOneOut", omitted, omitted.Fits)));
    }

    private sealed record Row(string? Group, string Part, OmittedStudy? Omitted, ModelFit Fit, Estimate Estimate, Interval? Interval);
}
