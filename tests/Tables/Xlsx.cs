using System.IO.Compression;
using System.Security;
using System.Text;
using static System.FormattableString;

namespace XtRem.Tests.Tables;

/// <summary>Writes the least that makes an xlsx workbook (ECMA-376), with full control of each cell.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Links = "http://schemas.openxmlformats.org/package/2006/relationships";

    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><cellXfs>
        <xf numFmtId="0"/><xf numFmtId="9" applyNumberFormat="1"/><xf numFmtId="16" applyNumberFormat="1"/>
        </cellXfs></styleSheet>
        """;

    public static readonly object[] Header = ["study", "events", "total"];

    public static Raw Percent(double value) => new("s=\"1\"", Invariant($"<v>{value}</v>"));

    public static Raw Date(int serial) => new("s=\"2\"", Invariant($"<v>{serial}</v>"));

    public static Raw Error(string error) => new("t=\"e\"", $"<f>1/0</f><v>{error}</v>");

    public static Raw Formula(string formula, int? stored) =>
        new("", $"<f>{formula}</f>{(stored is null ? "<v/>" : Invariant($"<v>{stored}</v>"))}");

    /// <summary>The workbook with one piece of its XML replaced, in whichever part has it.</summary>
    public static byte[] Replacing(this byte[] book, string old, string text)
    {
        using var archive = new ZipArchive(new MemoryStream(book));
        var parts =
            archive.Entries.Select(entry => (entry.FullName, Xml: new StreamReader(entry.Open()).ReadToEnd())).ToList();
        Assert.Contains(parts, part => part.Xml.Contains(old, StringComparison.Ordinal));
        return Zip([.. parts.Select(part => (part.FullName, part.Xml.Replace(old, text, StringComparison.Ordinal)))]);
    }

    public static Raw Raised(string text, string mark) =>
        new(
            "t=\"inlineStr\"",
            $"<is><r><t>{text}</t></r><r><rPr><vertAlign val=\"superscript\"/><sz "
            + $"val=\"9\"/></rPr><t>{mark}</t></r></is>");

    public static byte[] Of(params object?[][] rows) => Book(new Sheet("Data", rows));

    public static byte[] Book(params Sheet[] sheets)
    {
        var entries = sheets.Select((sheet, i) =>
            Invariant($"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" state=\"{sheet.State}\" r:id=\"s{i}\"/>"));
        var links = sheets.Select((_, i) =>
            Invariant(
                $"<Relationship Id=\"s{i}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>"));
        var book = $"""
            <workbook xmlns="{Main}" xmlns:r="{Relations}"><sheets>{string.Concat(entries)}</sheets></workbook>
            """;
        return Zip(
        [
            ("xl/workbook.xml", book),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"{Links}\">{string.Concat(links)}</Relationships>"),
            ("xl/styles.xml", Styles),
            .. sheets.Select((sheet, i) => (Invariant($"xl/worksheets/sheet{i}.xml"), SheetXml(sheet))),
        ]);
    }

    /// <summary>Without compression, so that a test can find a byte and change it.</summary>
    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return stream.ToArray();
    }

    private static string SheetXml(Sheet sheet)
    {
        var rows = sheet.Rows.Select((row, i) => RowXml(row, i + 1, isHidden: i + 1 == sheet.HiddenRow));
        var ranges = string.Concat(sheet.Merges.Select(range => $"<mergeCell ref=\"{range}\"/>"));
        var merges = ranges.Length == 0 ? "" : $"<mergeCells>{ranges}</mergeCells>";
        return $"<worksheet xmlns=\"{Main}\"><sheetData>{string.Concat(rows)}</sheetData>{merges}</worksheet>";
    }

    private static string RowXml(object?[] row, int number, bool isHidden)
    {
        var cells = row.Select((cell, j) => CellXml(Invariant($"{(char)('A' + j)}{number}"), cell));
        return Invariant($"<row r=\"{number}\"{(isHidden ? " hidden=\"1\"" : "")}>{string.Concat(cells)}</row>");
    }

    private static string CellXml(string place, object? cell) => cell switch
    {
        null or "" => "",
        Raw raw => $"<c r=\"{place}\" {raw.Attributes}>{raw.Content}</c>",
        string text => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        _ => Invariant($"<c r=\"{place}\"><v>{cell}</v></c>"),
    };

    public sealed record Raw(string Attributes, string Content);

    public sealed record Sheet(string Name, params object?[][] Rows)
    {
        public string State { get; init; } = "visible";

        public string[] Merges { get; init; } = [];

        public int HiddenRow { get; init; }
    }
}
