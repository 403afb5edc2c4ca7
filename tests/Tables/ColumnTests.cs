using XtRem.Tables;
using static XtRem.Tests.Tables.Input;

namespace XtRem.Tests.Tables;

public class ColumnTests
{
    [Theory]
    [InlineData("events", "total")]
    [InlineData("EVENT", "N")]
    [InlineData("Cases", "Sample size")]
    [InlineData("xi", "ni")]
    [InlineData("num", "denom")]
    [InlineData("r", "n")]
    [InlineData("n", "N")]
    [InlineData("Rash (n)", "N")]
    [InlineData("Positive", "sample.size")]
    [InlineData("Deaths at 30 days", "No. of treated patients")]
    [InlineData("Events (n)", "Total (n)")]
    [InlineData("Total events", "Total subjects")]
    [InlineData("Patients with events", "num_patients")]
    [InlineData("nEvents", "SampleSize")]
    [InlineData("No. events", "Patients per protocol")]
    public void Usual_names_are_found_in_either_order(string events, string total)
    {
        foreach (var table in new[]
        {
            Read($"study,{events},{total}\nA,3,100"),
            Read($"{total},{events},study\n100,3,A"),
        })
        {
            Assert.Equal("A: 3/100", table.Shown());
            Assert.Equal(new TableSource(null, null, events, total, "study", null, "utf-8"), table.Source);
            Assert.Empty(table.Notices);
        }
    }

    [Theory]
    [InlineData("non-events", "97")]
    [InlineData("No event", "97")]
    [InlineData("Patients without events", "97")]
    [InlineData("Event-free", "97")]
    [InlineData("Patients with no events", "97")]
    [InlineData("Negative patients", "97")]
    [InlineData("events %", "3")]
    [InlineData("Event rate", "3")]
    [InlineData("Cases per 1000", "30")]
    [InlineData("Patient-years", "250")]
    [InlineData("Total score", "7")]
    [InlineData("Total follow-up (months)", "24")]
    [InlineData("Age of patients", "61")]
    [InlineData("samplesize", "< 100000")]
    [InlineData("Patients", "adults")]
    [InlineData("Patients (M/F)", "40/60")]
    [InlineData("Cases/Controls", "40/60")]
    [InlineData("Deaths", "2.5")]
    [InlineData("Deaths", "")]
    [InlineData("n/N", "3/100")]
    [InlineData("Prevention", "5")]
    public void A_column_of_something_else_is_no_candidate(string header, string cell) =>
        Assert.Equal("A: 3/100", Read($"study,{header},events,total\nA,{cell},3,100").Shown());

    [Theory]
    [InlineData("events,N,No. of treated patients", "\"N\", \"No. of treated patients\"", "--total")]
    [InlineData("events,n,N", "\"n\", \"N\"", "--total")]
    [InlineData("deaths,cases,total", "\"deaths\", \"cases\"", "--events")]
    [InlineData("Non-fatal events,Fatal events,N", "\"Non-fatal events\", \"Fatal events\"", "--events")]
    [InlineData("deaths,total cases,N", "\"deaths\", \"total cases\"", "--events")]
    [InlineData("events,events,total", "\"events (column A)\", \"events (column B)\"", "--events")]
    public void Several_candidates_are_listed_and_none_is_chosen(string header, string listed, string option) =>
        Refusal($"{header}\n3,90,100").Says("Several columns", listed, option);

