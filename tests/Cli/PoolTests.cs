using System.Globalization;
using System.Text.Json.Nodes;

namespace XtRem.Tests.Cli;

/// <summary>The text of pool on computed results, held to the JSON of the same command.</summary>
public class PoolTests
{
    private static readonly string Ordinary =
        string.Concat(Enumerable.Range(1, 12).Select(i => $"T{i},early,{8 + (i % 4)},{480 + (5 * i)}\n"));

    private static readonly string WithOutlier = Ordinary + "Far,early,200,500\n";

    [Fact]
    public void Every_figure_of_the_answer_is_the_JSONs()
    {
        var (text, fit) = (Said(WithOutlier, "--exceeds 10%"), Fit(WithOutlier, "--exceeds 10%"));
        string Quoted(double probability, string level = "")
        {
            var interval = Percentile(fit, probability)["intervals"][0];
            return $"{Percent(interval["median"])} ({level}{Percent(interval["lower"])} to ";
        }

        var next = fit["posteriorPrediction"];
        Assert.All(
            [
                $"Typical rate {Quoted(0.5, "95% interval ")}",
                $"between {Percent(next["lower"])} and {Percent(next["upper"])}",
                $"1 study in 10 is above {Quoted(0.9)}",
                $"1 study in 100 is above {Quoted(0.99)}",
                "1 study stands apart, with over 80% probability of being extreme: - Far (200/500, 40.0%): high",
                $"above 10% is {Math.Round(100 * (double)next["chance"])}%",
            ],
            part => Assert.Contains(part, text));
    }

    [Fact]
    public void The_answer_fits_a_screen_with_the_published_model_beside_it()
    {
        var rows = string.Concat(Enumerable.Range(1, 33).Select(i => $"T{i},early,{(i % 9 == 0 ? 90 + i : 8 + (i % 7))},{400 + (5 * i)}\n"));
        var text = Run(rows, "--threshold 9% --replicates 1999");

        Assert.Contains("Published XT-REM", text);
        Assert.InRange(text.Count(c => c == '\n'), 20, 40);
    }

    [Fact]
    public void The_draws_that_were_used_are_stated_with_how_well_they_mixed()
    {
        var interval = Percentile(Fit(WithOutlier, ""), 0.5)["intervals"][0];

        Assert.Contains(string.Create(CultureInfo.InvariantCulture, $"Posterior: {(int)interval["replicates"]:N0} draws"), Said(WithOutlier, "--verbose"));
        Assert.All(["rHat", "foldedRHat"], name => Assert.InRange((double)interval[name], 0.99, 1.01));
        Assert.All(["effectiveSize", "tailEffectiveSize"], name => Assert.True((double)interval[name] >= 1000));
    }

    [Theory]
    [InlineData("A,early,0,20\nB,early,0,50\nC,early,0,130\n", @"Typical rate Below 0\.\d+%, the upper limit of its 95% interval\.")]
    [InlineData("A,early,20,20\nB,early,50,50\nC,early,130,130\n", @"Typical rate Above 99\.\d+%, the lower limit of its 95% interval\.")]
    public void A_rate_that_the_data_bound_on_one_side_is_given_as_that_limit(string rows, string answer)
    {
        var text = Said(rows, "");

        Assert.Matches(answer, text);
        Assert.Matches(@"will fall (below|above) [\d.]+%, the (upper|lower) limit of its 95% range\.", text);
        Assert.Matches(@"The 99th percentile is (below|above) [\d.]+%, the (upper|lower) limit", text);
        Assert.DoesNotContain("1 study in", text);
        Assert.DoesNotContain("The nearest", text);
    }

    [Fact]
    public void A_study_that_stands_apart_only_within_its_group_is_named()
    {
        var late = string.Concat(Enumerable.Range(1, 18).Select(i => $"L{i},late,{i * i},500\n"));
        var text = Said(WithOutlier + late, "--by period");

        Assert.DoesNotContain("- Far (", text);
        Assert.Contains("Standing apart within their own group: Far (probability", text);
    }

    private static JsonNode Percentile(JsonNode fit, double probability) => fit["estimates"].AsArray()
        .Single(estimate => (string)estimate["name"] == "overallQuantile" && (double)estimate["probability"] == probability);

    // Three significant digits, for rates from 0.1% to 90%.
    private static string Percent(JsonNode rate) =>
        (100 * (double)rate).ToString((double)rate switch { < 0.01 => "F3", < 0.1 => "F2", _ => "F1" }, CultureInfo.InvariantCulture) + "%";

    private static JsonNode Fit(string rows, string options) =>
        JsonNode.Parse(Run(rows, options + " --format json"))["analyses"][0]["fits"][0];

    private static string Said(string rows, string options) => Outcome.Flatten(Run(rows, options));

    private static string Run(string rows, string options)
    {
        var run = Outcome.Of($"pool - {options}", "study,period,events,total\n" + rows);
        Assert.Equal(0, run.Code);
        return run.Output;
    }
}
