namespace XtRem.Tables;

/// <summary>
/// Finds the separator of delimited text: the one under which a header stands above counts. A title's commas cannot
/// mislead that.
/// </summary>
internal static class DelimitedText
{
    public static Sheet Read(string text, HeaderSearch search)
    {
        FileFormat.RefuseMarkup(text);
        var lineEnds = LineEnds(text.AsSpan().TrimEnd());
        return lineEnds > Limits.Rows
            ? throw Limits.TooManyRows()
            : Split(text, search) with { RowCount = lineEnds + 1 };
    }

    private static Sheet Split(string text, HeaderSearch search)
    {
        if (Declared(text) is { } declared)
        {
            return new Sheet(null, StandardCsv.Split(text, declared).Where(row => row.Number > 1), declared);
        }

        var best = new Trial(text, ',', search);
        foreach (var separator in ";\t| ")
        {
            // Prose is full of spaces, so they are the last resort.
            if (text.Contains(separator) && !(separator == ' ' && best.Fit == HeaderFit.Complete)
                && new Trial(text, separator, search) is var trial && trial.Beats(best))
            {
                best = trial;
            }
        }

        return best.Sheet.Separator == ' ' ? Aligned(text, best.Sheet, search) ?? best.Sheet : best.Sheet;
    }

    public static int LineEnds(ReadOnlySpan<char> text) => text.Count('\n') + text.Count('\r') - text.Count("\r\n");

    // Only where splitting at every space leaves rows that do not match the header.
    private static Sheet? Aligned(string text, Sheet spaced, HeaderSearch search)
    {
        var sample = HeaderSearch.Sample(spaced);
        if (search.Find(sample) is not { } header
            || sample.TrueForAll(row =>
                row.Number <= header.Row.Number || row.Cells.Length == header.Row.Cells.Length
                    || HeaderSearch.NumbersIn(row) < 2))
        {
            return null;
        }

        var aligned = AlignedText.Read(text, header.Row.Number);
        return aligned is not null && search.Find(HeaderSearch.Sample(aligned))?.Fit >= header.Fit
            && !aligned.Rows.Any(row => row.Cells.Any(IsTwoCounts))
                ? aligned
                : null;
    }

    // Rows that are not lined up leave "3 117" in one cell, where it could pass for 3117.
    private static bool IsTwoCounts(Cell cell) =>
        cell.Text.Contains(' ', StringComparison.Ordinal) && !cell.Text.AsSpan().ContainsAnyInRange(':', char.MaxValue)
            && !cell.Text.Contains('(', StringComparison.Ordinal);

    // Excel's own convention: a first line "sep=;".
    private static char? Declared(string text) =>
        text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && text.AsSpan(4) is [not ('"' or '\r' or '\n') and var separator, '\r' or '\n', ..]
            ? separator
            : null;

    /// <summary>How the first rows read under one separator.</summary>
    private sealed class Trial
    {
        private readonly bool isRegular;
        private readonly int numbers;

        public Trial(string text, char separator, HeaderSearch search)
        {
            Sheet = new Sheet(null, StandardCsv.Split(text, separator), separator);
            var sample = HeaderSearch.Sample(Sheet);
            numbers = separator == ' ' ? 0 : sample.Sum(HeaderSearch.NumbersIn);
            if (search.Find(sample) is { } header)
            {
                Fit = header.Fit;
                var below = sample.FindAll(row => row.Number > header.Row.Number);
                var regular = below.Count(row =>
                    row.Cells.Length - header.Columns.Count is 0 or 1 && HeaderSearch.NumbersIn(row) > 0);
                isRegular = Fit >= HeaderFit.Unnamed && 2 * regular > below.Count;
            }
        }

        public Sheet Sheet { get; }

        public HeaderFit Fit { get; }

        // A regular table with unknown names outranks a ragged one in which some words happen to make a header.
        public bool Beats(Trial other) =>
            isRegular != other.isRegular ? isRegular : Fit != other.Fit ? Fit > other.Fit : numbers > other.numbers;
    }
}
