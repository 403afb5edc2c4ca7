namespace XtRem.Tables;

/// <summary>Finds the separator of delimited text: the one under which a header stands above counts. A title's commas cannot mislead that.</summary>
internal static class DelimitedText
{
    private const string Separators = ",;\t| ";

    public static Sheet Read(string text, HeaderSearch search)
    {
        FileFormat.RefuseMarkup(text);
        if (LineEnds(text.AsSpan().TrimEnd()) > Limits.Rows)
        {
            throw Limits.TooManyRows();
        }

        if (Declared(text) is { } declared)
        {
            return new Sheet(null, RowSplitter.Split(text, declared).Where(row => row.Number > 1), declared);
        }

        Sheet? best = null;
        (HeaderFit Fit, int Numbers) bestScore = default;
        foreach (var separator in Separators)
        {
            if (best is not null && (!text.Contains(separator, StringComparison.Ordinal) || (separator == ' ' && bestScore.Fit == HeaderFit.Complete)))
            {
                continue;
            }

            var sheet = new Sheet(null, RowSplitter.Split(text, separator), separator);
            var sample = HeaderSearch.Sample(sheet);
            var fit = search.Find(sample)?.Fit ?? HeaderFit.None;

            // Prose is full of spaces, so they never win on the number of numbers alone.
            var numbers = separator == ' ' ? 0 : sample.Sum(HeaderSearch.NumbersIn);
            if (best is null || fit > bestScore.Fit || (fit == bestScore.Fit && numbers > bestScore.Numbers))
            {
                (best, bestScore) = (sheet, (fit, numbers));
            }
        }

        return best!;
    }

    public static int LineEnds(ReadOnlySpan<char> text) => text.Count('\n') + text.Count('\r') - text.Count("\r\n");

    // Excel's own convention: a first line "sep=;".
    private static char? Declared(string text) =>
        text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text.AsSpan(4) is [not ('"' or '\r' or '\n') and var separator, '\r' or '\n', ..] ? separator : null;
}
