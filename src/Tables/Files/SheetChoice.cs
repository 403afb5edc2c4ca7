namespace XtRem.Tables;

/// <summary>Picks the sheet that was asked for, or the one visible sheet that has the columns.</summary>
internal static class SheetChoice
{
    public static Sheet Choose(Document document, List<string> notices)
    {
        var request = document.Request;
        if (request.Options.Sheet is { } asked)
        {
            return Named(document.Sheets, asked);
        }

        var filled = document.Sheets.FindAll(sheet => sheet.Rows.Any());
        if (filled is [{ IsHidden: false } single])
        {
            return single;
        }

        var search = new HeaderSearch(request);
        var fitting = filled.FindAll(search.HasBothCounts);
        var hidden = fitting.FindAll(sheet => sheet.IsHidden);
        var visible = fitting.FindAll(sheet => !sheet.IsHidden);
        if (visible is [var only])
        {
            if (hidden.Count > 0)
            {
                notices.Add($"Hidden sheets also have events and totals, and were not read: {Names(hidden)}. "
                    + $"To read one, name it with {Option.Sheet}.");
            }

            return only;
        }

        if (fitting.Count > 0)
        {
            throw new TableException(visible.Count > 0
                ? $"Several sheets have events and totals: {Names(visible)}. Choose one with {Option.Sheet}."
                : $"Only hidden sheets have events and totals: {Names(hidden)}. To read one, name it with "
                    + $"{Option.Sheet}.")
            {
                Guess = Guess(visible.Count > 0 ? visible[0] : hidden[0], request) ?? [],
            };
        }

        return WithoutCounts(filled, request, search);
    }

    public static Sheet Named(List<Sheet> sheets, string asked) =>
        NameMatch.Closest(sheets, asked, sheet => [sheet.Name!]) is [var named] ? named : throw new TableException(
            $"The workbook has no one sheet named {Wording.Quote(asked)}. Its sheets are {Names(sheets)}. Name one "
            + $"with {Option.Sheet}.");

    // A sheet whose header names the counts is read for the sake of its errors, unless another may hold the real ones.
    private static Sheet WithoutCounts(List<Sheet> sheets, Request request, HeaderSearch search)
    {
        if (sheets.Count == 0)
        {
            throw new TableException("The workbook is empty. It needs a header, and below it a row for each study.");
        }

        var entries = sheets.ConvertAll(sheet =>
            new Entry(sheet, search.Find(HeaderSearch.Sample(sheet)), Guess(sheet, request)));
        if (entries.FindAll(entry => entry.IsNamed && !entry.Sheet.IsHidden) is [var named]
            && entries.TrueForAll(entry => entry == named || entry.Guess is null))
        {
            return named.Sheet;
        }

        var best = entries.Where(entry => entry.Guess is not null)
            .MinBy(entry => (entry.Sheet.IsHidden, entry.IsNamed, entry.Guess!.Count));
        var columns = entries.Take(Wording.Screenful).Select(entry =>
            $"\n  {Wording.Quote(entry.Sheet.Name!)}: "
            + $"{(entry.Header is { } header ? Column.Names(header.Columns) : "no table")}");
        throw new TableException(
            $"No sheet has both {search.Sought} above rows of counts. Name the columns with {Option.Events} and "
            + $"{Option.Total}, "
            + $"and the sheet with {Option.Sheet}. The sheets and their columns are:{string.Concat(columns)}")
        {
            Guess = best?.Guess ?? [],
        };
    }

    // The options with which the sheet's columns could be chosen; null where none would do.
    private static List<Choice>? Guess(Sheet sheet, Request request)
    {
        if (Table.Find(sheet, request) is not { } table)
        {
            return null;
        }

        try
        {
            ColumnChoice.Choose(table, request);
            return [new(Option.Sheet, sheet.Name!)];
        }
        catch (TableException refusal)
        {
            return refusal.Guess.Count == 0 ? null : [new(Option.Sheet, sheet.Name!), .. refusal.Guess];
        }
    }

    private static string Names(List<Sheet> sheets) => Wording.Names(sheets.Select(sheet => sheet.Name!));

    private sealed record Entry(Sheet Sheet, Header? Header, List<Choice>? Guess)
    {
        public bool IsNamed => Header?.Fit == HeaderFit.Complete;
    }
}
