namespace XtRem.Tables;

/// <summary>
/// Guesses the counts from the cells where the headers do not settle them. A guess is only ever shown to the user,
/// in a refusal; nothing is read by it.
/// </summary>
internal sealed class ColumnGuess
{
    private const int SampleRows = 250;

    // One row in ten may hold a mistake, or be a summary, without spoiling a pair of columns.
    private const double Agreeing = 0.9;

    private readonly List<Row> rows;
    private readonly Dictionary<int, ColumnContent> contents;
    private readonly List<Column> free;

    public ColumnGuess(Table table, List<Column> free)
    {
        this.free = free.FindAll(column => !column.IsUnnamed);
        rows = [.. table.Rows.Take(SampleRows)];
        contents = ColumnContent.Survey(rows, this.free);
    }

    private IEnumerable<Column> Counts => free.Where(column =>
        contents[column.Index].MayCountPatients
        && column.Words is { IsOther: false, IsPercent: false, IsSetting: false, LabelRank: not LabelRank.Usual });

    /// <summary>The options that would complete the columns found so far; none where no columns would do.</summary>
    public List<Choice> Complete(Column? events, Column? total, CountLayout layout)
    {
        var ratios = free.Where(column =>
            contents[column.Index] is { HoldsRatios: true, HoldsCounts: true }
                && (column.Words.IsRatio || column.Words.MayBeRatio));
        if (events is null && ratios.MaxBy(column => column.Words.IsRatio) is { } both
            && (both.Words.IsRatio || total is null))
        {
            return [new(Option.Events, both.Name)];
        }

        var guessedTotal = total ?? Total(events, layout);
        if (total is null && guessedTotal?.Words.IsTotal != true && !layout.IsShare() && NonEvents(events) is { } rest)
        {
            (guessedTotal, layout) = (rest, CountLayout.EventsAndNonEvents);
        }

        var guessedEvents = events is null && guessedTotal is not null ? Events(guessedTotal, layout) : null;
        if (guessedTotal is null || (events is null && guessedEvents is null))
        {
            return [];
        }

        var totalChoice = total is null ? new Choice(layout.TotalOption(), guessedTotal.Name) : null;
        return [.. new[] { guessedEvents, totalChoice }.OfType<Choice>()];
    }

    /// <summary>
    /// Another column of counts that is never below this one and mostly above, as a whole is to its part.
    /// </summary>
    public Column? Larger(Column column) => Counts.FirstOrDefault(other =>
        other != column && Share(column, other, (part, whole) => part <= whole) == 1
        && Share(column, other, (part, whole) => part < whole) > 0.5);

    private Column? Total(Column? events, CountLayout layout) => Counts
        .Where(column => column != events && (events is null || layout.IsShare() || Fits(events, column)))
        .MaxBy(column => (
            !column.Words.IsEvents,
            column.Words.IsPlainTotal,
            !column.Words.IsSubset,
            contents[column.Index].Filled,
            Sum(column)));

    private Column? NonEvents(Column? events) =>
        free.Find(column => column != events && column.Words.IsNonEvents && contents[column.Index].HoldsCounts);

    private Choice? Events(Column total, CountLayout layout)
    {
        var counts = Counts
            .Where(column => column != total && (layout == CountLayout.EventsAndNonEvents || Fits(column, total)))
            .MaxBy(column => (
                column.Words.IsEvents,
                !column.Words.IsSubset && !column.Words.IsTotal,
                2 * contents[column.Index].Filled > rows.Count,
                -Math.Abs(column.Index - total.Index)));
        var share = layout == CountLayout.EventsAndNonEvents ? null : free
            .Where(column => column != total && !column.Words.IsSubset && ShareOption(column) is not null)
            .MaxBy(column => column.Words.IsEvents);
        return share is not null && (counts is null || (share.Words.IsEvents && !counts.Words.IsEvents))
            ? new(ShareOption(share)!, share.Name)
            : counts is null ? null : new(Option.Events, counts.Name);
    }

    private string? ShareOption(Column column) => contents[column.Index] switch
    {
        { HoldsPercentages: true } => Option.Percent,
        { HoldsNumbers: true } when column.Words.IsPercent => Option.Percent,
        { HoldsFractions: true, Largest: <= 1 } => Option.Fraction,
        _ => null,
    };

    private bool Fits(Column events, Column total) => Share(events, total, (r, n) => r <= n) >= Agreeing;

    // Of the rows that have a number in both columns.
    private double Share(Column left, Column right, Func<double, double, bool> holds)
    {
        var pairs = rows.Select(row => (Left: Count(row, left), Right: Count(row, right)))
            .Where(pair => pair.Left is not null && pair.Right is not null).ToList();
        return pairs.Count == 0
            ? 0
            : (double)pairs.Count(pair => holds(pair.Left!.Value, pair.Right!.Value)) / pairs.Count;
    }

    private double Sum(Column column) => rows.Sum(row => Count(row, column) ?? 0);

    private static double? Count(Row row, Column column) =>
        CountText.Parse(row[column.Index]) is { Form: CountForm.Number or CountForm.Ratio } cell
            ? cell.First.AsCount
            : null;
}
