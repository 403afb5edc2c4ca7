namespace XtRem.Tables;

/// <summary>Tells formats apart by their first bytes.</summary>
internal static class FileFormat
{
    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>True for xlsx and xls, false for what may be text. Other known formats are refused by name.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        IsZip(bytes)
        || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] // The compound file of Excel 5 to 2003.
        || bytes is [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, _, _, 5 or 0x10, 0 or 1, ..] // Bare xls records.
        || (Foreign(bytes) is { } format ? throw Unsupported(format) : false);

    public static TableException Unsupported(string format) =>
        new($"The input is {format}, which cannot be read as a table. Save the table itself as CSV or xlsx.");

    /// <summary>
    /// Refuses text in a format that is not delimited, such as the web pages that some databases export as .xls.
    /// </summary>
    public static void RefuseMarkup(string text)
    {
        var start = text.AsSpan().TrimStart();
        bool Begins(ReadOnlySpan<char> span, string mark) => span.StartsWith(mark, StringComparison.OrdinalIgnoreCase);
        var format =
            Begins(start, "<!doctype") || Begins(start, "<html") || Begins(start, "<table") ? "a web page (HTML)"
            : Begins(start, "<?xml") ? "an XML document"
            : Begins(start, "{\\rtf") ? "an RTF document"
            : start is ['{' or '[', .. var rest] && rest.TrimStart() is ['{' or '"' or '[', ..] ? "JSON"
            : null;
        if (format is not null)
        {
            throw Unsupported(format);
        }
    }

    private static string? Foreign(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("%PDF-"u8) ? "a PDF document"
        : bytes.StartsWith("<stata_dta>"u8) ? "a Stata data file"
        : bytes.StartsWith("$FL2"u8) || bytes.StartsWith("$FL3"u8) ? "an SPSS data file"
        : bytes is [0x1F, 0x8B, ..] or [0xFD, (byte)'7', (byte)'z', ..] ? "a compressed file (or R data)"
        : bytes is [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] ? "an image"
        : null;
}
