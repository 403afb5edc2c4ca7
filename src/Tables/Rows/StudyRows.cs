namespace XtRem.Tables;

/// <summary>A row, with the cells that are read from it.</summary>
/// <param name="Row">The row.</param>
/// <param name="Events">Its events, or the share that stands for them.</param>
/// <param name="Total">Its total, or its non-events.</param>
/// <param name="Label">Its label, where it has one.</param>
/// <param name="Group">Its group, where it has one.</param>
/// <param name="Block">The number of headings, notes and summaries above it.</param>
internal readonly record struct StudyRow(
    Row Row, CountText Events, CountText Total, string? Label, string? Group, int Block)
{
    public bool HasWords => Events.Form == CountForm.Words || Total.Form == CountForm.Words;

    public SkippedRow Skipped(string? label, string reason) =>
        new(Row.Number, label is null ? null : Wording.Shorten(label), Group, reason);
}

/// <summary>
/// Goes through the rows below the header. It sets aside what is no study and what the filter leaves out, and hands
/// each other row to its outcome.
/// </summary>
internal sealed class StudyRows
{
    private readonly Table table;
    private readonly ChosenColumns columns;
    private readonly RowFilter filter;
    private readonly StudyValues values;
    private readonly SummaryWords summaries;
    private readonly RowShape shape;
    private readonly Findings findings;
    private readonly OrderedDictionary<string, OutcomeRows> outcomes = [];
    private readonly List<SkippedRow> ofNoOutcome = [];
    private readonly CountStyles styles;
    private ShareColumn? shares;
    private Row? otherHeader;
    private int lastWithCounts, block;

    public StudyRows(Table table, ChosenColumns columns, RowFilter filter, StudyValues values)
    {
        (this.table, this.columns, this.filter, this.values) = (table, columns, filter, values);
        findings = new(columns.Label);
        summaries = new(table, columns);
        shape = new(table, columns, findings);
        styles = new(table, columns);
    }

    /// <summary>The rows of each outcome: of the only one, unless a column's values are the outcomes.</summary>
    /// <param name="notices">Takes what concerns them all.</param>
    public List<OutcomeRows> Read(List<string> notices)
    {
        shares = columns.Layout.IsShare() ? ShareColumn.Of(table, columns, notices) : null;
        if (columns.Each is null)
        {
            outcomes[""] = Outcome(null, findings);
        }

        foreach (var row in table.Rows)
        {
            var (events, total) =
                (CountText.Parse(row[columns.Events.Index]), CountText.Parse(row[columns.Total.Index]));
            Take(new(row, events, total, row.Text(columns.Label), row.Category(columns.Group), block));
        }

        filter.Conclude(notices);
        if (columns.Each is null)
        {
            return [outcomes[""]];
        }

        findings.Conclude(notices);
        var read = outcomes.Values.Where(outcome => outcome.HasRows).ToList();
        if (Wording.Alike(read.Select(outcome => outcome.Value!)) is [_, ..] alike)
        {
            notices.Add(
                $"Outcomes that differ only in case or spaces were kept apart: {Wording.Names(alike)}. Spell them "
                + "alike to pool them.");
        }

        return read.Count > 0 ? read : throw new TableException(
            $"No row of counts has a value in {Wording.Quote(columns.Each.Name)}. Fill it in, or name another column "
            + $"with {Option.Each}.");
    }

    private void Take(StudyRow row)
    {
        var (events, total) = (row.Events, row.Total);
        if (row.Row.HasRowsInCell)
        {
            findings.Remark(
                row.Row,
                "Lines that look like rows were read as part of one quoted cell; check its quotes",
                row.Row.FirstText);
        }

        if (!(events.IsAttempt && total.IsAttempt) && shape.RepeatsHeader(row.Row))
        {
            SetAside(row, null, "repeats the header");
            findings.Remark(
                row.Row, "The studies above and below a repeated header were read as one table", row.Row.FirstText);
        }
        else if (RowShape.IsNote(row)
            || (lastWithCounts > 0 && row.Row.Number > lastWithCounts + 1 && shape.IsProse(row)))
        {
            SetAside(row, row.Row.FirstText, "a note");
        }
        else if (!events.IsAttempt && !total.IsAttempt && !shape.HidesCounts(row.Row))
        {
            TakeWithoutCounts(row);
        }
        else
        {
            TakeWithCounts(row);
        }
    }

