using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class LayoutTests
{
    private const string Two = "Bach 1996: 3/117; Lee 2001: 4/100";

    [Theory]
    [InlineData("study,events,total\rBach 1996,3,117\r\nLee 2001,4,100")]
    [InlineData("Infections, all trials, 1990, 2020\n\nAuthor;Cases;N\nBach 1996;3;117\nLee 2001;4;100\n;;\n")]
    [InlineData("Deaths, patients and more\nstudy,events,total\nBach 1996,3,117\n   \nLee 2001,4,100")]
    [InlineData("Patients,217\nEvents,7\n\n,study,,events,total,\n,Bach 1996,,3,117,\n,Lee 2001,,4,100,")]
    [InlineData("Events by study, all trials\n,study,n,N\n1,Bach 1996,3,117\n2,Lee 2001,4,100")]
    [InlineData("sep=:\nstudy:events:total\nBach 1996:3:117\nLee 2001:4:100")]
    [InlineData("study, events, total\n \"Bach 1996\" , 3, 117,\nLee 2001, \"4\", 100,")]
    [InlineData("Study;Events, n;Total, N;Rate\nBach 1996;3;117;2,6\nLee 2001;4;100;4,0")]
    [InlineData("study|events|total\nBach 1996|3|117\nLee 2001|4|100")]
    [InlineData("study,\"Events\n(n)\",total,notes\nBach 1996,3,117,\"ages 1, 2, 3, 4, 5\nand 6\"\nLee 2001,4,100,")]
    [InlineData("study      events  total\nBach 1996  3       117\nLee 2001   4       100")]
    [InlineData("id  events  total  study\n1   3       117    Bach 1996\n2   4       100    Lee 2001")]
    public void Ordinary_layouts_read_like_the_clean_table(string text)
    {
        var table = Read(text);
        Assert.Equal(Two, table.Shown());
        Assert.Empty(table.SkippedRows);
        Assert.Empty(table.Notices);
    }

    // The forms of write.table, write.csv, write.csv2 and print in R 4.
    [Theory]
    [InlineData("\"study\" \"events\" \"total\"\n\"1\" \"Bach 1996\" 3 117\n\"2\" \"Lee 2001\" 4 1e+02")]
    [InlineData("\"events\" \"total\"\n\"Bach 1996\" 3 117\n\"Lee 2001\" 4 100")]
    [InlineData("\"\",\"study\",\"events\",\"total\"\n\"1\",\"Bach 1996\",3,117\n\"2\",\"Lee 2001\",4,100")]
    [InlineData("\"\";\"events\";\"total\";\"p\"\n\"Bach 1996\";3;117;0,026\n\"Lee 2001\";4;100;0,04")]
    [InlineData("study\tevents\ttotal\n1\tBach 1996\t3\t117\n2\tLee 2001\t4\t100")]
    [InlineData("events\ttotal\tstudy\n7\t3\t117\tBach 1996\n2\t4\t100\tLee 2001")]
    [InlineData("      study events total\n1 Bach 1996      3   117\n2  Lee 2001      4   100")]
    [InlineData("          events total\nBach 1996      3   117\nLee 2001       4   100")]
    public void Exports_of_R_are_read(string text) => Assert.Equal(Two, Read(text).Shown());

    [Theory]
    [InlineData("5\" catheter", "5\" catheter")]
    [InlineData("\"Big\" trial", "\"Big\" trial")]
    [InlineData("\"The \"Big\" trial, 2020\"", "The \"Big\" trial, 2020")]
    [InlineData("\"The \"\"Big\"\", trial\"", "The \"Big\", trial")]
    [InlineData("\"The \\\"Big\\\"\"", "The \"Big\"")]
    [InlineData("\"C:\\\"", "C:\\")]
    public void A_quote_inside_a_cell_is_text(string cell, string label) =>
        Assert.Equal($"{label}: 3/100; B: 4/200", Read($"study,events,total\n{cell},3,100\n\"B\",4,200").Shown());

    [Theory]
    [InlineData("\"B,4,200\nC,5,300\nD,1,80")]
    [InlineData("\"B,4,200\nC,5,300\n\"D\",1,80")]
    [InlineData("\",4,200\nC,5,300\n\",1,80")]
    [InlineData("\"B,4,200\nC 5\",5,300")]
    [InlineData("B,4,\"200")]
    public void An_unclosed_quote_never_swallows_rows(string rows) =>
        Refusal("study,events,total\nA,3,100\n" + rows).Says("row 3: the quote", "not closed");

    [Theory]
    [InlineData("study,events,total\nA,0,1,632\nB,4,208")]
    [InlineData("study,events,total\nA,0,1,632\nB,1,2,208")]
    [InlineData("study,events,total\nSmith, 2020,3,100\nLee, 2021,4,200")]
    [InlineData("study,events,total\nSmith, Jones, Lee,3,100\nB,4,200")]
    [InlineData("study,events,total,notes\nA,0,1,632,\nB,4,208,\nC,4,208,x")]
    [InlineData("events total study\n3 117 Bach 1996\n4 100 Lee 2001")]
    [InlineData("events,total,study\n0,1,632,A\n5,6,208,B")]
    public void A_row_with_too_many_cells_is_refused(string text) =>
        Refusal(text).Says("row 2: too many cells", "quotes");

    [Fact]
    public void Slipped_columns_are_named_as_the_cause() =>
        Refusal("study events total\n1 Bach 1996 3 117\n2 Li 2001 4 100").Says("too many cells, 5 for 3");

    [Fact]
    public void Between_spaces_a_short_row_is_refused() =>
        Refusal("study events total age\nA 3 100 45\nBB 4 50").Says("row 3: too few cells");

    [Theory]
    [InlineData("study,events,total,age\nA,3,100,45\nB,4,50\nC,1,90,60", "fewer cells")]
    [InlineData("study,events,total,notes\nA,3,100\nB,0,1,632\nC,1,90", "split at its comma")]
    public void A_row_that_may_have_slipped_is_pointed_out(string text, string remark) =>
        Read(text).Notes(remark, "row 3");

    [Theory]
    [InlineData("Study,Events,,Total\n,n,%,n\nA,3,6,50", "Events n", "Total n")]
    [InlineData("Study,Total,Events\n,(n),(n)\nA,50,3", "Events (n)", "Total (n)")]
    [InlineData("Study,Deaths,\n,N,n\nA,50,3", "Deaths n", "Deaths N")]
    [InlineData("Study,Rash,\n,n,N\nA,3,50", "Rash n", "Rash N")]
    [InlineData("Study,Deaths,Patients,Female\n,,N,n\nA,3,50,NR", "Deaths", "Patients N")]
    public void Two_header_rows_are_read_together(string text, string events, string total)
    {
        var table = Read(text);
        Assert.Equal(("A: 3/50", events, total), (table.Shown(), table.Source.EventsColumn, table.Source.TotalColumn));
        table.Notes("Rows 1 and 2");
    }

    [Fact]
    public void Arms_above_equal_names_tell_them_apart()
    {
        const string Text = ",Treatment,,Control,\nStudy,Events,Total,Events,Total\nA,3,100,4,101";
        Refusal(Text).Says("\"Treatment Events\", \"Control Events\"", "--events", "--total");
        Assert.Equal("A: 4/101", Read(Text, new() { Events = "control events", Total = "control total" }).Shown());
    }

    [Fact]
    public void A_name_over_two_subcolumns_does_not_mean_the_first() =>
        Refusal("Study,Rash,,Total\n,All grades,Grade 3-5,\nA,3,1,100", new() { Events = "Rash" })
            .Says("\"Rash All grades\", \"Rash Grade 3-5\"");

    [Fact]
    public void A_repeated_header_is_reported()
    {
        var table = Read("study,events,total\nBach 1996,3,117\nStudy,Events,Total\nLee 2001,4,100");
        Assert.Equal(Two, table.Shown());
        Assert.Equal([new SkippedRow(3, null, null, "repeats the header")], table.SkippedRows);
    }

    [Theory]
    [InlineData("study,total,events")]
    [InlineData("study,colitis,treated")]
    public void A_second_table_is_not_pooled_with_the_first(string header) =>
        Refusal($"study,events,total\nA,3,100\n\n{header}\nB,100,100").Says("row 4: another table", "--by");

    [Theory]
    [InlineData("Deaths,,,")]
    [InlineData("Smith 2019,see text")]
    [InlineData("Cases in ICU,NR,50,Patients over 60")]
    [InlineData("Cases in ICU,NR,NR,Patients over 60")]
    public void A_first_row_without_counts_does_not_replace_the_header(string row)
    {
        var table = Read($"study,events,total,notes\n{row}\nA,3,100,");
        Assert.Equal(("A: 3/100", 2), (table.Shown(), Assert.Single(table.SkippedRows).Row));
    }

    [Fact]
    public void A_title_among_the_studies_is_not_taken_for_the_header() =>
        Refusal(
            "id,title,a,b\n1,Fever,3,100\n2,\"On positive tests in 40 patients\",4,200\n3,Of 2 or 3 kinds and 5 or 6 "
            + "or 7,1,9").Says("row 1 are \"id\", \"title\", \"a\", \"b\"");

    [Theory]
    [InlineData("", "empty")]
    [InlineData(" \r\n,,\n", "empty")]
    [InlineData("study,events,total\n", "no rows below the header")]
    [InlineData("\"study,events,total\"\n\"A,3,100\"", "Text to Columns")]
    [InlineData("A,3,100\nB,4,200", "never by position")]
    [InlineData("study,events,total\nA,NR,50\nB,3,", "no studies")]
    public void A_table_without_studies_says_why(string text, string cause) => Refusal(text).Says(cause);
}
