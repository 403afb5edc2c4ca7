namespace XtRem.Tables;

/// <summary>
/// Splits the delimited text that standard CSV rejects. A space as the separator stands for any run of spaces and tabs.
/// </summary>
/// <remarks>
/// The lax modes of the CSV libraries make one cell of all the rows between an unclosed quote and the next quoted
/// cell (CsvHelper 34, Sylvan 1.4.4), and neither splits at runs of spaces.
/// </remarks>
internal sealed class RowSplitter(string text, char separator, Place start)
{
    // How far a cell with a stray quote is searched for its end, which keeps a line full of them linear.
    private const int LongestStrayCell = 1000;
    private readonly List<Cell> cells = [];
    private int position = start.Position;
    private int line = start.Line;
    private int previousWidth = start.PreviousWidth;
    private bool unclosed, holdsRows;

    public static IEnumerable<Row> Split(string text, char separator, Place start)
    {
        var splitter = new RowSplitter(text, separator, start);
        while (splitter.Next() is { } row)
        {
            yield return row;
        }
    }

    private Row? Next()
    {
        while (position < text.Length)
        {
            var number = line;
            var hasContent = ReadLine();
            position += At(position) == '\r' && At(position + 1) == '\n' ? 2 : 1;
            line++;
            if (hasContent)
            {
                previousWidth = cells.Count;
                return new Row(number, [.. cells]) { HasUnclosedQuote = unclosed, HasRowsInCell = holdsRows };
            }
        }

        return null;
    }

    private bool ReadLine()
    {
        cells.Clear();
        unclosed = holdsRows = false;
        var hasContent = false;
        while (true)
        {
            position = SkipPadding(position);
            if (separator == ' ' && IsLineEnd(position))
            {
                return hasContent;
            }

            var cell = At(position) == '"' && ClosingQuote() is > 0 and var close ? Quoted(close) : Bare();
            hasContent |= !cell.IsBlank;

            // One cell beyond the limit is kept, which is enough to refuse the row.
            if (cells.Count <= Limits.Columns)
            {
                cells.Add(cell);
            }

            if (IsLineEnd(position))
            {
                return hasContent;
            }

            position++;
        }
    }

    private Cell Bare()
    {
        var rest = text.AsSpan(position);
        var length = separator == ' ' ? rest.IndexOfAny(" \t\r\n") : rest.IndexOfAny(separator, '\r', '\n');
        var content = length < 0 ? rest : rest[..length];
        position += content.Length;
        return new Cell(CellText.Trim(content).ToString());
    }

    private Cell Quoted(int close)
    {
        var content = text.AsSpan(position + 1, close - position - 1);
        line += DelimitedText.LineEnds(content);
        position = separator == ' ' ? close + 1 : SkipPadding(close + 1);
        var value = CellText.Trim(content).ToString();
        return new Cell(
            value.Replace("\"\"", "\"", StringComparison.Ordinal).Replace("\\\"", "\"", StringComparison.Ordinal),
            CellKind.Quoted);
    }

    // The quote that ends the cell opened here, or -1 where the opening quote is only part of the text.
    private int ClosingQuote()
    {
        bool stray = false, multiline = false, inEscapedQuotes = false;
        for (var i = position + 1; i < text.Length; i++)
        {
            if (stray && (IsLineEnd(i) || i - position > LongestStrayCell))
            {
                return -1;
            }

            if (IsLineEnd(i))
            {
                multiline = true;
            }
            else if (text[i] == '\\' && At(i + 1) == '"'
                && (IsEscape(i) || (inEscapedQuotes && At(i + 2) == separator)))
            {
                inEscapedQuotes = !inEscapedQuotes;
                i++;
            }
            else if (text[i] == '"' && At(i + 1) == '"' && !(stray && EndsCell(i + 2)))
            {
                i++;
            }
            else if (text[i] == '"' && EndsCell(i + 1))
            {
                return Judged(i);
            }
            else if (text[i] == '"' && At(i + 1) != '"')
            {
                // A quote after a separator opens another cell, so this one was never closed.
                if (multiline
                    || (separator != ' ' && text.AsSpan(position, i - position).TrimEnd(' ')[^1] == separator))
                {
                    return stray ? -1 : Unclosed();
                }

                stray = true;
            }
        }

        return stray ? -1 : Unclosed();
    }

    // R's write.table escapes a quote with a backslash. Elsewhere a backslash may end a cell, or precede a doubled
    // quote.
    private bool IsEscape(int backslash) =>
        At(backslash + 2) == '"' ? EndsCell(backslash + 3)
            : separator == ' ' ? !IsLineEnd(backslash + 2)
            : !EndsCell(backslash + 2);

    private int Judged(int close)
    {
        var lines =
            QuotedLines.Judge(text.AsSpan(position + 1, close - position - 1), cells.Count, previousWidth, separator);
        holdsRows |= lines == LinesInCell.LikeRows;
        return lines == LinesInCell.Rows ? Unclosed() : close;
    }

    private int Unclosed()
    {
        unclosed = true;
        return -1;
    }

    private bool EndsCell(int index) =>
        separator == ' '
            ? IsLineEnd(index) || text[index] is ' ' or '\t'
            : SkipPadding(index) is var next && (IsLineEnd(next) || text[next] == separator);

    private int SkipPadding(int index)
    {
        while (At(index) == ' ' || (At(index) == '\t' && separator != '\t'))
        {
            index++;
        }

        return index;
    }

    private bool IsLineEnd(int index) => At(index) is '\r' or '\n';

    private char At(int index) => index < text.Length ? text[index] : '\n';
}
