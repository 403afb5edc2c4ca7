using System.Text;

namespace XtRem.Tables;

/// <summary>Reads studies from delimited text and from Excel workbooks. The format is told from the content, never from the file's name.</summary>
public static class TableReader
{
    /// <summary>Reads a file, finding its sheet and columns by name.</summary>
    /// <param name="path">The file.</param>
    /// <returns>At least one study, with the rows left out and the assumptions made. Show both to the user.</returns>
    /// <exception cref="TableException">The input cannot be read, or can be read in more than one way.</exception>
    public static StudyTable Read(string path) => Read(path, null);

    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The sheet, columns and encoding, or null to find them.</param>
    /// <returns>At least one study, with the rows left out and the assumptions made. Show both to the user.</returns>
    /// <exception cref="TableException">The input cannot be read, or can be read in more than one way.</exception>
    /// <exception cref="ArgumentException">The encoding in <paramref name="options"/> is unknown.</exception>
    public static StudyTable Read(string path, TableOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        var encoding = EncodingNames.Find(options?.Encoding);
        return Read(InputBytes.Load(path), Path.GetFileName(path), options ?? new(), encoding);
    }

    /// <summary>Reads a stream to its end, finding its sheet and columns by name.</summary>
    /// <param name="stream">The table. It need not be seekable, and is left open.</param>
    /// <returns>At least one study, with the rows left out and the assumptions made. Show both to the user.</returns>
    /// <exception cref="TableException">The input cannot be read, or can be read in more than one way.</exception>
    public static StudyTable Read(Stream stream) => Read(stream, null);

    /// <summary>Reads a stream to its end.</summary>
    /// <param name="stream">The table. It need not be seekable, and is left open.</param>
    /// <param name="options">The sheet, columns and encoding, or null to find them.</param>
    /// <returns>At least one study, with the rows left out and the assumptions made. Show both to the user.</returns>
    /// <exception cref="TableException">The input cannot be read, or can be read in more than one way.</exception>
    /// <exception cref="ArgumentException">The encoding in <paramref name="options"/> is unknown.</exception>
    public static StudyTable Read(Stream stream, TableOptions? options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var encoding = EncodingNames.Find(options?.Encoding);
        return Read(InputBytes.Load(stream), null, options ?? new(), encoding);
    }

    private static StudyTable Read(ArraySegment<byte> bytes, string? file, TableOptions options, Encoding? encoding)
    {
        var notices = new List<string>();
        var search = new HeaderSearch(options);
        string? encodingName = null;
        Sheet sheet;
        if (FileFormat.IsWorkbook(bytes))
        {
            sheet = SheetChoice.Choose(Workbook.Read(bytes, encoding), options.Sheet, search, notices);
        }
        else if (options.Sheet is not null)
        {
            throw new TableException($"The input is text, not a workbook, so it has no sheet {Wording.Quote(options.Sheet)}. Leave out --sheet.");
        }
        else
        {
            (var text, encodingName) = TextDecoder.Decode(bytes, encoding, notices);
            sheet = DelimitedText.Read(text, search);
        }

        try
        {
            var table = Table.Of(sheet, search, notices);
            var columns = ColumnChoice.Choose(table, options, notices);
            var (groups, skipped) = StudyRows.Read(table, columns, notices);
            var source = new TableSource(file, sheet.Name, columns.Events.Name, columns.Total.Name, columns.Label?.Name, columns.Group?.Name, encodingName);
            return new StudyTable(groups, source, skipped, [.. notices]);
        }
        catch (TableException error) when (sheet.Name is not null)
        {
            throw new TableException($"Sheet {Wording.Quote(sheet.Name)}: {error.Message}", error);
        }
    }
}
