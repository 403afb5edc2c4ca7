using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace XtRem.Tables;

/// <summary>Turns a workbook's cell into what the sheet shows.</summary>
internal static partial class WorkbookCell
{
    public static Cell At(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is { } error ? new(Shown(error)) : Cell.Blank,
        string and [SheetXml.Uncomputed, .. var formula] => new(formula, CellKind.Uncomputed),
        string and [SheetXml.Stale, .. var zero] => new(zero, CellKind.Stale),
        string text => new(CellText.Trim(text).ToString()),
        double number => Number(number, reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)),
        int number => Number(number, reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)),
        DateTime date => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), CellKind.Date),
        TimeSpan time => new(time.ToString("c", CultureInfo.InvariantCulture), CellKind.Date),
        var other => new(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private static Cell Number(double number, string? format)
    {
        if (format is null || !format.Contains('%'))
        {
            return new(Shown(number), CellKind.Number);
        }

        // A bare sign multiplies by 100, a quoted or escaped one is only printed, and _% is a space as wide as the
        // sign.
        var parts = FormatPart().Matches(format).Select(part => part.Value).TakeWhile(part => part != ";").ToList();
        return parts.Contains("%") ? new(Shown(100 * number) + "%", CellKind.Percent)
            : parts.Exists(part => part[0] is '"' or '\\' && part.Contains('%')) ? new(Shown(number) + "%")
            : new(Shown(number), CellKind.Number);
    }

    // Excel shows 15 digits, so a formula's 11.999999999999998 is the 12 that the user sees.
    private static string Shown(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    private static string Shown(CellError error) => error switch
    {
        CellError.NA => "#N/A",
        CellError.DIV0 => "#DIV/0!",
        CellError.NAME => "#NAME?",
        _ => Enum.IsDefined(error) ? $"#{error}!" : "#ERROR!",
    };

    [GeneratedRegex("""  "[^"]*" | \[[^\]]*\] | [\\_*]. | .  """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex FormatPart();
}
