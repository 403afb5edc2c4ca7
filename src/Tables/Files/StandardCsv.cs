using Sylvan.Data.Csv;

namespace XtRem.Tables;

/// <summary>
/// Splits delimited text by the rules of RFC 4180. From the first record that breaks them, the forgiving
/// <see cref="RowSplitter"/> takes over.
/// </summary>
internal sealed class StandardCsv(string text, char separator) : IDisposable
{
    // A longer record is left to the splitter, which keeps no more than the limit of columns.
    private const int LongestRecord = 1 << 20;

    private CsvDataReader? reader;
    private Place place = new(Position: 0, Line: 1, PreviousWidth: 0);

    public static IEnumerable<Row> Split(string text, char separator)
    {
        using var csv = new StandardCsv(text, separator);
        while (separator is ',' or ';' or '\t' or '|' && csv.Next() is { } row)
        {
            if (!Array.TrueForAll(row.Cells, cell => cell.IsBlank))
            {
                csv.place = csv.place with { PreviousWidth = row.Cells.Length };
                yield return row;
            }
        }

        foreach (var row in RowSplitter.Split(text, separator, csv.place))
        {
            yield return row;
        }
    }

    public void Dispose() => reader?.Dispose();

    // Null at the end, and at a record that is not standard.
    private Row? Next()
    {
        try
        {
            // A line that starts with # may be a study, so no printable mark starts a comment.
            reader ??= CsvDataReader.Create(
                new StringReader(text),
                new() { HasHeaders = false, Delimiter = separator, Comment = '\0', MaxBufferSize = LongestRecord });
            return reader.Read() ? Current(reader) : null;
        }
        catch (CsvFormatException)
        {
            return null;
        }
        catch (CsvConfigurationException)
        {
            return null;
        }
    }

    // The parser does not say which fields were quoted or where a line ends, so the record's own text is followed too.
    private Row? Current(CsvDataReader record)
    {
        var raw = record.GetRawRecordSpan();
        if (!text.AsSpan(place.Position).StartsWith(raw) || record.RowFieldCount > Limits.Columns)
        {
            return null;
        }

        var cells = new Cell[record.RowFieldCount];
        var holdsRows = false;
        var at = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            var field = record.GetFieldSpan(i);
            var isQuoted = at < raw.Length && raw[at] == '"';
            var lines = isQuoted ? QuotedLines.Judge(field, i, place.PreviousWidth, separator) : LinesInCell.Text;
            if (lines == LinesInCell.Rows || (!isQuoted && IsMisquoted(field, raw)))
            {
                return null;
            }

            holdsRows |= lines == LinesInCell.LikeRows;
            cells[i] = new(CellText.Trim(field).ToString(), isQuoted ? CellKind.Quoted : CellKind.Text);
            at += field.Length + 1 + (isQuoted ? field.Count('"') + 2 : 0);
        }

        if (Math.Max(at - 1, 0) != raw.TrimEnd("\r\n").Length)
        {
            return null;
        }

        var row = new Row(place.Line, cells) { HasRowsInCell = holdsRows };
        place = place with { Position = place.Position + raw.Length, Line = place.Line + DelimitedText.LineEnds(raw) };
        return row;
    }

    // An inch mark is text. A quote after padding opens a cell, and one near a backslash may be R's way of escaping.
    private static bool IsMisquoted(ReadOnlySpan<char> field, ReadOnlySpan<char> record) =>
        field.Contains('"') && (field.TrimStart() is ['"', ..] || record.Contains("\\\"", StringComparison.Ordinal));
}

/// <summary>Where the splitting of a text stands.</summary>
/// <param name="Position">The index of the next row's first character.</param>
/// <param name="Line">That row's number.</param>
/// <param name="PreviousWidth">The number of cells in the last row that had content.</param>
internal readonly record struct Place(int Position, int Line, int PreviousWidth);
