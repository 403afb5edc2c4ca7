using System.Diagnostics;
using System.Runtime;

namespace XtRem.Benchmarks;

/// <summary>Wall-clock timing.</summary>
internal static class Timing
{
    // Work that takes longer than this is run only once, as compiling is then a small part of it.
    private const double LongSeconds = 2;

    // The runtime recompiles hot code in stages. A warm-up ends once it has been idle for a round, or at the limit.
    private const double RoundSeconds = 0.25, MostWarmUpSeconds = 4;

    private const int Batches = 5;

    /// <summary>The seconds that one call takes: the median of five batches after a warm-up, or one long run.</summary>
    public static double Seconds(Func<object> work)
    {
        var first = Batch(work, 1);
        if (first > LongSeconds)
        {
            return first;
        }

        var size = first > RoundSeconds ? 1 : WarmUp(work);
        return Enumerable.Range(0, Batches).Select(_ => Batch(work, size)).Order().ElementAt(Batches / 2);
    }

    public static string Show(double seconds) => seconds switch
    {
        < 0.9995e-3 => $"{seconds * 1e6:G3} µs",
        < 0.9995 => $"{seconds * 1e3:G3} ms",
        _ => $"{seconds:G3} s",
    };

    /// <summary>Warms some work up, and returns the number of calls in its last round.</summary>
    private static int WarmUp(Func<object> work)
    {
        var whole = Stopwatch.StartNew();
        while (true)
        {
            var (compiled, round, calls) = (JitInfo.GetCompiledMethodCount(), Stopwatch.StartNew(), 0);
            for (; round.Elapsed.TotalSeconds < RoundSeconds; calls++)
            {
                work();
            }

            if (JitInfo.GetCompiledMethodCount() == compiled || whole.Elapsed.TotalSeconds > MostWarmUpSeconds)
            {
                return calls;
            }
        }
    }

    private static double Batch(Func<object> work, int calls)
    {
        var clock = Stopwatch.StartNew();
        for (var i = 0; i < calls; i++)
        {
            work();
        }

        return clock.Elapsed.TotalSeconds / calls;
    }
}
