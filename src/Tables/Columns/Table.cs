namespace XtRem.Tables;

/// <summary>A sheet's columns and the rows below its header.</summary>
/// <param name="Sheet">Where the table stands.</param>
/// <param name="Header">Its header, with a first column added where R wrote row names.</param>
/// <param name="Search">How the header was found.</param>
/// <param name="UsualWidth">The number of cells that most rows of counts have.</param>
/// <param name="Missing">The user's own marks for a missing value.</param>
internal sealed record Table(Sheet Sheet, Header Header, HeaderSearch Search, int UsualWidth, MissingCodes Missing)
{
    public const string ListingStart = "The columns in row";

    private List<Row>? kept;

    public List<Column> Columns => Header.Columns;

    public IEnumerable<Row> Rows => kept ?? Missing.Mark(Sheet.Rows.SkipWhile(row => row.Number <= Header.Row.Number));

    /// <summary>The columns, for a message that asks the user to name one.</summary>
    public string Listing =>
        $"{ListingStart} {Wording.Number(Header.Row.Number)} are {Column.Names(Columns.Where(column => !column.IsUnnamed))}."
        + (Sheet.Separator is not null && UsualWidth > Columns.Count
            ? $"\nMost rows have too many cells, {Wording.Number(UsualWidth)} for {Wording.Count(Columns.Count, "column")}. {RemedyForWidth}"
            : "");

    public string RemedyForWidth => Sheet.Separator == ' '
        ? "Where spaces separate cells, put quotes around text that has spaces and write NA for a blank; or save the table as CSV."
        : "Give every column a header, and put quotes around a cell that contains the separator, as in \"Smith, 2020\" or \"1,632\".";

    /// <summary>The same table, split once for all, where it is read for many outcomes.</summary>
    public Table InMemory() => this with { kept = [.. Rows] };

    public IEnumerable<Row> RowsButSummaries(ChosenColumns columns) =>
        Rows.Where(row => columns.Label is null || SummaryLabel.Of(row[columns.Label.Index].Text) != SummaryLikeness.Certain);

    /// <summary>The one column that an option names.</summary>
    public Column Named(string name, string option)
    {
        var named = NameMatch.Columns(Columns, name);
        if (named.Count > 0)
        {
            return named is [var only] ? only : throw new TableException(
                $"Several columns are called {Wording.Quote(name)}: {Column.Names(named)}. Give {option} one of these names.");
        }

        var key = NameMatch.Key(name);
        var similar = Columns.FindAll(column => key.Length > 2 && NameMatch.Key(column.Name).Contains(key, StringComparison.Ordinal));
        var isList = name.Split(',').All(part => NameMatch.Columns(Columns, part).Count > 0);
        var meant = isList ? "Name each column by itself, not in a list.\n"
            : similar.Count > 0 ? $"Did you mean {(similar.Count > 1 ? "one of " : "")}{Column.Names(similar)}?\n"
            : "";
        var garbled = Sheet.Separator is not null && !name.All(char.IsAscii)
            ? $"\nIf these names look garbled, give the file's encoding with {Option.Encoding}."
            : "";
        throw new TableException($"There is no column {Wording.Quote(name)} for {option}. {meant}{Listing}{garbled}");
    }

    /// <summary>The sheet's table, or null where it has none.</summary>
    public static Table? Find(Sheet sheet, Request request)
    {
        try
        {
            return Of(sheet, request, []);
        }
        catch (TableException)
        {
            return null;
        }
    }

    /// <summary>For a sheet with no counts: the table under the first row that has several cells and no number.</summary>
    public static Table? UnderFirstRow(Sheet sheet, Request request) =>
        HeaderSearch.Sample(sheet).Find(row => row.Cells.Count(cell => !cell.IsBlank) > 1) is { } first && HeaderSearch.NumbersIn(first) == 0
            ? new(sheet, Header.Of(first, null), new(request), first.Cells.Length, new(request.Options.Missing))
            : null;

