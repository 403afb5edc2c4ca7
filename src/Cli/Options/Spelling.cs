namespace XtRem.Cli;

/// <summary>Guesses what a misspelt word was meant to be.</summary>
internal static class Spelling
{
    /// <summary>
    /// The known word that is at most two edits away, or else one that starts with the typed word; null where there is
    /// none.
    /// </summary>
    public static string? Nearest(string typed, IReadOnlyList<string> known)
    {
        var bare = Bare(typed);
        var nearest = known.MinBy(word => Edits(bare, Bare(word)))!;
        return Edits(bare, Bare(nearest)) <= Math.Min(2, bare.Length / 2) ? nearest
            : known.FirstOrDefault(word => bare.Length > 2 && Bare(word).StartsWith(bare, StringComparison.Ordinal));
    }

    private static string Bare(string word) => word.TrimStart('-').ToLowerInvariant();

    /// <summary>Levenshtein's distance.</summary>
    private static int Edits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= to.Length; j++)
            {
                (diagonal, row[j]) =
                    (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == to[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
