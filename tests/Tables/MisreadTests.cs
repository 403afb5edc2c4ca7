using XtRem.Tables;
using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

/// <summary>Tables that invite a wrong reading, and valid ones that invite a refusal.</summary>
public class MisreadTests
{
    [Theory]
    [InlineData("180.312")]
    [InlineData("\"1.632\"")]
    [InlineData("1.234.567")]
    public void Between_commas_a_point_is_a_decimal_point(string cell) =>
        Refusal($"study,events,total\nA,3,47\nB,12,{cell}").Says("row 3 (B)", cell.Trim('"'), "decimal point");

    [Fact]
    public void Between_commas_three_zeros_are_decimals_and_pointed_out()
    {
        var table = Read("study,events,total\nA,3,47\nB,12,180.000");
        Assert.Equal("A: 3/47; B: 12/180", table.Shown());
        table.Notes("decimal point", "180.000");
    }

    [Theory]
    [InlineData("Female patients (n)")]
    [InlineData("n_male")]
    [InlineData("No. of women")]
    [InlineData("Patients lost to follow-up")]
    [InlineData("Patients with diabetes")]
    [InlineData("Participants aged over 65")]
    [InlineData("Smokers (n)")]
    [InlineData("Patients >65")]
    [InlineData("Patients 65+")]
    [InlineData("Patients 18-40")]
    public void A_subset_is_not_the_total(string header) =>
        Refusal($"Study,Enrolled,{header},Events\nA,47,21,3\nB,180,88,12").Says("xtrem FILE --total Enrolled");

    [Theory]
    [InlineData("Female patients (n)")]
    [InlineData("Deaths in men")]
    public void A_subset_is_no_rival(string header) =>
        Assert.Equal("A: 3/47", Read($"Study,Total (men and women),{header},Events\nA,47,2,3").Shown());

    [Fact]
    public void A_qualified_total_with_no_larger_column_is_read_and_pointed_out() =>
        Read("Study,Year,Patients with meningitis,Deaths\nA,2019,47,3")
            .Notes("\"Patients with meningitis\"", "--total");

    [Theory]
    [InlineData("study,n/N\nA,3/47\nB,{0}", "12/180 (per protocol)")]
    [InlineData("study,n/N\nB,{0}\nA,3/47", "12/180 patients with events")]
    [InlineData("study,n/N\nA,3/47\nB,{0}", "per-protocol analysis: 12/180")]
    [InlineData("study,n/N\nA,3/47\nB,{0}", "12 of 180 in the population that was treated per protocol up to week 52")]
    [InlineData("study,events,total\nA,3,47\nB,{0},180 randomised patients", "12 confirmed deaths")]
    [InlineData("study,events,total\nB,{0},180 randomised patients\nA,3,47", "12 confirmed deaths")]
    [InlineData("events,total\n{0},180 randomised patients\n3,47", "12 confirmed deaths")]
    [InlineData("study,events,total\nA,3,47\nB,{0},n = 180 randomised patients", "n = 12 confirmed deaths")]
    public void A_count_with_words_is_refused(string table, string cell) =>
        Refusal(table.Replace("{0}", cell, StringComparison.Ordinal)).Says($"\"{cell}\" is not a whole number");

    [Theory]
    [InlineData("study_design,first_author", "A")]
    [InlineData("Trial phase,Paper", "A")]
    [InlineData("Funding source,\"Study (country)\"", "A")]
    [InlineData("Study sponsor,\"First author, year\"", "A")]
    [InlineData("Study type,Study country", "Row 2")]
    public void A_property_of_the_study_is_not_its_label(string headers, string label) =>
        Assert.Equal(label, Read($"{headers},events,total\ncohort,A,3,47").Studies[0].Label);

    [Theory]
    [InlineData("source,author", "A")]
    [InlineData("Study continent,Article", "A")]
    [InlineData("Study,Name", "one")]
    public void A_column_that_may_classify_the_studies_yields_to_one_that_tells_them_apart(string headers, string label) =>
        Assert.Equal(label, Read($"{headers},events,total\none,A,3,47\none,B,5,80").Studies[0].Label);

