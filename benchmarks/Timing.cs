using System.Diagnostics;

namespace XtRem.Benchmarks;

/// <summary>Wall-clock timing.</summary>
internal static class Timing
{
    // The compiler settles within the first of these times. Work that takes longer than the second is run only once,
    // as compiling is then a small part of it.
    private const double WarmUpSeconds = 1, LongSeconds = 2;

    private const int Batches = 5;

    /// <summary>The seconds that one call takes: the median of five batches after a warm-up, or one long run.</summary>
    public static double Seconds(Func<object> work)
    {
        var first = Batch(work, 1);
        if (first > LongSeconds)
        {
            return first;
        }

        var (clock, calls) = (Stopwatch.StartNew(), 1);
        for (; first + clock.Elapsed.TotalSeconds < WarmUpSeconds; calls++)
        {
            work();
        }

        var size = Math.Max(1, calls / Batches);
        return Enumerable.Range(0, Batches).Select(_ => Batch(work, size)).Order().ElementAt(Batches / 2);
    }

    public static string Show(double seconds) => seconds switch
    {
        < 0.9995e-3 => $"{seconds * 1e6:G3} µs",
        < 0.9995 => $"{seconds * 1e3:G3} ms",
        _ => $"{seconds:G3} s",
    };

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