    [Theory]
    [InlineData("study,a,b", "--events", "--total")]
    [InlineData("study,non-events,total", "No column of events", "--events")]
    [InlineData("study,events %,total", "percentages", "--events")]
    [InlineData("study,events,patient-years", "No column of totals", "--total")]
    public void With_no_candidate_the_columns_are_listed(string header, string cause, string option) =>
        Refusal($"{header}\nA,3,100").Says(
            cause, option, $"\"{header.Replace(",", "\", \"", StringComparison.Ordinal)}\"");

    [Fact]
    public void A_faulty_column_is_refused_and_not_passed_over() =>
        Refusal("events,deaths,total\n3,1,100\n~4,1,100\n<5,1,100").Says("\"events\", \"deaths\"");

    [Fact]
    public void A_numbering_of_the_rows_is_no_rival()
    {
        Assert.Equal(
            "A: 3/100; B: 9/90; C: 1/80", Read("num,study,events,total\n1,A,3,100\n2,B,9,90\n3,C,1,80").Shown());
        Read("num,study,responders,total\n1,A,3,100\n2,B,9,90\n3,C,1,80").Notes("\"num\"", "1, 2, 3", "--events");
    }

    [Fact]
    public void A_total_known_only_by_its_unit_is_pointed_out() =>
        Read("study,events,Smokers (n)\nA,3,40").Notes("\"Smokers (n)\"", "--total");

    [Theory]
    [InlineData("rash (ALL grades)", "N", "A: 3/100")]
    [InlineData("rash_all_grades", "n", "A: 3/90")]
    [InlineData("n", "N", "A: 90/100")]
    [InlineData(null, "N", "A: 90/100")]
    [InlineData("2019", "N", "A: 7/100")]
    public void Options_ignore_case_unless_it_tells_columns_apart(string? events, string total, string expected) =>
        Assert.Equal(
            expected,
            Read("study,Rash (All Grades),2019,2020,n,N\nA,3,7,8,90,100", new() { Events = events, Total = total })
                .Shown());

    [Fact]
    public void An_option_that_names_no_column_is_refused()
    {
        const string Text = "study,Rash events,total\nA,3,100";
        Refusal(Text, new() { Events = "rash" }).Says("--events", "Did you mean \"Rash events\"");
        Refusal(Text, new() { Total = "N" }).Says("\"N\" for --total", "\"study\", \"Rash events\", \"total\"");
        Refusal(Text, new() { Label = "author" }).Says("--label");
        Refusal(Text, new() { By = "arm" }).Says("--by");
        Refusal(Text, new() { Events = "total", Total = "total" }).Says("both name");
        Refusal(Text, new() { Sheet = "Data" }).Says("not a workbook");
    }

    [Theory]
    [InlineData("trial,source,author", "7,Lancet,Bach", null, "Lancet")]
    [InlineData("trial,source,author", "7,Lancet,Bach", "AUTHOR", "Bach")]
    [InlineData("country,Firstauthor", "Peru,Bach", null, "Bach")]
    [InlineData("country,Paper", "Peru,Bach", null, "Bach")]
    [InlineData("trial", "7", null, "7")]
    [InlineData("country", "Peru", null, "Row 2")]
    [InlineData("study", "", null, "Row 2")]
    public void The_label_is_the_first_text_column_that_matches(
        string header, string cells, string? option, string label) =>
        Assert.Equal(
            label, Read($"{header},events,total\n{cells},3,100", new TableOptions { Label = option }).Studies[0].Label);

    [Theory]
    [InlineData("n/N")]
    [InlineData("r/n (%)")]
    [InlineData("Events/Total")]
    [InlineData("Deaths")]
    [InlineData("Response rate n/N (%)")]
    public void One_column_may_hold_both_counts(string header)
    {
        var table = Read($"study,Sex (M/F),{header}\nA,10/22,27/32 (84%)\nB,4/6,1/10");
        Assert.Equal(
            ("A: 27/32; B: 1/10", header, header),
            (table.Shown(), table.Source.EventsColumn, table.Source.TotalColumn));
        Assert.Empty(table.Notices);
    }

    [Fact]
    public void Ratios_under_another_name_are_read_with_a_notice_or_an_option()
    {
        Read("study,Response\nA,27/32").Notes("\"Response\"");
        Assert.Equal("A: 27/32", Read("study,Response,Rash\nA,27/32,1/32", new() { Events = "response" }).Shown());
        Refusal("study,Response,Rash\nA,27/32,1/32").Says("Several columns");
        Refusal("study,Cases/Controls\nA,27/32").Says("--events");
        Refusal("study,Sex,N\nA,10/22,32").Says("--events");
    }

    [Fact]
    public void A_ratio_and_a_total_that_disagree_are_never_silent()
    {
        Read("study,n/N,patients\nA,27/32,35").Notes("\"patients\" differ");
        Refusal("study,n/N,patients\nA,27/32,35", new() { Total = "patients" }).Says("row 2", "disagrees", "35");
    }
}
