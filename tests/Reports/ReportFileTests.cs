using System.Diagnostics;
using System.Runtime.Versioning;

namespace XtRem.Tests.Reports;

public sealed class ReportFileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("xtrem-report-");

    private string Report => Path.Combine(folder.FullName, "report.html");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("an older and longer report")]
    public void The_file_holds_the_text_as_plain_UTF8_and_nothing_else_is_left(string? before)
    {
        if (before is not null)
        {
            File.WriteAllText(Report, before);
        }

        ReportFile.Write(Report, "ξ!");
        Assert.Equal([0xCE, 0xBE, 0x21], File.ReadAllBytes(Report));
        Assert.Single(folder.GetFileSystemInfos());
    }

    [Theory]
    [InlineData("absent/report.html", "does not exist")]
    [InlineData(".", "names a folder")]
    [InlineData("absent/", "names a folder")]
    public void A_bad_destination_gets_its_cause_and_leaves_nothing(string path, string cause)
    {
        Assert.Contains(cause, Assert.Throws<IOException>(() => ReportFile.Write(Path.Combine(folder.FullName, path), "text")).Message);
        Assert.Empty(folder.GetFileSystemInfos());
    }

    [Fact]
    public void A_name_that_is_too_long_leaves_nothing()
    {
        Assert.StartsWith("Cannot write", Assert.Throws<IOException>(() => ReportFile.Write(Report + new string('x', 300), "text")).Message);
        Assert.Empty(folder.GetFileSystemInfos());
    }

    [UnixFact]
    public void The_old_content_is_never_written_into()
    {
        File.WriteAllText(Report, "old");
        using var reader = new StreamReader(new FileStream(Report, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
        ReportFile.Write(Report, "new");
        Assert.Equal(("old", "new"), (reader.ReadToEnd(), File.ReadAllText(Report)));
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void A_link_is_followed_and_a_private_file_stays_private()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.WriteAllText(Report, "old");
        File.SetUnixFileMode(Report, Private);
        var link = File.CreateSymbolicLink(Path.Combine(folder.FullName, "link.html"), "report.html");
        ReportFile.Write(link.FullName, "new");
        Assert.Equal(("new", Private, "report.html"), (File.ReadAllText(Report), File.GetUnixFileMode(Report), new FileInfo(link.FullName).LinkTarget));
    }

    [UnixFact]
    public async Task A_pipe_is_written_to_and_not_replaced()
    {
        using (var mkfifo = Process.Start("mkfifo", [Report]))
        {
            await mkfifo.WaitForExitAsync();
        }

        var read = Task.Run(() => new StreamReader(new FileStream(Report, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)).ReadToEnd());
        ReportFile.Write(Report, "text");
        Assert.Equal(("text", 0), (await read.WaitAsync(TimeSpan.FromMinutes(1)), new FileInfo(Report).Length));
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "This needs a Unix file system." : null;
    }
}
