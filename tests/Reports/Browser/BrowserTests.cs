using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace XtRem.Tests.Reports;

public partial class BrowserTests(Chromium browser) : IClassFixture<Chromium>
{
    [BrowserFact]
    public async Task A_report_asks_for_nothing_and_fits_a_phone_a_screen_and_a_page()
    {
        var command = "xtrem fit " + new string('x', 200);
        foreach (var html in Samples.Names.Cast<object[]>().Select(row => HtmlReport.Render(Samples.Named((string)row[0]), command)).Append(HtmlReport.Render(Samples.Simulation)))
        {
            await browser.Open(html);

            // 673 pixels is A4 inside the report's margins.
            foreach (var (width, media) in new[] { (400, "screen"), (1200, "screen"), (673, "print") })
            {
                await browser.Resize(width, media);
                var faults = await browser.Run<string[]>("layout.js");
                Assert.True(faults.Length == 0, $"At {width} pixels:\n{string.Join("\n", faults)}");
            }

            Assert.StartsWith("file:", Assert.Single(browser.Requests));
        }
    }

    [BrowserFact]
    public async Task The_first_screen_has_the_answer_and_the_forest_plot_and_paper_has_the_details()
    {
        await browser.Open(HtmlReport.Render(Samples.Named("default")));
        await browser.Resize(1200, "screen");
        var onScreen = await browser.Run<double[]>("places.js");
        await browser.Resize(673, "print");
        var onPaper = await browser.Run<double[]>("places.js");

        // A laptop shows some 700 pixels of a page.
        Assert.InRange(onScreen[0], 1, 400);
        Assert.Equal((0, 1), (onScreen[1], onPaper[1]));
    }

    [BrowserFact]
    public async Task The_checks_notice_a_request_an_overflow_and_colliding_text()
    {
        await browser.Open(HtmlReport.Render(Samples.Named("default"))
            .Replace("</main>", "<img src='missing.png' alt=''><div style='width: 500px'>wide</div></main>", StringComparison.Ordinal)
            .Replace("Bach 1996<", new string('W', 80) + "<", StringComparison.Ordinal));
        await browser.Resize(400, "screen");
        Assert.Matches("(?s)pixels wide.*leaves its figure.*Texts collide", string.Join("\n", await browser.Run<string[]>("layout.js")));
        Assert.EndsWith("missing.png", browser.Requests[^1]);
    }

    [BrowserFact]
    public async Task The_estimates_and_studies_shown_are_those_of_the_JSON()
    {
        var result = Samples.Named("everything");
        var (tables, analysis) = (await Show(HtmlReport.Render(result)), JsonNode.Parse(JsonReport.Render(result))["analyses"][0]);
        Assert.Equal(4, analysis["fits"].AsArray().Count);
        var rows = tables.Single(table => table.Caption.Contains(". Estimates with")).Rows;
        foreach (var (place, fit) in analysis["fits"].AsArray().Index())
        {
            Assert.All(fit["estimates"].AsArray(), estimate =>
            {
                var below = From(rows, (string)estimate["name"]);
                Same([estimate["value"]], below[0][place + 1]);
                Assert.All(estimate["intervals"].AsArray(), interval => Same(
                    [interval["median"], interval["lower"], interval["upper"]],
                    below.First(row => row[0].StartsWith((string)interval["method"], StringComparison.Ordinal))[place + 1]));
            });
            var next = fit["posteriorPrediction"];
            Same([fit["prediction"]?["lower"], fit["prediction"]?["upper"]], rows.Single(row => row[0] == "Prediction for a new study")[place + 1]);
            Same([next["median"], next["lower"], next["upper"]], rows.Single(row => row[0] == "Posterior, with median")[place + 1]);
        }

        Each(analysis["studies"].AsArray(), tables.Single(table => table.Caption.EndsWith("The studies", StringComparison.Ordinal)).Rows, (study, row) =>
            Same([study["events"], study["total"], study["proportion"], study["lower"], study["upper"]], string.Join(" ", row[1..3])));
    }

