using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace XtRem.Tables;

/// <summary>Reads the sheets of an xlsx or xls workbook.</summary>
internal static class Workbook
{
    public static List<Sheet> Read(ArraySegment<byte> bytes, Encoding? encoding)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var original = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
            using var stream = FileFormat.IsZip(bytes) ? WorkbookPackage.Prepare(original) : original;
            using var reader = ExcelReaderFactory.CreateReader(
                stream, new() { FallbackEncoding = encoding ?? Encoding.GetEncoding(1252) });
            var sheets = new List<Sheet>();
            for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                var rows = Rows(reader);
                sheets.Add(new Sheet(reader.Name ?? "", rows, null)
                {
                    RowCount = rows.Count,
                    IsHidden = reader.VisibleState is "hidden" or "veryhidden",
                    IsXls = !FileFormat.IsZip(bytes),
                });
            }

            return sheets;
        }
        catch (InvalidPasswordException error)
        {
            throw new TableException("The workbook is protected by a password. Save a copy without one.", error);
        }
        catch (Exception error) when (error is not TableException)
        {
            // On damaged input the library throws whatever its parser runs into.
            throw new TableException(
                "The input is a truncated or corrupt workbook, or another kind of Office file. Copy it again, or open "
                + "it in a spreadsheet and save it as xlsx or CSV.",
                error);
        }
    }

    private static List<Row> Rows(IExcelDataReader reader)
    {
        if (reader.RowCount > Limits.Rows + 1)
        {
            throw Limits.TooManyRows();
        }

        // The library visits every cell of the rectangle in use, filled or not.
        if ((long)reader.RowCount * reader.FieldCount > Limits.Bytes)
        {
            var corner = Wording.Letters(reader.FieldCount - 1) + Wording.Number(reader.RowCount);
            throw new TableException(
                $"Sheet {Wording.Quote(reader.Name)} reaches to cell {corner}, beyond the limit of 200 million cells. "
                + "Copy the table to a new workbook.");
        }

        var merges =
            (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var open = new List<(CellRange Range, Cell Top)>();
        var rows = new List<Row>();
        var cells = new Cell[reader.FieldCount];
        for (var index = 0; reader.Read(); index++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = WorkbookCell.At(reader, column);
            }

            var hasContent = Array.Exists(cells, cell => !cell.IsBlank);
            open.RemoveAll(merge => merge.Range.ToRow < index);
            foreach (var (range, top) in open)
            {
                cells[range.FromColumn] = top with { Kind = CellKind.Merged };
            }

            open.AddRange(
                merges[index].Where(range => range.FromColumn < cells.Length)
                    .Select(range => (range, cells[range.FromColumn])));
            if (hasContent)
            {
                var width = Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1;
                rows.Add(new Row(index + 1, cells[..width]) { IsHidden = reader.RowHeight == 0 });
            }
        }

        return rows;
    }
}
