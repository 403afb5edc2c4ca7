namespace XtRem.Tables;

/// <summary>Tells summary rows from studies, by their words and by the sums of the rows above them.</summary>
internal sealed class SummaryRows(Table table, ChosenColumns columns)
{
    private readonly List<Column> years = table.Columns.FindAll(column => column.Words.IsYear);
    private readonly Dictionary<string, Sum> groups = [];
    private readonly Sum all = new();
    private Sum block = new(), sameLabel = new();
    private string? lastLabel;

    /// <summary>How much the row's words look like a summary's, and the words that do.</summary>
    public SummaryLikeness Likeness(Row row, string? label, out string? text)
    {
        text = label;
        var likeness = label is null ? SummaryLikeness.None : SummaryLabel.Of(label);
        for (var i = 0; i < row.Cells.Length && likeness != SummaryLikeness.Certain; i++)
        {
            // Where the label is blank, "Total" may stand in any column. Beside a label it may be the sum of a study's arms, or an outcome's name.
            var cell = row[i].Text;
            var other = cell is [] or [>= '0' and <= '9', ..] ? SummaryLikeness.None
                : label is null && (i != columns.Group?.Index || columns.Label is not null) ? SummaryLabel.Of(cell)
                : i != columns.Group?.Index && SummaryLabel.IsSum(cell) ? SummaryLikeness.Possible
                : SummaryLikeness.None;
            (likeness, text) = other > likeness ? (other, label ?? cell) : (likeness, text);
        }

        return likeness == SummaryLikeness.Certain && label is not null && IsDated(row, label) ? SummaryLikeness.Possible : likeness;
    }

    public void Add(string? label, string? group, long events, long total, bool isComplete)
    {
        (sameLabel, lastLabel) = (label == lastLabel ? sameLabel : new(), label);
        all.Add(events, total, isComplete);
        block.Add(events, total, isComplete);
        sameLabel.Add(events, total, isComplete);
        if (group is not null)
        {
            (groups.TryGetValue(group, out var sum) ? sum : groups[group] = new()).Add(events, total, isComplete);
        }
    }

    /// <summary>A heading or a summary row ends a block.</summary>
    public void EndBlock() => block = new();

    /// <summary>Whether the counts are the sums of the rows above: of all, of the block, of the same study or of the same group.</summary>
    public bool AreSums(string? group, long events, long total) =>
        all.Is(events, total) || block.Is(events, total) || sameLabel.Is(events, total) || (group is not null && groups.TryGetValue(group, out var sum) && sum.Is(events, total));

    /// <summary>Whether the counts are the sums of all other rows, for a summary that stands first.</summary>
    public bool AreHalfOfAll(long events, long total) => all.Rows > 2 && all.Is(2 * events, 2 * total);

    // Overall is also a surname. Its study has a year, in a column of years or in a longer label such as "Overall (1970)".
    private bool IsDated(Row row, string label) =>
        label.All(char.IsLetter)
        && (years.Exists(column => SummaryLabel.IsYear(row[column.Index].Text))
            || row.Cells.Any(cell => cell.Text.StartsWith(label, StringComparison.Ordinal) && CellText.Words(cell.Text).Exists(SummaryLabel.IsYear)));

    // A spreadsheet's SUM includes the one count of an incomplete row; a meta-analysis leaves the row out. Either sum is a summary's.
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

        public bool Is(long r, long n) => Rows >= 2 && ((events == r && total == n) || (completeEvents == r && completeTotal == n));
    }
}
