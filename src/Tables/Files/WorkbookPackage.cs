using System.IO.Compression;
using System.Text;

namespace XtRem.Tables;

/// <summary>
/// Checks the zip archive of an xlsx workbook, and spells out in its parts what ExcelDataReader would lose.
/// </summary>
internal static class WorkbookPackage
{
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    /// <summary>The workbook to parse: the same stream, or a copy in which parts were spelt out.</summary>
    public static MemoryStream Prepare(MemoryStream stream)
    {
        var parts = Unpack(stream);
        var isStale = parts.Exists(part => part.Is("workbook.xml") && SheetXml.AsksForRecalculation(part.Content));
        var spelt = parts.ConvertAll(part =>
            part.Is("workbook.xml.rels") ? Linked(part, parts)
            : (part.Is("worksheets") || part.Is("sharedStrings")) && SheetXml.NeedsSpellingOut(part.Content)
                ? part.Rewritten(xml => SheetXml.SpellOut(xml, isStale))
                : part);
        var prepared = spelt.SequenceEqual(parts) ? stream : Pack(spelt);
        prepared.Position = 0;
        return prepared;
    }

    private static List<Part> Unpack(MemoryStream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        bool Has(string prefix) =>
            archive.Entries.Any(entry => entry.FullName.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        if (!Has("xl"))
        {
            throw FileFormat.Unsupported(Has("word/") ? "a Word document"
                : Has("content.xml") ? "an OpenDocument file"
                : "a zip archive without an Excel workbook");
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.Bytes)
        {
            throw Limits.TooLarge("The unpacked workbook");
        }

        return Has("xl/workbook.bin")
            ? throw FileFormat.Unsupported("a binary workbook (xlsb)")
            : [.. archive.Entries.Select(entry => new Part(entry.FullName, Unpack(entry)))];
    }

    private static MemoryStream Pack(List<Part> parts)
    {
        var copy = new MemoryStream();
        using var archive = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in parts)
        {
            using var entry = archive.CreateEntry(part.Name, CompressionLevel.NoCompression).Open();
            entry.Write(part.Content);
        }

        return copy;
    }

    // The library ignores the styles and strings that a script did not link, and would then read a date as a number.
    private static Part Linked(Part links, List<Part> parts)
    {
        foreach (var kind in (string[])["styles", "sharedStrings"])
        {
            if (parts.Exists(part => part.Is($"xl/{kind}.xml"))
                && links.Content.AsSpan().IndexOf(Encoding.UTF8.GetBytes(kind)) < 0)
            {
                var link = $"""<Relationship Id="{kind}" Type="{Relations}/{kind}" Target="{kind}.xml"/>""";
                links = links.Rewritten(xml =>
                    xml.Replace("</Relationships>", link + "</Relationships>", StringComparison.Ordinal));
            }
        }

        return links;
    }

    // ZipArchive does not compare checksums, and one flipped bit can unpack to another digit in valid XML.
    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        var content = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(content);
        var crc = uint.MaxValue;
        foreach (var b in content)
        {
            crc = CrcTable[(byte)crc ^ b] ^ (crc >> 8);
        }

        return ~crc == entry.Crc32
            ? content
            : throw new InvalidDataException($"The checksum of {entry.FullName} is wrong.");
    }

    // CRC-32 as the zip format defines it (APPNOTE 4.4.7).
    private static uint CrcOfByte(int value) =>
        Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc & 1) == 0 ? crc >> 1 : 0xEDB88320 ^ (crc >> 1));

    private sealed record Part(string Name, byte[] Content)
    {
        public bool Is(string kind) => Name.Contains(kind, StringComparison.OrdinalIgnoreCase);

        public Part Rewritten(Func<string, string> change) =>
            this with { Content = Encoding.UTF8.GetBytes(change(Encoding.UTF8.GetString(Content))) };
    }
}
