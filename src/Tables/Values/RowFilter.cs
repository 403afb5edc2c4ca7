namespace XtRem.Tables;

/// <summary>Keeps the rows that meet every condition, and accounts for the others.</summary>
internal sealed class RowFilter(Table table, List<Condition> conditions, StudyValues values)
{
    private readonly List<RowTest> tests = conditions.ConvertAll(condition => RowTest.Of(table, condition));
    private int rows;
    private int kept;

    public bool Keeps(Row row)
    {
        // Every test sees every row, so that it can say what its column holds.
        var keeps = true;
        foreach (var test in tests)
        {
            keeps &= test.Passes(row, values.Of(row, test.Column));
        }

        rows++;
        kept += keeps ? 1 : 0;
        return keeps;
    }

    /// <summary>Refuses where no row is left; otherwise says how many were left out.</summary>
    public void Conclude(List<string> notices)
    {
        if (tests.Count == 0 || rows == 0)
        {
            return;
        }

        if (kept == 0)
        {
            var accounts = tests.Select(test => $"\n  {test.Account}");
            throw new TableException(
                $"No row is left by {Option.Where}. Of {Wording.Count(rows, "row")}:{string.Concat(accounts)}");
        }

        notices.Add($"{Option.Where} left out {Wording.Number(rows - kept)} of {Wording.Count(rows, "row")}.");
        notices.AddRange(tests.SelectMany(test => test.Notices()));
    }
}
