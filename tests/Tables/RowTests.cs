using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class RowTests
{
    private const string Start = "study,events,total\nA,3,100\nB,4,200\n";
    private const string Both = "A: 3/100; B: 4/200";

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("nr")]
    [InlineData("NR*")]
    [InlineData("n/a")]
    [InlineData("N.R.")]
    [InlineData("NaN")]
    [InlineData("#N/A")]
    [InlineData("Not reported")]
    [InlineData(".")]
    [InlineData(".a")]
    [InlineData("–")]
    [InlineData("?")]
    [InlineData("\u00A0")]
    public void Missing_is_never_zero(string cell)
    {
        var table = Read($"{Start}C,{cell},50\nD,3,{cell}");
        Assert.Equal(Both, table.Shown());
        Assert.Equal(
            [new SkippedRow(4, "C", null, "events are missing"), new SkippedRow(5, "D", null, "the total is missing")],
            table.SkippedRows);
    }

    [Fact]
    public void A_total_of_zero_is_left_out_only_without_events()
    {
        Assert.Equal([new SkippedRow(4, "C", null, "the total is 0")], Read(Start + "C,0,0").SkippedRows);
        Refusal(Start + "C,2,0").Says("row 4", "total of 0");
    }

    [Theory]
    [InlineData("Total")]
    [InlineData("TOTAL:")]
    [InlineData("Grand total")]
    [InlineData("Subtotal (95% CI)")]
    [InlineData("Subtotal Asia")]
    [InlineData("Total (n=2020)")]
    [InlineData("Overall (I-squared = 45%; p = 0.01)")]
    [InlineData("Random effects model")]
    [InlineData("Fixed-effect model")]
    [InlineData("RE Model")]
    [InlineData("Pooled prevalence")]
    [InlineData("All studies")]
    [InlineData("Mean")]
    [InlineData("Gesamt")]
    public void A_summary_row_is_not_a_study_whatever_its_counts(string label)
    {
        var table = Read($"{Start}{label},9,310\n{label},2.9%,");
        Assert.Equal(Both, table.Shown());
        Assert.Equal([(4, label), (5, label)], table.SkippedRows.Select(row => (row.Row, row.Label)));
    }

    [Theory]
    [InlineData("TOTAL trial", true)]
    [InlineData("Overall 1998", true)]
    [InlineData("Overall (1998)", true)]
    [InlineData("Sum et al.", true)]
    [InlineData("Total hip replacement cohort", true)]
    [InlineData("ALL", true)]
    [InlineData("Totaro 2011", false)]
    [InlineData("Summers", false)]
    [InlineData("Re 2003", false)]
    [InlineData("#3", false)]
    [InlineData("*Lee", false)]
    [InlineData("A", false)]
    public void A_study_whose_label_resembles_a_summary_is_kept(string label, bool isPointedOut)
    {
        var table = Read($"{Start}{label},9,310");
        Assert.Equal($"{Both}; {label}: 9/310", table.Shown());
        Assert.Equal(isPointedOut ? 1 : 0, table.Notices.Count);
    }

    [Theory]
    [InlineData("author,year,events,total\nBach,1996,3,100\nOverall,1970,15,25")]
    [InlineData("author,reference,events,total\nBach,Bach (1996),3,100\nOverall,Overall (1970),15,25")]
    public void An_author_called_Overall_is_known_by_the_year(string text) =>
        Assert.Equal("Bach: 3/100; Overall: 15/25", Read(text).Shown());

    [Theory]
    [InlineData("Total Europe,7,300")]
    [InlineData("Total 1990-2020,7,300")]
    [InlineData("All,7,300")]
    [InlineData(",7,300")]
    [InlineData("C,NR,50\nEurope total,7,350")]
    [InlineData("C,NR,50\nEurope total,7,300")]
    public void Counts_that_are_the_sums_above_settle_a_doubtful_label(string rows)
    {
        var table = Read(Start + rows);
        Assert.Equal(Both, table.Shown());
        table.SkippedRows[^1].Reason.Says("summary");
    }

    [Theory]
    [InlineData("no,study,events,total\n1,A,3,100\n2,B,4,200\nTotal,,9,310", Both)]
    [InlineData("study,arm,events,total\nB,x,1,10\nA,x,3,100\nA,y,4,200\nA,Total,7,300", "B: 1/10; A: 3/100; A: 4/200")]
    [InlineData("land,events,total\nPeru,3,100\nTotal,3,100", "Row 2: 3/100")]
    public void The_word_may_stand_in_another_column(string text, string expected) =>
        Assert.Equal(expected, Read(text).Shown());

    [Theory]
    [InlineData(Start + "Yhteensä,7,300", "row 4")]
    [InlineData("events,total\n3,100\n4,200\n7,300", "row 4")]
    [InlineData("study,events,total\nEurope,7,300\nA,3,100\nB,4,200", "row 2")]
    public void A_study_that_equals_the_sum_of_the_others_is_pointed_out(string text, string row)
    {
        var table = Read(text);
        Assert.Equal(3, table.Studies.Count);
        table.Notes("summar", row);
    }

    [Theory]
    [InlineData("Europe,,")]
    [InlineData("NR, not reported; NA, not available")]
    [InlineData("* events, patients")]
    [InlineData("† includes 3, 4, and others")]
    [InlineData("Source: Smith, 2020, 2021")]
    [InlineData("Data from Smith, 2020, and others")]
    [InlineData("# C,5,100")]
    [InlineData("```")]
    public void Headings_and_footnotes_are_reported(string note)
    {
        var table = Read($"{Start}\n{note}");
        Assert.Equal(Both, table.Shown());
        Assert.Equal(5, Assert.Single(table.SkippedRows).Row);
    }

    [Fact]
    public void Rows_are_numbered_as_an_editor_shows_them() =>
        Assert.Equal(
            [7, 9],
            Read(
                "Title\r\n\r\nstudy,events,total\r\n\"A\r\nand more\",3,100\r\rB,NR,5\n\n"
                + "C,1,NA").SkippedRows.Select(row => row.Row));

    [Fact]
    public void Groups_come_in_order_of_first_appearance()
    {
        var table = Read(
            "outcome,study,events,total\nrash,A,NR,50\nOverall,A,1,50\nrash ,B,9,80\n,C,1,10\nfever,B,,80",
            new() { By = "OUTCOME" });
        Assert.Equal(
            [new StudyGroup("rash", [new("B", 9, 80)]), new StudyGroup("Overall", [new("A", 1, 50)])], table.Groups);
        Assert.Equal([(2, "rash"), (5, null), (6, "fever")], table.SkippedRows.Select(row => (row.Row, row.Group)));
        table.SkippedRows[1].Reason.Says("no group in \"outcome\"");
        table.Notes("\"fever\"");
    }

    [Fact]
    public void Groups_that_differ_only_in_case_are_pointed_out() =>
        Read("g,events,total\nRash,1,10\nrash,2,30", new() { By = "g" }).Notes("\"Rash\", \"rash\"");
}
