using System.IO.Compression;

namespace XtRem.Tables;

/// <summary>Checks the zip archive of an xlsx workbook before its sheets are parsed.</summary>
internal static class WorkbookPackage
{
    public static void Check(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        bool Has(string prefix) => archive.Entries.Any(entry => entry.FullName.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        if (!Has("xl"))
        {
            throw FileFormat.Unsupported(Has("word/") ? "a Word document" : Has("content.xml") ? "an OpenDocument file" : "a zip archive without an Excel workbook");
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.Bytes)
        {
            throw Limits.TooLarge("The unpacked workbook");
        }
    }
}
