using System.Text;
using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class EncodingTests
{
    private const string Text = "Study\tEvents\tTotal\r\nMüller 2019\t12\t1632\r\nĐorđević 2020\t5\t208\r\nO'Neil, "
        + "2021\t0\t134\r\nSøren 2022\t21\t396\r\n";

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Unicode_is_recognised(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        var table = Read([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)]);
        Assert.Equal(FourStudies, table.Shown());
        Assert.Equal(name, table.Source.Encoding, ignoreCase: true);
        Assert.Empty(table.Notices);
    }

    [Fact]
    public void A_guessed_code_page_is_announced()
    {
        var table = Read(WithLabel(0x4D, 0xFC, 0x96));
        Assert.Equal(("Mü–: 3/100", "windows-1252"), (table.Shown(), table.Source.Encoding));
        table.Notes("row 2", "windows-1252", "--encoding");
    }

    [Fact]
    public void One_legacy_byte_does_not_spoil_the_rest_of_UTF8()
    {
        var table = Read(WithLabel([.. "Đorđ"u8, 0xE9]));
        Assert.Equal("Đorđé: 3/100", table.Shown());
        table.Notes("1 byte", "row 2");
    }

    [Theory]
    [InlineData("windows-1250", new byte[] { 0xD0, 0xE6 }, "Đć")]
    [InlineData("CP1251", new byte[] { 0xC4, 0xE0 }, "Да")]
    [InlineData("latin1", new byte[] { 0xFC, 0x96 }, "ü–")]
    [InlineData("latin-2", new byte[] { 0xB9 }, "š")]
    [InlineData("mac_roman", new byte[] { 0x9F }, "ü")]
    [InlineData("Shift_JIS", new byte[] { 0x95, 0x5C }, "表")]
    [InlineData("gbk", new byte[] { 0xD6, 0xD0 }, "中")]
    [InlineData("utf-8-sig", new byte[] { 0xC3, 0xBC }, "ü")]
    public void The_option_names_the_encoding(string name, byte[] label, string expected)
    {
        var table = Read(WithLabel(label), new() { Encoding = name });
        Assert.Equal(expected, table.Studies[0].Label);
        Assert.Empty(table.Notices);
    }

    [Theory]
    [InlineData("klingon")]
    [InlineData("cp99999")]
    [InlineData("")]
    public void An_unknown_encoding_is_a_wrong_argument(string name) =>
        Assert.Throws<ArgumentException>(
            () => Read(Text, new() { Encoding = name })).Message.Says($"\"{name}\"", "--encoding", "utf-8");

    [Theory]
    [InlineData("utf-8")]
    [InlineData("ascii")]
    public void Bytes_that_the_named_encoding_lacks_are_refused(string name) =>
        Refusal(WithLabel(0xFC), new() { Encoding = name }).Says("Row 2", "--encoding");

    [Fact]
    public void A_byte_order_mark_outranks_the_option()
    {
        var table = Read("\uFEFF" + Text, new() { Encoding = "windows-1252" });
        Assert.Equal(FourStudies, table.Shown());
        table.Notes("marked as utf-8");
    }

    [Fact]
    public void A_name_that_a_wrong_code_page_hides_points_to_the_option() =>
        Refusal([0xC4, 0xE0, .. ",total\n3,100"u8], new() { Events = "Да" }).Says("\"Äà\"", "--encoding");

    [Fact]
    public void UTF16_that_is_cut_short_is_refused() =>
        Refusal(Encoding.Unicode.GetBytes("\uFEFF" + Text)[..^5]).Says("Row 5", "cut short");

    [Theory]
    [InlineData("Mu\u0308ller", "Müller")]
    [InlineData("Nguye\u0302\u0303n", "Nguyễn")]
    [InlineData("\u00A0Bach\u00A01996\u200B", "Bach 1996")]
    [InlineData("\"Bach\r\n1996\"", "Bach 1996")]
    [InlineData("\u001B[31mBach\u001B[0m\0", "Bach")]
    [InlineData("=<b>Bach</b> [x] 👨‍🔧", "=<b>Bach</b> [x] 👨‍🔧")]
    public void Labels_lose_only_what_cannot_be_seen(string cell, string label) =>
        Assert.Equal(label, Read($"study,events,total\n{cell},3,100").Studies[0].Label);

    private static byte[] WithLabel(params byte[] label) => [.. "study,events,total\n"u8, .. label, .. ",3,100\n"u8];
}
