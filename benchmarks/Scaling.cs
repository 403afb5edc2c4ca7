using XtRem.Evidence;
using static XtRem.Benchmarks.Timing;

namespace XtRem.Benchmarks;

/// <summary>How time and memory change with threads, studies and replicates.</summary>
internal static class Scaling
{
    private const int Tenfold = 10;
    private const double Megabyte = 1e6;

    public static Table Threads()
    {
        static string[] Row(string name, Func<int, Func<object>> work)
        {
            var (one, two) = (Seconds(work(1)), Seconds(work(2)));
            return [name, Show(one), Show(two), $"{one / two:F2}×"];
        }

        string[][] rows =
        [
            Row("`xt-rem`: all `bootstrap` intervals", threads => Bootstrap(1999, threads)),
            Row("`xt-glmm`: 499 refits", threads => Refits(Model.XtGlmm, 499, threads)),
        ];
        return new("threads", ["work", "one thread", "two", "ratio"], rows);
    }

    public static Table Sizes()
    {
        static Func<object> Profiles(Model model, int studies) => Workload.Analysis(model, 1, studies).Run;
        static Func<object> Posterior(int studies, int draws) =>
            Workload.Analysis(Model.XtFree, 1, studies).WithReplicates(draws).Run;

        string[][] rows =
        [
            Row("`xt-rem` with profiles: studies", 1000, studies => Profiles(Model.XtRem, studies)),
            Row("`glmm` with profiles: studies", 1000, studies => Profiles(Model.Glmm, studies)),
            Row("`xt-glmm` with profiles: studies", 30, studies => Profiles(Model.XtGlmm, studies)),
            Row("`xt-free`, 4,000 draws: studies", 30, studies => Posterior(studies, 4000)),
            Row("`xt-free`: draws", 4000, draws => Posterior(Workload.UsualCount, draws)),
            Row("`xt-rem`, all `bootstrap` intervals: replicates", 1000, replicates => Bootstrap(replicates, 1)),
            Row("`xt-rem` refits: replicates", 100_000, replicates => Refits(Model.XtRem, replicates, 1)),
            Row("`xt-glmm` refits: replicates", 200, replicates => Refits(Model.XtGlmm, replicates, 1)),
        ];
        string[] header = ["work, and what grows", "from", "time", "at ten times", "allocated", "at ten times"];
        return new("scaling", header, rows);
    }

    private static Func<object> Bootstrap(int replicates, int threads) =>
        Workload.Analysis(Model.XtRem, threads).WithIntervals(Method.Bootstrap(replicates)).Run;

    private static Func<object> Refits(Model model, int replicates, int threads) =>
        () => Workload.Analysis(model, threads).Fit().Draws(Method.Percentile(replicates));

    private static string[] Row(string name, int size, Func<int, Func<object>> work)
    {
        var (small, large) = (Cost(work(size)), Cost(work(Tenfold * size)));
        return
        [
            name,
            $"{size:N0}",
            Show(small.Seconds),
            $"{large.Seconds / small.Seconds:F1}×",
            $"{small.Bytes / Megabyte:N1} MB",
            $"{large.Bytes / small.Bytes:F1}×",
        ];
    }

    /// <summary>The time of one call, and all the memory that it allocates, which bounds what it holds.</summary>
    private static (double Seconds, double Bytes) Cost(Func<object> work)
    {
        var (before, calls) = (GC.GetTotalAllocatedBytes(precise: true), 0);
        var seconds = Seconds(() =>
        {
            calls++;
            return work();
        });
        return (seconds, (double)(GC.GetTotalAllocatedBytes(precise: true) - before) / calls);
    }
}
