namespace XtRem.Tables;

/// <summary>
/// Recognises the rows that are not laid out as studies: notes, further headers, and rows whose cells have slipped.
/// </summary>
internal sealed class RowShape(Table table, ChosenColumns columns, Findings findings)
{
    private readonly int width = table.Columns.Count;
    private readonly int lastCount = Math.Max(columns.Events.Index, columns.Total.Index);

    /// <summary>
    /// Whether the row says of itself that it is a note, whatever numbers its commas put under the counts.
    /// </summary>
    public static bool IsNote(StudyRow row)
    {
        var first = row.Row.FirstText;
        var hasCounts = row.Events.Numbers > 0 && row.Total.Numbers > 0;
        if (first is ['#', ' ', ..])
        {
            return true;
        }

        if (first[0] is '*' or '†' or '‡' or '§' or '¶' or '#' or '¹' or '²' or '³' or 'ᵃ' or 'ᵇ' or 'ᶜ'
            && first.Length > 1)
        {
            return !hasCounts && (row.HasWords || first[1] == ' ' && row.Events.Form == CountForm.Garbled);
        }

        return first.IndexOf(':', StringComparison.Ordinal) is > 0 and var colon
            && first[..colon].ToLowerInvariant() is "note" or "notes" or "source" or "sources" or "abbreviations"
                or "footnote" or "legend" or "key";
    }

    /// <summary>
    /// Whether the row is a sentence that separators have cut up, such as "Data from Smith, 2020, and others".
    /// </summary>
    public bool IsProse(StudyRow row)
    {
        if (table.Sheet.Separator is not { } separator || row.Events.IsAttempt == row.Total.IsAttempt || !row.HasWords)
        {
            return false;
        }

        var cells = row.Row.Cells;
        return separator == ' '
            ? cells.Count(cell => cell.Text.All(char.IsLetter)) > width
            : row.Row.FirstText.Count(c => c == ' ') >= 2 && cells.Length <= width;
    }

    public bool RepeatsHeader(Row row) =>
        Repeats(row, table.Header.Row) || (table.Header.Upper is { } upper && Repeats(row, upper));

    /// <summary>Whether a row of words could head another table, whose columns may mean something else.</summary>
    public bool ResemblesHeader(Row row)
    {
        Column[] counts = [columns.Events, columns.Total];
        bool KeepsName(Column column) => !row[column.Index].IsBlank && column.Aliases.Contains(row[column.Index].Text);
        bool NamesCount(Column column) =>
            !row[column.Index].IsBlank && NameMatch.Columns(counts, row[column.Index].Text).Count > 0;

        return HeaderSearch.NumbersIn(row) == 0 && row.Cells.Count(cell => !cell.IsBlank) > 1
            && (table.Search.NamesCounts(row) || table.Columns.Exists(KeepsName) || counts.Any(NamesCount));
    }

    /// <summary>
    /// Whether a row with nothing under the counts has them further on, as <c>Smith, Jones, Lee,3,100</c> has.
    /// </summary>
    public bool HidesCounts(Row row) =>
        table.Sheet.Separator is not null && (row.HasUnclosedQuote || row.Cells.Length > width)
            && HeaderSearch.NumbersIn(row) >= 2;

    /// <summary>Whether the row's cells stand under their headers. If not, an error is recorded.</summary>
    public bool IsAligned(Row row)
    {
        if (row.HasUnclosedQuote)
        {
            var cell = Array.Find(row.Cells, cell => cell.Kind == CellKind.Text && cell.Text.StartsWith('"'));
            findings.Error(
                row,
                null,
                $"the quote that opens {Wording.Shorten(cell.Text ?? "")} is not closed",
                "Close or remove the quote.");
            return false;
        }

        if (table.Sheet.Separator is not { } separator)
        {
            return true;
        }

        // Between spaces a blank cell leaves no trace, so a short row may have lost any of its cells.
        if (row.Cells.Length > width ? HasSlipped(row) : separator == ' ' && row.Cells.Length < width)
        {
            var cells = string.Join(separator == '\t' ? " | " : $"{separator}", row.Cells.Select(cell => cell.Text));
            var amount = row.Cells.Length > width ? "many" : "few";
            findings.Error(
                row,
                null,
                $"too {amount} cells, {Wording.Number(row.Cells.Length)} for {Wording.Count(width, "column")}: "
                + $"{Wording.Shorten(cells)}",
                table.RemedyForWidth);
            return false;
        }

        if (row.Cells.Length < Math.Min(width, table.UsualWidth) && row.Cells.Length > lastCount)
        {
            findings.Remark(
                row,
                "Rows with fewer cells than the others were taken to lack their last cells; check that their counts "
                + "stand in the right columns",
                row.FirstText);
        }

        // Where most rows leave out a blank last cell, an unquoted 1,632 fills the row without overflowing it.
        if (separator == ',' && row.Cells.Length > table.UsualWidth
            && row[columns.Total.Index + 1].Text is [>= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9'])
        {
            findings.Remark(
                row,
                "Rows with more cells than the others may have a count split at its comma; check them",
                row.FirstText);
        }

        return true;
    }

    // Surplus blanks are harmless, unless they may be a blank last column that an unquoted separator pushed out.
    private bool HasSlipped(Row row) =>
        row.Cells.Skip(width).Any(cell => !cell.IsBlank)
        || (row.Cells.Length > table.UsualWidth && !row[width - 1].IsBlank && width - 1 > lastCount);

    private bool Repeats(Row row, Row header) =>
        Enumerable.Range(0, width).All(i =>
            row[i].Text.Equals(header[i].Text, StringComparison.OrdinalIgnoreCase)
                || (i == columns.Label?.Index && i != columns.Events.Index));
}
