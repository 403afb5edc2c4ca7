using System.Text;
using XtRem.Cli;
using XtRem.Reports;
using XtRem.Tables;

namespace XtRem.Tests.Cli;

public class CommandTests
{
    [Fact]
    public void The_command_gives_what_the_library_gives()
    {
        var settings = new AnalysisSettings
        {
            Threshold = Threshold.Fixed(0.09),
            Intervals = [Method.Profile, Method.Percentile()],
            Replicates = 99,
            Seed = 5,
        };

        Assert.Equal(
            JsonReport.Render(
                MetaAnalysis.Of(TableReader.Read(Outcome.Catheters)).WithSettings(settings).WithThreads(1).Run()),
            Outcome.Of(
                "fit FILE --threshold 9% --intervals profile,percentile --replicates 99 --seed 5 --threads 2 --format "
                + "json").Output);
    }

    [Fact]
    public void A_clean_run_says_nothing_on_standard_error() =>
        Assert.Equal("", Outcome.Of("fit FILE --threshold 9%").Error);

    [Fact]
    public void Standard_input_is_read_with_the_named_columns()
    {
        var analysis = Outcome.Of(
            "fit - --model rem --events a --total b --label c --format json", "b;c;a\n100;X;3\n200;Y;6\n").Analysis;

        Assert.Equal("""{"events":"a","total":"b","label":"c"}""", analysis["source"]["columns"].ToJsonString());
        Assert.Equal(0.03, (double)analysis["fits"][0]["estimates"][0]["value"], 1e-12);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("csv")]
    public void Rows_left_out_are_on_standard_error_with_their_number_and_place(string format)
    {
        var error = Outcome.Of(
            $"fit - --model rem --format {format}",
            "study,events,total\nA,3,100\nB,NR,50\nC,6,200\nTotal,9,300\n").Error;

        Assert.All(["2 rows were left out", "row 3 (B)", "row 5 (Total)"], part => Assert.Contains(part, error));
    }

    [Theory]
    [InlineData("fit", "C,6,200")]
    [InlineData("pool", "C,6,200")]
    [InlineData("fit", "")]
    public void On_one_screen_a_row_left_out_and_a_notice_are_said_once(string command, string lastRow)
    {
        using var screen = new StringWriter();
        var input = new MemoryStream(Encoding.UTF8.GetBytes($"study,events,total\nA,3*,100\nB,NR,50\n{lastRow}"));
        var terminal = new Terminal(input, screen, screen, null) { IsOneScreen = true };
        XtRemCommand.Run([command, "-", "--model", "rem", "--intervals", "none"], terminal, CancellationToken.None);

        var said = Outcome.Flatten(screen.ToString());
        Assert.All(["row 3 (B)", "footnote mark"], part => Assert.Equal(2, said.Split(part).Length));
    }

    [Fact]
    public void Many_rows_left_out_are_given_as_ranges() => Assert.Contains(
        "rows 3-22, 24:",
        Outcome.Of(
            "fit - --model rem",
            "study,events,total\nA,3,100\n" + string.Concat(Enumerable.Repeat("B,NR,50\n", 20))
                + "C,6,200\nB,NR,50\n").Error);

    [Fact]
    public void A_group_that_cannot_be_fitted_does_not_stop_the_others()
    {
        var run = Outcome.Of(
            "fit - --by outcome --model rem --format json",
            "outcome,events,total\nrash,3,50\ncough,1,50\nfever,4,40\nrash,9,80\ncough,2,80\n");

        Assert.Equal(
            ["rash", "cough", "fever"], run.Json["analyses"].AsArray().Select(analysis => (string)analysis["group"]));
        Assert.Equal("fever", (string)run.Json["groupTest"]["models"][0]["leftOut"][0]);
        Assert.Contains("Error (group fever, rem)", run.Error);
    }

