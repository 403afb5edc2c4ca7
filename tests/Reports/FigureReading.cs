using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace XtRem.Tests.Reports;

/// <summary>Reads a figure's rows and numbers back, as a reader would.</summary>
internal static class FigureReading
{
    public static XElement Figure(this AnalysisResult result, string name, FigureOptions options) =>
        XElement.Parse(Figures.Of(result, options).Single(figure => figure.FileName == name + ".svg").Svg);

    public static JsonNode Json(this AnalysisResult result) => JsonNode.Parse(JsonReport.Render(result));

    public static JsonNode Item(this JsonNode list, string field, string value) =>
        list.AsArray().Single(item => (string)item[field] == value);

    /// <summary>The lines of text from the top, each with its cells from the left.</summary>
    public static List<string[]> Lines(this XElement figure) =>
    [
        .. figure.All("text").GroupBy(text => text.Number("y")).OrderBy(line => line.Key)
            .Select(line => line.OrderBy(text => text.Number("x")).Select(text => text.Value).ToArray()),
    ];

    /// <summary>The centres of the circles that have this fill, but for the last, which is in the key.</summary>
    public static List<(double X, double Y, double Radius)> Circles(this XElement figure, string fill) =>
    [
        .. figure.All("circle").Where(circle => circle.Attribute("fill").Value == fill).SkipLast(1)
            .Select(circle => (circle.Number("cx"), circle.Number("cy"), circle.Number("r"))),
    ];

    /// <summary>The text has these numbers and no others, each rounded correctly to the digits that it shows.</summary>
    public static void Shows(this string text, params double[] expected)
    {
        var printed = Document.Numbers().Matches(text.Replace(",", "", StringComparison.Ordinal));
        Assert.True(printed.Count == expected.Length, $"'{text}' should have {expected.Length} numbers.");
        foreach (var (match, value) in printed.Zip(expected))
        {
            var (shown, half) =
                (Document.Parse(match.Value), 0.5001 * Math.Pow(10, -Math.Max(match.Groups[1].Length - 1, 0)));
            var right = match.Index > 0 && text.Replace(",", "", StringComparison.Ordinal)[..match.Index]
                .TrimEnd() is [.., var sign] && sign is '<' or '>'
                ? (sign == '<' ? value < shown : value > shown)
                : Math.Abs(shown - value) <= half;
            Assert.True(right, $"'{text}' has {match.Value} for {value}.");
        }
    }
}
