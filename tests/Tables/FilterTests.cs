using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class FilterTests
{
    private const string Text = """
        study;events;total;region;dose;Age >65;size;start
        A;1;10;Asia;2,5;yes;< 100;2019-01-05
        B;2;25; europe ;10;no;< 100;2020-06-01
        C;3;30;Africa;NA;no;>= 100;
        D;4;47;;5;yes;>= 100;2021-01-01
        """;

    [Theory]
    [InlineData("region=ASIA", "A")]
    [InlineData(" Region == Europe | asia ", "AB")]
    [InlineData("region!=Asia|Africa", "BD")]
    [InlineData("region=NA", "D")]
    [InlineData("dose!=NA", "ABD")]
    [InlineData("dose=2.50", "A")]
    [InlineData("dose<>5", "ABC")]
    [InlineData("dose>=5", "BD")]
    [InlineData("dose>5", "B")]
    [InlineData("dose<=5", "AD")]
    [InlineData("dose<5", "A")]
    [InlineData("total≥30", "CD")]
    [InlineData("Age >65=yes", "AD")]
    [InlineData("size=>= 100", "CD")]
    [InlineData("start>2020-01-01", "BD")]
    public void A_condition_keeps_its_rows_and_counts_the_others(string condition, string labels)
    {
        var table = Read(Text, new() { Where = [condition] });
        Assert.Equal(labels, string.Concat(table.Studies.Select(study => study.Label)));
        Assert.Equal($"--where left out {4 - labels.Length} of 4 rows.", table.Notices[0]);
        Assert.Empty(table.SkippedRows);
    }

    [Fact]
    public void All_conditions_must_hold() =>
        Assert.Equal("D: 4/47", Read(Text, new() { Where = ["dose>2.5", "Age >65=yes"] }).Shown());

    [Theory]
    [InlineData("region")]
    [InlineData("region=")]
    [InlineData("=Asia")]
    [InlineData("region=Asia|")]
    [InlineData("dose>high")]
    [InlineData("dose>2,5")]
    [InlineData("dose>>5")]
    [InlineData("dose>1|2")]
    [InlineData("dose<NaN")]
    public void A_malformed_condition_is_a_wrong_argument(string condition) =>
        Assert.Throws<ArgumentException>(
            () => Read(Text, new() { Where = [condition] })).Message.Says("--where", condition);

    [Fact]
    public void A_refusal_lists_what_there_is()
    {
        Refusal(Text, new() { Where = ["continent=Asia"] }).Says("\"continent\" for --where", "\"region\"");
        Refusal(Text, new() { Where = ["region=Oceania", "dose>50"] })
            .Says("\"Asia\", \"europe\", \"Africa\"", "from 2,5 to 10");
    }

    [Theory]
    [InlineData("region=Asia|Erope", "No row has \"Erope\"")]
    [InlineData("region!=Erope", "No row has \"Erope\"")]
    [InlineData("dose>1", "missing in 1 row")]
    public void What_may_not_be_meant_is_pointed_out(string condition, string notice) =>
        string.Concat(Read(Text, new() { Where = [condition] }).Notices).Says(notice);

    [Fact]
    public void A_cell_that_cannot_be_compared_is_pointed_out() =>
        Read(
            "events,total,year\n1,10,2019\n2,20,2019-20",
            new() { Where = ["year>2000"] }).Notices[1].Says("row 3", "2019-20");

    [Fact]
    public void A_bad_count_matters_only_in_a_row_that_is_kept_but_a_slipped_row_always_does()
    {
        Assert.Equal(
            "A: 1/10", Read("study,events,total,use\nA,1,10,yes\nB,2.5,20,no", new() { Where = ["use=yes"] }).Shown());
        Refusal("study,events,total,use\nA,1,10,yes\nB,2,1,632,yes", new() { Where = ["use=yes"] })
            .Says("too many cells");
    }

    [Fact]
    public void The_sum_of_all_rows_is_still_a_summary() => Assert.Equal(
        "A: 1/10; C: 3/35", Read(
            "study,events,total,use\nA,1,10,yes\nB,2,20,no\nC,3,35,yes\n,6,65,",
            new() { Where = ["use!=no"] }).Shown());
}