    [Theory]
    [InlineData("Study,Case,Total\nA,3,47", "A: 3/47")]
    [InlineData("Study,Case (n),Total (n)\nA,3,47", "A: 3/47")]
    [InlineData("Case,Study,Deaths,Total\n7,A,3,47", "A: 3/47")]
    [InlineData("Study,n/N\nA,63. 6% (21/33)\nB,<1% (1/200)", "A: 21/33; B: 1/200")]
    public void Unusual_headers_and_cells_are_read(string text, string expected)
    {
        Assert.Equal(expected, Read(text).Shown());
        Assert.Empty(Read(text).Notices);
    }

    [Fact]
    public void A_numbering_of_cases_is_not_the_events() => Refusal("Case,Total\n1,40\n2,50\n3,60").Says("--events");

    [Theory]
    [InlineData("A")]
    [InlineData("\"The \"A\" trial\"")]
    public void A_quoted_note_may_look_like_rows(string first)
    {
        var table = Read($"study,events,total,notes\n{first},1,9,\nB,3,47,\"By site:\nNorth,1,20,adults\"\nC,NR,180,");
        Assert.Equal([9, 47], table.Studies.Select(study => study.Total));
        Assert.Equal(5, Assert.Single(table.SkippedRows).Row);
        table.Notes("one quoted cell", "row 3");
    }

    [Fact]
    public void Ditto_marks_in_the_last_column_do_not_swallow_a_study() =>
        Refusal("study,events,total,design\nA,3,47,RCT\nB,4,50,\"\nC,5,60,\"\nD,6,70,cohort").Says("row 3: the quote");

    [Theory]
    [InlineData("\"in \"\"scans\\a\\\"\", page 2\"", "in \"scans\\a\\\", page 2")]
    [InlineData("\"scans\\b\\\"", "scans\\b\\")]
    [InlineData("\"a \\\"b\\\", c\"", "a \"b\", c")]
    public void A_backslash_escapes_only_where_standard_CSV_fails(string cell, string text) => Assert.Equal(
        [text, "x"], Read(
            $"study,events,total,notes\nA,3,47,{cell}\nB,4,50,\"x\"").Studies.Select(study =>
                study.Find("notes")!.Text));

    [Theory]
    [InlineData("Study,Year,Age,Relapsed,Treated\nA,2019,61,3,47\n"
        + "B,2020,58,12,180", "--events Relapsed --total Treated")]
    [InlineData("No,Enrolled,Rash,doi\n1,47,3,10.1/5\n2,180,9,10.2/x\n3,60,0,10.3/y\n"
        + "4,9,1,10.4/z", "--events Rash --total Enrolled")]
    [InlineData("Study,Mortality (%),Total\nA,6.4,47\nB,6.7,180", "--percent Mortality (%)")]
    [InlineData("Study,Risk,Total\nA,0.064,47\nB,0.067,180", "--fraction Risk")]
    [InlineData("Study,Died,Survived\nA,3,44", "--events Died --non-events Survived")]
    [InlineData("Study,Events,Non-events\nA,30,4", "--non-events Non-events")]
    [InlineData("Study,Response,Rash\nA,27/32,1/32", "--events Response")]
    public void A_refusal_ends_with_the_best_guess(string text, string options) =>
        Assert.EndsWith($"\n  xtrem FILE {options}", Refusal(text), StringComparison.Ordinal);

    [Fact]
    public void A_program_is_told_the_properties_and_not_the_options()
    {
        static StudyTable Library(string text, TableOptions? options = null) =>
            TableReader.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), options);

        var message = Assert.Throws<TableException>(() => Library("study,--sheet,b\nA,3,100")).Message;
        message.Says("with TableOptions.Events.", "with TableOptions.Total.", "Events = \"--sheet\", Total = \"b\"");
        Library("study,events,Smokers (n)\nA,3,40").Notes("TableOptions.Total");
        Assert.Throws<ArgumentException>(
            () => Library("", new() { Encoding = "x" })).Message.Says("TableOptions.Encoding");
    }
}
