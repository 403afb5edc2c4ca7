using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace XtRem.Reports.Drawing;

/// <summary>
/// Fits text to a width. The reader's fonts are unknown, so widths are those of Arial, rounded up by class of
/// character.
/// </summary>
internal static partial class TextFit
{
    public static double Width(string text, bool bold = false) =>
        SvgCanvas.FontSize * (bold ? 1.08 : 1) * text.EnumerateRunes().Sum(Ems);

    /// <summary>
    /// The text, with its middle replaced by an ellipsis where it is too wide. The end is kept because it often holds
    /// the year.
    /// </summary>
    public static string Shorten(string text, double width, bool bold = false)
    {
        const int Longest = 200;
        text = UserText.Safe(text);
        if (text.Length <= Longest && Width(text, bold) <= width)
        {
            return text;
        }

        var room = width - Width("…", bold);
        var kept = Math.Min(text.Length, Longest / 2);
        var backwards = Graphemes(text[^kept..]).AsEnumerable().Reverse();
        var end = string.Concat(Take(backwards, 0.3 * room, bold).Reverse());
        var start = string.Concat(Take(Graphemes(text[..kept]), room - Width(end, bold), bold));
        return $"{start}…{end}";
    }

    /// <summary>The text on at most so many lines. The last one loses its middle where they do not suffice.</summary>
    public static List<string> Lines(string text, double width, int most, bool bold = false)
    {
        // A column that was sized to this very text must hold it, whatever the rounding.
        (text, width) = (UserText.Safe(text), width + 0.01);
        if (Width(text, bold) <= width)
        {
            return [text];
        }

        var lines = Fill(text, width, bold);
        string[] kept = lines.Count <= most ? [.. lines] : [.. lines[..(most - 1)], string.Concat(lines[(most - 1)..])];
        return [.. kept.Select(line => Shorten(line.TrimEnd(' '), width, bold))];
    }

    public static List<string> Wrap(string text, double width, bool bold = false) =>
        [.. Fill(text, width, bold).Select(line => Shorten(line.TrimEnd(' '), width, bold))];

    /// <summary>The text cut into lines, each with the space that ends it. One that is too wide has no break.</summary>
    private static List<string> Fill(string text, double width, bool bold)
    {
        var pieces = text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(word => Width(word, bold) <= width ? [word + " "] : AfterJoiner().Split(word + " "));
        List<string> lines = [];
        foreach (var piece in pieces)
        {
            if (lines.Count > 0 && Width(lines[^1] + piece.TrimEnd(' '), bold) <= width)
            {
                lines[^1] += piece;
            }
            else
            {
                lines.Add(piece);
            }
        }

        return lines;
    }

    // Where a word that is too wide for a line can break, as in 2016-Fehrenbacher-Lancet.
    [GeneratedRegex(@"(?<=[-_/])(?=[\p{L}\p{N}])")]
    private static partial Regex AfterJoiner();

    private static IEnumerable<string> Take(IEnumerable<string> graphemes, double room, bool bold) =>
        graphemes.TakeWhile(grapheme => (room -= Width(grapheme, bold)) >= 0);

    private static List<string> Graphemes(string text)
    {
        List<string> graphemes = [];
        for (var elements = StringInfo.GetTextElementEnumerator(text); elements.MoveNext();)
        {
            graphemes.Add(elements.GetTextElement());
        }

        return graphemes;
    }

    private static double Ems(Rune rune) => rune.Value switch
    {
        'i' or 'j' or 'l' or '\'' => 0.23,
        ' ' or '.' or ',' or ':' or ';' or '/' or '!' or 'f' or 't' or 'I' => 0.28,
        'r' or '(' or ')' or '-' or '²' => 0.34,
        'c' or 'k' or 's' or 'v' or 'x' or 'y' or 'z' or '*' => 0.5,
        'm' or 'M' or '%' => 0.89,
        'W' or '@' or '…' or '—' or 'Æ' or 'æ' or 'Œ' or 'œ' => 1.02,
        'w' or '&' => 0.73,
        (>= '0' and <= '9') or (>= 'a' and <= 'z') or '–' => 0.56,
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        < 0x400 => Rune.IsUpper(rune) ? 0.78 : 0.6,
        < 0x900 => Rune.IsUpper(rune) ? 0.86 : 0.66,
        >= 0x2E80 and < 0xFB00 => 1,
        < 0x2600 => 0.95,
        _ => 1.3,
    };
}
