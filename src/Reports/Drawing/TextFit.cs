using System.Globalization;
using System.Text;

namespace XtRem.Reports.Drawing;

/// <summary>
/// Fits text to a width. The reader's fonts are unknown, so widths are those of Arial, rounded up by class of
/// character.
/// </summary>
internal static class TextFit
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

        var lines = Wrap(text, width, bold);
        return lines.Count <= most
            ? lines
            : [.. lines.Take(most - 1), Shorten(string.Join(' ', lines.Skip(most - 1)), width, bold)];
    }

    public static List<string> Wrap(string text, double width, bool bold = false)
    {
        List<string> lines = [];
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}", bold) <= width)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(Shorten(word, width, bold));
            }
        }

        return lines;
    }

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
