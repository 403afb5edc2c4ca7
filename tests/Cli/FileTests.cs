using System.Diagnostics;

namespace XtRem.Tests.Cli;

public sealed class FileTests : IDisposable
{
    private const string Table = "study,events,total\nA,3,100\nB,9,200\nC,30,150\n";

    private readonly string folder = Directory.CreateTempSubdirectory("xtrem").FullName;

    public FileTests() => File.WriteAllText(Input, Table);

    private string Input => At("table.csv");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("fit FILE --threshold 9%")]
    [InlineData("sweep FILE --thresholds 8%,9%")]
    [InlineData("simulate --scenario few --runs 3")]
    public void A_report_and_figures_are_written_beside_an_unchanged_result(string line)
    {
        File.WriteAllText(At("report.html"), "an older report");
        var run = Outcome.Of([.. Outcome.Words(line), "--report", At("report.html"), "--figures", At("new/figures")]);

        Assert.Equal((0, Outcome.Of(line).Output), (run.Code, run.Output));
        Assert.Contains("xtrem " + line.Split(' ')[0], File.ReadAllText(At("report.html")));
        Assert.NotEmpty(Directory.GetFiles(At("new/figures")));
        Assert.All(Directory.GetFiles(At("new/figures")), figure => Assert.Contains("<svg", File.ReadAllText(figure)));
        Assert.Equal([At("report.html"), Input], Directory.GetFiles(folder).Order());
    }

    [Theory]
    [InlineData("table.csv")]
    [InlineData("sub/../table.csv")]
    [InlineData("link.html")]
    [InlineData("linked-folder/table.csv")]
    [InlineData("hard.html")]
    public void The_input_is_never_written_over(string spelling)
    {
        Directory.CreateDirectory(At("sub"));
        File.CreateSymbolicLink(At("link.html"), "table.csv");
        Directory.CreateSymbolicLink(At("linked-folder"), ".");
        using (
            var link = OperatingSystem.IsWindows()
                ? Process.Start("fsutil", ["hardlink", "create", At("hard.html"), Input])
                : Process.Start("ln", [Input, At("hard.html")]))
        {
            link.WaitForExit();
        }

        AssertRefused(Outcome.Of(["fit", Input, "--report", At(spelling)]), "input file");
        AssertRefused(Outcome.Of(["simulate", At(spelling), "--report", Input]), "input file");
    }

    [Fact]
    public void Nor_is_the_file_that_standard_input_came_from() =>
        AssertRefused(Outcome.Of(["fit", "-", "--report", Input], Table), "input file");

    [Fact]
    public void Nor_is_a_table_that_came_through_a_filter() =>
        AssertRefused(Outcome.Of(["fit", "-", "--report", Input], Table + "D,1,50\n"), "name for a table");

    [Fact]
    public void Nor_does_a_figure_replace_it()
    {
        File.CreateSymbolicLink(At("forest.svg"), Input);

        AssertRefused(Outcome.Of(["fit", Input, "--figures", folder]), "forest.svg");
    }

    [Theory]
    [InlineData("--report", "missing/report.html", "no folder")]
    [InlineData("--report", "other.CSV", "--format csv")]
    [InlineData("--report", ".", "no name for a file")]
    [InlineData("--figures", "table.csv", "that is a file")]
    [InlineData("--figures", "table.csv/figures", "nothing can be written")]
    public void A_place_that_cannot_be_written_to_is_refused_before_the_work(
        string option, string path, string cause) =>
        AssertRefused(Outcome.Of(["fit", Input, option, At(path)]), cause);

    [Fact]
    public void So_are_a_link_into_a_missing_folder_and_too_long_a_name()
    {
        File.CreateSymbolicLink(At("link.html"), "missing/report.html");

        AssertRefused(Outcome.Of(["fit", Input, "--report", At("link.html")]), "no folder");
        AssertRefused(Outcome.Of(["fit", Input, "--report", At(new string('a', 300))]), "nothing can be written");
    }

    [Fact]
    public void Without_a_fit_an_older_report_stays()
    {
        File.WriteAllText(At("report.html"), "an older report");

        Assert.Equal(
            1,
            Outcome.Of(["fit", Input, "--model", "xt-rem", "--threshold", "1%", "--report", At("report.html")]).Code);
        Assert.Equal("an older report", File.ReadAllText(At("report.html")));
    }

    private string At(string name) => Path.Combine(folder, name);

    private void AssertRefused(Outcome run, string cause)
    {
        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(cause, run.Error);
        Assert.Equal(Table, File.ReadAllText(Input));
    }
}
