namespace XtRem.Tables;

/// <summary>What a row of counts turned out to be.</summary>
internal enum RowRole
{
    Study,
    Summary,
    Faulty,
}

/// <summary>The rows of one outcome. Each ends as a study, a skipped row or an error.</summary>
/// <param name="value">The outcome's value in the column of outcomes; null where there is no such column.</param>
/// <param name="columns">Its columns.</param>
/// <param name="counts">Reads a row's counts.</param>
/// <param name="findings">Its errors and remarks.</param>
/// <param name="values">Gives each study its other columns.</param>
/// <param name="ofNoOutcome">The headings and notes of the whole table, which every outcome lists.</param>
internal sealed class OutcomeRows(
    string? value, ChosenColumns columns, CountReader counts, Findings findings, StudyValues values,
    List<SkippedRow> ofNoOutcome)
{
    private readonly SummarySums sums = new();
    private readonly OrderedDictionary<string, List<Study>> groups = [];
    private readonly List<SkippedRow> skipped = [];
    private (Row Row, Study Study)? first;
    private bool hasLabels;

    public string? Value => value;

    /// <summary>Whether the filter left it any row.</summary>
    public bool HasRows { get; private set; }

    public RowRole Take(StudyRow row, SummaryLikeness likeness, string? summaryText)
    {
        HasRows = true;
        if (row.Events.Form == CountForm.Missing || row.Total.Form == CountForm.Missing)
        {
            PassOver(row);
            Skip(row, row.Events.Form == CountForm.Missing ? "events are missing"
                : columns.Layout == CountLayout.EventsAndNonEvents ? "non-events are missing"
                : "the total is missing");
            return RowRole.Study;
        }

        if (counts.Read(row) is not var (r, n))
        {
            return RowRole.Faulty;
        }

        if (n == 0)
        {
            Skip(row, "the total is 0");
            return RowRole.Study;
        }

        var areSums = sums.AreSums(row, r, n);
        if (areSums && (likeness == SummaryLikeness.Possible || (row.Label is null && hasLabels)))
        {
            skipped.Add(row.Skipped(summaryText, "a summary row: its counts are the sums of the rows above"));
            return RowRole.Summary;
        }

        sums.Add(row, r, n, isComplete: true);
        if (columns.Group is not null && row.Group is null)
        {
            Skip(row, $"no group in {Wording.Quote(columns.Group.Name)}");
        }
        else if (columns.Required.Find(column => values.Of(row.Row, column).Text is null) is { } lacking)
        {
            Skip(row, $"no value in {Wording.Quote(lacking.Name)}");
        }
        else
        {
            var study =
                new Study(row.Label ?? $"Row {Wording.Number(row.Row.Number)}", r, n) { Values = values.Of(row.Row) };
            Add(row, study, mayBeSummary: areSums || likeness == SummaryLikeness.Possible);
        }

        return RowRole.Study;
    }

    /// <summary>Counts a row that is not read toward the sums, as a summary row below it will have done.</summary>
    public void PassOver(StudyRow row)
    {
        static long Rough(CountText cell, Numeral numeral) =>
            cell.Form is CountForm.Number or CountForm.Ratio ? (long)Math.Clamp(numeral.AsCount, 0, Study.MaxTotal) : 0;

        var events = Rough(row.Events, row.Events.First);
        var total = Rough(row.Total, row.Total.Form == CountForm.Ratio ? row.Total.Second : row.Total.First)
            + (columns.Layout == CountLayout.EventsAndNonEvents ? events : 0);
        sums.Add(row, events, total, isComplete: row.Events.Numbers > 0 && row.Total.Numbers > 0);
    }

    public void Skip(SkippedRow row, bool isStudy)
    {
        HasRows |= isStudy;
        if (isStudy && row.Group is not null)
        {
            // The group keeps its place in the order of first appearance.
            StudiesOf(row.Group);
        }

        skipped.Add(row);
    }

    /// <summary>The outcome's studies, or its errors.</summary>
    public OutcomeTable Conclude(string name, TableSource source, List<string> sharedNotices)
    {
        // A summary that stands first can be checked only at the end.
        if (first is var (row, study) && sums.AreHalfOfAll(study.Events, study.Total))
        {
            findings.Remark(
                row,
                "The first study's counts are the sums of all the others; delete it if it is a summary",
                study.ToString());
        }

        try
        {
            List<string> notices = [.. sharedNotices];
            findings.Conclude(notices);
            ValueList<SkippedRow> left = [.. skipped.Concat(ofNoOutcome).OrderBy(one => one.Row)];
            var read = first is null ? throw NoStudies(left) : Groups(notices);
            return new(name, new StudyTable(read, source, left, [.. notices]));
        }
        catch (TableException refusal)
        {
            return OutcomeTable.Failed(name, refusal.Message);
        }
    }

    private void Skip(StudyRow row, string reason) =>
        Skip(new SkippedRow(row.Row.Number, row.Label, row.Group, reason), isStudy: true);

    private void Add(StudyRow row, Study study, bool mayBeSummary)
    {
        if (mayBeSummary)
        {
            findings.Remark(
                row.Row,
                "Rows that may be summaries were read as studies; delete them if they are not",
                study.ToString());
        }

        if (row.Row.IsHidden)
        {
            findings.Remark(row.Row, "Rows that the sheet hides or filters out were read like the others", study.Label);
        }

        hasLabels |= row.Label is not null;
        first ??= (row.Row, study);
        StudiesOf(row.Group ?? "").Add(study);
    }

    private List<Study> StudiesOf(string group) =>
        groups.TryGetValue(group, out var studies) ? studies : groups[group] = [];

    private TableException NoStudies(ValueList<SkippedRow> left)
    {
        var rows = left.Take(Wording.Screenful).Select(row => $"\n  {Wording.Row(row.Row, row.Label)}: {row.Reason}");
        return new(
            $"There are no studies with counts in {Column.Names(new[] { columns.Events, columns.Total }.Distinct())}. "
            + $"Fill in the counts, or name other columns with {columns.Layout.EventsOption()} and "
            + $"{columns.Layout.TotalOption()}. "
            + $"{Wording.Count(left.Count, "row")} had to be left out:{string.Concat(rows)}");
    }

    private ValueList<StudyGroup> Groups(List<string> notices)
    {
        if (columns.Group is null)
        {
            return [new StudyGroup(null, [.. groups[""]])];
        }

        if (groups.Where(group => group.Value.Count == 0).Select(group => group.Key).ToList() is [_, ..] empty)
        {
            notices.Add($"Groups whose rows were all left out are not analysed: {Wording.Names(empty)}.");
        }

        if (Wording.Alike(groups.Keys) is [_, ..] alike)
        {
            notices.Add(
                $"Groups that differ only in case or spaces were kept apart: {Wording.Names(alike)}. Spell them alike "
                + "to pool them.");
        }

        var filled = groups.Where(group => group.Value.Count > 0);
        return [.. filled.Select(group => new StudyGroup(group.Key, [.. group.Value]))];
    }
}
