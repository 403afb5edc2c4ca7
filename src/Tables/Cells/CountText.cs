using System.Globalization;
using System.Text.RegularExpressions;

namespace XtRem.Tables;

/// <summary>What a cell in a column of counts turns out to hold.</summary>
internal enum CountForm
{
    /// <summary>Blank, NA, NR and the like.</summary>
    Missing,

    /// <summary>One number, perhaps with a percentage in brackets.</summary>
    Number,

    /// <summary>Events and total, as 27/32.</summary>
    Ratio,

    Percentage,

    Date,

    FormulaError,

    /// <summary>Meant as a number but not one: ~12, 10-15, ca. 30, 12/180 (per protocol).</summary>
    Garbled,

    Words,
}

/// <summary>A cell, parsed as a count.</summary>
internal readonly partial record struct CountText(CountForm Form, Numeral First = default, Numeral Second = default)
{
    /// <summary>No number or mark for a missing one is longer.</summary>
    public const int Longest = 64;

    // "ca. 30" and "about 30" are attempts at a count; "see the note on page 3" is not.
    private const int MostLetters = 8;
    private const string FootnoteMarks = "*†‡§¶#⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏ ";

    /// <summary>The percentage that stands beside the count, as written, with its sign if it has one.</summary>
    public string? Share { get; init; }

    public bool HasFootnote { get; init; }

    /// <summary>Whether someone meant the cell as a count, however badly.</summary>
    public bool IsAttempt => Form is not (CountForm.Missing or CountForm.Words);

    public int Numbers => Form switch
    {
        CountForm.Ratio => 2,
        CountForm.Number or CountForm.Percentage => 1,
        CountForm.Missing or CountForm.Date or CountForm.FormulaError or CountForm.Garbled or CountForm.Words => 0,
    };

    public static CountText Parse(Cell cell)
    {
        if (cell.IsBlank || cell.Kind is CellKind.Missing or CellKind.Date or CellKind.Uncomputed)
        {
            return new(cell.Kind switch
            {
                CellKind.Date => CountForm.Date,
                CellKind.Uncomputed => CountForm.FormulaError,
                _ => CountForm.Missing,
            });
        }

        if (cell.Text.Length > Longest)
        {
            return new(HoldsCount(cell.Text) ? CountForm.Garbled : CountForm.Words);
        }

        if (cell.Kind == CellKind.Number)
        {
            return new(CountForm.Number, new(double.Parse(cell.Text, CultureInfo.InvariantCulture)));
        }

        if (long.TryParse(cell.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var plain))
        {
            return new(CountForm.Number, new(plain));
        }

        var text = Unwrap(Fold(CellText.Tidy(cell.Text)));
        var bare = text.AsSpan().TrimEnd(FootnoteMarks);
        bare = bare is [_, .., '[' or '(', >= 'a' and <= 'z', ']' or ')'] ? bare[..^3].TrimEnd() : bare;

        // 10⁵ may be a power as well as ten with a footnote.
        var isPower = bare is "10" && text.AsSpan(2) is [var raised, ..] && char.IsNumber(raised);
        if (!isPower && WithShare(JoinDecimals(bare)) is { } parsed)
        {
            return parsed with { HasFootnote = bare.Length < text.Length };
        }

        return new(FormOfText(text, bare.ToString()));
    }

    public static bool IsMissing(string text) =>
        text is ['.', >= 'a' and <= 'z'] // Stata's .a to .z
        || string.Concat(text.Where(c => char.IsLetterOrDigit(c) || c is '%' or '+' or '✓')).ToLowerInvariant()
            is "" or "na" or "nr" or "nd" or "ns" or "nk" or "ne" or "nan" or "null" or "missing" or "unknown"
            or "unclear" or "unreported" or "nodata"
            or "notreported" or "notavailable" or "notstated" or "notapplicable" or "notassessed" or "notspecified"
            or "notrecorded" or "notestimable";

    private static CountForm FormOfText(string text, string withoutFootnote)
    {
        var isError = text is ['#', >= 'A' and <= 'Z', .., '!' or '?'] or ['#', '#', ..] or ['E', 'r', 'r', ':', ..];
        var isNearlyNumber = text.Any(char.IsDigit) && text.Count(char.IsLetter) <= MostLetters;
        return isError ? CountForm.FormulaError
            : IsMissing(withoutFootnote) ? CountForm.Missing
            : IsDate(text) ? CountForm.Date
            : isNearlyNumber || HoldsCount(text) ? CountForm.Garbled
            : CountForm.Words;
    }

    // Words after a count, or around events and total, do not make the cell a note.
    private static bool HoldsCount(string text)
    {
        var start = text.AsSpan().TrimStart("~≈<>≤≥=( nN");
        return (start.Length > 0 && char.IsDigit(start[0])) || (text.Contains('/') && RatioInWords().IsMatch(text));
    }

    // Text copied from a PDF may have a space after its decimal mark: 63. 6% (21/33).
    private static ReadOnlySpan<char> JoinDecimals(ReadOnlySpan<char> text) =>
        text.Contains('%') && text.Contains(". ", StringComparison.Ordinal)
            ? SplitDecimal().Replace(text.ToString(), ".")
            : text;

    // <1% and >99% are too vague to check the counts by.
    private static bool IsBound(ReadOnlySpan<char> text) => text is ['<' or '>', .., '%'] or "<1";

    [GeneratedRegex(@"\d ?/ ?\d")]
    private static partial Regex RatioInWords();

    [GeneratedRegex(@"(?<=\d)\. (?=\d+ ?%)")]
    private static partial Regex SplitDecimal();

    // 27/32 (84%), 27 (84.4), 84% (27/32) and 27/32 84%.
    private static CountText? WithShare(ReadOnlySpan<char> text)
    {
        if (text is [.., ')' or ']'] && text.IndexOfAny('(', '[') is > 0 and var open)
        {
            var outside = text[..open].Trim();
            var inside = text[(open + 1)..^1].Trim();
            return (Alone(outside), Alone(inside)) switch
            {
                ({ Form: CountForm.Number or CountForm.Percentage }, { Form: CountForm.Ratio } ratio) =>
                    ratio with { Share = outside.ToString() },
                ({ Form: CountForm.Number or CountForm.Ratio } count, { Numbers: 1 }) =>
                    count with { Share = inside.ToString() },
                ({ Form: CountForm.Number or CountForm.Ratio } count, _) when IsBound(inside) => count,
                (_, { Form: CountForm.Ratio } ratio) when IsBound(outside) => ratio,
                _ => null,
            };
        }

        if (text is [.., '%'] && text[..^1].TrimEnd().LastIndexOfAny(' ', '=', ';') is > 0 and var gap
            && Alone(text[..gap].TrimEnd(" ,;=")) is { Form: CountForm.Ratio } before)
        {
            return Alone(text[(gap + 1)..]) is { Form: CountForm.Percentage }
                ? before with { Share = text[(gap + 1)..].ToString() }
                : null;
        }

        return Alone(text);
    }

    private static CountText? Alone(ReadOnlySpan<char> text)
    {
        if (text is [.. var share, '%'])
        {
            return Numeral.Parse(share) is { } percent ? new(CountForm.Percentage, percent) : null;
        }

        foreach (var divider in (ReadOnlySpan<string>)["/", " out of ", " of "])
        {
            if (text.IndexOf(divider) is >= 0 and var at)
            {
                var left = text[..at].Trim();
                var right = text[(at + divider.Length)..].Trim();
                return (Numeral.Parse(left), Numeral.Parse(right)) switch
                {
                    ({ } events, { } total) => new(CountForm.Ratio, events, total),
                    (var events, var total) when (events is not null || IsMissing(left.ToString()))
                        && (total is not null || IsMissing(right.ToString())) => new(CountForm.Missing),
                    _ => null,
                };
            }
        }

        return Numeral.Parse(text) is { } number ? new(CountForm.Number, number) : null;
    }

    /// <summary>Digits of every script, full-width signs, and the typographer's minus and slash, as ASCII.</summary>
    public static string Fold(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? string.Concat(text.Select(Fold)) : text;

    private static char Fold(char c) => c switch
    {
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        '−' or '–' => '-',
        '⁄' or '∕' => '/',
        _ => char.IsDigit(c) ? (char)('0' + (int)char.GetNumericValue(c)) : c,
    };

    // ="3/12" and '3/12 are how people keep Excel from making a date; n = 12 is how papers print a count.
    private static string Unwrap(string text) => text switch
    {
        ['=', '"', .. var inner, '"'] => inner,
        ['\'', .. var rest] => rest.TrimEnd('\''),
        ['n' or 'N', .. var rest] when rest.TrimStart() is ['=', .. var count] => count.Trim(),
        _ => text,
    };

    // What a spreadsheet makes of 3/12 and then writes to CSV: 03-Dec, Mar-12, 2024-03-12, 3/12/2024.
    private static bool IsDate(string text) => CellText.Words(text) switch
    {
        [var a, var b] => (char.IsDigit(a[0]) && IsMonth(b)) || (IsMonth(a) && char.IsDigit(b[0])),
        [var a, var b, var c] =>
            char.IsDigit(a[0]) && (char.IsDigit(b[0]) || IsMonth(b)) && char.IsDigit(c[0])
                && "/-.".Any(mark => text.Split(mark).Length == 3),
        _ => false,
    };

    private static bool IsMonth(string word) =>
        word is "jan" or "feb" or "mar" or "apr" or "may" or "jun" or "jul" or "aug" or "sep" or "oct" or "nov"
            or "dec";
}
