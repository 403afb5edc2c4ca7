namespace XtRem.Tables;

/// <summary>Gathers the errors and the remarks of all rows, so that the user sees them at once.</summary>
/// <param name="labels">The column that names the studies, if there is one.</param>
internal sealed class Findings(Column? labels)
{
    private readonly List<string> errors = [];
    private readonly List<string> remedies = [];
    private readonly OrderedDictionary<string, Occurrences> remarks = [];
    private int faultyRows, unlistedRows, lastFaultyRow;

    public void Error(Row row, Column? column, string cause, string remedy)
    {
        var isNewRow = row.Number != lastFaultyRow;
        lastFaultyRow = row.Number;
        faultyRows += isNewRow ? 1 : 0;
        if (errors.Count >= Wording.Screenful)
        {
            unlistedRows += isNewRow ? 1 : 0;
            return;
        }

        // A fault of the whole row may have moved its label.
        errors.Add(column is null
            ? $"{Wording.Row(row.Number, null)}: {cause}"
            : $"{Wording.Row(row.Number, row.Text(labels))}, column {Wording.Quote(column.Name)}: {cause}");
        if (!remedies.Contains(remedy))
        {
            remedies.Add(remedy);
        }
    }

    /// <summary>
    /// Notes an assumption. Rows with the same remark share one notice, which shows the first example.
    /// </summary>
    public void Remark(Row row, string remark, string example)
    {
        if (!remarks.TryGetValue(remark, out var entry))
        {
            remarks[remark] = entry = new(example, []);
        }

        if (entry.Rows.Count == 0 || entry.Rows[^1] != row.Number)
        {
            entry.Rows.Add(row.Number);
        }
    }

    /// <summary>Throws the errors, if there are any; otherwise adds the remarks to the notices.</summary>
    public void Conclude(List<string> notices)
    {
        if (errors.Count > 0)
        {
            var rest = unlistedRows > 0 ? $"\n  and {Wording.Count(unlistedRows, "more row")}" : "";
            throw new TableException(
                $"{Wording.Count(faultyRows, "row")} cannot be read:\n  {string.Join("\n  ", errors)}{rest}\n"
                + $"{string.Join('\n', remedies)}");
        }

        foreach (var (remark, (example, rows)) in remarks)
        {
            notices.Add(
                $"{remark}: {Wording.Rows(rows)} ({(rows.Count > 1 ? "first " : "")}{Wording.Quote(example)}).");
        }
    }

    private sealed record Occurrences(string Example, List<int> Rows);
}
