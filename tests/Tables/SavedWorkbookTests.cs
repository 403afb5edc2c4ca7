using static XtRem.Tests.Tables.Input;
using static XtRem.Tests.Tables.Xlsx;

namespace XtRem.Tests.Tables;

/// <summary>Workbooks as scripts, LibreOffice and Excel in other languages save them.</summary>
public class SavedWorkbookTests
{
    private static byte[] Plain => Of(Header, ["A", 3, 100], ["B", 4, 200]);

    [Fact]
    public void A_stored_zero_that_a_script_wrote_is_refused() =>
        Refusal(Uncomputed(Of(Header, ["A", Formula("D2+E2", 0), 100], ["B", 4, Formula("F3", 0)])))
            .Says(
                "row 2 (A), column \"events\": \"=D2+E2\"",
                "row 3 (B), column \"total\"",
                "never computed",
                "recalculate");

    [Fact]
    public void A_formula_without_a_result_is_refused_and_not_missing() =>
        Refusal(Of(Header, ["A", 3, 100], ["B", Formula("D3", null), 200])).Says("row 3 (B)", "never computed");

    [Fact]
    public void A_copy_of_a_shared_formula_is_refused_too() =>
        Refusal(
            Uncomputed(
                Of(
                    Header,
                    ["A", Formula("D2", 0), 100],
                    ["B", new Raw("", "<f t=\"shared\" si=\"0\"/><v>0</v>"), 200])))
            .Says("2 rows", "row 3 (B)");

    [Fact]
    public void A_computed_zero_is_a_count()
    {
        var book = Of(
            Header,
            ["A", Formula("D2", 0), 100],
            ["B", Formula("D3", 4), 200],
            ["C", new Raw("t=\"str\"", "<f>T(1)</f><v></v>"), 5]);
        Assert.Equal(("A: 0/100; B: 4/200", 0), (Read(book).Shown(), Read(book).Notices.Count));
        Assert.Equal("A: 0/100; B: 4/200", Read(Uncomputed(book)).Shown());
        Read(Uncomputed(book)).Notes("stored result", "row 2");
    }

    [Fact]
    public void An_uncomputed_formula_matters_only_in_a_column_that_is_read()
    {
        var book = Uncomputed(Of(["study", "events", "total", "risk"], ["A", 3, 100, Formula("B2/C2", 0)]));
        Assert.Equal(new StudyValue("risk", "=B2/C2", null), Read(book).Studies[0].Find("risk"));
        Refusal(book, new() { By = "risk" }).Says("never computed");
    }

    // ECMA-376 part 1, 18.8.30: the built-in dates of Chinese, Japanese and Korean.
    [Fact]
    public void Every_built_in_date_format_is_a_date() =>
        Assert.All(Enumerable.Range(27, 10).Concat(Enumerable.Range(50, 9)), id =>
        Refusal(Of(Header, ["A", Date(45363), 90_000]).Replacing("numFmtId=\"16\"", $"numFmtId=\"{id}\""))
            .Says("is a date"));

    [Theory]
    [InlineData("0_%", "A: 3/400")]
    [InlineData("#,##0_%;(0%)", "A: 3/400")]
    [InlineData("0.0%", "\"300%\" is a percentage")]
    [InlineData("0\\%", "\"3%\" is a percentage")]
    [InlineData("0&quot; %&quot;", "\"3%\" is a percentage")]
    public void Only_a_sign_that_is_shown_makes_a_percentage(string format, string expected)
    {
        var book = Of(Header, ["A", Percent(3), 400]).Replacing("numFmtId=\"9\"", "numFmtId=\"164\"")
            .Replacing("<cellXfs>", $"<numFmts><numFmt numFmtId=\"164\" formatCode=\"{format}\"/></numFmts><cellXfs>");
        (expected.StartsWith('A') ? Read(book).Shown() : Refusal(book)).Says(expected);
    }

    [Fact]
    public void A_cell_formatted_as_a_percentage_suits_either_scale()
    {
        var book = Of(["study", "died", "total"], ["A", Percent(0.064), 47]);
        Assert.Equal("A: 3/47", Read(book, new() { Percent = "died" }).Shown());
        Assert.Equal("A: 3/47", Read(book, new() { Fraction = "died" }).Shown());
    }

    [Fact]
    public void A_row_that_LibreOffice_hides_is_pointed_out() =>
        Read(Plain.Replacing("<row r=\"3\">", "<row r=\"3\" ht=\"12.8\" hidden=\"true\">")).Notes("hides", "row 3");

    [Fact]
    public void A_column_needs_no_width() =>
        Assert.Equal(
            2,
            Read(Plain.Replacing("<sheetData>", "<cols><col min=\"1\" max=\"1\"/></cols><sheetData>")).Studies.Count);

    [Fact]
    public void Strict_Open_XML_is_read() => Assert.Equal(
        "Trial A: 3/47; Trial B: 12/180; Trial C: 5/83; Trial D: 22/131", Read(File.ReadAllBytes(Saved("strict.xlsx")))
            .Shown());

    [Fact]
    public void A_sheet_that_only_defines_the_events_is_not_the_one()
    {
        var design = new Sheet("Design", ["Study", "Event definition", "Arms", "Patients"], ["A", "relapse", 2, 47]);
        Refusal(Book(design, new("Data", ["Study", "Relapsed", "Patients"], ["A", 3, 47])))
            .Says("xtrem FILE --sheet Data --events Relapsed");
        Assert.Equal("Data", Read(Book(design, new("Data", Header, ["A", 3, 47]))).Source.Sheet);
    }

    [Fact]
    public void The_only_sheet_with_a_table_gives_its_own_errors() =>
        Refusal(Book(new("Notes", [["Ask first"]]), new("Data", Header, ["A", "many", 47])))
            .Says("Sheet \"Data\"", "\"many\"");

    private static byte[] Uncomputed(byte[] book) =>
        book.Replacing("</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>");
}
