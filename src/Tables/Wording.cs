using System.Globalization;

namespace XtRem.Tables;

/// <summary>
/// The pieces that messages are built from. None depends on the culture, and none grows with the input.
/// </summary>
internal static class Wording
{
    /// <summary>How many rows a message lists before it gives only the number of the rest.</summary>
    public const int Screenful = 20;

    private const int LongestValue = 80;

    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    public static string Shorten(string text)
    {
        var tidy = CellText.Tidy(text);
        return tidy.Length <= LongestValue
            ? tidy
            : tidy[..(char.IsLowSurrogate(tidy[LongestValue]) ? LongestValue - 1 : LongestValue)] + "…";
    }

    public static string Names(IEnumerable<string> names) => List([.. names.Select(Quote)], 60);

    public static string List(IReadOnlyList<string> items, int most) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {Number(items.Count - most)} more" : "");

    public static string Row(int number, string? label) =>
        $"row {Number(number)}{(label is null ? "" : $" ({Shorten(label)})")}";

    /// <summary>The names that differ from another only in case or spaces.</summary>
    public static List<string> Alike(IEnumerable<string> names)
    {
        var spellings =
            names.GroupBy(name => name.Replace(" ", "", StringComparison.Ordinal), StringComparer.OrdinalIgnoreCase);
        return [.. spellings.Where(alike => alike.Count() > 1).SelectMany(alike => alike)];
    }

    public static string Rows(IReadOnlyList<int> rows) =>
        (rows.Count == 1 ? "row " : "rows ") + List([.. rows.Select(row => Number(row))], 10);

    /// <summary>A spreadsheet's name for a column: A for 0, AA for 26.</summary>
    public static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