    [BrowserFact]
    public async Task The_refits_shown_are_those_of_the_JSON()
    {
        var result = Samples.Named("sensitivity");
        var (tables, analysis) = (await Show(HtmlReport.Render(result)), JsonNode.Parse(JsonReport.Render(result))["analyses"][0]);
        foreach (var (key, caption) in new[] { ("sweep", "xt-rem at each threshold"), ("leaveOneOut", "xt-rem without each study") })
        {
            Each(analysis[key].AsArray(), tables.Single(table => table.Caption.EndsWith(caption, StringComparison.Ordinal)).Rows, (refit, row) => Same(
                refit["fits"][0]["estimates"].AsArray()
                    .Where(estimate => (string)estimate["name"] is not ("mu" or "beta") && ((string)estimate["name"], (double?)estimate["probability"]) != ("overallQuantile", 0.9))
                    .SelectMany(estimate => new[] { estimate["value"], estimate["intervals"][0]["lower"], estimate["intervals"][0]["upper"] }).Prepend(refit["fits"][0]["tailCount"]),
                string.Join(" ", row[1..])));
        }
    }

    [BrowserFact]
    public async Task The_simulation_shown_is_that_of_the_JSON()
    {
        var (tables, results) = (await Show(HtmlReport.Render(Samples.Simulation)), JsonNode.Parse(JsonReport.Render(Samples.Simulation))["results"].AsArray());
        IEnumerable<string[]> Rows(string caption) => tables.Where(table => table.Caption.Contains(caption)).SelectMany(table => table.Rows).Where(row => row.Length > 1);
        foreach (var (label, name, unit) in new[] { ("Bias", "bias", 0.01), ("RMSE", "rmse", 0.01), ("Log-likelihood", "logLikelihood", 1), ("AIC", "aic", 1), ("Failed", "failed", 1) })
        {
            var cells = Rows("Accuracy").Where(row => row[0] == label).SelectMany(row => row.Skip(1)).Select(cell => new[] { cell });
            Each(results, cells, (result, cell) => Same([result[name], result[name + "Error"]], cell[0], unit));
        }

        Each(results.SelectMany(result => result["coverage"].AsArray()), Rows("Coverage of"), (cell, row) =>
            Same([cell["truth"], cell["rate"], cell["rateError"], cell["below"], cell["above"], cell["failed"], cell["withoutEstimate"]], string.Join(" ", row[1..7])));
    }

    private static void Each(IEnumerable<JsonNode> nodes, IEnumerable<string[]> rows, Action<JsonNode, string[]> check)
    {
        Assert.NotEmpty(nodes);
        Assert.Equal(nodes.Count(), rows.Count());
        Assert.All(nodes.Zip(rows), pair => check(pair.First, pair.Second));
    }

    /// <summary>A target's row and those below it.</summary>
    private static string[][] From(string[][] rows, string target)
    {
        var ending = target switch { "proportion" => "Pooled proportion", "mu" => "μ", "tau2" => "τ²", "tailWeight" => "π", "xi" => "ξ", "beta" => "β", _ => "th percentile" };
        var under = rows.SkipWhile(row => target == "overallQuantile" && row[0] != "Among all studies");
        return [.. under.SkipWhile(row => !row[0].EndsWith(ending, StringComparison.Ordinal))];
    }

    /// <summary>The text's numbers are the JSON's, in order, each rounded at its last digit and to no fewer than two significant digits.</summary>
    private static void Same(IEnumerable<JsonNode> expected, string text, double unit = 1)
    {
        var (values, shown) = (expected.Where(node => node is not null).Select(node => (double)node).ToList(), Number().Matches(text.Replace(",", "", StringComparison.Ordinal)));
        Assert.True(values.Count == shown.Count, $"'{text}' should hold {string.Join(", ", values)}");
        foreach (var (value, match) in values.Zip(shown))
        {
            var scale = (match.Groups["percent"].Success ? 0.01 : unit) * Math.Pow(10, match.Groups["power"].Success ? Document.Parse(match.Groups["power"].Value) : 0);
            var slack = Math.Min(0.5001 * scale * Math.Pow(10, -match.Groups["decimals"].Length), 0.05 * Math.Abs(value));
            Assert.True(Math.Abs((scale * Document.Parse(match.Groups["digits"].Value)) - value) <= slack, $"'{match}' in '{text}' should be {value}");
        }
    }

    [GeneratedRegex(@"(?<digits>-?\d+(\.(?<decimals>\d+))?)(e(?<power>-?\d+))?(?<percent>%)?")]
    private static partial Regex Number();

    private async Task<ShownTable[]> Show(string html)
    {
        await browser.Open(html);
        await browser.Resize(1200, "screen");
        return await browser.Run<ShownTable[]>("tables.js");
    }

    private sealed record ShownTable(string Caption, string[][] Rows);
}
