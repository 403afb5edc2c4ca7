using System.Text.Json.Nodes;
using XtRem.Reports;

namespace XtRem.Tests.Cli;

/// <summary>The JSON is released: fields may be added to these documents, and none may be renamed or removed.</summary>
public class JsonTests
{
    private const string Fit = """
        { "model": "xt-glmm", "tail": "upper", "threshold": THRESHOLD, "tailCount": 1, "logLikelihood": -14.5, "aic": 39,
          "heterogeneity": { "q": 23.1, "degreesOfFreedom": 15, "pValue": 0.08, "i2": 0.35 },
          "prediction": { "lower": 0.012, "upper": 0.081 },
          "posteriorPrediction": { "level": 0.95, "lower": 0.011, "upper": 0.17, "median": 0.033, "exceeds": 0.15, "chance": 0.04 },
          "estimates": [
            { "name": "proportion", "value": 0.031, "atBound": false, "intervals": [
              { "method": "posterior", "level": 0.95, "lower": 0.021, "upper": 0.043, "lowerStatus": "found", "upperStatus": "found",
                "median": 0.032, "rHat": 1.002, "effectiveSize": 1500, "replicates": 4000, "failed": 3, "withoutEstimate": 5 } ] },
            { "name": "mu", "value": -3.4, "standardError": 0.17, "atBound": false, "intervals": [
              { "method": "profile", "level": 0.95, "lower": null, "upper": null, "lowerStatus": "unbounded", "upperStatus": "failed" } ] },
            { "name": "xi", "value": -0.5, "atBound": true, "intervals": [] },
            { "name": "beta", "value": null, "atBound": false, "intervals": [] },
            { "name": "tailQuantile", "probability": 0.9, "value": 0.1896, "atBound": false, "intervals": [
              { "method": "profile", "level": 0.95, "lower": 0.1339, "upper": 1, "lowerStatus": "found", "upperStatus": "at-bound" } ] } ],
          "studies": [ { "label": "Bach 1996", "inTail": true, "tailProbability": 0.97, "shrunken": 0.16 } ],
          "diagnostics": [ { "code": "few-exceedances", "severity": "warning", "message": "Only Bach 1996 is past the threshold." } ] }
        """;

    private const string Failed = """
        { "model": "rem", "tail": "upper", "estimates": [], "diagnostics": [ { "code": "too-few-studies", "severity": "error", "message": "It needs two studies." } ] }
        """;

    private const string Source = """
        { "file": "trials.xlsx", "sheet": "Safety", "encoding": "utf-8", "columns": { "events": "cases", "total": "patients", "label": "Bach 1996", "by": "outcome" } }
        """;

    private const string Priors = """
        "mu": { "mean": 0, "sd": 10 }, "tau": { "scale": 1 }, "tailWeight": { "a": 1, "b": 3 }, "xi": { "mean": 0, "sd": 0.5 }
        """;

    [Fact]
    public void An_analysis_has_the_released_fields() => AssertSame(JsonReport.Render(Examples.Analysis()), $$"""
        { "format": 1, "version": "0.1.0",
          "settings": { "models": ["xt-glmm", "rem"], "threshold": 0.09,
            "intervals": [ { "method": "profile" }, { "method": "posterior", "replicates": 4000, "seed": 8 } ],
            "level": 0.95, "quantiles": [0.9], "tau2": "ml", "xiMin": -0.5, "xiMax": 2, "priors": { {{Priors}}, "logBeta": { "mean": -3, "sd": 0.7 } },
            "tailTest": true, "replicates": 199, "seed": 1, "tail": "upper", "exceeds": 0.15, "leaveOneOut": true, "sweep": [0.12] },
          "notices": ["Assumed something about Bach 1996."],
          "analyses": [
            { "group": "rash", "studyCount": 1, "events": 19, "total": 100, "source": {{Source}},
              "skippedRows": [ { "row": 7, "label": "Bach 1996", "group": "rash", "reason": "no events given" } ],
              "studies": [ { "label": "Bach 1996", "events": 19, "total": 100, "proportion": 0.19, "lower": 0.118, "upper": 0.281 } ],
              "fits": [ {{FitAt("0.09")}}, {{Failed}} ],
              "tailTest": { "threshold": 0.09, "statistic": 4.2, "pValue": 0.03, "replicates": 199, "failed": 2, "glmmAic": 41.2, "xtGlmmAic": 39 },
              "leaveOneOut": [ { "index": 0, "label": "Bach 1996", "fits": [ {{FitAt("0.09")}}, {{Failed}} ] } ],
              "sweep": [ { "threshold": 0.12, "fits": [ {{FitAt("0.12")}} ] } ],
              "diagnostics": [ { "code": "failed-replicates", "severity": "info", "message": "Two replicates failed." } ] },
            { "group": "cough", "studyCount": 0, "events": 0, "total": 0, "source": {{Source}}, "skippedRows": [], "studies": [],
              "fits": [ {{Failed}} ], "leaveOneOut": [], "sweep": [], "diagnostics": [] } ],
          "groupTest": { "assumption": "The test assumes that the groups share no patients.",
            "models": [ { "model": "xt-glmm", "q": 5.5, "degreesOfFreedom": 1, "pValue": 0.019, "leftOut": ["rash"], "test": "wald", "statistic": 5.5 } ] } }
        """);

