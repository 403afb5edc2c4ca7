using System.ComponentModel;
using System.Diagnostics;

namespace XtRem.Benchmarks;

/// <summary>A temporary folder, with the tables that other programs read and the tool as a user installs it.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("xtrem-benchmarks-");
    private readonly Lazy<string> tool;

    public Workspace() => tool = new(Install);

    /// <summary>Runs a program to its end, and returns its standard output.</summary>
    public static string Run(string program, params string[] arguments)
    {
        const string Remedy = "docs/performance.md lists what the benchmarks need.";
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            var failure = $"{program} {string.Join(' ', arguments)} failed. {Remedy}\n{output}{errors.Result}";
            return process.ExitCode == 0 ? output : throw new InvalidOperationException(failure);
        }
        catch (Win32Exception)
        {
            throw new InvalidOperationException($"{program} is not installed. {Remedy}");
        }
    }

    /// <summary>Writes the workload's table with a number of studies, and returns its path.</summary>
    public string Table(int studies = Workload.UsualCount)
    {
        var path = Path.Combine(folder.FullName, $"studies-{studies}.csv");
        var rows = Workload.Draw(studies).Select(study => $"{study.Label},{study.Events},{study.Total}");
        File.WriteAllLines(path, rows.Prepend("study,events,total"));
        return path;
    }

    /// <summary>The seconds that the installed tool takes on a table, as a whole process.</summary>
    /// <param name="table">The table's path.</param>
    /// <param name="command">The verb and its options, parted by spaces.</param>
    public double Seconds(string table, string command)
    {
        var (program, words) = (tool.Value, command.Split(' '));
        return Timing.Seconds(() => Run(program, [words[0], table, .. words[1..]]));
    }

    public void Dispose() => folder.Delete(recursive: true);

    private string Install()
    {
        var feed = Path.Combine(folder.FullName, "feed");

        // The analyzers change nothing in the package, and take much of a build's time.
        Run("dotnet", "pack", "src/Cli", "-o", feed, "--disable-build-servers", "-p:RunAnalyzers=false");
        Run("dotnet", "tool", "install", "XtRem.Cli", "--tool-path", folder.FullName, "--source", feed);
        return Path.Combine(folder.FullName, "xtrem");
    }
}