    [Theory]
    [InlineData("fit missing.csv", "", "missing.csv")]
    [InlineData("fit -", "", "empty")]
    [InlineData("fit -", "study,events,total\nA,3,100\nB,120,90\n", "120")]
    [InlineData("fit - --threshold 9% --model xt-rem", "events,total\n60,60\n98,100\n", "threshold")]
    [InlineData("fit - --model glmm --format csv", "events,total\n0,60\n0,100\n", "[no-events]")]
    [InlineData("simulate - --threshold 9%", "events,total\n0,60\n0,100\n", "events")]
    [InlineData("simulate --proportion 80% --model xt-rem --tail-weight 0 --runs 3", "", "too-few-studies")]
    public void No_result_exits_1_with_the_cause(string line, string input, string cause)
    {
        var run = Outcome.Of(line, input);

        Assert.Equal((1, ""), (run.Code, run.Output));
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("fault in xtrem", run.Error);
    }

    [Fact]
    public void Json_still_says_why_nothing_was_fitted()
    {
        var run = Outcome.Of("fit - --model glmm --format json", "events,total\n0,60\n0,100\n");

        Assert.Equal(1, run.Code);
        Assert.Contains("\"code\": \"no-events\"", run.Output);
    }

    [Fact]
    public void A_sweep_counts_the_studies_past_each_threshold() => Assert.Equal(
        [(0.06, 4), (0.09, 2), (0.12, 1)],
        Outcome.Of("sweep FILE --thresholds 6%:12%:3% --intervals none --format json").Analysis["sweep"].AsArray()
            .Select(point => ((double)point["threshold"], (int)point["fits"][0]["tailCount"])));

    [Fact]
    public void Leaving_one_out_of_three_leaves_the_other_two() => Assert.Contains(
        " C 3.00% ",
        Outcome.Of(
            "fit - --model rem --intervals none --leave-one-out",
            "study,events,total\nA,3,100\nB,6,200\nC,50,100\n").Prose);

    [Fact]
    public void A_scenario_fitted_to_a_table_has_its_size_and_threshold()
    {
        var scenario =
            Outcome.Of("simulate FILE --threshold 9% --runs 2 --intervals none --format json").Json["scenarios"][0];

        Assert.Equal(
            (18, 35, 362, 0.09),
            (
                (int)scenario["studyCount"],
                (int)scenario["sizes"]["min"],
                (int)scenario["sizes"]["max"],
                (double)scenario["threshold"]));
    }

    [Fact]
    public void A_simulation_gives_what_the_library_gives() => Assert.Equal(
        JsonReport.Render(
            Simulation.Of(Scenario.Few).WithSettings(new() { Threshold = Threshold.Automatic(), Seed = 3 }).WithRuns(5)
                .WithTargets(TargetKind.Mu).Run()),
        Outcome.Of("simulate --scenario FEW --threshold auto --seed 3 --runs 5 --targets mu --format json").Output);

    [Theory]
    [InlineData("fit FILE")]
    [InlineData("simulate --runs 1000000")]
    public void An_interruption_exits_130_with_no_result(string line)
    {
        using StringWriter output = new(), error = new();
        var code = XtRemCommand.Run(
            Outcome.Words(line), new Terminal(Stream.Null, output, error, null), new CancellationToken(canceled: true));

        Assert.Equal((130, "", "xtrem: Interrupted.\n"), (code, output.ToString(), error.ToString()));
    }

    [Fact]
    public void A_fault_inside_the_work_is_not_called_a_wrong_option() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => CommandException.CheckedWork(() => Limit.Found(double.NaN)));

    [Fact]
    public void A_full_disk_is_reported()
    {
        using StringWriter output = new FullDisk(), error = new();

        Assert.Equal(1, XtRemCommand.Run(Outcome.Words("fit FILE --intervals none"), Stream.Null, output, error));
        Assert.Contains("could not be written: No space", error.ToString());
    }

    [Fact]
    public void The_progress_bar_fits_the_terminal_and_wipes_itself()
    {
        using var error = new StringWriter();
        using (var bar = new ProgressBar(new Terminal(Stream.Null, TextWriter.Null, error, () => 40)))
        {
            bar.Report(new("xt-rem: bootstrap for tailQuantile(0.99)", 0.5));
            bar.Draw();
        }

        var frames = error.ToString().Split('\r', StringSplitOptions.RemoveEmptyEntries);
        Assert.StartsWith("[##########----------]  50%", frames[^2]);
        Assert.Equal((39, new string(' ', 39)), (frames[^2].Length, frames[^1]));
    }

    private sealed class FullDisk : StringWriter
    {
        public override void Flush() => throw new IOException("No space left on device");
    }
}
