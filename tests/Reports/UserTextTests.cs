using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace XtRem.Tests.Reports;

public class UserTextTests
{
    private const string Markup = "\"><img src=\"missing.png\"/></pre></title>&lt;";

    [Theory]
    [InlineData("labels")]
    [InlineData("groups")]
    public void Labels_add_no_element_and_no_control_character(string sample)
    {
        var result = Samples.Named(sample);
        Assert.All(Figures.Of(result).Select(figure => figure.Svg).Append(HtmlReport.Render(result)), document =>
        {
            var root = XElement.Parse(document);
            Assert.Empty(root.All("script").Concat(root.All("img")));
            Assert.DoesNotMatch("[\0-\t\v-\u001f\u007f-\u009f\u202a-\u202e]", document);
        });
    }

    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("</text></svg>&amp;]]><!--")]
    [InlineData("a_{1}^{2}")]
    [InlineData("دراسة القاهرة الكبرى 2018")]
    public void A_label_reads_as_it_was_given(string label)
    {
        Assert.Contains(label, Document.Figure(Samples.Named("labels"), "forest").All("text").Select(text => text.Value));
        Assert.Contains(label, Document.Report(Samples.Named("labels")).All("bdi").Select(name => name.Value));
    }

    [Fact]
    public void A_long_label_stands_whole_in_the_table() => Assert.Contains(Samples.Labels[0], Document.Report(Samples.Named("labels")).Section("Studies"));

    [Fact]
    public void The_source_the_rows_left_out_and_the_command_stay_text()
    {
        var table = Samples.Table with { Source = new(Markup, Markup, Markup, Markup, Markup, null, Markup), SkippedRows = [new(1200, Markup, null, Markup)], Notices = [Markup] };
        var report = XElement.Parse(HtmlReport.Render(MetaAnalysis.Of(table).WithModels(Model.Rem).Run(), "xtrem fit " + Markup), LoadOptions.PreserveWhitespace);
        Assert.Empty(report.All("img"));
        Assert.Equal("xtrem fit " + Markup, report.All("pre").Single().Value);
        Assert.Contains("1 row was left out.", report.Section("The answer"));
        Assert.Matches($"row 1200 \\(\"><img.*\\): {Regex.Escape(Markup)}", report.Section("What was read"));
        Assert.Contains(Markup, report.All("p").Select(paragraph => paragraph.Value));
    }

    [Fact]
    public void A_scenario_name_stays_text()
    {
        var report = XElement.Parse(HtmlReport.Render(Samples.Simulation));
        Assert.Empty(report.All("img"));
        Assert.Contains(Samples.Labels[5], report.Section("Scenarios"));
    }

    [Fact]
    public void Groups_whose_names_are_paths_or_differ_only_in_case_get_their_own_plain_file_names()
    {
        var result = MetaAnalysis.OfGroups(new[] { "../a", "..\\A", "日本" }.Select(name => new StudyGroup(name, [.. Samples.Studies(3)]))).WithModels(Model.Rem).Run();
        Assert.Equal(
            ["forest.svg", "group-01-a-forest.svg", "group-02-a-forest.svg", "group-03-forest.svg"],
            Figures.Of(result).Select(figure => figure.FileName).Where(name => name.Contains("forest", StringComparison.Ordinal)));
    }
}
