using MathNet.Numerics.Distributions;

namespace XtRem.Tests.Reports;

/// <summary>A user's own model, really fitted, in the text, the report and the figures.</summary>
public class OwnModelReportTests
{
    private const string Name = "t <b>4</b>";

    private static readonly ModelDefinition Student = CountModel.Define(
        Name,
        [Parameter.Real("centre"), Parameter.Positive("spread")],
        logDensity: (p, logit) => StudentT.PDFLn(p["centre"], p["spread"], 4, logit),
        drawLogit: (p, random) => p["centre"] + (p["spread"] * random.StudentT(4)));

    [Fact]
    public void It_is_reported_under_its_own_names_which_stay_text()
    {
        var result = MetaAnalysis.Of(Samples.Table).WithModels(Model.Own, Model.Glmm).WithOwnModels(Student).WithCurves().Run();
        var (text, html) = (TextReport.Render(result), HtmlReport.Render(result));

        Assert.All([Name, "centre", "spread"], word => Assert.Contains(word, text));
        Assert.Contains("Among all studies\n  50th percentile", text);
        Assert.Contains("t &lt;b&gt;4&lt;/b&gt;", html);
        Assert.DoesNotContain(Name, html);
        Assert.Contains(result.Figure("forest", FigureOptions.Default).Lines(), line => line[0] == $"Overall ({Name})");
    }
}