    [Fact]
    public void A_simulation_has_the_released_fields() => AssertSame(JsonReport.Render(Examples.Simulation()), $$"""
        { "format": 1, "version": "0.1.0",
          "settings": { "models": ["xt-glmm"], "automaticThresholdLevel": 0.9, "level": 0.95, "quantiles": [0.9, 0.99], "tau2": "ml", "xiMin": -0.5, "xiMax": 2,
            "priors": { {{Priors}} }, "tailTest": false, "seed": 1, "runs": 110, "targets": ["tailQuantile"] },
          "scenarios": [ { "name": "small", "studyCount": 16, "sizes": { "min": 58, "max": 917, "totals": [58, 917] },
            "mu": -3.42, "tau": 0.6, "tailWeight": 0.125, "xi": -0.14, "beta": 0.0096, "threshold": 0.09, "tail": "upper", "overflow": "redraw" } ],
          "results": [ { "scenario": "small", "model": "xt-glmm", "runs": 110, "failed": 1, "withoutTail": 10,
            "bias": 0.0013, "biasError": 0.0002, "rmse": 0.0035, "rmseError": 0.0001, "logLikelihood": -9.34, "logLikelihoodError": 0.4, "aic": 28.68, "aicError": 0.8,
            "tailTestRejections": 0.7, "tailTestRejectionsError": 0.044,
            "coverage": [ { "name": "tailQuantile", "probability": 0.9, "method": "profile", "level": 0.95, "truth": 0.109, "rate": 0.9, "rateError": 0.03,
              "runs": 100, "covered": 90, "below": 6, "above": 3, "failed": 1, "withoutEstimate": 10, "medianWidth": 0.25 } ],
            "diagnostics": [ { "code": "at-bound", "runs": 77 } ] } ] }
        """);

