using XtRem.Evidence;
using static XtRem.Benchmarks.Timing;

namespace XtRem.Benchmarks;

/// <summary>The analyses that a user waits for.</summary>
internal static class Analyses
{
    private const int Draws = 4000;

    public static Table InLibrary()
    {
        static string[] Row(string work, int threads, Func<object> run) => [work, $"{threads}", Show(Seconds(run))];
        static Func<object> Bootstrap(Model model) => Workload.Analysis(model, 2).WithIntervals(Method.Bootstrap()).Run;
        static Interval OfMu() => Workload.Analysis(Model.XtGlmm, 2).Fit().Interval(Target.Mu, Method.Bootstrap(999));
        static double Posterior() => Workload.EffectiveSize(
            Model.XtGlmm, Draws, Target.Mu, Target.Tau2, Target.TailWeight, Target.Xi, Target.Beta);

        string[][] rows =
        [
            Row("`xt-rem`: all `bootstrap` intervals, B = 1,999", 2, Bootstrap(Model.XtRem)),
            Row("`glmm`: the same", 2, Bootstrap(Model.Glmm)),
            Row("`xt-glmm`: the same", 2, Bootstrap(Model.XtGlmm)),
            Row("`xt-glmm`: `bootstrap` for μ, B = 999", 2, OfMu),
            Row($"`xt-glmm`: `posterior`, {Draws:N0} draws, {Posterior():N0} effective or more", 1, () => Posterior()),
        ];
        return new("library", ["work", "threads", "time"], rows);
    }

    public static Table ByCommand(Workspace workspace)
    {
        string[] Row(string command, int studies) =>
            [$"`xtrem {command}`", $"{studies:N0}", Show(workspace.Seconds(workspace.Table(studies), command))];

        string[][] rows =
        [
            Row("pool", Workload.UsualCount),
            Row("pool --cross-validate", Workload.UsualCount),
            Row("pool", 1000),
            Row($"fit --model all --threshold {Workload.Region.Threshold}", 10_000),
        ];
        return new("command", ["command", "studies", "time"], rows);
    }
}
