namespace XtRem.Tables;

/// <summary>Goes through the rows below the header. Each ends as a study, a skipped row or an error.</summary>
internal sealed class StudyRows
{
    private const string PossibleSummary = "Rows that may be summaries were read as studies; delete them if they are not";
    private readonly ChosenColumns columns;
    private readonly Findings findings = new();
    private readonly SummaryRows summaries;
    private readonly RowShape shape;
    private readonly CountReader counts;
    private readonly OrderedDictionary<string, List<Study>> groups = [];
    private readonly List<SkippedRow> skipped = [];
    private Row? firstRow, otherHeader;
    private Study? firstStudy;
    private int lastWithCounts;
    private bool hasLabels;

    private StudyRows(Table table, ChosenColumns columns) =>
        (this.columns, summaries, shape, counts) = (columns, new(table, columns), new(table, columns, findings), new(table, columns, findings));

    public static (ValueList<StudyGroup> Groups, ValueList<SkippedRow> Skipped) Read(Table table, ChosenColumns columns, List<string> notices)
    {
        var rows = new StudyRows(table, columns);
        foreach (var row in table.Rows)
        {
            rows.Take(row);
        }

        rows.CheckFirstStudy();
        rows.findings.Conclude(notices);
        return (rows.Groups(notices), [.. rows.skipped]);
    }

    private void Take(Row row)
    {
        var events = CountText.Parse(row[columns.Events.Index]);
        var total = CountText.Parse(row[columns.Total.Index]);
        var label = Text(row, columns.Label);
        var likeness = summaries.Likeness(row, label, out var summaryText);
        if (!(events.IsAttempt && total.IsAttempt) && shape.RepeatsHeader(row))
        {
            EndBlock(row, null, "repeats the header");
            findings.Remark(row, "The studies above and below a repeated header were read as one table", row.FirstText);
        }
        else if (RowShape.IsNote(row, events, total) || (firstRow is not null && row.Number > lastWithCounts + 1 && shape.IsProse(row, events, total)))
        {
            EndBlock(row, row.FirstText, "a note");
        }
        else if (!events.IsAttempt && !total.IsAttempt && !shape.HidesCounts(row))
        {
            TakeWithoutCounts(row, label, events, total);
        }
        else if (likeness == SummaryLikeness.Certain)
        {
            EndBlock(row, summaryText, "a summary row, not a study");
        }
        else if (shape.IsAligned(row))
        {
            lastWithCounts = row.Number;
            RefuseOtherTable();
            TakeCounts(row, label, events, total, likeness, summaryText);
        }
    }

    private void TakeWithoutCounts(Row row, string? label, CountText events, CountText total)
    {
        if (firstRow is not null && (events.Form == CountForm.Words || total.Form == CountForm.Words) && shape.ResemblesHeader(row))
        {
            otherHeader = row;
        }

        var isBlank = row[columns.Events.Index].IsBlank && row[columns.Total.Index].IsBlank;
        if (events.Form == CountForm.Missing && total.Form == CountForm.Missing && !isBlank)
        {
            Skip(row, label, "events and total are missing");
        }
        else
        {
            var words = row[(events.Form == CountForm.Words ? columns.Events : columns.Total).Index].Text;
            EndBlock(row, label ?? row.FirstText, isBlank ? "no counts" : $"no counts, but {Wording.Quote(words)}");
        }
    }

    // A footnote may mention events and patients too, so a header is known only by the counts that follow it.
    private void RefuseOtherTable()
    {
        if (otherHeader is { } header)
        {
            findings.Error(
                header,
                null,
                $"another table begins, with the columns {Wording.Names(header.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text))}",
                "Give each table its own file or sheet, or join them under one header with a column for --by.");
            otherHeader = null;
        }
    }

