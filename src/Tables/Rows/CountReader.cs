using static XtRem.Tables.CellFaults;

namespace XtRem.Tables;

/// <summary>Turns a row's two cells into events and total, or into errors that say why it cannot.</summary>
internal sealed class CountReader(
    Table table, ChosenColumns columns, CountStyles styles, ShareColumn? shares, Findings findings)
{
    /// <summary>Reads a row in which neither count is missing. Null means that an error was recorded.</summary>
    public (long Events, long Total)? Read(StudyRow row) =>
        shares is not null ? FromShare(row, shares)
        : columns.Events == columns.Total ? FromOneCell(row)
        : FromTwoCells(row);

    private (long, long)? FromOneCell(StudyRow row)
    {
        if (row.Events.Form == CountForm.Number)
        {
            return Fail(
                row.Row,
                columns.Events,
                "has no total",
                "Write events and total together, as 27/32, in every row of that column.");
        }

        var events = Whole(row.Row, columns.Events, row.Events, row.Events.First, isTotal: false);
        var total = row.Events.Form == CountForm.Ratio
            ? Whole(row.Row, columns.Total, row.Total, row.Total.Second, isTotal: true)
            : null;
        return events is { } r && total is { } n ? Checked(row, r, n) : null;
    }

    private (long, long)? FromTwoCells(StudyRow row)
    {
        var events = Whole(row.Row, columns.Events, row.Events, row.Events.First, isTotal: false);
        if (Denominator(row) is not { } second || events is not { } r)
        {
            return null;
        }

        var n = columns.Layout == CountLayout.EventsAndNonEvents ? r + second : second;
        if (n > Study.MaxTotal)
        {
            return Fail(row.Row, columns.Total, "makes a total above the limit of 10^12", Correct);
        }

        return row.Events.Form == CountForm.Ratio && styles.Value(row.Events.Second, isTotal: true) != n
            ? Fail(
                row.Row,
                columns.Events,
                $"disagrees with the total of {Wording.Number(n)} in {Wording.Quote(columns.Total.Name)}",
                CheckColumns)
            : Checked(row, r, n);
    }

    private (long, long)? FromShare(StudyRow row, ShareColumn column)
    {
        var cell = row.Row[columns.Events.Index];
        var printed = PrintedShare.Of(cell, row.Events);
        var fault = OfShare(cell, row.Events, printed, column);
        if (fault is var (cause, remedy))
        {
            Fail(row.Row, columns.Events, cause, remedy);
        }

        if (Denominator(row) is not { } n || fault is not null || printed is not { } share)
        {
            return null;
        }

        var whole = column.Whole(share);
        var r = share.Nearest(n, whole);
        var sources = n == 0 || (column.IsUnrounded && share.IsExact(n, whole)) ? 1 : share.Sources(n, whole);
        if (sources != 1)
        {
            var remark = sources == 0 ? "No whole count gives the figure" : "Several counts give the figure";
            var example = $"{row.Label}{(row.Label is null ? "" : ": ")}{cell.Text} of {Wording.Number(n)} as "
                + $"{Wording.Number(r)}";
            findings.Remark(
                row.Row, $"{remark} in {Wording.Quote(columns.Events.Name)}, so the nearest was taken", example);
        }

        RemarkOnCell(row.Row, cell, row.Events);
        return (r, n);
    }

    // The total, or the non-events, which unlike a total may have their percentage beside them.
    private long? Denominator(StudyRow row)
    {
        var cell = row.Total;
        var mayHaveShare = columns.Layout == CountLayout.EventsAndNonEvents && row.Events.Share is not null;
        if (cell.Form == CountForm.Ratio || (cell.Share is not (null or [.., '%']) && !mayHaveShare))
        {
            Fail(row.Row, columns.Total, "holds two numbers", Correct);
            return null;
        }

        return Whole(row.Row, columns.Total, cell, cell.First, isTotal: true);
    }

    private (long, long)? Checked(StudyRow row, long events, long total)
    {
        if (events <= total)
        {
            return ShareIsAcceptable(row.Row, row.Events, events, total) ? (events, total) : null;
        }

        var reading = row.Events.First.Doubtful == '\0' ? "" : $" (it was read as {Wording.Number(events)})";
        var where = columns.Events == columns.Total ? "" : $" in {Wording.Quote(columns.Total.Name)}";
        return Fail(
            row.Row,
            columns.Events,
            $"is more events than the total of {Wording.Number(total)}{where}{reading}",
            $"Events cannot exceed the total. Correct the cells. {CheckCodes} {CheckColumns}");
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
        var lastPlace = digits.LastIndexOfAny('.', ',') is >= 0 and var mark
            ? Math.Pow(10, mark + 1 - digits.Length)
            : 1;
        if (Math.Abs(stated - (100.0 * events / total)) <= lastPlace + 1e-9)
        {
            return true;
        }

        if (cell.Form == CountForm.Number && share is not [.., '%'])
        {
            var cause =
                $"holds two numbers, and the second is not the first as a percentage of {Wording.Number(total)}";
            Fail(row, columns.Events, cause, $"Keep only the count in each cell. {CheckColumns}");
            return false;
        }

        findings.Remark(
            row,
            "The counts were used, but the percentage beside them does not match them",
            row[columns.Events.Index].Text);
        return true;
    }

    private long? Whole(Row row, Column column, CountText parsed, Numeral numeral, bool isTotal)
    {
        var cell = row[column.Index];
        var value = styles.Value(numeral, isTotal);
        if (OfCount(cell, parsed, numeral, value, table.Sheet.Separator) is var (cause, remedy))
        {
            Fail(row, column, cause, remedy);
            return null;
        }

        RemarkOnCell(row, cell, parsed);
        if (table.Sheet.IsXls && cell.Kind == CellKind.Text && value >= 10)
        {
            findings.Remark(
                row,
                "In an xls file, a raised footnote number reads as a last digit; check the counts that are stored as "
                + "text",
                cell.Text);
        }

        if (MarkRemark(numeral, value) is { } remark)
        {
            findings.Remark(row, remark, cell.Text);
        }

        return (long)Math.Round(value!.Value);
    }

    private void RemarkOnCell(Row row, Cell cell, CountText parsed)
    {
        if (parsed.HasFootnote)
        {
            findings.Remark(row, "A footnote mark after a count was ignored", cell.Text);
        }

        if (cell.Kind == CellKind.Stale)
        {
            findings.Remark(
                row,
                "A formula's stored result was read, although the workbook asks to be computed again; check it",
                cell.Text);
        }
    }

    private string? MarkRemark(Numeral numeral, double? value)
    {
        var separator = table.Sheet.Separator;
        return numeral.Doubtful switch
        {
            '.' when separator == ',' => "Between commas, a point in a count was read as a decimal point",
            '.' when value != numeral.Value => "A point in a count was read as separating thousands",
            ',' when value != numeral.Value && (separator == ';' || (numeral.IsWhole && separator != ',')) =>
                "A comma in a count was read as separating thousands",
            _ => null,
        };
    }

    private (long, long)? Fail(Row row, Column column, string cause, string remedy)
    {
        findings.Error(row, column, $"{Wording.Quote(row[column.Index].Text)} {cause}", remedy);
        return null;
    }
}
