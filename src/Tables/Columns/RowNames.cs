namespace XtRem.Tables;

/// <summary>Recognises the row names that R writes in a first column without a header.</summary>
internal static class RowNames
{
    public static Header AddedTo(Header header)
    {
        var shifted = header.Columns.Select(column => column with { Index = column.Index + 1 });
        return header with { Columns = [Column.Unnamed(0), .. shifted] };
    }

    /// <summary>
    /// An unquoted separator in every label or total also makes rows one cell too long, so the first cells must look
    /// like R's.
    /// </summary>
    public static bool StandFirst(Header header, List<Row> counted, char separator)
    {
        var rows = counted.FindAll(row => row.Cells.Length == header.Columns.Count + 1);
        var areNames = rows.DistinctBy(row => row[0].Text).Count() == rows.Count && !rows.Exists(row => row[0].IsBlank);
        if (!areNames || rows.TrueForAll(row => row.Cells[^1].IsBlank))
        {
            return false;
        }

        return rows.TrueForAll(row => IsNumber(row[0]))
            ? AreNumbered(header, rows, separator) || (rows.Count == counted.Count && CountUp(rows))
            : AreWorded(header, rows);
    }

    private static bool AreNumbered(Header header, List<Row> rows, char separator)
    {
        bool IsPushedAside(Column column) => column.Words.LabelRank < LabelRank.Rare
            && rows.TrueForAll(row => IsNumber(row[column.Index]) && !IsNumber(row[column.Index + 1]));

        return AreQuoted(rows, 0)
            || (separator is not (',' or ' ') && header.Columns.Exists(IsPushedAside))
            || (header.Columns[0].Words.LabelRank is not null && rows.TrueForAll(row => !IsNumber(row[1])));
    }

    // Either the column that they push aside is in words too, or it could not have held them.
    private static bool AreWorded(Header header, List<Row> rows)
    {
        var first = header.Columns[0].Words;
        var isQuoted = AreQuoted(rows, 0) && header.Row[0].Kind == CellKind.Quoted;
        return first.IsEvents || first.IsTotal || (isQuoted && (first.LabelRank is null || AreQuoted(rows, 1)));
    }

    private static bool CountUp(List<Row> rows) =>
        rows.Count > 1 && rows.Index().All(place => place.Item[0].Text == Wording.Number(place.Index + 1));

    private static bool AreQuoted(List<Row> rows, int column) =>
        rows.TrueForAll(row => row[column].Kind == CellKind.Quoted);

    private static bool IsNumber(Cell cell) => CountText.Parse(cell).Numbers > 0;
}