    private void TakeCounts(Row row, string? label, CountText events, CountText total, SummaryLikeness likeness, string? summaryText)
    {
        var group = Text(row, columns.Group);
        if (events.Form == CountForm.Missing || total.Form == CountForm.Missing)
        {
            summaries.Add(label, group, Rough(events), Rough(total), isComplete: false);
            Skip(row, label, events.Form == CountForm.Missing ? "events are missing" : "the total is missing");
            return;
        }

        if (counts.Read(row, events, total) is not var (r, n))
        {
            return;
        }

        if (n == 0)
        {
            Skip(row, label, "the total is 0");
        }
        else if (summaries.AreSums(group, r, n) && (likeness == SummaryLikeness.Possible || (label is null && hasLabels)))
        {
            EndBlock(row, summaryText, "a summary row: its counts are the sums of the rows above");
        }
        else if (columns.Group is not null && group is null)
        {
            summaries.Add(label, null, r, n, isComplete: true);
            Skip(row, label, $"no group in {Wording.Quote(columns.Group.Name)}");
        }
        else
        {
            hasLabels |= label is not null;
            Add(row, new Study(label ?? $"Row {Wording.Number(row.Number)}", r, n), group, likeness);
        }
    }

    private void Add(Row row, Study study, string? group, SummaryLikeness likeness)
    {
        if (likeness == SummaryLikeness.Possible || summaries.AreSums(group, study.Events, study.Total))
        {
            findings.Remark(row, PossibleSummary, study.ToString());
        }

        if (row.IsHidden)
        {
            findings.Remark(row, "Rows that the sheet hides or filters out were read like the others", study.Label);
        }

        firstRow ??= row;
        firstStudy ??= study;
        summaries.Add(study.Label, group, study.Events, study.Total, isComplete: true);
        StudiesOf(group).Add(study);
    }

    // A summary that stands first can be checked only at the end.
    private void CheckFirstStudy()
    {
        if (firstStudy is { } study && summaries.AreHalfOfAll(study.Events, study.Total))
        {
            findings.Remark(firstRow!, "The first study's counts are the sums of all the others; delete it if it is a summary", study.ToString());
        }
    }

    private void EndBlock(Row row, string? label, string reason)
    {
        summaries.EndBlock();
        skipped.Add(new SkippedRow(row.Number, label is null ? null : Wording.Shorten(label), Text(row, columns.Group), reason));
    }

    private void Skip(Row row, string? label, string reason)
    {
        var group = Text(row, columns.Group);
        if (group is not null)
        {
            // The group keeps its place in the order of first appearance.
            StudiesOf(group);
        }

        skipped.Add(new SkippedRow(row.Number, label, group, reason));
    }

    private List<Study> StudiesOf(string? group) => groups.TryGetValue(group ?? "", out var studies) ? studies : groups[group ?? ""] = [];

    private ValueList<StudyGroup> Groups(List<string> notices)
    {
        if (firstStudy is null)
        {
            var rows = skipped.Take(Wording.Screenful).Select(row => $"\n  row {Wording.Number(row.Row)}{(row.Label is null ? "" : $" ({Wording.Shorten(row.Label)})")}: {row.Reason}");
            throw new TableException(
                $"There are no studies with counts in {Wording.Names(new[] { columns.Events.Name, columns.Total.Name }.Distinct())}. "
                + $"Fill in the counts, or name other columns with --events and --total. {Wording.Count(skipped.Count, "row")} had to be left out:{string.Concat(rows)}");
        }

        if (columns.Group is null)
        {
            return [new StudyGroup(null, [.. groups[""]])];
        }

        if (groups.Where(group => group.Value.Count == 0).Select(group => group.Key).ToList() is [_, ..] empty)
        {
            notices.Add($"Groups whose rows were all left out are not analysed: {Wording.Names(empty)}.");
        }

        var spellings = groups.Keys.GroupBy(name => name.Replace(" ", "", StringComparison.Ordinal), StringComparer.OrdinalIgnoreCase);
        if (spellings.Where(alike => alike.Count() > 1).SelectMany(alike => alike).ToList() is [_, ..] similar)
        {
            notices.Add($"Groups that differ only in case or spaces were kept apart: {Wording.Names(similar)}. Spell them alike to pool them.");
        }

        return [.. groups.Where(group => group.Value.Count > 0).Select(group => new StudyGroup(group.Key, [.. group.Value]))];
    }

    private static string? Text(Row row, Column? column) => column is not null && CellText.Tidy(row[column.Index].Text) is [_, ..] text ? text : null;

    private static long Rough(CountText cell) =>
        cell.Form == CountForm.Number ? (long)Math.Clamp(cell.First.Doubtful == '\0' ? cell.First.Value : cell.First.Grouped, 0, Study.MaxTotal) : 0;
}
