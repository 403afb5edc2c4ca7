namespace XtRem.Tables;

/// <summary>
/// Reads studies from delimited text and from Excel workbooks. The format is told from the content, never from the
/// file's name.
/// </summary>
public static class TableReader
{
    /// <summary>Reads a file, finding its sheet and columns by name.</summary>
    /// <param name="path">The file.</param>
    /// <returns>At least one study, with the rows left out and the assumptions made. Show both to the user.</returns>
    /// <exception cref="TableException">The input cannot be read, or can be read in more than one way.</exception>
    public static StudyTable Read(string path) => Read(path, null);

    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The sheet, columns, rows and encoding, or null to find them.</param>
    /// <returns>At least one study, with the rows left out and the assumptions made. Show both to the user.</returns>
    /// <exception cref="TableException">The input cannot be read, or can be read in more than one way.</exception>
    /// <exception cref="ArgumentException">An option is malformed, such as an unknown encoding.</exception>
    public static StudyTable Read(string path, TableOptions? options) => Only(ReadOutcomes(path, options));

    /// <summary>Reads a stream to its end, finding its sheet and columns by name.</summary>
    /// <param name="stream">The table. It need not be seekable, and is left open.</param>
    /// <returns>At least one study, with the rows left out and the assumptions made. Show both to the user.</returns>
    /// <exception cref="TableException">The input cannot be read, or can be read in more than one way.</exception>
    public static StudyTable Read(Stream stream) => Read(stream, null);

    /// <summary>Reads a stream to its end.</summary>
    /// <param name="stream">The table. It need not be seekable, and is left open.</param>
    /// <param name="options">The sheet, columns, rows and encoding, or null to find them.</param>
    /// <returns>At least one study, with the rows left out and the assumptions made. Show both to the user.</returns>
    /// <exception cref="TableException">The input cannot be read, or can be read in more than one way.</exception>
    /// <exception cref="ArgumentException">An option is malformed, such as an unknown encoding.</exception>
    public static StudyTable Read(Stream stream, TableOptions? options) => Only(ReadOutcomes(stream, options));

    /// <summary>Reads the outcomes of a file. One whose rows cannot be read does not stop the rest.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">
    /// Names the outcomes by <see cref="TableOptions.Outcomes"/>, by <see cref="TableOptions.Each"/> or by a pattern.
    /// </param>
    /// <returns>The outcomes in order, of which at least one has studies.</returns>
    /// <exception cref="TableException">The table or a column cannot be found, or no outcome can be read.</exception>
    /// <exception cref="ArgumentException">An option is malformed, such as an unknown encoding.</exception>
    public static ValueList<OutcomeTable> ReadOutcomes(string path, TableOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Run(
            options, request => Reading.Outcomes(Document.Of(InputBytes.Load(path), request), Path.GetFileName(path)));
    }

    /// <summary>Reads the outcomes of a stream. One whose rows cannot be read does not stop the rest.</summary>
    /// <param name="stream">The table. It need not be seekable, and is left open.</param>
    /// <param name="options">
    /// Names the outcomes by <see cref="TableOptions.Outcomes"/>, by <see cref="TableOptions.Each"/> or by a pattern.
    /// </param>
    /// <returns>The outcomes in order, of which at least one has studies.</returns>
    /// <exception cref="TableException">The table or a column cannot be found, or no outcome can be read.</exception>
    /// <exception cref="ArgumentException">An option is malformed, such as an unknown encoding.</exception>
    public static ValueList<OutcomeTable> ReadOutcomes(Stream stream, TableOptions? options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Run(options, request => Reading.Outcomes(Document.Of(InputBytes.Load(stream), request), null));
    }

    /// <summary>
    /// Lists the columns of each sheet of a file and what they hold, whether or not studies can be read.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">
    /// The sheet, the encoding, the missing codes, and names that find the header; or null.
    /// </param>
    /// <exception cref="TableException">The input is neither text nor a workbook.</exception>
    /// <exception cref="ArgumentException">An option is malformed, such as an unknown encoding.</exception>
    public static ValueList<SheetDescription> Describe(string path, TableOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Run(options, request => SheetSurvey.Of(Document.Of(InputBytes.Load(path), request)));
    }

    /// <summary>
    /// Lists the columns of each sheet of a stream and what they hold, whether or not studies can be read.
    /// </summary>
    /// <param name="stream">The table. It need not be seekable, and is left open.</param>
    /// <param name="options">
    /// The sheet, the encoding, the missing codes, and names that find the header; or null.
    /// </param>
    /// <exception cref="TableException">The input is neither text nor a workbook.</exception>
    /// <exception cref="ArgumentException">An option is malformed, such as an unknown encoding.</exception>
    public static ValueList<SheetDescription> Describe(Stream stream, TableOptions? options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Run(options, request => SheetSurvey.Of(Document.Of(InputBytes.Load(stream), request)));
    }

    private static T Run<T>(TableOptions? options, Func<Request, T> read)
    {
        var request = Request.Of(options);
        try
        {
            return read(request);
        }
        catch (TableException refusal)
        {
            throw new TableException(Option.Spell(refusal, request.Options), refusal.InnerException!);
        }
    }

    private static StudyTable Only(ValueList<OutcomeTable> outcomes) => outcomes is [{ Table: { } only }]
        ? only
        : throw new TableException(
            $"The options name {Wording.Count(outcomes.Count, "outcome")}: "
            + $"{Wording.Names(outcomes.Select(one => one.Name))}. "
            + "Name one, or read them all with TableReader.ReadOutcomes.");
}
