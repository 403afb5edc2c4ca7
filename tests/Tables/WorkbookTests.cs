using static XtRem.Tests.Tables.Input;
using static XtRem.Tests.Tables.Xlsx;
using TableReader = XtRem.Tables.TableReader;

namespace XtRem.Tests.Tables;

public class WorkbookTests
{
    [Theory]
    [InlineData("second-sheet.xlsx", 9, "Random effects model")]
    [InlineData("old-format.xls", 8, "Total")]
    public void The_one_sheet_that_fits_is_read(string file, int summaryRow, string summary)
    {
        var table = TableReader.Read(Saved(file));
        Assert.Equal(FourStudies, table.Shown());
        Assert.Equal(new TableSource(file, "Data", "Cases", "Patients", "Reference", null, null), table.Source);
        Assert.Equal([(summaryRow, summary)], table.SkippedRows.Select(row => (row.Row, row.Label)));
    }

    [Fact]
    public void Text_counts_in_the_old_format_are_pointed_out() =>
        TableReader.Read(Saved("old-format.xls")).Notes("raised footnote", "row 7");

    [Fact]
    public void Of_several_sheets_that_fit_the_user_chooses()
    {
        var bytes = File.ReadAllBytes(Saved("two-outcomes.xlsx"));
        Refusal(bytes).Says("Colitis", "Pneumonitis", "--sheet");
        Refusal(bytes, new() { Sheet = "Rash" }).Says("\"Rash\"", "Colitis", "--sheet");
        Assert.Equal(
            [13, 6, 1, 22], Read(bytes, new() { Sheet = "PNEUMONITIS" }).Studies.Select(study => study.Events));
    }

    [Fact]
    public void Named_columns_choose_the_sheet()
    {
        var bytes = Book(
            new("One", ["study", "rash", "treated"], ["A", 3, 100]),
            new("Two", ["study", "cough", "treated"], ["A", 4, 100]));
        Refusal(bytes).Says("\"One\": \"study\", \"rash\"", "\"Two\": \"study\", \"cough\"", "--events");
        Assert.Equal("A: 4/100", Read(bytes, new() { Events = "cough", Total = "treated" }).Shown());
    }

    [Fact]
    public void A_blank_template_does_not_fit() =>
        Assert.Equal("Data", Read(Book(new("Template", [Header]), new("Data", Header, ["A", 3, 100]))).Source.Sheet);

    [Theory]
    [InlineData("hidden")]
    [InlineData("veryHidden")]
    public void A_hidden_sheet_is_read_only_by_name(string state)
    {
        var old = new Sheet("Old", Header, ["Z", 1, 2]) { State = state };
        var both = Book(old, new("New", Header, ["A", 3, 100]));
        Assert.Equal("A: 3/100", Read(both).Shown());
        Read(both).Notes("\"Old\"", "--sheet");
        Assert.Equal("Z: 1/2", Read(both, new() { Sheet = "old" }).Shown());
        Refusal(Book(old, new("Notes", [["Ask first"]]))).Says("hidden", "--sheet");
    }

    [Fact]
    public void A_hidden_row_is_read_and_pointed_out()
    {
        var table = Read(Book(new Sheet("Data", Header, ["A", 3, 100], ["B", 4, 200]) { HiddenRow = 3 }));
        Assert.Equal("A: 3/100; B: 4/200", table.Shown());
        table.Notes("hides", "row 3");
    }

    [Fact]
    public void Merged_labels_groups_and_headers_apply_to_all_their_cells()
    {
        var sheet = new Sheet(
            "Data",
            ["Outcome", "Study", "Events", null, "Total"],
            [null, null, "n", "%"],
            ["rash", "A", 3, 3, 100],
            [null, null, 4, 2, 200])
        {
            Merges = ["A1:A2", "B1:B2", "C1:D1", "E1:E2", "A3:A4", "B3:B4"],
        };
        Assert.Equal(
            [new StudyGroup("rash", [new("A", 3, 100), new("A", 4, 200)])],
            Read(Book(sheet), new() { By = "outcome" }).Groups);
    }

    [Fact]
    public void A_merged_count_is_refused() =>
        Refusal(Book(new Sheet("Data", Header, ["A", 3, 100], ["B", 4]) { Merges = ["C2:C3"] }))
            .Says("Sheet \"Data\"", "row 3 (B), column \"total\"", "merged");

    [Fact]
    public void Cells_that_are_not_counts_are_refused_as_the_sheet_shows_them() =>
        Refusal(
            Of(
                Header,
                ["A", Percent(1), 100],
                ["B", Date(45363), 100],
                ["C", 1.632, 5000],
                ["D", Error("#DIV/0!"), 100],
                ["E", 3, 100])).Says(
            "row 2 (A), column \"events\": \"100%\" is a percentage",
            "row 3 (B), column \"events\": \"2024-03-12\" is a date",
            "row 4 (C), column \"events\": \"1.632\" is not a whole number",
            "row 5 (D), column \"events\": \"#DIV/0!\" is a formula's error");

    [Fact]
    public void Ratios_that_all_became_dates_are_named_as_dates() =>
        Refusal(Of(["study", "n/N"], ["A", Date(45363)], ["B", Date(45400)])).Says("row 2", "is a date", "3/12");

    [Fact]
    public void Text_cells_and_computed_numbers_are_counts()
    {
        var table = Read(
            Of(Header, ["A", " 12 ", "1,632"], ["B", 7.000000000000001, 1e5, "a side note"], ["C", Error("#N/A"), 10]));
        Assert.Equal("A: 12/1632; B: 7/100000", table.Shown());
        Assert.Equal([new SkippedRow(4, "C", null, "events are missing")], table.SkippedRows);
    }

    [Fact]
    public void A_raised_footnote_number_is_not_a_digit()
    {
        var table = Read(Of(Header, [Raised("4", "th"), Raised("12", "1"), 500]));
        Assert.Equal("4th: 12/500", table.Shown());
        table.Notes("footnote", "12¹");
    }

    [Fact]
    public void An_empty_workbook_says_so() => Refusal(Of()).Says("empty");

    [Theory]
    [InlineData("second-sheet.xlsx")]
    [InlineData("old-format.xls")]
    public void A_truncated_workbook_is_refused(string file)
    {
        var bytes = File.ReadAllBytes(Saved(file));
        for (var length = 10; length < bytes.Length; length += 97)
        {
            Refusal(bytes[..length]).Says("truncated or corrupt");
        }
    }

    [Fact]
    public void A_changed_digit_fails_the_checksum()
    {
        var bytes = Of(Header, ["A", 3, 777]);
        bytes[bytes.AsSpan().IndexOf(">777<"u8) + 1] = (byte)'1';
        Refusal(bytes).Says("corrupt");
    }
}
