namespace XtRem.Tables;

/// <summary>Turns a row's two cells into events and total, or into errors that say why it cannot.</summary>
internal sealed class CountReader(Table table, ChosenColumns columns, Findings findings)
{
    private const string Correct = "Counts must be whole numbers of patients. Correct the cells, or leave a count blank (or NR) to leave its study out.";
    private const string CheckColumns = "If the wrong columns were read, name the right ones with --events and --total.";
    private (NumberStyle Events, NumberStyle Total)? styles;

    /// <summary>Reads a row in which neither count is missing. Null means that an error was recorded.</summary>
    public (long Events, long Total)? Read(Row row, CountText eventsCell, CountText totalCell)
    {
        var oneCell = columns.Events == columns.Total;
        if (oneCell && eventsCell.Form == CountForm.Number)
        {
            Error(row, columns.Events, "has no total", "Write events and total together, as 27/32, in every row of that column.");
            return null;
        }

        var events = Whole(row, columns.Events, eventsCell, eventsCell.First, isTotal: false);
        var total = oneCell && eventsCell.Form != CountForm.Ratio ? null
            : Whole(row, columns.Total, totalCell, totalCell.Form == CountForm.Ratio ? totalCell.Second : totalCell.First, isTotal: true);
        if (events is not { } r || total is not { } n)
        {
            return null;
        }

        if (!oneCell && (totalCell.Form == CountForm.Ratio || (totalCell.Share is { } share && share is not [.., '%'])))
        {
            Error(row, columns.Total, "holds two numbers", Correct);
        }
        else if (!oneCell && eventsCell.Form == CountForm.Ratio && Value(eventsCell.Second, isTotal: true) != n)
        {
            Error(row, columns.Events, $"disagrees with the total of {Wording.Number(n)} in {Wording.Quote(columns.Total.Name)}", CheckColumns);
        }
        else if (r > n)
        {
            var reading = eventsCell.First.Doubtful == '\0' ? "" : $" (it was read as {Wording.Number(r)})";
            var where = oneCell ? "" : $" in {Wording.Quote(columns.Total.Name)}";
            Error(row, columns.Events, $"is more events than the total of {Wording.Number(n)}{where}{reading}", $"Events cannot exceed the total. Correct the cells. {CheckColumns}");
        }
        else if (ShareIsAcceptable(row, eventsCell, r, n))
        {
            return (r, n);
        }

        return null;
    }

    // A percentage beside a count is a check on both counts. Without its sign, 12 (34) could be 12% and 34 events.
    private bool ShareIsAcceptable(Row row, CountText cell, long events, long total)
    {
        if (cell.Share is not { } share || total == 0)
        {
            return true;
        }

        var digits = share.AsSpan().TrimEnd("% ");
        var stated = Numeral.Parse(digits)?.Value ?? double.NaN;
        var lastPlace = digits.LastIndexOfAny('.', ',') is >= 0 and var mark ? Math.Pow(10, mark + 1 - digits.Length) : 1;
        if (Math.Abs(stated - (100.0 * events / total)) <= lastPlace + 1e-9)
        {
            return true;
        }

        if (cell.Form == CountForm.Number && share is not [.., '%'])
        {
            Error(row, columns.Events, $"holds two numbers, and the second is not the first as a percentage of {Wording.Number(total)}", $"Keep only the count in each cell. {CheckColumns}");
            return false;
        }

        findings.Remark(row, "The counts were used, but the percentage beside them does not match them", row[columns.Events.Index].Text);
        return true;
    }

    private long? Whole(Row row, Column column, CountText cell, Numeral numeral, bool isTotal)
    {
        var value = Value(numeral, isTotal);
        var (cause, remedy) = cell.Form switch
        {
            CountForm.Number or CountForm.Ratio when row[column.Index].Kind == CellKind.Merged =>
                ("is merged with the row above", "A count that spans rows may be their sum or may apply to each. Unmerge the cells and give every row its own count."),
            CountForm.Percentage => ("is a percentage, not a whole count", $"Give the numbers of patients, which percentages cannot replace. {CheckColumns}"),
            CountForm.Date => ("is a date", "A spreadsheet turns an entry such as 3/12 into a date. Format the column as text and type the counts again."),
            CountForm.FormulaError => ("is a formula's error", "Repair the formula, or type the count in its place."),
            CountForm.Garbled or CountForm.Words or CountForm.Missing => ("is not a whole number", Correct),
            CountForm.Number or CountForm.Ratio => Fault(numeral, value),
        };
        if (cause is not null)
        {
            Error(row, column, cause, remedy);
            return null;
        }

        if (cell.HasFootnote)
        {
            findings.Remark(row, "A footnote mark after a count was ignored", row[column.Index].Text);
        }

        if (table.Sheet.IsXls && row[column.Index].Kind == CellKind.Text && value >= 10)
        {
            findings.Remark(row, "In an xls file, a raised footnote number reads as a last digit; check the counts that are stored as text", row[column.Index].Text);
        }

        if (numeral.Doubtful != '\0' && value != numeral.Value && (numeral.Doubtful == '.' || table.Sheet.Separator == ';' || (numeral.IsWhole && table.Sheet.Separator != ',')))
        {
            findings.Remark(row, $"A {(numeral.Doubtful == '.' ? "point" : "comma")} in a count was read as separating thousands", row[column.Index].Text);
        }

        return (long)Math.Round(value!.Value);
    }

    private static (string? Cause, string Remedy) Fault(Numeral numeral, double? value) => value switch
    {
        _ when numeral.Value < 0 => ("is negative", Correct),
        null => (
            FormattableString.Invariant($"is ambiguous: it may be {numeral.Value} or {numeral.Grouped}, and the column does not settle which"),
            "Write counts as plain whole numbers, without decimals or thousands separators."),
        > Study.MaxTotal => ("is above the limit of 10^12", Correct),
        { } known => (new Numeral(known).IsWhole ? null : "is not a whole number", Correct),
    };

    private double? Value(Numeral numeral, bool isTotal)
    {
        if (numeral.Doubtful == '\0')
        {
            return numeral.Value;
        }

        var (events, total) = styles ??= Styles();
        return isTotal ? total.Settle(numeral, events, table.Sheet.Separator) : events.Settle(numeral, total, table.Sheet.Separator);
    }

    private (NumberStyle, NumberStyle) Styles()
    {
        var events = new NumberStyle(isTotal: columns.Events == columns.Total);
        var total = columns.Events == columns.Total ? events : new NumberStyle(isTotal: true);
        foreach (var row in table.Rows.Where(row => columns.Label is null || SummaryLabel.Of(row[columns.Label.Index].Text) != SummaryLikeness.Certain))
        {
            Add(events, CountText.Parse(row[columns.Events.Index]));
            Add(total, CountText.Parse(row[columns.Total.Index]));
        }

        return (events, total);

        static void Add(NumberStyle style, CountText cell)
        {
            if (cell.Form is CountForm.Number or CountForm.Ratio)
            {
                style.Add(cell.First);
                style.Add(cell.Form == CountForm.Ratio ? cell.Second : cell.First);
            }
        }
    }

    private void Error(Row row, Column column, string cause, string remedy) => findings.Error(row, column, $"{Wording.Quote(row[column.Index].Text)} {cause}", remedy);
}
