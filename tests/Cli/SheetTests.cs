using XtRem.Tables;

namespace XtRem.Tests.Cli;

/// <summary>From an extraction sheet to results: several outcomes, covariates and <c>xtrem columns</c>.</summary>
public class SheetTests
{
    private const string Sheet = """
        Study,Dose (mg),Treated,Rash,Cough,Fever
        A,1,50,3,1,1
        B,2,80,9,NR,1.5
        C,4,60,8,5,
        D,NA,70,2,4,
        E,8,90,20,NR,
        """;

    private const string Quick = "--total Treated --model rem --intervals none";

    [Fact]
    public void An_outcome_gives_what_it_gives_alone_and_a_failed_one_does_not_stop_it()
    {
        var run = Outcome.Of($"fit - --events Fever --events Rash --events Cough {Quick} --format json", Sheet);
        var alone = Outcome.Of($"fit - --events Cough {Quick} --format json", Sheet).Analysis;
        var analyses = run.Json["analyses"].AsArray();

        Assert.Equal(["Fever", "Rash", "Cough"], analyses.Select(analysis => (string)analysis["outcome"]));
        Assert.Equal(alone["fits"].ToJsonString(), analyses[2]["fits"].ToJsonString());
        Assert.Equal("unreadable-outcome", (string)analyses[0]["diagnostics"][0]["code"]);
        Assert.Null(run.Json["groupTest"]);
        Assert.All(["Fever", "row 3 (B)", "\"1.5\"", "Cough:", "6 (E)"], part => Assert.Contains(part, run.Error));
    }

    [Theory]
    [InlineData("fit", "text")]
    [InlineData("pool", "text")]
    [InlineData("fit", "csv")]
    public void Every_format_shows_several_outcomes(string command, string format)
    {
        var run =
            Outcome.Of($"{command} - --events Fever --events Rash --events Cough {Quick} --format {format}", Sheet);

        Assert.Equal(0, run.Code);
        Assert.All(["Rash", "Cough"], name => Assert.Contains(name, run.Output));
    }

    [Fact]
    public void Covariates_that_one_outcome_cannot_support_fail_only_that_one()
    {
        var analyses = Outcome.Of(
            $"fit - --events Rash --events Cough --covariates dose_mg {Quick} --format json", Sheet).Json["analyses"];

        Assert.Equal("Dose (mg)", (string)analyses[0]["fits"][0]["coefficients"][1]["name"]);
        Assert.Equal("D", (string)analyses[0]["skippedRows"][0]["label"]);
        Assert.Equal(
            ("covariates-not-supported", 2),
            ((string)analyses[1]["diagnostics"][0]["code"], (int)analyses[1]["studyCount"]));
    }

    [Theory]
    [InlineData("--events Cough --covariates dose_mg", "Dose (mg)")]
    [InlineData("--events Rash --covariates age", "no column \"age\"")]
    [InlineData("--events Rash --show coff", "no column \"coff\" for --show")]
    [InlineData("--events Rash --where study=Z", "No row is left")]
    public void What_the_table_lacks_exits_1(string options, string cause)
    {
        var run = Outcome.Of($"fit - {options} {Quick}", Sheet);

        Assert.Equal((1, ""), (run.Code, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void Progress_runs_once_from_0_to_1_across_outcomes()
    {
        var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Sheet));
        var outcomes = TableReader.ReadOutcomes(stream, new() { Events = "*h", Total = "Treated" });
        var seen = new Recorder();
        var result = OutcomeAnalysis.Run(outcomes, analysis => analysis.WithModels(Model.Rem).WithThreads(1), seen);

        Assert.Equal(["Rash", "Cough"], result.Outcomes.Select(one => one.Analyses.Single().Outcome));
        Assert.Equal(seen.Order(), seen);
        Assert.Equal(1, seen[^1]);
    }

    [Fact]
    public void The_command_that_a_refusal_ends_with_runs()
    {
        var refused = Outcome.Of("fit --model rem --format json -- -", Sheet);
        var suggested = refused.Error.TrimEnd().Split('\n')[^1].Trim();

        Assert.Equal(
            (1, "xtrem fit --model rem --format json --events Rash --total Treated -- -"), (refused.Code, suggested));
        Assert.Equal(42, (int)Outcome.Of(suggested["xtrem ".Length..], Sheet).Analysis["events"]);
    }

    [Fact]
    public void Columns_lists_what_there_is_even_where_nothing_can_be_read()
    {
        var run = Outcome.Of("columns -", Sheet);

        Assert.Equal((0, ""), (run.Code, run.Error));
        Assert.Contains("Dose (mg) whole numbers 4 1 to 8", run.Prose);
        Assert.EndsWith("xtrem pool - --events Rash --total Treated", run.Prose);
    }

    [Fact]
    public void Columns_says_what_would_be_read()
    {
        var json = Outcome.Of("columns - --events Cough --total Treated --format json", Sheet).Json;

        Assert.Equal(
            ["label", null, "total", null, "events", null],
            json["sheets"][0]["columns"].AsArray().Select(column => (string)column["readAs"]));
        Assert.Equal("""[{"name":"Cough","studyCount":3,"events":10,"total":180}]""", json["outcomes"].ToJsonString());
        Assert.Contains(",Fever,,numbers,2,0,1,1.5\n", Outcome.Of("columns - --format csv", Sheet).Output);
    }

    private sealed class Recorder : List<double>, IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => Add(value.Fraction);
    }
}
