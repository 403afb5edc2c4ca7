namespace XtRem.Reports;

/// <summary>The rows and columns of an analysis's CSV.</summary>
internal static class AnalysisCsv
{
    public static void Write(TextWriter writer, AnalysisResult result) => CsvTable.Write(
        writer,
        Rows(result),
        ("group", row => row.Analysis.Group),
        ("model", row => row.Model),
        ("target", row => row.Coefficient is null ? row.Estimate.Target.Name : "coefficient"),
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
        ("tail", row => row.Fit?.Tail.Name()),
        ("threshold", row => row.Fit?.Threshold),
        ("tailCount", row => row.Fit?.TailCount),
        ("part", row => row.Part),
        ("omittedIndex", row => row.Omitted?.Index),
        ("omittedLabel", row => row.Omitted?.Label),
        ("outcome", row => row.Analysis.Outcome),
        ("coefficient", row => row.Coefficient?.Name));

    private static IEnumerable<Row> Rows(AnalysisResult result)
    {
        var level = result.Settings.Level;
        var overall = result.EachOutcome().Select(outcome => outcome.Overall).OfType<GroupAnalysis>();
        IEnumerable<Row> Part(GroupAnalysis analysis) => [.. Fits(analysis), .. Classical(analysis, level)];
        IEnumerable<Row> Whole(GroupAnalysis analysis) =>
            [.. Of(analysis, "overall", analysis.Fits), .. Classical(analysis, level)];

        return result.Analyses.SelectMany(Part).Concat(overall.SelectMany(Whole));
    }

    private static IEnumerable<Row> Fits(GroupAnalysis analysis)
    {
        var swept = Of(analysis, "sweep", analysis.Sweep.SelectMany(point => point.Fits));
        var refitted = analysis.LeaveOneOut.SelectMany(omitted =>
            Of(analysis, "leaveOneOut", omitted.Fits).Select(row => row with { Omitted = omitted }));
        return Of(analysis, "fit", analysis.Fits).Concat(swept).Concat(refitted);
    }

    private static IEnumerable<Row> Of(GroupAnalysis analysis, string part, IEnumerable<ModelFit> fits) =>
        from fit in fits
        from estimate in fit.Estimates.Concat(fit.Regression?.Coefficients.Select(term => term.Estimate) ?? [])
        from interval in estimate.Intervals.DefaultIfEmpty()
        select new Row(analysis, part, fit.Name, estimate, interval) { Fit = fit };

    private static IEnumerable<Row> Classical(GroupAnalysis analysis, double level) =>
        from classical in analysis.Classical
        let method = classical.Method == ClassicalMethod.RemlLogitHk ? MethodKind.HartungKnapp : MethodKind.Wald
        let interval = new Interval(method, level, Limit.Found(classical.Lower), Limit.Found(classical.Upper))
        let estimate = new Estimate(Target.Proportion, classical.Proportion, AtBound: false, [interval])
        select new Row(analysis, "classical", classical.Method.Name(), estimate, interval);

    private sealed record Row(GroupAnalysis Analysis, string Part, string Model, Estimate Estimate, Interval? Interval)
    {
        public ModelFit? Fit { get; init; }

        public OmittedStudy? Omitted { get; init; }

        public Target? Coefficient => Estimate.Target.Kind == TargetKind.Coefficient ? Estimate.Target : null;
    }
}
