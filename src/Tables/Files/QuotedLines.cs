namespace XtRem.Tables;

/// <summary>What the lines inside one quoted cell are.</summary>
internal enum LinesInCell
{
    Text,

    /// <summary>A note whose lines have the shape of the table's rows.</summary>
    LikeRows,

    /// <summary>Rows of the table, between two stray quotes.</summary>
    Rows,
}

/// <summary>
/// Two stray quotes, such as ditto marks, make a valid cell of all the studies between them. This tells it from a note.
/// </summary>
internal static class QuotedLines
{
    /// <param name="content">The text between the quotes.</param>
    /// <param name="column">The number of cells before this one in its row.</param>
    /// <param name="width">The number of cells in the row above.</param>
    /// <param name="separator">The table's separator.</param>
    public static LinesInCell Judge(ReadOnlySpan<char> content, int column, int width, char separator)
    {
        var firstEnd = content.IndexOfAny('\r', '\n');
        if (firstEnd < 0)
        {
            return LinesInCell.Text;
        }

        // The first line completes the row that the cell starts in.
        var first = Shape(content[..firstEnd], separator);
        var endsItsRow = first.Numbers >= 2 && column + first.Cells == width;
        var hasRows = endsItsRow;
        foreach (var line in content.EnumerateLines())
        {
            var (cells, numbers) = Shape(line, separator);
            hasRows |= numbers >= 2 && (cells == width || (separator == ' ' && cells > width));
        }

        var areDittoMarks = (firstEnd == 0 || content[0] == separator)
            && (content[^1] == separator || content[^1] is '\r' or '\n');
        return !hasRows ? LinesInCell.Text
            : endsItsRow || areDittoMarks || separator == ' ' ? LinesInCell.Rows
            : LinesInCell.LikeRows;
    }

    private static (int Cells, int Numbers) Shape(ReadOnlySpan<char> line, char separator)
    {
        var (cells, numbers) = (0, 0);
        foreach (var part in line.Split(separator))
        {
            cells++;
            numbers += CountText.Parse(new Cell(line[part].Trim().ToString())).Numbers;
        }

        return (cells, numbers);
    }
}
