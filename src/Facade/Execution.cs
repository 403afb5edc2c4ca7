using XtRem.Inference;

namespace XtRem;

/// <summary>The caller's choices about how work runs, none of which affects a number.</summary>
internal sealed record Execution(
    int? Threads = null, IProgress<WorkProgress>? Progress = null, CancellationToken Cancellation = default)
{
    public Execution WithThreads(int threads) =>
        this with { Threads = Require.That(threads, threads >= 1, "1 or more") };

    /// <summary>Runs one piece of work, whose progress ends at 1.</summary>
    public T Run<T>(Func<Work, T> compute)
    {
        Cancellation.ThrowIfCancellationRequested();
        var work = Work.Start(Threads, Progress, Cancellation);
        var result = compute(work);
        work.Slice(1, 1, "done");
        return result;
    }
}
