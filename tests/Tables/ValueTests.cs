using System.Text;
using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class ValueTests
{
    [Fact]
    public void Every_named_column_travels_with_its_study()
    {
        var study = Read("study,events,total,,year,region,dose\nA,3,47,x,2019, Asia ").Studies[0];
        Assert.Equal(
            [
                new("study", "A", null), new("events", "3", 3), new("total", "47", 47),
                new("year", "2019", 2019), new("region", "Asia", null), new StudyValue("dose", null, null),
            ],
            study.Values);
        Assert.Equal(new Study("A", 3, 47), study);
        Assert.Equal(new Study("A", 3, 47).GetHashCode(), study.GetHashCode());
    }

    [Theory]
    [InlineData(';', "2,5", "10", "x", 2.5)]
    [InlineData(',', "−1.5e2", "10", "x", -150.0)]
    [InlineData(',', "45.5%", "10", "x", 45.5)]
    [InlineData(',', "1.632", "10", "x", 1.632)]
    [InlineData(',', "\"1,632\"", "10", "x", 1632.0)]
    [InlineData(',', "\"1,632\"", "\"2,5\"", "x", 1.632)]
    [InlineData(';', "1,632", "2,5", "x", 1.632)]
    [InlineData(';', "1.632", "2,5", "x", 1632.0)]
    [InlineData(';', "1.632", "10", "0.25", 1.632)]
    [InlineData(';', "1.632", "10", "0,25", 1632.0)]
    [InlineData(';', "1.632", "10", "x", null)]
    [InlineData('\t', "1.632", "10", "x", 1.632)]
    [InlineData(',', "<5", "10", "x", null)]
    [InlineData(',', "1e999", "10", "x", null)]
    [InlineData(',', "2019-03-01", "10", "x", null)]
    public void A_number_is_read_by_the_conventions_of_its_file(
        char separator, string cell, string below, string beside, double? expected)
    {
        var text = $"events|total|dose|other\n3|47|{cell}|{beside}\n4|50|{below}|".Replace('|', separator);
        Assert.Equal(new StudyValue("dose", cell.Trim('"'), expected), Read(text).Studies[0].Find("dose"));
    }

    [Theory]
    [InlineData("NA", "Asia", true)]
    [InlineData("not reported", "Asia", true)]
    [InlineData("NE", "SW", false)]
    [InlineData("unclear", "low", false)]
    [InlineData("-", "+", false)]
    [InlineData("unclear", "12", true)]
    [InlineData("-", "12", true)]
    public void Some_words_mean_missing_only_among_numbers(string cell, string below, bool isMissing) =>
        Assert.Equal(
            isMissing ? null : cell, Read($"events,total,x\n3,47,{cell}\n4,50,{below}").Studies[0].Find("x")!.Text);

    [Fact]
    public void Missing_codes_hold_for_counts_groups_and_values_but_not_labels()
    {
        const string Text =
            "study,events,total,age,arm\n999,3,47,-99.0,a\nB,−99,50,1,a\nC,4,999,2,a\nD,5,60,3,TBD\nE,4/999,70,4,a";
        var table = Read(Text, new() { Missing = ["-99", "999", "tbd", "888"], By = "arm" });
        Assert.Equal(("999: 3/47", null), (table.Shown(), table.Studies[0].Find("age")!.Text));
        Assert.Equal(["B", "C", "D", "E"], table.SkippedRows.Select(row => row.Label));
        table.Notes("No cell holds \"888\"");
    }

    [Fact]
    public void A_row_without_a_required_value_is_left_out()
    {
        const string Text = "study,events,total,dose,age\nA,3,47,1,\nB,4,50,NR,2";
        Assert.Equal(
            [new SkippedRow(3, "B", null, "no value in \"dose\"")],
            Read(Text, new() { Required = ["Dose"] }).SkippedRows);
        Refusal(Text, new() { Required = ["dose,age"] }).Says("no column \"dose,age\"", "not in a list");
    }

    [Fact]
    public void A_column_is_found_by_its_exact_name_first()
    {
        var study = new Study("A", 1, 2).With("n", 1).With("N", 2).With("Region", "Asia").With("n", double.NaN);
        Assert.Equal([new("n", null, null), new("N", "2", 2), new StudyValue("Region", "Asia", null)], study.Values);
        Assert.Equal((2, "Asia", null), (study.Find("N")!.Number, study.Find(" region ")!.Text, study.Find("year")));
        Assert.Throws<ArgumentOutOfRangeException>(() => study.With("x", double.PositiveInfinity));
    }

    [Fact]
    public void Short_rows_under_a_wide_header_do_not_fill_the_memory()
    {
        var header = "events,total," + string.Join(',', Enumerable.Range(0, 10_000).Select(i => $"x{i}"));
        var table = Read(new StringBuilder(header).Insert(header.Length, "\n1,7", 6000).ToString());
        Assert.Equal((6000, 0), (table.Studies.Count, table.Studies[0].Values.Count));
        Assert.Contains(table.Notices, notice => notice.Contains("50 million cells", StringComparison.Ordinal));
    }
}
