namespace XtRem.Tables;

/// <summary>What is wrong with a cell, in words that follow its quoted text, and what to do about it.</summary>
internal sealed record Fault(string Cause, string Remedy);

/// <summary>Says why a cell is no count or no share. Null means that it is one.</summary>
internal static class CellFaults
{
    public const string Correct =
        "Counts must be whole numbers of patients. Correct the cells, or leave a count blank (or NR) to leave its "
        + "study out.";

    public const string CheckColumns =
        $"If the wrong columns were read, name the right ones with {Option.Events} and {Option.Total}.";

    public const string CheckCodes = $"If a value stands for missing, list it in {Option.Missing}.";

    public static Fault Uncomputed { get; } = new(
        "is a formula that was never computed",
        "A script wrote this workbook. Open it in a spreadsheet, recalculate it (Ctrl+Shift+F9 in LibreOffice) and "
        + "save it.");

    /// <summary>Judges one numeral of a cell, whose value is null where nothing settles it.</summary>
    public static Fault? OfCount(Cell cell, CountText parsed, Numeral numeral, double? value, char? separator)
    {
        var isPointed = separator == ',' && (numeral.GroupMark == '.' || numeral.Doubtful == '.');
        return OfAnyCell(cell, parsed) ?? value switch
        {
            _ when parsed.Form == CountForm.Percentage => new(
                "is a percentage, not a whole count",
                $"Give the numbers of patients, or name a column of percentages with {Option.Percent}. {CheckColumns}"),
            _ when parsed.Numbers == 0 =>
                new("is not a whole number", $"{Correct} Notes belong in a column of their own."),
            _ when numeral.Value < 0 => new("is negative", $"{Correct} {CheckCodes}"),
            null => new(
                FormattableString.Invariant($"is ambiguous: it may be {numeral.Value} or {numeral.Grouped}, ")
                    + "and the column does not settle which",
                "Write counts as plain whole numbers, without decimals or thousands separators."),
            > Study.MaxTotal => new("is above the limit of 10^12", Correct),
            { } known when new Numeral(known).IsWhole && !(isPointed && numeral.GroupMark == '.') => null,
            _ when isPointed => new(
                "is not a whole number",
                $"{Correct} Where commas separate the cells, a point is a decimal point: write thousands without one."),
            < 1 => new("is not a whole number", $"{Correct} A column of proportions is named with {Option.Fraction}."),
            _ => new("is not a whole number", Correct),
        };
    }

    public static Fault? OfShare(Cell cell, CountText parsed, PrintedShare? printed, ShareColumn column)
    {
        var kind = column.IsPercent ? "a percentage from 0 to 100" : "a fraction from 0 to 1";
        if (OfAnyCell(cell, parsed) is { } fault)
        {
            return fault;
        }

        if (printed is not { } share)
        {
            return parsed.Numbers > 0
                ? new(
                    "holds a count",
                    $"Counts are better than a rounded share of them: name the column with {Option.Events}.")
                : new(
                    $"is not {kind}",
                    "Keep only the figure in each cell, or leave it blank (or NR) to leave its study out.");
        }

        var isOtherScale = !column.IsPercent && share.HasSign && cell.Kind != CellKind.Percent;
        return isOtherScale || share.Figure < 0 || share.Figure > column.Whole(share)
            ? new(
                $"is not {kind}",
                "Correct the cells. "
                + $"{(column.IsPercent ? "" : $"For percentages, use {Option.Percent}. ")}{CheckCodes}")
            : null;
    }

    private static Fault? OfAnyCell(Cell cell, CountText parsed) => (cell.Kind, parsed.Form) switch
    {
        (CellKind.Uncomputed, _) => Uncomputed,
        (_, CountForm.FormulaError) =>
            new("is a formula's error", "Repair the formula, or type the count in its place."),
        (_, CountForm.Date) => new(
            "is a date",
            "A spreadsheet turns an entry such as 3/12 into a date. Format the column as text and type the counts "
            + "again."),
        (CellKind.Merged, _) when parsed.Numbers > 0 => new(
            "is merged with the row above",
            "A count that spans rows may be their sum or may apply to each. Unmerge the cells and give every row its "
            + "own count."),
        _ => null,
    };
}
