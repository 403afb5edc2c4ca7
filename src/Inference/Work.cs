namespace XtRem.Inference;

/// <summary>How long work runs: its threads, its cancellation, and its share of the progress bar. None of it affects a number.</summary>
internal sealed record Work(int Threads, CancellationToken Cancellation)
{
    private Reporter? reporter;
    private double start, span = 1;
    private string stage = "";

    /// <summary>One thread and no progress, for work inside a parallel loop.</summary>
    public Work Serial => new(1, Cancellation);

    public static Work Start(int? threads, IProgress<WorkProgress>? progress, CancellationToken cancellation) =>
        new(Math.Min(threads ?? Environment.ProcessorCount, 4 * Environment.ProcessorCount), cancellation)
        {
            reporter = progress is null ? null : new(progress),
        };

    /// <summary>The part of this work between two fractions of it. A name is added to the stage's.</summary>
    public Work Slice(double from, double to, string? name = null)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (reporter is null)
        {
            return this;
        }

        var slice = this with { start = start + (from * span), span = (to - from) * span, stage = name is null ? stage : stage.Length == 0 ? name : $"{stage}: {name}" };
        slice.Report(0);
        return slice;
    }

    /// <summary>One slice for each item, in proportion to its cost.</summary>
    public IEnumerable<(T Item, Work Work)> Share<T>(IReadOnlyList<T> items, Func<T, double> cost, Func<T, string?> name)
    {
        double total = Math.Max(items.Sum(cost), double.Epsilon), done = 0;
        foreach (var item in items)
        {
            yield return (item, Slice(done / total, (done += cost(item)) / total, reporter is null ? null : name(item)));
        }
    }

    public void Report(double fraction) => reporter?.Report(stage, Math.Min(start + (fraction * span), 1));

    /// <summary>Computes each index's result in parallel. A result depends on its index alone, so the thread count cannot change it.</summary>
    public T[] Map<T>(int count, Func<int, T> compute)
    {
        var results = new T[count];
        var (chunk, next, done) = (Math.Clamp(count / (64 * Threads), 1, 64), 0, 0);
        void Worker()
        {
            for (int first; (first = Interlocked.Add(ref next, chunk) - chunk) < count;)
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
        }

        if (Math.Min(Threads, count) <= 1)
        {
            Worker();
        }
        else
        {
            Parallel.For(0, Math.Min(Threads, count), new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation }, _ => Worker());
        }

        return results;
    }

    /// <summary>Passes on reports one at a time, and only when the stage changes or the fraction has visibly grown.</summary>
    private sealed class Reporter(IProgress<WorkProgress> progress)
    {
        private readonly Lock gate = new();
        private WorkProgress last = new("", 0);

        public void Report(string stage, double fraction)
        {
            lock (gate)
            {
                if (stage != last.Stage || fraction >= last.Fraction + 0.001 || (fraction == 1 && last.Fraction < 1))
                {
                    progress.Report(last = new(stage, Math.Max(fraction, last.Fraction)));
                }
            }
        }
    }
}
