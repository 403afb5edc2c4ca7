using System.Globalization;
using static XtRem.Benchmarks.Timing;

namespace XtRem.Benchmarks;

/// <summary>The product and its peers, timed on the same table in the same run.</summary>
internal static class Comparison
{
    public static void Print(string folder)
    {
        var table = Path.Combine(folder, "studies.csv");
        File.WriteAllLines(table, Workload.Studies.Select(study => $"{study.Label},{study.Events},{study.Total}").Prepend("study,events,total"));
        var threshold = Workload.Region.Threshold.ToString(CultureInfo.InvariantCulture);
        var peers = (Run("Rscript", "benchmarks/peers/peers.R", table, threshold) + Run(Environment.GetEnvironmentVariable("PYTHON") ?? "python3", "benchmarks/peers/peers.py", table, threshold))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t')).ToDictionary(cells => cells[0], cells => double.Parse(cells[1], CultureInfo.InvariantCulture));
        peers["R loading metafor"] = Seconds(() => Run("Rscript", "-e", "library(metafor)"));

        Console.WriteLine("| work | XtRem | peer | its time | ratio | target |\n|---|---|---|---|---|---|");
        void Row(string work, double seconds, string? peer, string target) =>
            Console.WriteLine($"| {work} | {Show(seconds)} | {(peer is null ? "| |" : $"{peer} | {Show(peers[peer])} | {peers[peer] / seconds:N0}×")} | {target} |");
        double Replicate(Model model) => Workload.Replicate(model) is var next ? Seconds(() => next().Point) : 0;

        var xtRem = Replicate(Model.XtRem);
        Row("`xt-rem`: simulate and refit", xtRem, "metafor + evd", "1,500×; aim 4,000×");
        Row("the same", xtRem, "SciPy L-BFGS-B", "");
        Row("`glmm`: simulate and refit", Replicate(Model.Glmm), "glmer, 9 points", "500×");
        Row("`xt-glmm`: simulate and refit", Replicate(Model.XtGlmm), "glmer, 9 points", "30×");
        Row("`xt-rem`: the whole analysis, with all profile intervals", Seconds(Workload.Analysis(Model.XtRem).Run), "metafor's profile of τ²", "100×");
        Row("`xt-rem`: all `bootstrap` intervals, B = 1,999, two threads", Seconds(Workload.Analysis(Model.XtRem, 2).WithIntervals(Method.Bootstrap(1999)).Run), null, "0.5 s");

        var mixture = Workload.Analysis(Model.XtGlmm).Fit();
        double EffectiveSize() => mixture.Draws(Method.Posterior(4000)) is var draws
            ? new[] { Target.Mu, Target.Tau2, Target.TailWeight, Target.Xi, Target.Beta }.Min(target => draws.Interval(target).EffectiveSize!.Value)
            : 0;
        Row($"`xt-glmm`: `posterior`, 4,000 draws, least effective size {EffectiveSize():N0}", Seconds(() => EffectiveSize()), null, "0.5 s for 1,000");
        Row("`xt-glmm`: `bootstrap` for μ, B = 999, two threads", Once(() => Workload.Analysis(Model.XtGlmm, 2).Fit().Interval(Target.Mu, Method.Bootstrap(999))), null, "60 s; aim 10 s");

        Run("dotnet", "pack", "src/Cli", "-o", Path.Combine(folder, "feed"), "--disable-build-servers");
        Run("dotnet", "tool", "install", "XtRem.Cli", "--tool-path", folder, "--source", Path.Combine(folder, "feed"));
        Row("the installed `xtrem fit`, whole process", Seconds(() => Run(Path.Combine(folder, "xtrem"), "fit", table)), "R loading metafor", "1×; aim 0.3 s");
    }
}
