using System.Xml.Linq;

namespace XtRem.Tests.Reports;

public class ReadmeFigureTests
{
    private static string Current => field ??=
        Figures.Of(MetaAnalysis.Of(Samples.Table).WithSettings(AnalysisSettings.Pool()).WithCurves().Run())[0].Svg;

    [Fact]
    public void The_forest_plot_in_the_docs_is_current() => Assert.True(
        Same(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "forest.svg")), Current),
        "docs/forest.svg is stale. Run `xtrem pool examples/catheter-infections.csv --figures DIR`, "
            + "and copy DIR/forest.svg over it.");

    [Theory]
    [InlineData("2.56%", "2.57%", true)]
    [InlineData("x=\"6\"", "x=\"6.1\"", true)]
    [InlineData("2.56%", "2.58%", false)]
    [InlineData("x=\"6\"", "x=\"6.3\"", false)]
    [InlineData(">103<", ">104<", false)]
    [InlineData("Shrunken", "Shrunk", false)]
    [InlineData("#444444", "#444445", false)]
    public void Only_a_last_digit_may_differ(string from, string to, bool same) =>
        Assert.Equal(same, Same(Current.Replace(from, to, StringComparison.Ordinal), Current));

    /// <summary>Another processor can round a coordinate, or a printed estimate, the other way.</summary>
    private static bool Same(string stored, string current)
    {
        static IEnumerable<(string Text, bool Printed)> Parts(string svg) =>
            XElement.Parse(svg).DescendantsAndSelf().SelectMany(element => element.Attributes()
            .Select(attribute => (attribute.ToString(), attribute.Name == "aria-label"))
            .Append((element.Name.LocalName + ":" + (element.HasElements ? "" : element.Value), true)));
        static double Slack(string number, bool printed) =>
            !printed ? 0.1 : number.Contains('.') ? Math.Pow(10, number.IndexOf('.') + 1 - number.Length) : 0;
        static bool Alike((string Text, bool Printed) a, (string Text, bool Printed) b) =>
            Document.Numbers().Replace(a.Text, "0") == Document.Numbers().Replace(b.Text, "0")
            && Document.Numbers().Matches(a.Text).Zip(Document.Numbers().Matches(b.Text))
                .All(pair => Math.Abs(Document.Parse(pair.First.Value) - Document.Parse(pair.Second.Value)) <= 1.001
                    * Slack(pair.First.Value, a.Printed));
        return Parts(stored).Count() == Parts(current).Count()
            && Parts(stored).Zip(Parts(current), Alike).All(alike => alike);
    }
}