    [Theory]
    [InlineData("analyses/0/classical/0", """
        { "method": "reml-logit", "proportion": 0.052, "lower": 0.03, "upper": 0.16, "tau2": 0.4, "i2": 0.81, "i2Lower": 0.6, "i2Upper": 0.9,
          "predictionLower": 0.01, "predictionUpper": 0.3, "weights": [20, 35, 45] }
        """)]
    [InlineData("analyses/0/smallStudyTests", """[{ "test": "peters", "statistic": -1.5, "degreesOfFreedom": 8, "pValue": 0.172 }]""")]
    [InlineData("analyses/0/comparisons", """[{ "model": "glmm", "best": "xt-free", "difference": -1.2, "standardError": 0.7 }]""")]
    [InlineData("analyses/0/source/columns", """{ "percent": "share", "total": "n", "by": "age", "each": "harm" }""")]
    [InlineData("overall/fits/0/tails/1", """{ "side": "lower", "chance": 0.66, "priorChance": 0.75, "weight": 0.06 }""")]
    [InlineData("overall/fits/0/crossValidation/logScore", "-13.5")]
    [InlineData("overall/fits/0/crossValidation/studies/2/below", "0.999")]
    [InlineData("overall/fits/0/coefficients/1/name", "\"region=Asia\"")]
    [InlineData("overall/fits/0/coefficients/1/standardError", "0.3")]
    [InlineData("overall/fits/0/covariateTests", """[{ "term": "region", "statistic": 6.63, "degreesOfFreedom": 1, "pValue": 0.01 }]""")]
    [InlineData("groupTest/models/0", """
        { "model": "glmm", "q": 7.1, "degreesOfFreedom": 1, "pValue": 0.008, "leftOut": [], "test": "likelihood-ratio", "statistic": 6.9,
          "bootstrapPValue": 0.064, "replicates": 999 }
        """)]
    [InlineData("groupDifferences/0/oddsRatio/median", "1.45")]
    [InlineData("settings/covariates", """[{ "column": "region", "kind": "factor" }, { "column": "year", "kind": "spline", "degreesOfFreedom": 3 }]""")]
    [InlineData("settings/intervalsByModel", """[{ "model": "xt-rem", "intervals": [{ "method": "bootstrap" }] }]""")]
    [InlineData("settings/priors/freeTail/weight", """{ "a": 1, "b": 4 }""")]
    public void A_pooled_analysis_has_its_fields(string path, string expected)
    {
        var found = path.Split('/').Aggregate(JsonNode.Parse(JsonReport.Render(Pooled.Everything())), (node, step) => int.TryParse(step, out var index) ? node[index] : node[step]);

        AssertSame(found.ToJsonString(), expected);
    }

    [Fact]
    public void Landmarks_stay_out_of_the_JSON() => Assert.DoesNotContain("\"probability\": 0.01", JsonReport.Render(Pooled.Everything()));

    [Fact]
    public void The_manual_names_every_field()
    {
        var manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "output.md"));
        var grouped = Pooled.Everything() with { Outcomes = [Pooled.Everything()] };
        var documents = new[] { Examples.Analysis(), Pooled.Everything(), Pooled.Outcomes(2), grouped }.Select(JsonReport.Render).Append(JsonReport.Render(Examples.Simulation()));
        var names = documents.SelectMany(document => document.Split('\n')).Where(line => line.Contains("\": ", StringComparison.Ordinal)).Select(line => line.Split('"')[1]);

        Assert.All(names.Distinct(), name => Assert.Matches($"`({name}|{name.Replace("Error", "", StringComparison.Ordinal)})`", manual));
    }

    [Fact]
    public void A_plain_fit_has_a_null_group_and_no_later_parts()
    {
        var run = Outcome.Of("fit FILE --intervals none --format json");

        Assert.Equal(["format", "version", "settings", "notices", "analyses"], run.Json.AsObject().Select(field => field.Key));
        Assert.Equal(["group", "studyCount", "events", "total", "source", "skippedRows", "studies", "fits", "diagnostics"], run.Analysis.AsObject().Select(field => field.Key));
        Assert.Null(run.Analysis["group"]);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void A_number_that_is_not_finite_is_null(double value)
    {
        var fit = new ModelFit(Model.Rem, TailSide.Upper) { LogLikelihood = value };

        Assert.Contains("\"logLikelihood\": null", JsonReport.Render(new AnalysisResult(new(), [new(null, [], [fit])])));
    }

    [Fact]
    public void Labels_survive_whole_in_a_long_document_and_cannot_steer_a_terminal()
    {
        const string label = "Đ \"漢\" \\ \e[2J \u009B \u202E 🙂";
        var json = JsonReport.Render(new AnalysisResult(new(), [new(null, [.. Enumerable.Repeat(new ObservedStudy(new(label, 1, 3), new(0, 1)), 2000)], [])]));

        Assert.Equal(Enumerable.Repeat((label, 1.0 / 3), 2000), JsonNode.Parse(json)["analyses"][0]["studies"].AsArray().Select(study => ((string)study["label"], (double)study["proportion"])));
        Assert.Equal(-1, json.IndexOfAny(['\e', '\u009B', '\u202E']));
    }

    private static string FitAt(string threshold) => Fit.Replace("THRESHOLD", threshold, StringComparison.Ordinal);

    private static void AssertSame(string actual, string expected) => Assert.Equal(JsonNode.Parse(expected).ToJsonString(), JsonNode.Parse(actual).ToJsonString());
}
