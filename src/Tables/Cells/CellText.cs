using System.Text;

namespace XtRem.Tables;

/// <summary>Removes what cannot be seen in a cell, so that cells which look alike are alike.</summary>
internal static class CellText
{
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        // An escape is left for Tidy, which removes its whole sequence.
        while (text is [var first and not '\u001B', ..] && (IsGap(first) || IsInvisible(first)))
        {
            text = text[1..];
        }

        while (text is [.., var last] && (IsGap(last) || IsInvisible(last)))
        {
            text = text[..^1];
        }

        return text;
    }

    /// <summary>The text on one line, with plain spaces and composed accents, and without control codes.</summary>
    public static string Tidy(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var tidy = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (c == '\u001B' && text.AsSpan(i + 1) is ['[', .. var rest]
                && rest.IndexOfAnyExceptInRange('0', ';') is >= 0 and var end && rest[end] == 'm')
            {
                i += end + 2;
            }
            else if (IsGap(c))
            {
                tidy.Append(c == ' ' || (tidy.Length > 0 && tidy[^1] != ' ') ? " " : "");
            }
            else if (tidy.Length > 0 && Accents.Compose(tidy[^1], c) is { } composed)
            {
                tidy[^1] = composed;
            }
            else if (!IsInvisible(c))
            {
                tidy.Append(c);
            }
        }

        return tidy.ToString().Trim();
    }

    /// <summary>The lower-case runs of letters and of digits. A percent sign is a word too.</summary>
    public static List<string> Words(string text) => Runs(text).ConvertAll(run => run.ToLowerInvariant());

    public static List<string> Runs(string text)
    {
        static int Class(char c) => char.IsLetter(c) ? 1 : char.IsDigit(c) ? 2 : c == '%' ? 3 : 0;
        var runs = new List<string>();
        for (int start = 0, i = 1; i <= text.Length; i++)
        {
            if (i == text.Length || Class(text[i]) != Class(text[start]))
            {
                if (Class(text[start]) != 0)
                {
                    runs.Add(text[start..i]);
                }

                start = i;
            }
        }

        return runs;
    }

    private static bool IsGap(char c) => char.IsWhiteSpace(c) || char.IsControl(c);

    // Zero-width spaces, soft hyphens and marks of direction. Joiners stay: emoji and Persian need them.
    private static bool IsInvisible(char c) =>
        c is '\u200B' or '\uFEFF' or '\u00AD' or '\u2060' or '\u200E' or '\u200F' or (>= '\u202A' and <= '\u202E');
}
