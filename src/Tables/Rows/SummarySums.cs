namespace XtRem.Tables;

/// <summary>Keeps the sums of the rows so far, by which a summary row gives itself away.</summary>
internal sealed class SummarySums
{
    private readonly Dictionary<string, Sum> groups = [];
    private readonly Sum all = new();
    private Sum block = new(), sameLabel = new();
    private string? lastLabel;
    private int lastBlock;

    public void Add(StudyRow row, long events, long total, bool isComplete)
    {
        (sameLabel, lastLabel) = (row.Label == lastLabel ? sameLabel : new(), row.Label);
        (block, lastBlock) = (row.Block == lastBlock ? block : new(), row.Block);
        all.Add(events, total, isComplete);
        block.Add(events, total, isComplete);
        sameLabel.Add(events, total, isComplete);
        if (row.Group is { } group)
        {
            (groups.TryGetValue(group, out var sum) ? sum : groups[group] = new()).Add(events, total, isComplete);
        }
    }

    /// <summary>
    /// Whether the counts are the sums of the rows above: of all, or of the same block, study or group.
    /// </summary>
    public bool AreSums(StudyRow row, long events, long total) =>
        all.Is(events, total)
        || (row.Block == lastBlock && block.Is(events, total))
        || sameLabel.Is(events, total)
        || (row.Group is not null && groups.TryGetValue(row.Group, out var sum) && sum.Is(events, total));

    /// <summary>Whether the counts are the sums of all other rows, for a summary that stands first.</summary>
    public bool AreHalfOfAll(long events, long total) => all.Rows > 2 && all.Is(2 * events, 2 * total);

    // A spreadsheet's SUM includes the one count of an incomplete row; a meta-analysis leaves the row out.
    // Either sum is a summary's.
    private sealed class Sum
    {
        private long events, total, completeEvents, completeTotal;

        public int Rows { get; private set; }

        public void Add(long r, long n, bool isComplete)
        {
            (events, total) = (events + r, total + n);
            if (isComplete)
            {
                (Rows, completeEvents, completeTotal) = (Rows + 1, completeEvents + r, completeTotal + n);
            }
        }

        public bool Is(long r, long n) =>
            Rows >= 2 && ((events, total) == (r, n) || (completeEvents, completeTotal) == (r, n));
    }
}
