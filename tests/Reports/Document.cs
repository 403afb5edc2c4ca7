using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace XtRem.Tests.Reports;

/// <summary>Reads a report or a figure back. Both are well-formed XML, so a parser's refusal is itself a failure.</summary>
internal static partial class Document
{
    public static XElement Report(AnalysisResult result) => XElement.Parse(HtmlReport.Render(result), LoadOptions.PreserveWhitespace);

    public static XElement Figure(AnalysisResult result, string name) => XElement.Parse(Figures.Of(result).Single(figure => figure.FileName == name + ".svg").Svg);

    public static IEnumerable<XElement> All(this XElement root, string tag) => root.Descendants().Where(element => element.Name.LocalName == tag);

    /// <summary>The text of the first section with this heading, without what its figures show.</summary>
    public static string Section(this XElement report, string heading)
    {
        var found = report.Descendants().First(element => IsHeading(element) && element.Value == heading);
        var section = new XElement(found.Ancestors().First(element => element.Name.LocalName is "section" or "details"));
        section.All("figure").Remove();
        return section.Value;
    }

    /// <summary>The text that a figure shows.</summary>
    public static string Shown(this XElement figure) => string.Join(" ", figure.All("text").Select(text => text.Value));

    public static double Number(this XElement element, string attribute) => Parse(element.Attribute(attribute).Value);

    public static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    /// <summary>The corners of each path that has this fill, and this stroke where one is given.</summary>
    public static List<(double X, double Y)[]> Paths(this XElement figure, string fill, string? stroke = null) =>
        [.. figure.All("path").Where(path => path.Attribute("fill").Value == fill && (stroke is null || path.Attribute("stroke")?.Value == stroke))
            .Select(path => Numbers().Matches(path.Attribute("d").Value).Select(match => Parse(match.Value)).Chunk(2).Select(pair => (pair[0], pair[1])).ToArray())];

    /// <summary>From a pixel to a value, as a reader would get it from the outermost tick labels of a linear axis.</summary>
    public static Func<double, double> Axis(this XElement figure, bool horizontal)
    {
        // A label's baseline is 4.2 pixels below its tick.
        var ticks = figure.All("text").Where(text => text.Attribute("text-anchor")?.Value == (horizontal ? "middle" : "end") && Tick().IsMatch(text.Value))
            .Select(text => (At: horizontal ? text.Number("x") : text.Number("y") - 4.2, Value: Parse(text.Value.TrimEnd('%')) / (text.Value.EndsWith('%') ? 100 : 1))).ToList();
        return pixel => ticks[0].Value + ((pixel - ticks[0].At) * (ticks[^1].Value - ticks[0].Value) / (ticks[^1].At - ticks[0].At));
    }

    [GeneratedRegex(@"-?\d+(\.\d+)?")]
    public static partial Regex Numbers();

    [GeneratedRegex(@"^-?[\d.]+%?$")]
    private static partial Regex Tick();

    private static bool IsHeading(XElement element) => element.Name.LocalName is "h2" or "h3" or "h4";
}
