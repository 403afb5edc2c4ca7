using System.Globalization;
using XtRem.Evidence;
using static XtRem.Benchmarks.Timing;

namespace XtRem.Benchmarks;

/// <summary>The product and its peers, timed on the same table in the same run, each on one thread.</summary>
internal static class Peers
{
    private const string Normal = "metafor + evd", Counts = "glmer, 9 points", Start = "R loading metafor";

    // So many that starting the process is a small part of the time.
    private const int CommandReplicates = 400_000;

    // So many that the warm-up, which is timed here and not in JAGS, is a small part of the time.
    private const int FreeDraws = 20_000;

    public static Table Measure(Workspace workspace)
    {
        var table = workspace.Table();
        var peers = Times(table);
        string[] Row(string work, double seconds, string peer) =>
            [work, Show(seconds), peer, Show(peers[peer]), $"{peers[peer] / seconds:N0}×"];

        var xtRem = Replicate(Model.XtRem);
        var percentile = $"--intervals percentile --replicates {CommandReplicates} --threads 1";
        var command = $"fit --model xt-rem --threshold {Workload.Region.Threshold} {percentile}";
        string[][] rows =
        [
            Row("`xt-rem`: simulate and refit", xtRem, Normal),
            Row("the same", xtRem, "SciPy L-BFGS-B"),
            Row($"the same by `xtrem fit {percentile}`", workspace.Seconds(table, command) / CommandReplicates, Normal),
            Row("`glmm`: simulate and refit", Replicate(Model.Glmm), Counts),
            Row("`xt-glmm`: simulate and refit", Replicate(Model.XtGlmm), Counts),
            Row("`xt-free`: one effective draw, the lesser of μ's and τ²'s", EffectiveDraw(), "JAGS"),
            Row("`xt-rem` with all profiles", Seconds(Workload.Analysis(Model.XtRem).Run), "metafor's profile of τ²"),
            Row("`xtrem fit`, whole process", workspace.Seconds(table, "fit"), Start),
        ];
        return new("peers", ["work", "XtRem", "peer", "its time", "ratio"], rows);
    }

    /// <summary>Each peer's seconds, by its name.</summary>
    private static Dictionary<string, double> Times(string table)
    {
        var threshold = Workload.Region.Threshold.ToString(CultureInfo.InvariantCulture);
        var python = Environment.GetEnvironmentVariable("PYTHON") ?? "python3";
        var lines = Workspace.Run("Rscript", "benchmarks/peers/peers.R", table, threshold)
            + Workspace.Run(python, "benchmarks/peers/peers.py", table, threshold)
            + Workspace.Run("Rscript", "benchmarks/peers/xt-free.R", table);
        var times = lines.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split('\t'))
            .ToDictionary(cells => cells[0], cells => double.Parse(cells[1], CultureInfo.InvariantCulture));
        times[Start] = Seconds(() => Workspace.Run("Rscript", "-e", "library(metafor)"));
        return times;
    }

    private static double Replicate(Model model)
    {
        var next = Workload.Replicate(model);
        return Seconds(() => next().Point);
    }

    private static double EffectiveDraw()
    {
        var size = 0.0;
        var seconds = Seconds(() => size = Workload.EffectiveSize(Model.XtFree, FreeDraws, Target.Mu, Target.Tau2));
        return seconds / size;
    }
}
