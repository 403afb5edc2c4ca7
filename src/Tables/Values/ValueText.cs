using System.Globalization;

namespace XtRem.Tables;

/// <summary>Reads a cell as a study's characteristic, which unlike a count may be any number or any text.</summary>
internal static class ValueText
{
    /// <summary>The cell's number; a percentage is its figure, so 45% is 45.</summary>
    public static Numeral? Numeral(Cell cell)
    {
        if (cell.IsBlank || cell.Kind is CellKind.Date or CellKind.Missing || cell.Text.Length > CountText.Longest)
        {
            return null;
        }

        if (cell.Kind == CellKind.Number)
        {
            return new(double.Parse(cell.Text, CultureInfo.InvariantCulture));
        }

        var text = CountText.Fold(CellText.Tidy(cell.Text));
        var isPercentage = text.EndsWith('%');
        return Tables.Numeral.Parse(isPercentage ? text[..^1] : text) is { } numeral && double.IsFinite(numeral.Value)
            ? numeral with { Doubtful = isPercentage ? '\0' : numeral.Doubtful }
            : null;
    }

    /// <summary>
    /// Whether text means missing in any column. The other marks that <see cref="CountText.IsMissing"/> knows do so
    /// only among numbers: NE is also a region, "unclear" a risk of bias, and a dash the opposite of a plus.
    /// </summary>
    public static bool IsMissing(string text) => text.Length <= CountText.Longest && text.ToLowerInvariant()
        is "" or "." or "?" or "na" or "<na>" or "n/a" or "n.a." or "#n/a" or "nan" or "null" or "nr" or "n/r" or "n.r."
        or "missing" or "not reported" or "not available" or "not stated";
}
