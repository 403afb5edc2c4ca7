using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using XtRem.Tables;
using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class InputTests
{
    [Fact]
    public void A_stream_need_not_be_seekable()
    {
        var text = "study,events,total\n" + string.Concat(Enumerable.Repeat("A,3,100\n", 3000));
        Assert.Equal(
            Enumerable.Repeat(new Study("A", 3, 100), 3000),
            TableReader.Read(Piped(Encoding.UTF8.GetBytes(text))).Studies);
        Assert.Equal(FourStudies, TableReader.Read(Piped(File.ReadAllBytes(Saved("second-sheet.xlsx")))).Shown());
    }

    [Fact]
    public void A_file_that_another_program_has_open_is_read_whatever_its_extension() => WithFile(file =>
    {
        file.Write("study,events,total\nA,3,100"u8);
        file.Flush();
        Assert.Equal("A: 3/100", TableReader.Read(file.Name).Shown());
    });

    [Fact]
    public void A_path_that_is_no_file_is_named()
    {
        PathRefusal(AppContext.BaseDirectory).Says("is a folder");
        PathRefusal(Saved("absent.csv")).Says("absent.csv", "not found");
        PathRefusal("").Says("not found");
    }

    [Theory]
    [InlineData("%PDF-1.7\n1 0 obj", "PDF")]
    [InlineData("<html><table><tr><td>events", "HTML")]
    [InlineData("<?xml version=\"1.0\"?><Workbook>", "XML")]
    [InlineData("[{\"events\": 3, \"total\": 10}]", "JSON")]
    [InlineData("<stata_dta><header>", "Stata")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005\u0006 data", "binary")]
    public void Other_formats_are_refused_by_name(string content, string format) =>
        Refusal(content).Says(format, "CSV");

    [Theory]
    [InlineData("word/document.xml", "Word")]
    [InlineData("content.xml", "OpenDocument")]
    [InlineData("xl/workbook.bin", "xlsb")]
    [InlineData("table.csv", "zip archive")]
    public void Other_archives_are_refused_by_name(string entry, string format) =>
        Refusal(Xlsx.Zip((entry, "x"))).Says(format);

    [Fact]
    public void A_file_above_200_MB_is_refused() => WithFile(file =>
    {
        file.SetLength(200_000_001);
        PathRefusal(file.Name).Says("200 MB");
    });

    [Fact]
    public void An_endless_stream_is_refused() =>
        Assert.Throws<TableException>(() => TableReader.Read(new Endless())).Message.Says("200 MB");

    [Fact]
    public void A_workbook_that_would_unpack_to_more_is_refused()
    {
        // The unpacked size stands 24 bytes into an entry of the zip's directory.
        var bytes = Xlsx.Of(Xlsx.Header, ["A", 3, 100]);
        BinaryPrimitives.WriteInt32LittleEndian(
            bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 200_000_001);
        Refusal(bytes).Says("unpacked workbook", "200 MB");
    }

    [Fact]
    public void More_than_2_million_rows_are_refused() =>
        Refusal(new StringBuilder().Insert(0, "1,2\n", 2_000_001).Insert(0, "r,n\n").ToString()).Says("2 million rows");

    [Fact]
    public void More_columns_than_a_spreadsheet_has_are_refused() =>
        Refusal("r,n" + new string(',', 20_000) + "\n1,2").Says("16,384 columns");

    private static string PathRefusal(string path) =>
        Assert.Throws<TableException>(() => TableReader.Read(path)).Message;

    private static void WithFile(Action<FileStream> use)
    {
        var path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName() + ".xlsx");
        using var file =
            new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 4096, FileOptions.DeleteOnClose);
        use(file);
    }

    private static GZipStream Piped(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var writer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            writer.Write(bytes);
        }

        return new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
    }

    private sealed class Endless : MemoryStream
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count) => count;
    }
}
