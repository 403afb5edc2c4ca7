namespace XtRem.Tables;

/// <summary>Picks the sheet that was asked for, or the one visible sheet that has the columns.</summary>
internal static class SheetChoice
{
    public static Sheet Choose(List<Sheet> sheets, string? asked, HeaderSearch search, List<string> notices)
    {
        if (asked is not null)
        {
            return NameMatch.Closest(sheets, asked, sheet => [sheet.Name!]) is [var named]
                ? named
                : throw new TableException($"The workbook has no one sheet named {Wording.Quote(asked)}. Its sheets are {Names(sheets)}. Name one with --sheet.");
        }

        var filled = sheets.Where(sheet => sheet.Rows.Any()).Select(sheet => (Sheet: sheet, Header: search.Find(HeaderSearch.Sample(sheet)))).ToList();
        var fitting = filled.Where(entry => entry.Header?.Fit == HeaderFit.Complete).Select(entry => entry.Sheet).ToList();
        var hidden = fitting.FindAll(sheet => sheet.IsHidden);
        var visible = fitting.FindAll(sheet => !sheet.IsHidden);
        if (visible is [var only])
        {
            if (hidden.Count > 0)
            {
                notices.Add($"Hidden sheets also have events and totals, and were not read: {Names(hidden)}. To read one, name it with --sheet.");
            }

            return only;
        }

        if (fitting.Count > 0)
        {
            throw new TableException(visible.Count > 0
                ? $"Several sheets have events and totals: {Names(visible)}. Choose one with --sheet."
                : $"Only hidden sheets have events and totals: {Names(hidden)}. To read one, name it with --sheet.");
        }

        if (filled is [{ Sheet.IsHidden: false } single])
        {
            return single.Sheet;
        }

        var columns = filled.Take(Wording.Screenful).Select(entry =>
            $"\n  {Wording.Quote(entry.Sheet.Name!)}: {(entry.Header is { } header ? Column.Names(header.Columns) : "no table")}");
        throw new TableException(filled.Count == 0
            ? "The workbook is empty. It needs a header, and below it a row for each study."
            : $"No sheet has both {search.Sought} above rows of counts. Name the columns with --events and --total, and the sheet with --sheet. The sheets and their columns are:{string.Concat(columns)}");
    }

    private static string Names(List<Sheet> sheets) => Wording.Names(sheets.Select(sheet => sheet.Name!));
}
