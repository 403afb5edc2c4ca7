namespace XtRem.Tables;

/// <summary>Matches the name given in an option to a column or a sheet.</summary>
internal static class NameMatch
{
    public static string Key(string name) => string.Concat(CellText.Words(CellText.Tidy(name)));

    /// <summary>The items with exactly that name; failing that, with the name in any case; failing that, with any spaces and punctuation.</summary>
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
        return tests.Select(test => items.Where(item => names(item).Any(test)).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];
    }
}