    private void TakeWithoutCounts(StudyRow row)
    {
        var isHeader = lastWithCounts > 0 && row.HasWords && shape.ResemblesHeader(row.Row);
        otherHeader = isHeader ? row.Row : otherHeader;
        var isBlank = row.Row[columns.Events.Index].IsBlank && row.Row[columns.Total.Index].IsBlank;
        var isMissing = !isBlank && !row.HasWords;
        var words = row.Row[(row.Events.Form == CountForm.Words ? columns.Events : columns.Total).Index].Text;
        var skipped = isMissing
            ? row.Skipped(row.Label, "events and total are missing")
            : row.Skipped(
                row.Label ?? row.Row.FirstText, isBlank ? "no counts" : $"no counts, but {Wording.Quote(words)}");
        block += isMissing ? 0 : 1;

        // A heading fills one cell. A row that fills more may be a study that did not report this outcome.
        if (isHeader || row.Row.Cells.Count(cell => !cell.IsBlank) == 1)
        {
            ofNoOutcome.Add(skipped);
        }
        else if (filter.Keeps(row.Row))
        {
            Leave(row, skipped, isStudy: isMissing);
        }
    }

    private void TakeWithCounts(StudyRow row)
    {
        var (likeness, summaryText) = summaries.Of(row.Row, row.Label);
        if (likeness == SummaryLikeness.Certain)
        {
            block++;
            Leave(row, row.Skipped(summaryText, "a summary row, not a study"), isStudy: false);
            return;
        }

        if (!shape.IsAligned(row.Row))
        {
            return;
        }

        lastWithCounts = row.Row.Number;
        RefuseOtherTable();
        RefuseFormula(row.Row, columns.Group);
        RefuseFormula(row.Row, columns.Each);
        if (!filter.Keeps(row.Row))
        {
            OutcomeOf(row)?.PassOver(row);
        }
        else if (OutcomeOf(row) is not { } outcome)
        {
            ofNoOutcome.Add(row.Skipped(row.Label, $"no outcome in {Wording.Quote(columns.Each!.Name)}"));
        }
        else if (outcome.Take(row, likeness, summaryText) == RowRole.Summary)
        {
            block++;
        }
    }

    // A footnote may mention events and patients too, so a header is known only by the counts that follow it.
    private void RefuseOtherTable()
    {
        if (otherHeader is { } header)
        {
            var names = header.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text);
            findings.Error(
                header,
                null,
                $"another table begins, with the columns {Wording.Names(names)}",
                $"Give each table its own file or sheet, or join them under one header with a column for {Option.By} "
                + $"or {Option.Each}.");
            otherHeader = null;
        }
    }

    // Each such formula would make a group of its own.
    private void RefuseFormula(Row row, Column? column)
    {
        if (column is not null && row[column.Index] is { Kind: CellKind.Uncomputed } cell)
        {
            var (cause, remedy) = CellFaults.Uncomputed;
            findings.Error(row, column, $"{Wording.Quote(cell.Text)} {cause}", remedy);
        }
    }

    private void SetAside(StudyRow row, string? label, string reason)
    {
        block++;
        ofNoOutcome.Add(row.Skipped(label, reason));
    }

    // Only a study can start an outcome: a footnote may have any words in that column.
    private void Leave(StudyRow row, SkippedRow skipped, bool isStudy)
    {
        var outcome = isStudy ? OutcomeOf(row) : outcomes.GetValueOrDefault(row.Row.Category(columns.Each) ?? "");
        if (outcome is null)
        {
            ofNoOutcome.Add(skipped);
        }
        else
        {
            outcome.Skip(skipped, isStudy);
        }
    }

    private OutcomeRows? OutcomeOf(StudyRow row) => row.Row.Category(columns.Each) is not { } value
        ? outcomes.GetValueOrDefault("")
        : outcomes.TryGetValue(value, out var known) ? known : outcomes[value] = Outcome(value, new(columns.Label));

    private OutcomeRows Outcome(string? value, Findings own) =>
        new(value, columns, new CountReader(table, columns, styles, shares, own), own, values, ofNoOutcome);
}
