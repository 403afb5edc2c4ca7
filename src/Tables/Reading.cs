namespace XtRem.Tables;

/// <summary>The steps from a document to its outcomes: the sheet, the header, the columns, the rows.</summary>
internal sealed class Reading(Document document, string? file, Table table, List<string> notices)
{
    private readonly Request request = document.Request;

    public static ValueList<OutcomeTable> Outcomes(Document document, string? file)
    {
        List<string> notices = [.. document.Notices];
        var sheet = document.IsWorkbook ? SheetChoice.Choose(document, notices) : document.Sheets[0];
        try
        {
            return new Reading(document, file, Table.Of(sheet, document.Request, notices), notices).Outcomes();
        }
        catch (TableException refusal) when (sheet.Name is not null)
        {
            throw new TableException($"Sheet {Wording.Quote(sheet.Name)}: {refusal.Message}") { Guess = refusal.Guess };
        }
    }

    private ValueList<OutcomeTable> Outcomes()
    {
        var choices = ColumnChoice.Choose(table, request);
        var source = choices.Count > 1 ? table.InMemory() : table;
        var values = new StudyValues(source, isReadOften: choices.Count > 1, notices);
        var repeated = choices.CountBy(columns => columns.Events.Index).Where(count => count.Value > 1).ToDictionary();
        var outcomes = new List<OutcomeTable>();
        foreach (var columns in choices)
        {
            var name = repeated.ContainsKey(columns.Events.Index)
                ? $"{columns.Events.Name} / {columns.Total.Name}"
                : columns.Events.Name;
            var filter = new RowFilter(source, request.Conditions, values);
            outcomes.AddRange(Read(new StudyRows(source, columns, filter, values), columns, name, choices.Count > 1));
        }

        if (outcomes.TrueForAll(outcome => outcome.Table is null))
        {
            var first = outcomes[0];
            throw new TableException(outcomes.Count == 1
                ? first.Error!
                : $"None of the {Wording.Count(outcomes.Count, "outcome")} can be read. In "
                    + $"{Wording.Quote(first.Name)}: {first.Error}");
        }

        return [.. outcomes.Select(outcome => Finished(outcome, isAlone: outcomes.Count == 1))];
    }

    private List<OutcomeTable> Read(StudyRows rows, ChosenColumns columns, string name, bool isWide)
    {
        var source = new TableSource(
            file, table.Sheet.Name, columns.Events.Name, columns.Total.Name, columns.Label?.Name, columns.Group?.Name,
            document.Encoding)
        {
            Layout = columns.Layout,
            OutcomeColumn = columns.Each?.Name,
            Conditions = request.Options.Where,
        };
        try
        {
            List<string> shared = [.. notices, .. columns.Notices];
            var outcomes = rows.Read(shared);
            return outcomes.ConvertAll(outcome => outcome.Conclude(
                outcome.Value is null ? name : isWide ? $"{name}: {outcome.Value}" : outcome.Value, source, shared));
        }
        catch (TableException refusal)
        {
            return [OutcomeTable.Failed(name, refusal.Message)];
        }
    }

    private OutcomeTable Finished(OutcomeTable outcome, bool isAlone)
    {
        string Spell(string text) => Option.Spell(text, request.Options);
        return outcome.Table is not { } read ? OutcomeTable.Failed(outcome.Name, Spell(outcome.Error!))
            : new(outcome.Name, read with
            {
                Outcome = isAlone ? null : outcome.Name,
                Notices = [.. read.Notices.Concat(table.Missing.Notices()).Select(Spell)],
            });
    }
}
