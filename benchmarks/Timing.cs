using System.ComponentModel;
using System.Diagnostics;

namespace XtRem.Benchmarks;

/// <summary>Wall-clock timing of functions and of other programs.</summary>
internal static class Timing
{
    /// <summary>The seconds that one call takes: the median of five batches, after two seconds in which the compiler settles.</summary>
    public static double Seconds(Func<object> work)
    {
        var (clock, calls) = (Stopwatch.StartNew(), 0);
        for (; clock.Elapsed.TotalSeconds < 2; calls++)
        {
            work();
        }

        var batch = Math.Max(1, calls / 5);
        return Enumerable.Range(0, 5).Select(_ => Once(() => Enumerable.Range(0, batch).Count(_ => work() is not null)) / batch).Order().ElementAt(2);
    }

    public static double Once(Func<object> work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    public static string Show(double seconds) => seconds < 1e-3 ? $"{seconds * 1e6:G3} µs" : seconds < 1 ? $"{seconds * 1e3:G3} ms" : $"{seconds:G3} s";

    /// <summary>Runs a program to its end, and returns its standard output.</summary>
    public static string Run(string program, params string[] arguments)
    {
        const string Remedy = "The peers come from Debian's r-cran-metafor, r-cran-evd, r-cran-lme4 and python3-scipy; set PYTHON to choose the interpreter.";
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var (errors, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed. {Remedy}\n{output}{errors.Result}");
        }
        catch (Win32Exception)
        {
            throw new InvalidOperationException($"{program} is not installed. {Remedy}");
        }
    }
}
