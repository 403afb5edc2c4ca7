using System.Globalization;
using XtRem.Tables;
using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

/// <summary>Counts from percentages, fractions and non-events.</summary>
public class ShareTests
{
    private static readonly TableOptions Percent = new() { Percent = "p" };
    private static readonly TableOptions Fraction = new() { Fraction = "p" };

    [Theory]
    [InlineData("6.4", 47, 3, null)]
    [InlineData("6,38 %", 47, 3, null)]
    [InlineData("6.383", 47, 3, null)]
    [InlineData("100", 47, 47, null)]
    [InlineData("0.0", 47, 0, null)]
    [InlineData("12", 8, 1, null)]
    [InlineData("37.0", 10, 4, "No whole count")]
    [InlineData("14.5", 100, 15, "No whole count")]
    [InlineData("6", 1000, 60, "Several counts")]
    [InlineData("0", 1000, 0, "Several counts")]
    public void The_count_is_the_nearest_whole_number(string cell, long total, long events, string? notice)
    {
        var table = Read($"study\tp\ttotal\nA\t{cell}\t{total}\nB\t50\t2", Percent);
        Assert.Equal(new Study("A", events, total), table.Studies[0]);
        Assert.Equal(notice is null ? 0 : 1, table.Notices.Count);
        Assert.All(table.Notices, text => text.Says(notice!, "row 2", "A: "));
    }

    [Theory]
    [InlineData("F1", 100, 1000)]
    [InlineData("F4", 1, 10_000)]
    [InlineData("R", 1, 1_000_000_000)]
    [InlineData("G15", 100, 1_000_000_000)]
    public void A_share_that_is_printed_finely_enough_gives_back_its_count(string format, int whole, int largest)
    {
        var random = new Random(5);
        var studies = Enumerable.Range(0, 500).Select(_ => random.Next(1, largest))
            .Select((n, i) => new Study($"S{i}", (long)(n * Math.Pow(random.NextDouble(), 6)), n))
            .Append(new("half", 400, 800)).ToList();
        string Share(Study study) => (whole * study.Proportion).ToString(format, CultureInfo.InvariantCulture);
        var rows = studies.Select(study => $"\n{study.Label},{Share(study)},{study.Total}");
        var table = Read("study,p,total" + string.Concat(rows), whole == 1 ? Fraction : Percent);
        Assert.Equal(studies, table.Studies);
        Assert.Empty(table.Notices);
    }

    [Fact]
    public void A_column_on_the_other_scale_is_refused()
    {
        Refusal("p,total\n0.064,47\n0.067,180", Percent).Says("holds fractions", "--fraction");
        Refusal("p,total\n6.4,47\n0.6,180", Fraction).Says("holds percentages", "--percent");
        Refusal("p,total\n0.064,47\n6.7%,180", Percent).Says("mixes", "row 2");
        Refusal("p,total\n0.6%,180", Fraction).Says("holds percentages", "--percent");
    }

    [Fact]
    public void The_percentages_of_a_rare_event_are_read_with_a_notice()
    {
        var table = Read("p,total\n0.3,1000\n0.5,400", Percent);
        Assert.Equal([3, 2], table.Studies.Select(study => study.Events));
        table.Notes("No figure", "--fraction");
    }

    [Theory]
    [InlineData("101", "from 0 to 100")]
    [InlineData("-1", "--missing")]
    [InlineData("1e300", "from 0 to 100")]
    [InlineData("<1", "only the figure")]
    [InlineData("3 (6.4%)", "--events")]
    public void A_cell_that_is_no_percentage_is_refused(string cell, string remedy) =>
        Refusal($"study,p,total\nA,50,2\nB,{cell},47", Percent).Says("row 3 (B)", cell, remedy);

    [Fact]
    public void Non_events_add_up_to_the_total()
    {
        var table = Read("study,Deaths,Alive\nA,30 (75),10 (25)\nB,5,0\nC,1,NR\nD,0,0", new() { NonEvents = "alive" });
        Assert.Equal(("A: 30/40; B: 5/5", CountLayout.EventsAndNonEvents), (table.Shown(), table.Source.Layout));
        Assert.Equal(["non-events are missing", "the total is 0"], table.SkippedRows.Select(row => row.Reason));
        Refusal("r,m\n1,1000000000000", new() { NonEvents = "m" }).Says("10^12");
    }

    [Fact]
    public void Options_that_replace_each_other_are_not_given_together() => Assert.All(
        (TableOptions[])[Percent with { Events = "r" }, Percent with { NonEvents = "m" },
            new() { Total = "n", NonEvents = "m" }],
        options => Assert.Throws<ArgumentException>(() => Read("", options)));
}
