using System.IO.Compression;
using System.Text;

namespace XtRem.Tables;

/// <summary>Checks the zip archive of an xlsx workbook, and spells out in its cells what ExcelDataReader would lose.</summary>
internal static class WorkbookPackage
{
    private const string Plain = "0123456789abcdefghijk";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏ";
    private static readonly uint[] CrcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];

    /// <summary>The workbook to parse: the same stream, or a copy in which cells were spelt out.</summary>
    public static MemoryStream Prepare(MemoryStream stream)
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

        if (Has("xl/workbook.bin"))
        {
            throw FileFormat.Unsupported("a binary workbook (xlsb)");
        }

        var parts = archive.Entries.Select(entry => (Name: entry.FullName, Content: Unpack(entry))).ToList();
        if (!parts.Exists(part => NeedsSpellingOut(part.Name, part.Content)))
        {
            stream.Position = 0;
            return stream;
        }

        var copy = new MemoryStream();
        using (var patched = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, content) in parts)
            {
                using var entry = patched.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(NeedsSpellingOut(name, content) ? Encoding.UTF8.GetBytes(SpellOut(Encoding.UTF8.GetString(content))) : content);
            }
        }

        copy.Position = 0;
        return copy;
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

        return ~crc == entry.Crc32 ? content : throw new InvalidDataException($"The checksum of {entry.FullName} is wrong.");
    }

    // CRC-32 as the zip format defines it (APPNOTE 4.4.7).
    private static uint CrcOfByte(int value) => Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc & 1) == 0 ? crc >> 1 : 0xEDB88320 ^ (crc >> 1));

    private static bool NeedsSpellingOut(string name, byte[] content) =>
        (name.Contains("worksheets", StringComparison.OrdinalIgnoreCase) || name.Contains("sharedStrings", StringComparison.OrdinalIgnoreCase))
        && (content.AsSpan().IndexOf(" t=\"e\""u8) >= 0 || content.AsSpan().IndexOf("val=\"superscript\""u8) >= 0);

    // The library reads #DIV/0! as a blank, and 12 with a raised footnote 1 as 121.
    private static string SpellOut(string xml)
    {
        var text = xml.Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal).ToCharArray().AsSpan();
        for (var rest = text; rest.IndexOf("val=\"superscript\"") is >= 0 and var mark && rest[mark..].IndexOf("rPr>") is >= 0 and var properties;)
        {
            // A run's text is the first element after its properties.
            rest = rest[(mark + properties + "rPr>".Length)..];
            rest = rest[(rest.IndexOf('>') + 1)..];
            var run = rest[..Math.Max(0, rest.IndexOf('<'))];
            if (!run.Contains('&'))
            {
                Raise(run);
            }
        }

        return text.ToString();
    }

    // Words stay as they are, so that the "th" of "4th" does not change.
    private static void Raise(Span<char> run)
    {
        for (var i = 0; i < run.Length; i++)
        {
            var inWord = char.IsAsciiLetter(run[i]) && ((i > 0 && char.IsAsciiLetter(run[i - 1])) || (i + 1 < run.Length && char.IsAsciiLetter(run[i + 1])));
            run[i] = !inWord && Plain.IndexOf(run[i], StringComparison.Ordinal) is >= 0 and var at ? Raised[at] : run[i];
        }
    }
}
