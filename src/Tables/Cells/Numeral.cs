using System.Globalization;

namespace XtRem.Tables;

/// <summary>A number as it is written. Some, such as 1.632 and 12,000, have two readings.</summary>
/// <param name="Value">The number; where there are two readings, the one with a decimal mark.</param>
/// <param name="Doubtful">The point or comma that may be a decimal mark or may separate thousands, else NUL.</param>
/// <param name="DecimalMark">What is surely the decimal mark here, else NUL.</param>
/// <param name="GroupMark">What surely separates thousands here, else NUL.</param>
internal readonly record struct Numeral(
    double Value, char Doubtful = '\0', char DecimalMark = '\0', char GroupMark = '\0')
{
    /// <summary>Whole, but for the rounding of a computed value such as 0.07 × 100.</summary>
    public bool IsWhole => Math.Abs(Value - Math.Round(Value)) <= 2e-15 * Math.Abs(Value);

    /// <summary>The reading in which the doubtful mark separates thousands.</summary>
    public double Grouped => Math.Round(1000 * Value);

    /// <summary>The likelier reading in a column of counts, where a rough value will do.</summary>
    public double AsCount => Doubtful == '\0' ? Value : Grouped;

    public static Numeral? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        var sign = text is ['-', ..] ? -1 : 1;
        text = text is ['-' or '+', ..] ? text[1..] : text;
        if (text.IndexOfAny('e', 'E') > 0)
        {
            var style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
            return Plain(text.ToString().Replace(',', '.'), style) is { } scaled ? new(sign * scaled) : null;
        }

        var last = text.LastIndexOfAny('.', ',');
        if (Integer(text) is { } whole)
        {
            return last >= 0 && text.Length - last == 4 && last <= 3
                ? new(sign * whole.Value / 1000, Doubtful: text[last])
                : whole with { Value = sign * whole.Value };
        }

        if (last < 0 || text.Length == 1 || text[(last + 1)..].ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        if ((last == 0 ? new Numeral(0) : Integer(text[..last])) is not { } integer || integer.GroupMark == text[last])
        {
            return null;
        }

        var fraction = Plain(string.Concat("0.", text[(last + 1)..]), NumberStyles.AllowDecimalPoint)!.Value;
        return integer with { Value = sign * (integer.Value + fraction), DecimalMark = text[last] };
    }

    // Digits, bare or in groups: 1,234,567, 1 234 567, 1'234'567, or 12,34,567 as in India.
    private static Numeral? Integer(ReadOnlySpan<char> text)
    {
        var first = text.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return Plain(text, NumberStyles.None) is { } bare ? new(bare) : null;
        }

        var mark = text[first];
        if (first is 0 or > 3 || text[0] == '0' || mark is not (',' or '.' or ' ' or '\'' or '’'))
        {
            return null;
        }

        var groups = text.ToString().Split(mark);
        var middle = groups[1..^1];
        var isIndian = mark == ',' && first < 3 && Array.TrueForAll(middle, group => group.Length == 2);
        var regular = groups[^1].Length == 3 && (isIndian || Array.TrueForAll(middle, group => group.Length == 3));
        return regular && Plain(string.Concat(groups), NumberStyles.None) is { } value
            ? new(value, GroupMark: mark)
            : null;
    }

    private static double? Plain(ReadOnlySpan<char> text, NumberStyles style) =>
        text is [(>= '0' and <= '9') or '.', ..]
            && double.TryParse(text, style, CultureInfo.InvariantCulture, out var value)
            ? value
            : null;
}
