namespace XtRem.Reports;

/// <summary>The JSON of one model's fit.</summary>
internal static class FitJson
{
    public static void Write(JsonFields json, ModelFit fit)
    {
        json.Text("model", fit.Name);
        json.Text("tail", fit.Tail.Name());
        json.Number("threshold", fit.Threshold);
        json.Whole("tailCount", fit.TailCount);
        json.Number("logLikelihood", fit.LogLikelihood);
        json.Number("aic", fit.Aic);
        json.Object("heterogeneity", fit.Heterogeneity, WriteHeterogeneity);
        json.Object("prediction", fit.Prediction, WriteRange);
        json.Object("posteriorPrediction", fit.PosteriorPrediction, WritePosteriorPrediction);
        json.Objects("estimates", fit.Estimates, (json, estimate) =>
        {
            WriteTarget(json, estimate.Target);
            json.NumberOrNull("value", estimate.Value);
            json.Number("standardError", estimate.Target.Kind == TargetKind.Mu ? fit.StandardError : null);
            json.Flag("atBound", estimate.AtBound);
            json.Objects("intervals", estimate.Intervals, WriteInterval);
        });
        if (fit.Regression is { } regression)
        {
            RegressionJson.Write(json, regression);
        }

        json.Objects("tails", JsonFields.IfAny(fit.Tails), WriteTail);
        json.Objects("studies", JsonFields.IfAny(fit.Studies), WriteStudy);
        json.Object("crossValidation", fit.CrossValidation, WriteCrossValidation);
        json.Objects("diagnostics", fit.Diagnostics, WriteDiagnostic);
    }

    public static void WriteTarget(JsonFields json, Target target)
    {
        json.Text("name", target.Name);
        json.Number("probability", target.Probability);
    }

    public static void WriteRange(JsonFields json, ProportionRange range)
    {
        json.Number("lower", range.Lower);
        json.Number("upper", range.Upper);
    }

    public static void WriteDiagnostic(JsonFields json, Diagnostic diagnostic)
    {
        json.Text("code", diagnostic.Code);
        json.Text("severity", diagnostic.Severity.Name());
        json.Text("message", diagnostic.Message);
    }

    private static void WriteHeterogeneity(JsonFields json, Heterogeneity heterogeneity)
    {
        json.Number("q", heterogeneity.Q);
        json.Whole("degreesOfFreedom", heterogeneity.DegreesOfFreedom);
        json.Number("pValue", heterogeneity.PValue);
        json.Number("i2", heterogeneity.I2);
    }

    private static void WritePosteriorPrediction(JsonFields json, PosteriorPrediction prediction)
    {
        json.Number("level", prediction.Level);
        WriteRange(json, prediction.Range);
        json.Number("median", prediction.Median);
        json.Number("exceeds", prediction.Exceeds);
        json.Number("chance", prediction.Chance);
    }

    public static void WriteInterval(JsonFields json, Interval interval)
    {
        json.Text("method", interval.Method.Name());
        json.Number("level", interval.Level);
        json.NumberOrNull("lower", interval.Lower.Value);
        json.NumberOrNull("upper", interval.Upper.Value);
        json.Text("lowerStatus", interval.Lower.Status.Name());
        json.Text("upperStatus", interval.Upper.Status.Name());
        json.Number("median", interval.Median);
        json.Number("rHat", interval.RHat);
        json.Number("foldedRHat", interval.FoldedRHat);
        json.Number("effectiveSize", interval.EffectiveSize);
        json.Number("tailEffectiveSize", interval.TailEffectiveSize);
        json.Whole("replicates", interval.Replicates);
        json.Whole("failed", interval.Failed);
        json.Whole("withoutEstimate", interval.WithoutEstimate);
    }

    private static void WriteStudy(JsonFields json, StudyFit study)
    {
        json.Text("label", study.Label);
        json.Flag("inTail", study.InTail);
        json.Number("tailProbability", study.TailProbability);
        json.Text("side", study.Side?.Name());
        json.Number("shrunken", study.Shrunken);
    }

    private static void WriteTail(JsonFields json, TailSummary tail)
    {
        json.Text("side", tail.Side.Name());
        json.Number("chance", tail.Chance);
        json.Number("priorChance", tail.PriorChance);
        json.Number("weight", tail.Weight);
    }

    private static void WriteCrossValidation(JsonFields json, CrossValidation validation)
    {
        json.Number("logScore", validation.LogScore);
        json.Objects("studies", validation.Studies, (json, study) =>
        {
            json.Text("label", study.Label);
            json.Number("logScore", study.LogScore);
            json.Number("below", study.Below);
            json.Number("pValue", study.PValue);
        });
    }
}
