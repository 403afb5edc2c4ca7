namespace XtRem.Tables;

/// <summary>Gives the values that travel with each study. Equal cells of a column share one object.</summary>
internal sealed class StudyValues
{
    // Enough for years, countries and counts. A column of titles would only fill the memory twice.
    private const int MostShared = 2000;

    private readonly List<Column> carried;
    private readonly Dictionary<Cell, StudyValue>?[] shared;
    private readonly Dictionary<int, ValueList<StudyValue>>? rows;
    private readonly Lazy<Conventions> conventions;

    /// <param name="table">The table.</param>
    /// <param name="isReadOften">Whether each row is a study of several outcomes, which then share its values.</param>
    /// <param name="notices">Where to say that the table is too large to carry.</param>
    public StudyValues(Table table, bool isReadOften, List<string> notices)
    {
        carried = table.Columns.FindAll(column => !column.IsUnnamed);
        shared = new Dictionary<Cell, StudyValue>?[table.Columns.Count];
        rows = isReadOften ? [] : null;
        conventions = new(() => new Conventions(table));
        if ((long)table.Sheet.RowCount * carried.Count > Limits.Values)
        {
            carried.Clear();
            notices.Add(Limits.TooManyValues);
        }
    }

    public ValueList<StudyValue> Of(Row row)
    {
        if (rows is not null && rows.TryGetValue(row.Number, out var known))
        {
            return known;
        }

        var values = new StudyValue[carried.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Of(row, carried[i]);
        }

        var list = ValueList.Create<StudyValue>(values);
        rows?.Add(row.Number, list);
        return list;
    }

    public StudyValue Of(Row row, Column column)
    {
        var cell = row[column.Index];
        var known = shared[column.Index] ??= [];
        if (known.TryGetValue(cell, out var value))
        {
            return value;
        }

        value = Read(cell, column);
        if (known.Count < MostShared)
        {
            known[cell] = value;
        }

        return value;
    }

    private StudyValue Read(Cell cell, Column column)
    {
        var text = CellText.Tidy(cell.Text);
        if (ValueText.Numeral(cell) is { } numeral)
        {
            return new(
                column.Name,
                text,
                numeral.Doubtful == '\0' ? numeral.Value : conventions.Value.Settle(column, numeral));
        }

        var isMissing = cell.Kind == CellKind.Missing || ValueText.IsMissing(text)
            || (CountText.IsMissing(text) && conventions.Value.IsNumeric(column));
        return new(column.Name, isMissing ? null : text, null);
    }
}
