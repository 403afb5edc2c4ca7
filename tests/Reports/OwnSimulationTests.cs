using System.Text.Json;

namespace XtRem.Tests.Reports;

/// <summary>The reports of a simulation whose model and scenarios are a user's own.</summary>
public sealed class OwnSimulationTests
{
    private static readonly ModelDefinition Common = CountModel.DefineByCounts(
        "<common>",
        [Parameter.Between("rate", 0, 1)],
        (p, study) => MathNet.Numerics.Distributions.Binomial.PMFLn(p["rate"], (int)study.Total, (int)study.Events),
        (p, study, random) => random.Binomial(study.Total, p["rate"]));

    private static readonly SimulationResult Result = Simulation
        .Of(Scenario.Of(Common.At(0.05)) with { Name = "point" }, Scenario.Of("<mine>", _ => [new("A", 3, 40), new("B", 9, 70)]))
        .WithModels(Model.Glmm).WithOwnModels(Common).WithRuns(4).Run();

    [Fact]
    public void The_text_says_what_was_drawn_and_claims_no_bulk_or_tail()
    {
        using var text = new StringWriter();
        TextReport.Write(Result, text);
        Assert.Contains("30 studies of 100 to 1,000 patients, drawn from <common>: rate = 0.05.", text.ToString());
        Assert.Contains("Coverage of the 95% intervals of <common>", text.ToString());
        Assert.DoesNotContain("extreme", text.ToString());
    }

    [Fact]
    public void The_page_keeps_the_users_names_as_text()
    {
        var page = HtmlReport.Render(Result);
        Assert.Contains("The scenario <bdi>&lt;mine&gt;</bdi>: The tables are drawn by a user-defined generator.", page);
        Assert.DoesNotContain("<common>", page);
        Assert.DoesNotContain("generalized Pareto distance", page);
    }

    [Fact]
    public void The_json_and_the_csv_name_the_model_and_give_the_point()
    {
        using StringWriter json = new(), csv = new();
        JsonReport.Write(Result, json);
        CsvReport.Write(Result, csv);
        var root = JsonDocument.Parse(json.ToString()).RootElement;
        Assert.Equal(
            ["glmm", "<common>", "glmm", "<common>"],
            root.GetProperty("results").EnumerateArray().Select(one => one.GetProperty("model").GetString()));
        Assert.Equal(0.05, root.GetProperty("scenarios")[0].GetProperty("parameters")[0].GetProperty("value").GetDouble());
        Assert.Equal(["name", "tail"], root.GetProperty("scenarios")[1].EnumerateObject().Select(field => field.Name));
        Assert.Contains("point,<common>,rate,,profile,0.95,0.05,", csv.ToString());
    }
}
