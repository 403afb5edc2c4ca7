using XtRem.Evidence;

namespace XtRem.Benchmarks;

/// <summary>The installed tool on two published tables, which the repository does not hold.</summary>
internal sealed class RealTables(string folder)
{
    private const string Pneumonitis = "pneumonitis-pd1-trials.csv", Meningitis = "meningitis.csv";
    private const string Regression = "--events Deaths --total Patients --covariates Periodmean --covariates Income";

    private static readonly (string File, string Command)[] Runs =
    [
        (Pneumonitis, "fit --model all --intervals posterior --leave-one-out --tail-test"),
        (Meningitis, $"fit --model glmm {Regression}"),
        (Meningitis, $"pool {Regression}"),
    ];

    /// <summary>The path of a table that the folder lacks, if any.</summary>
    public string? Missing => Runs.Select(run => PathOf(run.File)).FirstOrDefault(path => !File.Exists(path));

    public Table Measure(Workspace workspace)
    {
        string[] Row((string File, string Command) run) =>
            [$"`{run.File}`", $"`xtrem {run.Command}`", Timing.Show(workspace.Seconds(PathOf(run.File), run.Command))];

        return new("real-tables", ["table", "command", "time"], [.. Runs.Select(Row)]);
    }

    private string PathOf(string file) => Path.Combine(folder, file);
}
