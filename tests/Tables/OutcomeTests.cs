using XtRem.Tables;
using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class OutcomeTests
{
    private const string Wide = """
        study,Rash (any),Rash total,Cough  (any),Cough total,Fever (any),N,Deaths*
        A,1,10,2,11,,12,0
        B,NR,20,4,21,2.5,22,1
        """;

    private const string Long = """
        study,harm,events,total
        A,rash,1,10
        A,cough,2,10
        B,Total,3,20
        study,harm,events,total
        B,rash,4,20
        B,cough,many,20
        C,,1,30
        Total,rash,5,30
        Note: all grades,see appendix
        """;

    [Fact]
    public void Each_outcome_has_its_own_rows_and_errors()
    {
        var outcomes = Outcomes(Wide, new() { Events = "*(ANY)", Total = "N" });
        Assert.Equal(["Rash (any) = A: 1/12", "Cough  (any) = A: 2/12; B: 4/22", "Fever (any) = "], Shown(outcomes));
        Assert.Equal(("Rash (any)", 3), (outcomes[0].Table!.Outcome, outcomes[0].Table!.SkippedRows.Single().Row));
        outcomes[2].Error!.Says("row 3 (B)", "2.5");
    }

    [Fact]
    public void An_outcome_may_have_its_own_total() => Assert.Equal(
        ["Rash (any) = A: 1/10", "Deaths* = A: 0/12; B: 1/22"],
        Shown(
            Outcomes(
                Wide,
                new()
                {
                    Outcomes = [new() { Events = "rash any", Total = "rash total" }, new() { Events = "Deaths*" }],
                    Total = "N",
                })));

    [Fact]
    public void Two_patterns_are_paired_by_their_stars()
    {
        var options = new TableOptions { Events = "* (any)", Total = "* total" };
        Assert.Equal(
            ["b (any) = Row 2: 1/20", "a (any) = Row 2: 2/10"],
            Shown(Outcomes("a total,b total,b (any),a (any)\n10,20,1,2", options)));
        Refusal(Wide, options).Says("no one column for \"Fever (any)\"");
    }

    [Fact]
    public void A_lone_star_is_every_column_but_the_label_and_the_total() => Assert.Equal(
        ["x = A: 1/9", "y = A: 2/9"], Shown(Outcomes("study,N,x,y\nA,9,1,2", new() { Events = "*", Total = "N" })));

    [Fact]
    public void A_pattern_with_one_match_is_one_outcome()
    {
        var table = Read(Wide, new() { Events = "Rash*", Total = "Rash total" });
        Assert.Equal(("A: 1/10", null), (table.Shown(), table.Outcome));
    }

    [Fact]
    public void A_name_that_fits_no_column_stops_the_run()
    {
        Refusal(Wide, new() { Events = "*(severe)", Total = "N" }).Says("no column \"*(severe)\"");
        Refusal(Wide, new() { Outcomes = [new() { Events = "Rash (any)" }, new() { Events = "Itch" }], Total = "N" })
            .Says("\"Itch\"");
    }

    [Fact]
    public void Reading_one_table_does_not_pick_among_outcomes() =>
        Refusal(Long, new() { Each = "harm" }).Says("3 outcomes", "ReadOutcomes");

    [Fact]
    public void In_long_form_only_studies_make_outcomes()
    {
        var outcomes = Outcomes(Long, new() { Each = "harm" });
        Assert.Equal(["rash = A: 1/10; B: 4/20", "cough = ", "Total = B: 3/20"], Shown(outcomes));
        Assert.Equal([5, 8, 9, 10], outcomes[0].Table!.SkippedRows.Select(row => row.Row));
        Assert.Equal([5, 8, 10], outcomes[2].Table!.SkippedRows.Select(row => row.Row));
        outcomes[1].Error!.Says("row 7 (B)", "many");
    }

    [Fact]
    public void A_filter_leaves_no_empty_outcome() => Assert.Equal(
        ["rash = A: 1/10", "cough = A: 2/10"], Shown(Outcomes(Long, new() { Each = "harm", Where = ["study=A"] })));

    [Fact]
    public void Groups_are_made_within_each_outcome() => Assert.Equal(
        [["A", "B"], ["B"]],
        Outcomes("harm,arm,r,n\nx,A,1,9\ny,B,1,8\nx,B,2,7", new() { Each = "harm", By = "arm" })
            .Select(outcome => outcome.Table!.Groups.Select(group => group.Name!).ToArray()));

    [Fact]
    public void A_slipped_row_stops_every_outcome() =>
        Refusal("study,harm,r,n\nA,x,1,9\nB,y,1,8\nLee, 2020,x,2,7", new() { Each = "harm" }).Says("too many cells");

    [Fact]
    public void Where_no_outcome_can_be_read_the_first_says_why() =>
        Refusal("harm,r,n\nx,1.5,9\ny,9,8", new() { Each = "harm" }).Says("None of the 2 outcomes", "1.5");

    private static IEnumerable<string> Shown(ValueList<OutcomeTable> outcomes) =>
        outcomes.Select(outcome => $"{outcome.Name} = {outcome.Table?.Shown()}");
}
