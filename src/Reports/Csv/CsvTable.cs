namespace XtRem.Reports;

/// <summary>Writes rows as RFC 4180 CSV. What does not exist is an empty cell.</summary>
internal static class CsvTable
{
    /// <summary>Writes a header and the rows. A cell is null, a string, a bool, an int or a double.</summary>
    public static void Write<T>(
        TextWriter writer, IEnumerable<T> rows, params (string Name, Func<T, object?> Cell)[] columns)
    {
        writer.Write(string.Join(',', columns.Select(column => column.Name)) + "\n");
        foreach (var row in rows)
        {
            writer.Write(string.Join(',', columns.Select(column => Cell(column.Cell(row)))) + "\n");
        }
    }

    private static string Cell(object? value) => value switch
    {
        string text => Text(UserText.Safe(text)),
        bool flag => flag ? "true" : "false",
        int count => Numbers.Fixed(count, 0),
        double number when double.IsFinite(number) => Numbers.Exact(number == 0 ? 0 : number),
        _ => "",
    };

    private static string Text(string text)
    {
        // Spreadsheets run a cell that starts with one of these, or with its full-width form, even inside quotes.
        var plain = text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] ? "'" + text : text;
        return plain.AsSpan().ContainsAny(",;\"")
            ? $"\"{plain.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : plain;
    }
}
