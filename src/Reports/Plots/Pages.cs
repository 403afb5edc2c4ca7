using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>Splits a long list of rows into figures that each fit a printed page.</summary>
internal static class Pages
{
    /// <summary>One figure for each page of blocks. A block is never split.</summary>
    public static IEnumerable<Chart> Of(IEnumerable<Row[]> blocks, Func<IReadOnlyList<Row>, Chart> chart)
    {
        List<List<Row>> pages = [];
        foreach (var block in blocks)
        {
            if (pages.Count == 0 || pages[^1].Count + block.Length > RowPanel.PageRows)
            {
                pages.Add([]);
            }

            pages[^1].AddRange(block);
        }

        return pages.Select(rows => chart(rows)).Select((page, index) => pages.Count == 1 ? page : page with
        {
            Name = index == 0 ? page.Name : $"{page.Name}-{index + 1}",
            Title = $"{page.Title}, part {index + 1} of {pages.Count}",
            NeedsTitle = true,
        });
    }

    /// <summary>The items in the fewest blocks of equal size that each fit a page.</summary>
    public static IEnumerable<T[]> Evenly<T>(IReadOnlyList<T> items)
    {
        var count = (items.Count + RowPanel.PageRows - 1) / RowPanel.PageRows;
        return count == 0 ? [[]] : items.Chunk((items.Count + count - 1) / count);
    }

    /// <summary>The note for groups or scenarios past <see cref="Subject.MostGroups"/>.</summary>
    public static IEnumerable<string> LeftOut(int count, string things) => count > Subject.MostGroups
        ? [$"This and the other figures show only the first {Subject.MostGroups} of the "
            + $"{Numbers.Count(count)} {things}."]
        : [];
}
