namespace XtRem.Tables;

/// <summary>Matches the name given in an option to a column or a sheet.</summary>
internal static class NameMatch
{
    public static string Key(string name) => string.Concat(CellText.Words(CellText.Tidy(name)));

    /// <summary>
    /// The items with exactly that name; failing that, with the name in any case; failing that, with any spaces and
    /// punctuation.
    /// </summary>
    public static List<T> Closest<T>(IEnumerable<T> items, string asked, Func<T, string[]> names)
    {
        var name = CellText.Tidy(asked).Trim();
        var key = Key(name);
        Func<string, bool>[] tests =
        [
            other => other == name,
            other => other.Equals(name, StringComparison.OrdinalIgnoreCase),
            other => key.Length > 0 && Key(other) == key,
        ];
        var matches = tests.Select(test => items.Where(item => names(item).Any(test)).ToList());
        return matches.FirstOrDefault(found => found.Count > 0) ?? [];
    }

    public static List<Column> Columns(IEnumerable<Column> columns, string asked) =>
        Closest(columns, asked, column => column.Aliases);

    /// <summary>The columns that a name with a <c>*</c> stands for; none where it is a column's own name.</summary>
    /// <returns>Each column, with the text that the stars stand for in it.</returns>
    public static List<(Column Column, string Stars)> Pattern(IEnumerable<Column> columns, string asked)
    {
        var pattern = Squeeze(asked);
        if (!pattern.Contains('*') || columns.Any(column => column.Aliases.Any(alias => Squeeze(alias) == pattern)))
        {
            return [];
        }

        var parts = pattern.Split('*');
        var matches = columns.Where(column => !column.IsUnnamed).Select(column => (
            Column: column,
            Stars: column.Aliases.Select(alias => Stars(Squeeze(alias), parts))
                .FirstOrDefault(stars => stars is not null)));
        return [.. matches.Where(match => match.Stars is not null).Select(match => (match.Column, match.Stars!))];
    }

    private static string Squeeze(string name) =>
        CellText.Tidy(name).Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();

    // What stands between the fixed parts, or null where the name does not have them in order.
    private static string? Stars(string name, string[] parts)
    {
        var (first, last) = (parts[0], parts[^1]);
        if (name.Length < first.Length + last.Length || !name.AsSpan().StartsWith(first)
            || !name.AsSpan().EndsWith(last))
        {
            return null;
        }

        var rest = name[first.Length..^last.Length];
        var stars = "";
        foreach (var part in parts[1..^1])
        {
            var at = rest.IndexOf(part, StringComparison.Ordinal);
            if (at < 0)
            {
                return null;
            }

            stars += rest[..at];
            rest = rest[(at + part.Length)..];
        }

        return stars + rest;
    }
}
