using System.Globalization;
using Wcwidth;

namespace XtRem.Reports;

/// <summary>
/// Text measured in a terminal's columns, where a Chinese character takes two and a combining accent none.
/// </summary>
internal static class TextWidth
{
    public static int Of(string text) => IsNarrow(text) ? text.Length : Graphemes(text).Sum(OfGrapheme);

    public static string PadRight(string text, int width) => text + new string(' ', Math.Max(0, width - Of(text)));

    public static string PadLeft(string text, int width) => new string(' ', Math.Max(0, width - Of(text))) + text;

    /// <summary>
    /// The text with its middle cut out where it is too wide, since labels often differ only in a year at the end.
    /// </summary>
    public static string Shorten(string text, int width)
    {
        if (Of(text) <= width)
        {
            return text;
        }

        var graphemes = Graphemes(text);
        var end = Fitting(Enumerable.Reverse(graphemes), width / 4).Count;
        return string.Concat([.. Fitting(graphemes, width - 1 - (width / 4)), "…", .. graphemes[^end..]]);
    }

    /// <summary>The text broken at spaces, and inside any word that is wider than a line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var word in words.SelectMany(word => Pieces(word, width)))
        {
            if (lines.Count > 0 && Of(lines[^1]) + 1 + Of(word) <= width)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    private static List<string> Pieces(string word, int width)
    {
        if (Of(word) <= width)
        {
            return [word];
        }

        var (graphemes, pieces) = (Graphemes(word), new List<string>());
        for (var start = 0; start < graphemes.Count;)
        {
            var count = Math.Max(1, Fitting(graphemes.Skip(start), width).Count);
            pieces.Add(string.Concat(graphemes.GetRange(start, count)));
            start += count;
        }

        return pieces;
    }

    private static List<string> Fitting(IEnumerable<string> graphemes, int width) =>
        [.. graphemes.TakeWhile(grapheme => (width -= OfGrapheme(grapheme)) >= 0)];

    private static List<string> Graphemes(string text)
    {
        var graphemes = new List<string>();
        for (var start = 0; start < text.Length; start += graphemes[^1].Length)
        {
            graphemes.Add(StringInfo.GetNextTextElement(text, start));
        }

        return graphemes;
    }

    private static int OfGrapheme(string grapheme) =>
        IsNarrow(grapheme) ? grapheme.Length : Math.Max(0, UnicodeCalculator.GetWidth(grapheme));

    // Latin, Greek, Cyrillic and common punctuation need no table, so most runs never load one.
    private static bool IsNarrow(string text)
    {
        foreach (var c in text)
        {
            if (c is not (< '\u0300' or (>= '\u0370' and <= '\u0482') or (>= '\u2010' and <= '\u2027')))
            {
                return false;
            }
        }

        return true;
    }
}
