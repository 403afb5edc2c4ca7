namespace XtRem.Tables;

/// <summary>The input as rows of cells.</summary>
/// <param name="Sheets">The sheets of a workbook, or the one of a text.</param>
/// <param name="Encoding">The encoding that text was decoded with, or null for a workbook.</param>
/// <param name="Notices">What decoding assumed.</param>
/// <param name="Request">What is to be read from it.</param>
internal sealed record Document(List<Sheet> Sheets, string? Encoding, List<string> Notices, Request Request)
{
    public bool IsWorkbook => Encoding is null;

    public static Document Of(ArraySegment<byte> bytes, Request request)
    {
        if (FileFormat.IsWorkbook(bytes))
        {
            return new(Workbook.Read(bytes, request.Encoding), null, [], request);
        }

        if (request.Options.Sheet is { } sheet)
        {
            throw new TableException(
                $"The input is text, not a workbook, so it has no sheet {Wording.Quote(sheet)}. Leave out "
                + $"{Option.Sheet}.");
        }

        var notices = new List<string>();
        var (text, encoding) = TextDecoder.Decode(bytes, request.Encoding, notices);
        return new([DelimitedText.Read(text, new HeaderSearch(request))], encoding, notices, request);
    }
}
