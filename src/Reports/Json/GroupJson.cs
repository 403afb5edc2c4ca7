namespace XtRem.Reports;

/// <summary>The JSON of the comparisons between groups.</summary>
internal static class GroupJson
{
    public static void WriteTests(JsonFields json, ValueList<GroupTest> tests)
    {
        json.Text("assumption", GroupTest.Assumption);
        json.Objects("models", tests, WriteTest);
    }

    public static void WriteDifference(JsonFields json, GroupDifference difference)
    {
        json.Text("model", difference.Model);
        json.Text("group", difference.Group);
        json.Text("reference", difference.Reference);
        json.Object("difference", difference.Difference, FitJson.WriteInterval);
        json.Object("oddsRatio", difference.OddsRatio, FitJson.WriteInterval);
        json.Number("chanceHigher", difference.ChanceHigher);
    }

    private static void WriteTest(JsonFields json, GroupTest test)
    {
        json.Text("model", test.Name);
        json.Text("outcome", test.Outcome);
        json.Number("q", test.Q);
        json.Whole("degreesOfFreedom", test.DegreesOfFreedom);
        json.Number("pValue", test.PValue);
        json.Texts("leftOut", test.LeftOut);
        json.Text("test", test.Test == TestKind.Wald ? "wald" : "likelihood-ratio");
        json.Number("statistic", test.Statistic);
        json.Number("bootstrapPValue", test.BootstrapPValue);
        json.Whole("replicates", test.Replicates);
    }
}
