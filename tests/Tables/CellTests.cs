using System.Globalization;
using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class CellTests
{
    [Theory]
    [InlineData("12.0", 12)]
    [InlineData("12,00", 12)]
    [InlineData("012", 12)]
    [InlineData("+12", 12)]
    [InlineData("n = 12", 12)]
    [InlineData("1,632", 1632)]
    [InlineData("1.632", 1632)]
    [InlineData("1 632", 1632)]
    [InlineData("1\u00A0632", 1632)]
    [InlineData("1\u202F632", 1632)]
    [InlineData("1'632", 1632)]
    [InlineData("1,632.0", 1632)]
    [InlineData("1.632,00", 1632)]
    [InlineData("1632.000", 1632)]
    [InlineData("12,000", 12_000)]
    [InlineData("1.234.567", 1_234_567)]
    [InlineData("12,34,567", 1_234_567)]
    [InlineData("1e+05", 100_000)]
    [InlineData("1,17E+02", 117)]
    [InlineData("7.000000000000001", 7)]
    [InlineData("１２", 12)]
    [InlineData("١٢", 12)]
    [InlineData("=\"12\"", 12)]
    [InlineData("1000000000000", 1_000_000_000_000)]
    public void Whole_numbers_are_read_however_they_are_written(string cell, long expected) =>
        Assert.Equal(expected, Read($"study\tevents\ttotal\nA\t3\t208\nB\t0\t{cell}").Studies[1].Total);

    [Theory]
    [InlineData("2.5", "not a whole number")]
    [InlineData("2,5", "not a whole number")]
    [InlineData("0.125", "not a whole number")]
    [InlineData("12.0000001", "not a whole number")]
    [InlineData("1e-2", "not a whole number")]
    [InlineData("1,63,2", "not a whole number")]
    [InlineData("1 2", "not a whole number")]
    [InlineData("<5", "not a whole number")]
    [InlineData("10-15", "not a whole number")]
    [InlineData("12a", "not a whole number")]
    [InlineData("10²", "not a whole number")]
    [InlineData("none", "not a whole number")]
    [InlineData("Inf", "not a whole number")]
    [InlineData("3%", "percentage")]
    [InlineData("3.2 %", "percentage")]
    [InlineData("-1", "negative")]
    [InlineData("−1", "negative")]
    [InlineData("120", "more events than the total of 100")]
    [InlineData("1e999", "10^12")]
    [InlineData("1000000000001", "10^12")]
    [InlineData("03-Dec", "date")]
    [InlineData("3/12/2024", "date")]
    [InlineData("#DIV/0!", "formula")]
    [InlineData("#####", "formula")]
    [InlineData("12 (34)", "two numbers")]
    [InlineData("3/12", "disagrees")]
    [InlineData("12.000", "ambiguous")]
    public void A_bad_count_is_refused_with_its_row_column_and_value(string cell, string cause) =>
        Refusal($"study;events;total\nA;3;100\n\nB;{cell};100")
            .Says($"row 4 (B), column \"events\": \"{cell}\"", cause);

    [Theory]
    [InlineData("3;12.000\n5;1.632\n4;208", 12_000)]
    [InlineData("3;12.000\n5;1.234.567", 12_000)]
    [InlineData("3;12.000\n5;1632.000", 12)]
    [InlineData("3;12.000\n5;208.0", 12)]
    [InlineData("3.000;12.000\n0.000;35.000", 12)]
    [InlineData("3;12,000\n5;1,632\n4;208", 12_000)]
    [InlineData("3;1.632\n5;2.417", 1632)]
    public void The_column_settles_a_point_or_a_comma(string rows, long expected) =>
        Assert.Equal(expected, Read("events;total\n" + rows).Studies[0].Total);

    [Theory]
    [InlineData("3;12.000\n4;208")]
    [InlineData("3;12,000\n4;208")]
    [InlineData("3.000;117.000\n4.000;350.000")]
    [InlineData("3;1.632\n4;208.0")]
    [InlineData("2.345;5000\n1.234;9000")]
    [InlineData("2,345;5000\n1,234;9000")]
    public void What_the_column_does_not_settle_is_refused(string rows) =>
        Refusal("events;total\n" + rows).Says("row 2", "ambiguous");

    [Fact]
    public void A_point_read_as_thousands_is_announced() =>
        Read("events;total\n3;1.632\n4;208").Notes("thousands", "row 2", "1.632");

    [Theory]
    [InlineData("27/32")]
    [InlineData("27 / 32")]
    [InlineData("27/32 (84%)")]
    [InlineData("27/32 (84.4)")]
    [InlineData("27/32 [84,4 %]")]
    [InlineData("27/32, 84%")]
    [InlineData("84% (27/32)")]
    [InlineData("84.4 (27/32)")]
    [InlineData("27 of 32")]
    public void One_cell_may_hold_both_counts(string cell)
    {
        var table = Read($"study\tn/N\nA\t{cell}\nB\t5/1,632");
        Assert.Equal("A: 27/32; B: 5/1632", table.Shown());
        Assert.Empty(table.Notices);
    }

    [Theory]
    [InlineData("NR/32")]
    [InlineData("/32")]
    [InlineData("27/?")]
    public void Half_a_ratio_is_missing(string cell) =>
        Assert.Equal(3, Assert.Single(Read($"study,n/N\nA,1/10\nB,{cell}").SkippedRows).Row);

    [Theory]
    [InlineData("32/27", "more events")]
    [InlineData("27", "no total")]
    [InlineData("2.5/32", "not a whole number")]
    [InlineData("Mar-12", "date")]
    public void A_bad_ratio_is_refused(string cell, string cause) =>
        Refusal($"study,n/N\nA,1/10\nB,{cell}").Says("row 3", cell, cause);

    [Fact]
    public void A_percentage_beside_a_count_checks_it()
    {
        var table = Read("study,Events (%),total\nA,3 (3.0),100\nB,4 (2%),200\nC,5 (40%),50");
        Assert.Equal("A: 3/100; B: 4/200; C: 5/50", table.Shown());
        table.Notes("does not match", "row 4");
    }

    [Theory]
    [InlineData("12*")]
    [InlineData("12 †")]
    [InlineData("12¹")]
    [InlineData("12ᵃ")]
    [InlineData("12 [a]")]
    public void A_footnote_mark_is_not_part_of_the_count(string cell)
    {
        var table = Read($"study,events,total\nA,{cell},500");
        Assert.Equal("A: 12/500", table.Shown());
        table.Notes("footnote", "row 2");
    }

    [Fact]
    public void All_bad_rows_are_listed_up_to_a_screenful()
    {
        var message = Refusal("events,total\n" + string.Concat(Enumerable.Repeat("2.5,10\n", 50)));
        message.Says("50 rows", "row 2,", "row 21,", "and 30 more rows");
        Assert.Equal(23, message.Split('\n').Length);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_culture_does_not_matter(string culture)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            Assert.Equal("A: 12/1632", Read("TRIAL,XI,NI\nA,12.0,\"1,632\"").Shown());
            Refusal("events;total\n2.345;5000").Says("may be 2.345 or 2345");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