    public static Table Of(Sheet sheet, Request request, List<string> notices)
    {
        var search = new HeaderSearch(request);
        var sample = HeaderSearch.Sample(sheet);
        if (sample.Find(row => row.Cells.Length > Limits.Columns) is { } wide)
        {
            throw Limits.TooManyColumns(wide.Number);
        }

        var header = search.Find(sample) ?? throw new TableException(sample.Count == 0
            ? $"The {(sheet.Name is null ? "input" : "sheet")} is empty. It needs a header, such as study,events,total, and below it a row for each study."
            : $"No header above rows of counts was found; row {Wording.Number(sample[0].Number)} holds {Wording.Names(sample[0].Cells.Select(cell => cell.Text))}. "
                + (sample.TrueForAll(row => row.Cells.Count(cell => !cell.IsBlank) == 1) && sample[^1].FirstText.AsSpan().ContainsAny(',', ';')
                    ? "Each row is a single cell. If a spreadsheet put whole lines of CSV into its first column, split them with Text to Columns and save again."
                    : $"Columns are found by name, never by position: put a row of names, such as study,events,total, above the studies, or give other names with {Option.Events} and {Option.Total}."));
        if (header.Row.HasUnclosedQuote)
        {
            throw new TableException($"Row {Wording.Number(header.Row.Number)}, the header, opens a quote (\") that is not closed. Close or remove the quote.");
        }

        if (sample[^1] == header.Row)
        {
            throw new TableException($"The table is empty: there are no rows below the header in row {Wording.Number(header.Row.Number)}. Add a row for each study.");
        }

        if (header.Upper is { } upper)
        {
            notices.Add($"Rows {Wording.Number(upper.Number)} and {Wording.Number(header.Row.Number)} were read together as the header.");
        }

        var counted = sample.FindAll(row => row != header.Row && HeaderSearch.NumbersIn(row) >= 2);
        if (counted.FindAll(row => row.Number < header.Row.Number && row.Cells.Length >= header.Columns.Count && sheet.Separator != ' ') is [_, ..] above)
        {
            notices.Add($"Numbers above the header in row {Wording.Number(header.Row.Number)} were not read: {Wording.Rows(above.ConvertAll(row => row.Number))}.");
        }

        counted.RemoveAll(row => row.Number < header.Row.Number);
        var width = UsualWidthOf(counted, header.Columns.Count);
        if (sheet.Separator is not null && width == header.Columns.Count + 1 && HasRowNames(header, counted.FindAll(row => row.Cells.Length == width), counted.Count, sheet.Separator))
        {
            notices.Add("The rows have one cell more than the header, so their first cell was taken as a row name, as R writes it.");
            header = header with { Columns = [Column.Unnamed(0), .. header.Columns.Select(column => column with { Index = column.Index + 1 })] };
        }

        return new Table(sheet, header, search, width, new(request.Options.Missing));
    }

    private static int UsualWidthOf(List<Row> rows, int headerWidth)
    {
        var rowsOfWidth = new int[Limits.Columns + 1];
        var usual = headerWidth;
        foreach (var row in rows)
        {
            usual = ++rowsOfWidth[row.Cells.Length] > rowsOfWidth[usual] ? row.Cells.Length : usual;
        }

        return usual;
    }

    // An unquoted separator in every label or total also makes rows one cell too long, so the first cells must look like R's.
    private static bool HasRowNames(Header header, List<Row> rows, int all, char? separator)
    {
        if (rows.TrueForAll(row => row.Cells[^1].IsBlank) || rows.DistinctBy(row => row[0].Text).Count() < rows.Count || rows.Exists(row => row[0].IsBlank))
        {
            return false;
        }

        static bool IsNumber(Cell cell) => CountText.Parse(cell).Numbers > 0;
        var startsWithLabel = header.Columns[0].Words.LabelRank is not null;
        if (rows.TrueForAll(row => IsNumber(row[0])))
        {
            return rows.TrueForAll(row => row[0].Kind == CellKind.Quoted)
                || (separator is not (',' or ' ')
                    && header.Columns.Exists(column => column.Words.LabelRank < LabelRank.Rare && rows.TrueForAll(row => IsNumber(row[column.Index]) && !IsNumber(row[column.Index + 1]))))
                || (startsWithLabel && rows.TrueForAll(row => !IsNumber(row[1])))
                || (rows.Count == all && rows.Count > 1 && rows.Select((row, i) => row[0].Text == Wording.Number(i + 1)).All(inOrder => inOrder));
        }

        // Names in words: either the column that they push aside is in words too, or it could not have held them.
        return header.Columns[0].Words.IsEvents || header.Columns[0].Words.IsTotal
            || (rows.TrueForAll(row => row[0].Kind == CellKind.Quoted) && header.Row[0].Kind == CellKind.Quoted
                && (!startsWithLabel || rows.TrueForAll(row => row[1].Kind == CellKind.Quoted)));
    }
}
