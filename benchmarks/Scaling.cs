using static XtRem.Benchmarks.Timing;

namespace XtRem.Benchmarks;

/// <summary>How time and memory grow with threads, studies and replicates.</summary>
internal static class Scaling
{
    public static void Print()
    {
        Console.WriteLine("\n| change | before | after | ratio | target |\n|---|---|---|---|---|");
        static void Row(string change, Func<object> before, Func<object> after, bool faster)
        {
            var (first, second) = (Seconds(before), Seconds(after));
            Console.WriteLine($"| {change} | {Show(first)} | {Show(second)} | {(faster ? first / second : second / first):F2}× | {(faster ? "1.7× faster" : "12× slower at most")} |");
        }

        static Func<object> Bootstrap(int threads, int replicates) => Workload.Analysis(Model.XtRem, threads).WithIntervals(Method.Bootstrap(replicates)).Run;
        static Func<object> Refits(int threads) => () => Workload.Analysis(Model.XtGlmm, threads).Fit().Draws(Method.Percentile(499));
        static Func<object> Profiles(Model model, int studies) =>
            MetaAnalysis.Of((Scenario.S2 with { StudyCount = studies }).Draw(1, 0)).WithSettings(Workload.Analysis(model).Settings).WithThreads(1).Run;

        Row("`xt-rem` `bootstrap`: one thread to two", Bootstrap(1, 1999), Bootstrap(2, 1999), faster: true);
        Row("`xt-glmm` refits: one thread to two", Refits(1), Refits(2), faster: true);
        Row("`xt-rem` `bootstrap`: B = 999 to 9,999", Bootstrap(1, 999), Bootstrap(1, 9999), faster: false);
        Row("`xt-rem` with profiles: 1,000 studies to 10,000", Profiles(Model.XtRem, 1000), Profiles(Model.XtRem, 10_000), faster: false);
        Row("`xt-glmm` with profiles: 30 studies to 300", Profiles(Model.XtGlmm, 30), Profiles(Model.XtGlmm, 300), faster: false);

        var (few, many) = (Kept(100_000), Kept(1_000_000));
        Console.WriteLine($"| memory of `xt-rem` draws: 100,000 to 1,000,000 | {few:F1} MB | {many:F1} MB | {many / few:F2}× | in proportion |");
    }

    private static double Kept(int replicates)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var draws = Workload.Analysis(Model.XtRem).Fit().Draws(Method.Percentile(replicates));
        var after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(draws);
        return (after - before) / 1e6;
    }
}
