using System.Diagnostics;
using System.Text;

namespace XtRem.Tests.Cli;

/// <summary>What only a process of its own shows.</summary>
public class ProcessTests
{
    private const string Table = "study,events,total\nA,3,100\nB,9,200\nĐorđević,30,150\n";

    [Fact]
    public async Task The_output_is_plain_UTF8_in_any_locale()
    {
        using var process = await Start("fit - --threshold 9%", closeOutput: false);
        using var output = new MemoryStream();
        await process.StandardOutput.BaseStream.CopyToAsync(output);

        Assert.Contains("Đorđević", Encoding.UTF8.GetString(output.ToArray()));
        Assert.Equal(Encoding.UTF8.GetBytes(Outcome.Of("fit - --threshold 9%", Table).Output), output.ToArray());
    }

    [Fact]
    public async Task A_closed_pipe_ends_quietly()
    {
        using var process = await Start("fit - --threshold 9%", closeOutput: true);
        var error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();

        Assert.Equal((0, ""), (process.ExitCode, error));
    }

    private static async Task<Process> Start(string line, bool closeOutput)
    {
        var process = Process.Start(
            new ProcessStartInfo(
                "dotnet", [Path.Combine(AppContext.BaseDirectory, "XtRem.Cli.dll"), .. line.Split(' ')])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["LC_ALL"] = "de_DE.ISO-8859-1" },
            });
        if (closeOutput)
        {
            process.StandardOutput.Close();
        }

        await process.StandardInput.BaseStream.WriteAsync(Encoding.UTF8.GetBytes(Table));
        process.StandardInput.Close();
        return process;
    }
}
