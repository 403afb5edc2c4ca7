namespace XtRem.Tables;

/// <summary>
/// Cuts text whose columns are lined up with spaces, as R prints a data frame, so that labels may hold spaces without
/// quotes.
/// </summary>
internal static class AlignedText
{
    private const int LongestLine = 2000;

    /// <summary>
    /// The rows from the header on, cut where every row of counts has a space; null where the text is not lined up.
    /// </summary>
    public static Sheet? Read(string text, int headerRow)
    {
        if (text.AsSpan().ContainsAny('"', '\t'))
        {
            return null;
        }

        var lines = Lines(text).SkipWhile(line => line.Number < headerRow);
        var header = lines.First().Text;
        var filled = new bool[LongestLine + 1];
        var lettered = new bool[LongestLine + 1];
        foreach (var (number, line) in lines.Where(line => line.Number == headerRow || HasCounts(line.Text)))
        {
            if (line.Length > LongestLine)
            {
                return null;
            }

            for (var i = 0; i < line.Length; i++)
            {
                filled[i] |= line[i] != ' ';
                lettered[i] |= number != headerRow && char.IsLetter(line[i]);
            }
        }

        var starts = Starts(header, filled, lettered);
        return starts.Count < 2
            ? null
            : new Sheet(null, lines.Select(line => new Row(line.Number, Cut(line.Text, starts))), ' ');
    }

    private static List<int> Starts(string header, bool[] filled, bool[] lettered)
    {
        var starts = new List<int>();
        var previous = (IsNamed: false, IsText: false);
        for (var start = Array.IndexOf(filled, true); start >= 0;)
        {
            // A strip without a header belongs to the text on its left: the years of "Bach 1996" and "Raad 1997".
            var end = Array.IndexOf(filled, false, start);
            var strip = (
                IsNamed: !string.IsNullOrWhiteSpace(Part(header, start, end)),
                IsText: lettered.AsSpan(start..end).Contains(true));
            var continues = previous.IsText && !filled[start - 1] && filled[start - 2]
                && (!strip.IsNamed || (!previous.IsNamed && starts.Count > 1));
            if (!continues)
            {
                starts.Add(start);
            }

            previous = continues ? (previous.IsNamed || strip.IsNamed, true) : strip;
            start = Array.IndexOf(filled, true, end);
        }

        return starts;
    }

    // A note does not keep to the columns, and stays whole.
    private static Cell[] Cut(string line, List<int> starts)
    {
        Cell At(int i) =>
            new(Part(line, i == 0 ? 0 : starts[i], i + 1 < starts.Count ? starts[i + 1] : line.Length).Trim());
        var isNote = starts.Skip(1).Any(start => start <= line.Length && line[start - 1] != ' ');
        return isNote ? [new Cell(line.Trim())] : [.. Enumerable.Range(0, starts.Count).Select(At)];
    }

    private static string Part(string line, int start, int end) =>
        line[Math.Min(start, line.Length)..Math.Min(end, line.Length)];

    private static bool HasCounts(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Sum(word => CountText.Parse(new Cell(word)).Numbers) >= 2;

    private static IEnumerable<(int Number, string Text)> Lines(string text)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                yield return (number, line);
            }
        }
    }
}
