namespace XtRem.Reports;

/// <summary>The fields that a meta-regression adds to a fit.</summary>
internal static class RegressionJson
{
    public static void Write(JsonFields json, Regression regression)
    {
        json.Objects("coefficients", regression.Coefficients, WriteCoefficient);
        json.Objects("covariateTests", JsonFields.IfAny(regression.Tests), WriteTest);
        json.Number("tau2Explained", regression.Tau2Explained);
        json.Objects("at", regression.At, WriteSetting);
    }

    private static void WriteCoefficient(JsonFields json, Coefficient coefficient)
    {
        json.Text("name", coefficient.Name);
        json.Text("term", coefficient.Term);
        json.Text("reference", coefficient.Reference);
        json.NumberOrNull("value", coefficient.Estimate.Value);
        json.Number("standardError", coefficient.StandardError);
        if (coefficient is { IsLogOddsRatio: true, Estimate.Value: { } value })
        {
            json.Number("oddsRatio", Math.Exp(value));
        }

        json.Objects("intervals", coefficient.Estimate.Intervals, FitJson.WriteInterval);
    }

    private static void WriteTest(JsonFields json, CovariateTest test)
    {
        json.Text("term", test.Term);
        json.Number("statistic", test.Statistic);
        json.Whole("degreesOfFreedom", test.DegreesOfFreedom);
        json.Number("pValue", test.PValue);
    }

    private static void WriteSetting(JsonFields json, CovariateSetting setting)
    {
        json.Text("term", setting.Term);
        json.Flag("isMean", setting.IsMean);
        json.Number("number", setting.Number);
        json.Text("category", setting.Level);
    }
}
