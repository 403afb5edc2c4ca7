namespace XtRem.Tables;

/// <summary>Settles the counts that have two readings, such as 1.632, by the other cells of the two columns.</summary>
internal sealed class CountStyles(Table table, ChosenColumns columns)
{
    private (NumberStyle Events, NumberStyle Total)? styles;

    /// <summary>The numeral's value, or null where nothing settles it.</summary>
    public double? Value(Numeral numeral, bool isTotal)
    {
        // Where the comma separates cells, a point is a decimal point.
        if (numeral.Doubtful == '\0' || (numeral.Doubtful == '.' && table.Sheet.Separator == ','))
        {
            return numeral.Value;
        }

        var (events, total) = styles ??= Survey();
        return isTotal
            ? total.Settle(numeral, events, table.Sheet.Separator)
            : events.Settle(numeral, total, table.Sheet.Separator);
    }

    private static void Add(NumberStyle style, CountText cell)
    {
        if (cell.Form is CountForm.Number or CountForm.Ratio)
        {
            style.Add(cell.First);
            style.Add(cell.Form == CountForm.Ratio ? cell.Second : cell.First);
        }
    }

    private (NumberStyle, NumberStyle) Survey()
    {
        var events = new NumberStyle(isTotal: columns.Events == columns.Total);
        var total = columns.Events == columns.Total ? events : new NumberStyle(isTotal: true);
        foreach (var row in table.RowsButSummaries(columns))
        {
            // The decimals of a percentage say nothing about how whole totals are written.
            Add(events, columns.Layout.IsShare() ? default : CountText.Parse(row[columns.Events.Index]));
            Add(total, CountText.Parse(row[columns.Total.Index]));
        }

        return (events, total);
    }
}
