using System.Text;

namespace XtRem.Reports;

/// <summary>Text that came from a user's file or command line.</summary>
internal static class UserText
{
    /// <summary>The invisible characters that change the direction of the text around them.</summary>
    public const string DirectionMarks = "\u061C\u200E\u200F\u202A\u202B\u202C\u202D\u202E\u2066\u2067\u2068\u2069";

    // Unicode's own marks for text whose direction must not affect its neighbours.
    private const char NameStart = '\u2068';
    private const char NameEnd = '\u2069';

    /// <summary>
    /// A user's name for something, marked so that HTML can isolate it. <see cref="Safe"/> drops the marks.
    /// </summary>
    public static string Name(string name) => NameStart + Safe(name) + NameEnd;

    /// <summary>A name in double quotes.</summary>
    public static string Quoted(string name) => $"\"{Name(name)}\"";

    /// <summary>The text, split where names start and end.</summary>
    public static IEnumerable<(string Text, bool IsName)> Pieces(string text) =>
        from part in text.Split(NameStart).Index()
        let halves = part.Index == 0 ? [part.Item] : part.Item.Split(NameEnd, 2)
        from half in halves.Index()
        select (half.Item, halves.Length == 2 && half.Index == 0);

    /// <summary>
    /// The text on one line, with nothing that a terminal would obey, that would reorder its neighbours, or that XML
    /// forbids. Line breaks and tabs become spaces, marks of direction go, and the rest become U+FFFD. Markup is left
    /// for each format to escape.
    /// </summary>
    public static string Safe(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var safe = new StringBuilder(text.Length);
        foreach (var rune in text.Replace("\r\n", "\n", StringComparison.Ordinal).EnumerateRunes())
        {
            safe.Append(rune.Value switch
            {
                '\t' or '\n' or '\v' or '\f' or '\r' or 0x85 or 0x2028 or 0x2029 => " ",
                <= 0xFFFF when DirectionMarks.Contains((char)rune.Value) => "",
                < 0x20 or (>= 0x7F and <= 0x9F) or 0xFFFE or 0xFFFF => "\uFFFD",
                _ => rune.ToString(),
            });
        }

        return safe.ToString();
    }
}
