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
        $"{ListingStart} {Wording.Number(Header.Row.Number)} are "
        + $"{Column.Names(Columns.Where(column => !column.IsUnnamed))}."
        + (Sheet.Separator is not null && UsualWidth > Columns.Count
            ? $"\nMost rows have too many cells, {Wording.Number(UsualWidth)} for "
                + $"{Wording.Count(Columns.Count, "column")}. {RemedyForWidth}"
            : "");

    public string RemedyForWidth => Sheet.Separator == ' '
        ? "Where spaces separate cells, put quotes around text that has spaces and write NA for a blank; or save the "
            + "table as CSV."
        : "Give every column a header, and put quotes around a cell that contains the separator, as in \"Smith, 2020\" "
            + "or \"1,632\".";

    /// <summary>The same table, split once for all, where it is read for many outcomes.</summary>
    public Table InMemory() => this with { kept = [.. Rows] };

    public IEnumerable<Row> RowsButSummaries(ChosenColumns columns) =>
        Rows.Where(row =>
            columns.Label is null || SummaryLabel.Of(row[columns.Label.Index].Text) != SummaryLikeness.Certain);

    /// <summary>The one column that an option names.</summary>
    public Column Named(string name, string option)
    {
        var named = NameMatch.Columns(Columns, name);
        if (named.Count > 0)
        {
            return named is [var only] ? only : throw new TableException(
                $"Several columns are called {Wording.Quote(name)}: {Column.Names(named)}. Give {option} one of these "
                + "names.");
        }

        var key = NameMatch.Key(name);
        var similar = Columns.FindAll(column =>
            key.Length > 2 && NameMatch.Key(column.Name).Contains(key, StringComparison.Ordinal));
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

    /// <summary>
    /// For a sheet with no counts: the table under the first row that has several cells and no number.
    /// </summary>
    public static Table? UnderFirstRow(Sheet sheet, Request request) =>
        HeaderSearch.Sample(sheet).Find(row => row.Cells.Count(cell => !cell.IsBlank) > 1) is { } first
            && HeaderSearch.NumbersIn(first) == 0
            ? new(sheet, Header.Of(first, null), new(request), first.Cells.Length, new(request.Options.Missing))
            : null;

    public static Table Of(Sheet sheet, Request request, List<string> notices)
    {
        var search = new HeaderSearch(request);
        var sample = HeaderSearch.Sample(sheet);
        var header = CheckedHeader(sheet, sample, search);
        var number = Wording.Number(header.Row.Number);
        if (header.Upper is { } upper)
        {
            notices.Add($"Rows {Wording.Number(upper.Number)} and {number} were read together as the header.");
        }

        var counted = sample.FindAll(row => HeaderSearch.NumbersIn(row) >= 2);
        var above = counted.FindAll(row => row.Number < header.Row.Number && row.Cells.Length >= header.Columns.Count);
        if (above.Count > 0 && sheet.Separator != ' ')
        {
            var rows = Wording.Rows(above.ConvertAll(row => row.Number));
            notices.Add($"Numbers above the header in row {number} were not read: {rows}.");
        }

        var below = counted.FindAll(row => row.Number > header.Row.Number);
        var width = UsualWidthOf(below, header.Columns.Count);
        if (sheet.Separator is { } separator && width == header.Columns.Count + 1
            && RowNames.StandFirst(header, below, separator))
        {
            notices.Add("The rows have one cell more than the header, so their first cell was taken as a row name, "
                + "as R writes it.");
            header = RowNames.AddedTo(header);
        }

        return new Table(sheet, header, search, width, new(request.Options.Missing));
    }

    private static Header CheckedHeader(Sheet sheet, List<Row> sample, HeaderSearch search)
    {
        if (sample.Find(row => row.Cells.Length > Limits.Columns) is { } wide)
        {
            throw Limits.TooManyColumns(wide.Number);
        }

        var header = search.Find(sample) ?? throw NoHeader(sheet, sample);
        var number = Wording.Number(header.Row.Number);
        if (header.Row.HasUnclosedQuote)
        {
            throw new TableException(
                $"Row {number}, the header, opens a quote (\") that is not closed. Close or remove the quote.");
        }

        return sample[^1] != header.Row ? header : throw new TableException(
            $"The table is empty: there are no rows below the header in row {number}. Add a row for each study.");
    }

    private static TableException NoHeader(Sheet sheet, List<Row> sample)
    {
        if (sample.Count == 0)
        {
            return new($"The {(sheet.Name is null ? "input" : "sheet")} is empty. It needs a header, such as "
                + "study,events,total, and below it a row for each study.");
        }

        var holdsLines = sample.TrueForAll(row => row.Cells.Count(cell => !cell.IsBlank) == 1)
            && sample[^1].FirstText.AsSpan().ContainsAny(',', ';');
        var remedy = holdsLines
            ? "Each row is a single cell. If a spreadsheet put whole lines of CSV into its first column, split them "
                + "with Text to Columns and save again."
            : "Columns are found by name, never by position: put a row of names, such as study,events,total, above "
                + $"the studies, or give other names with {Option.Events} and {Option.Total}.";
        return new($"No header above rows of counts was found; row {Wording.Number(sample[0].Number)} holds "
            + $"{Wording.Names(sample[0].Cells.Select(cell => cell.Text))}. {remedy}");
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
}
