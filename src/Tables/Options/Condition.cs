using System.Globalization;

namespace XtRem.Tables;

/// <summary>How a cell is compared with a condition's value.</summary>
internal enum Relation
{
    Equal,
    NotEqual,
    AtLeast,
    AtMost,
    Above,
    Below,
}

/// <summary>One way to read a condition.</summary>
/// <param name="Column">The text before the sign.</param>
/// <param name="Relation">The sign.</param>
/// <param name="Values">The alternatives after it. An order has just one, a number or a date.</param>
internal sealed record Comparison(string Column, Relation Relation, string[] Values)
{
    public bool IsOrder => Relation is not (Relation.Equal or Relation.NotEqual);
}

/// <summary>
/// A condition on rows. Headers and values may hold signs of their own, as in <c>Age &gt;65=yes</c> and
/// <c>size=&lt; 1000</c>, so every well-formed reading is kept until the table's columns choose one.
/// </summary>
internal sealed record Condition(string Text, List<Comparison> Readings)
{
    // The longer signs first, so that >= is not read as >.
    private static readonly (string Sign, Relation Relation)[] Signs =
    [
        ("!=", Relation.NotEqual), ("<>", Relation.NotEqual), (">=", Relation.AtLeast), ("<=", Relation.AtMost),
        ("==", Relation.Equal), ("≠", Relation.NotEqual), ("≥", Relation.AtLeast), ("≤", Relation.AtMost),
        ("=", Relation.Equal), (">", Relation.Above), ("<", Relation.Below),
    ];

    public static Condition Parse(string text)
    {
        var readings = Splits(CellText.Tidy(text)).ToList();
        var wellFormed = readings.FindAll(IsWellFormed);
        if (wellFormed.Count > 0)
        {
            return new(text, wellFormed);
        }

        var remedy = readings.Exists(reading => reading is { IsOrder: true, Column: not "", Values: [not ""] })
            ? "compare with one number, written with a decimal point, or with a date such as 2020-03-01."
            : "write COL=V, COL!=V or COL>=X (also >, < and <=), as in region=Asia|Europe or year>=2010. "
                + "In a shell, put quotes around the condition.";
        throw new ArgumentException($"{Option.Where} {Wording.Quote(text)}: {remedy}");
    }

    /// <summary>A number as an option writes it: with a point, and perhaps the percent sign of its column.</summary>
    public static double? Number(string text)
    {
        var digits = text.Replace('−', '-').TrimEnd('%');
        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>The number of an ISO date's day, which is also how a workbook's dates are read.</summary>
    public static double? Day(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date.DayNumber
            : null;

    private static IEnumerable<Comparison> Splits(string text)
    {
        var endOfSign = -1;
        for (var i = 0; i < text.Length; i++)
        {
            var (sign, relation) = Array.Find(Signs, known => text.AsSpan(i).StartsWith(known.Sign));
            if (sign is null)
            {
                continue;
            }

            // A sign straight after another starts the value.
            if (i != endOfSign)
            {
                var values = text[(i + sign.Length)..].Split('|', StringSplitOptions.TrimEntries);
                yield return new(text[..i].Trim(), relation, values);
            }

            endOfSign = i + sign.Length;
            i = endOfSign - 1;
        }
    }

    private static bool IsWellFormed(Comparison reading) => reading.Column.Length > 0 && (reading.IsOrder
        ? reading.Values is [var bound] && (Number(bound) ?? Day(bound)) is not null
        : !reading.Values.Contains(""));
}
