using System.Runtime.ExceptionServices;

namespace XtRem.Inference;

/// <summary>
/// How long work runs: its threads, its cancellation, and its share of the progress bar. None of it affects a number.
/// </summary>
internal sealed record Work(int Threads, CancellationToken Cancellation)
{
    // A thread takes at most this many items at a time, and at least this many turns, so that threads end together.
    private const int Turns = 64;

    // More threads than this to a processor only take memory.
    private const int MostPerProcessor = 4;

    private Reporter? reporter;
    private double start, span = 1;
    private string stage = "";

    /// <summary>One thread and no progress, for work inside a parallel loop.</summary>
    public Work Serial => new(1, Cancellation);

    /// <summary>The same threads with no progress, for work whose length is not known.</summary>
    public Work Quiet => new(Threads, Cancellation);

    public static Work Start(int? threads, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        var count = Math.Min(threads ?? Environment.ProcessorCount, MostPerProcessor * Environment.ProcessorCount);
        return new(count, cancellation) { reporter = progress is null ? null : new(progress) };
    }

    /// <summary>The part of this work between two fractions of it. A name is added to the stage's.</summary>
    public Work Slice(double from, double to, string? name = null)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (reporter is null)
        {
            return this;
        }

        var named = name is null ? stage : stage.Length == 0 ? name : $"{stage}: {name}";
        var slice = this with { start = start + (from * span), span = (to - from) * span, stage = named };
        slice.Report(0);
        return slice;
    }

    /// <summary>One slice for each item, in proportion to its cost.</summary>
    public IEnumerable<(T Item, Work Work)> Share<T>(
        IReadOnlyList<T> items, Func<T, double> cost, Func<T, string?> name)
    {
        double total = Math.Max(items.Sum(cost), double.Epsilon), done = 0;
        foreach (var item in items)
        {
            var from = done / total;
            done += cost(item);
            yield return (item, Slice(from, done / total, reporter is null ? null : name(item)));
        }
    }

    public void Report(double fraction) => reporter?.Report(stage, Math.Min(start + (fraction * span), 1));

    /// <summary>
    /// Computes each index's result in parallel. A result depends on its index alone, so the thread count cannot change
    /// it. Nor can it change a fault: that of the first index to have one is thrown, as it was raised.
    /// </summary>
    public T[] Map<T>(int count, Func<int, T> compute)
    {
        var results = new T[count];
        var (threads, chunk) = (Math.Min(Threads, count), Math.Clamp(count / (Turns * Threads), 1, Turns));
        var (next, done) = (0, 0);
        void Compute(int first)
        {
            var last = Math.Min(first + chunk, count);
            for (var i = first; i < last; i++)
            {
                Cancellation.ThrowIfCancellationRequested();
                results[i] = compute(i);
            }

            if (reporter is not null)
            {
                Report((double)Interlocked.Add(ref done, last - first) / count);
            }
        }

        if (threads <= 1)
        {
            for (var first = 0; first < count; first += chunk)
            {
                Compute(first);
            }

            return results;
        }

        var faults = new (int First, Exception? Thrown)[threads];
        Parallel.For(0, threads, new() { MaxDegreeOfParallelism = threads }, thread =>
        {
            var first = 0;
            try
            {
                while ((first = Interlocked.Add(ref next, chunk) - chunk) < count)
                {
                    Compute(first);
                }
            }
            catch (Exception thrown)
            {
                faults[thread] = (first, thrown);
                Interlocked.Exchange(ref next, count);
            }
        });
        if (faults.Where(fault => fault.Thrown is not null).OrderBy(fault => fault.First).FirstOrDefault() is
            { Thrown: { } earliest })
        {
            ExceptionDispatchInfo.Throw(earliest);
        }

        return results;
    }

    /// <summary>Passes on reports one at a time, when the stage changes or the fraction has visibly grown.</summary>
    private sealed class Reporter(IProgress<WorkProgress> progress)
    {
        // A tenth of a percent, which is finer than any bar.
        private const double Visible = 0.001;

        private readonly Lock gate = new();
        private WorkProgress last = new("", 0);

        public void Report(string stage, double fraction)
        {
            lock (gate)
            {
                if (stage != last.Stage || fraction >= last.Fraction + Visible || (fraction == 1 && last.Fraction < 1))
                {
                    last = new(stage, Math.Max(fraction, last.Fraction));
                    progress.Report(last);
                }
            }
        }
    }
}
