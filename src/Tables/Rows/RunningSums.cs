namespace XtRem.Tables;

/// <summary>The sums that a summary row would show at this point: of the whole table, of the block above, and of the row's group.</summary>
internal sealed class RunningSums
{
    private readonly Dictionary<string, Sum> groups = [];
    private Sum all, block;

    public void Add(string? group, long events, long total)
    {
        all = all.With(events, total);
        block = block.With(events, total);
        if (group is not null)
        {
            groups[group] = groups.GetValueOrDefault(group).With(events, total);
        }
    }

    /// <summary>A heading or a summary row ends a block.</summary>
    public void EndBlock() => block = default;

    /// <summary>Whether the counts are the sums of at least so many rows.</summary>
    public bool Match(string? group, long events, long total, int fewestRows) =>
        all.Is(events, total, fewestRows) || block.Is(events, total, fewestRows) || (group is not null && groups.GetValueOrDefault(group).Is(events, total, fewestRows));

    /// <summary>Whether the counts are those of all other rows, for a summary that stands first.</summary>
    public bool IsHalfOfAll(long events, long total) => all.Is(2 * events, 2 * total, 3);

    private readonly record struct Sum(int Rows, long Events, long Total)
    {
        public Sum With(long events, long total) => new(Rows + 1, Events + events, Total + total);

        public bool Is(long events, long total, int fewestRows) => Rows >= fewestRows && Events == events && Total == total;
    }
}
