namespace XtRem.Tables;

/// <summary>
/// One condition, applied to a table's column. It remembers what it has seen there, for the messages.
/// </summary>
internal sealed class RowTest(Condition condition, Comparison comparison, Column column)
{
    private readonly double?[] numbers = Array.ConvertAll(comparison.Values, Condition.Number);
    private readonly double? day = Condition.Day(comparison.Values[0]);
    private readonly bool[] wasMatched = new bool[comparison.Values.Length];
    private readonly List<string> seen = [];
    private readonly List<int> incomparable = [];
    private (double Key, string Text)? lowest, highest;
    private string? firstIncomparable;
    private int passed, missing;

    public Column Column => column;

    /// <summary>How many rows passed, and what the column holds.</summary>
    public string Account => $"{Wording.Number(passed)} with {Wording.Quote(condition.Text)}; {Holdings}"
        + (incomparable.Count > 0 ? $" Only a {Comparable} can be compared." : "");

    private string Comparable => day is null ? "number" : "date written as 2020-03-01";

    private string Holdings => $"{Wording.Quote(column.Name)} " + (
        seen.Count == 0 ? "has no values."
        : lowest is { } low && highest is { } high ? $"runs from {low.Text} to {high.Text}."
        : $"holds {Wording.Names(seen.Take(Wording.Screenful))}{(seen.Count > Wording.Screenful ? " and more" : "")}.");

    public static RowTest Of(Table table, Condition condition)
    {
        var reading = condition.Readings.Find(one => NameMatch.Columns(table.Columns, one.Column).Count > 0)
            ?? condition.Readings[0];
        return new(condition, reading, table.Named(reading.Column, Option.Where));
    }

    public bool Passes(Row row, StudyValue value)
    {
        missing += value.Text is null ? 1 : 0;
        if (value.Text is not null && seen.Count <= Wording.Screenful && !seen.Contains(value.Text))
        {
            seen.Add(value.Text);
        }

        var passes = comparison.IsOrder
            ? IsInOrder(row, value)
            : MatchesAny(row[column.Index], value) == (comparison.Relation == Relation.Equal);
        passed += passes ? 1 : 0;
        return passes;
    }

    /// <summary>
    /// What the user may not have meant: rows that could not be compared, and values that no row has.
    /// </summary>
    public IEnumerable<string> Notices()
    {
        var name = Wording.Quote(column.Name);
        var quoted = Wording.Quote(condition.Text);
        if (missing > 0 && comparison.Relation != Relation.Equal)
        {
            yield return $"{name} is missing in {Wording.Count(missing, "row")}, which {quoted} "
                + (comparison.IsOrder || MatchesMissing() ? "leaves out." : "does not leave out.");
        }

        if (incomparable.Count > 0)
        {
            yield return $"{quoted} left out the rows whose {name} is not a {Comparable}: "
                + $"{Wording.Rows(incomparable)} "
                + $"({(incomparable.Count > 1 ? "first " : "")}{Wording.Quote(firstIncomparable!)}).";
        }

        if (!comparison.IsOrder && comparison.Values.Where((_, i) => !wasMatched[i]).ToList() is [_, ..] absent)
        {
            yield return $"No row has {Wording.Names(absent)} for {Option.Where}; {Holdings}";
        }
    }

    private bool MatchesMissing() => Array.Exists(comparison.Values, ValueText.IsMissing);

    private bool MatchesAny(Cell cell, StudyValue value)
    {
        var matches = false;
        for (var i = 0; i < numbers.Length; i++)
        {
            var wanted = comparison.Values[i];
            var isMatch = wanted.Equals(value.Text ?? cell.Text, StringComparison.OrdinalIgnoreCase)
                || (value.Number is not null && value.Number == numbers[i])
                || (value.Text is null && ValueText.IsMissing(wanted));
            wasMatched[i] |= isMatch;
            matches |= isMatch;
        }

        return matches;
    }

    private bool IsInOrder(Row row, StudyValue value)
    {
        if (value.Text is not { } text)
        {
            return false;
        }

        if ((day is null ? value.Number : Condition.Day(text)) is not { } key)
        {
            incomparable.Add(row.Number);
            firstIncomparable ??= text;
            return false;
        }

        lowest = lowest?.Key <= key ? lowest : (key, text);
        highest = highest?.Key >= key ? highest : (key, text);
        var order = key.CompareTo(day ?? numbers[0]!.Value);
        return order == 0 ? comparison.Relation is Relation.AtLeast or Relation.AtMost
            : order > 0 == comparison.Relation is Relation.AtLeast or Relation.Above;
    }
}
