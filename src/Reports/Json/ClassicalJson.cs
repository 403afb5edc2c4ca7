namespace XtRem.Reports;

/// <summary>The JSON of the classical estimates and the tests for small-study effects.</summary>
internal static class ClassicalJson
{
    public static void Write(JsonFields json, GroupAnalysis analysis)
    {
        json.Objects("classical", analysis.Classical, WriteEstimate);
        json.Objects("smallStudyTests", analysis.SmallStudyTests, WriteTest);
    }

    private static void WriteEstimate(JsonFields json, ClassicalEstimate estimate)
    {
        json.Text("method", estimate.Method.Name());
        json.Number("proportion", estimate.Proportion);
        json.Number("lower", estimate.Lower);
        json.Number("upper", estimate.Upper);
        json.Number("tau2", estimate.Tau2);
        json.Number("i2", estimate.I2);
        json.Number("i2Lower", estimate.I2Lower);
        json.Number("i2Upper", estimate.I2Upper);
        json.Number("predictionLower", estimate.PredictionLower);
        json.Number("predictionUpper", estimate.PredictionUpper);
        json.Numbers("weights", JsonFields.IfAny(estimate.Weights));
    }

    private static void WriteTest(JsonFields json, SmallStudyTest test)
    {
        json.Text("test", test.Test.Name());
        json.Number("statistic", test.Statistic);
        json.Whole("degreesOfFreedom", test.DegreesOfFreedom);
        json.Number("pValue", test.PValue);
    }
}
