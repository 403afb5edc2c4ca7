using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using SkiaSharp;
using XtRem.Reports;

namespace XtRem.Graphics;

/// <summary>
/// A figure's own SVG, drawn again with Skia, so that no format can show what another does not. XtRem writes four
/// kinds of element; a general SVG library would bring several more packages, and look for the system's fonts.
/// </summary>
internal sealed class SvgDrawing
{
    /// <summary>The size of SVG's unit.</summary>
    public const float UnitsPerInch = 96;

    private readonly XElement root;

    private SvgDrawing(XElement root) => this.root = root;

    public float Width => Number(root, "width");

    public float Height => Number(root, "height");

    public string Title => root.Element(root.Name.Namespace + "title")?.Value ?? "";

    public IEnumerable<string> Texts => root.Elements(root.Name.Namespace + "text").Select(text => text.Value);

    public static SvgDrawing Of(Figure figure)
    {
        try
        {
            return new(XElement.Parse(figure.Svg));
        }
        catch (XmlException error)
        {
            throw Foreign("it is not well-formed", error);
        }
    }

    /// <summary>Draws in SVG's units; the caller scales the canvas.</summary>
    public void Draw(SKCanvas canvas)
    {
        using var lettering = new Lettering(Number(root, "font-size"));
        foreach (var element in root.Elements())
        {
            switch (element.Name.LocalName)
            {
                case "title" or "desc":
                    break;
                case "rect":
                    Paint(element, paint =>
                        canvas.DrawRect(0, 0, Number(element, "width"), Number(element, "height"), paint));
                    break;
                case "circle":
                    var centre = new SKPoint(Number(element, "cx"), Number(element, "cy"));
                    Paint(element, paint => canvas.DrawCircle(centre, Number(element, "r"), paint));
                    break;
                case "path":
                    DrawPath(canvas, element);
                    break;
                case "text":
                    DrawText(canvas, lettering, element);
                    break;
                default:
                    throw Foreign($"it has a '{element.Name.LocalName}' element");
            }
        }
    }

    private static void DrawPath(SKCanvas canvas, XElement element)
    {
        using var builder = new SKPathBuilder();
        foreach (var piece in Text(element, "d").Split('M', StringSplitOptions.RemoveEmptyEntries))
        {
            SKPoint[] points = [.. Numbers(piece.TrimEnd('Z')).Chunk(2).Select(pair => new SKPoint(pair[0], pair[^1]))];
            builder.AddPoly(points, close: piece.EndsWith('Z'));
        }

        using var path = builder.Detach();
        Paint(element, paint => canvas.DrawPath(path, paint));
    }

    private static void DrawText(SKCanvas canvas, Lettering lettering, XElement element)
    {
        canvas.Save();
        var rotation = Text(element, "transform").Replace("rotate(", "", StringComparison.Ordinal).TrimEnd(')');
        if (Numbers(rotation) is [var angle, var x, var y])
        {
            canvas.RotateDegrees(angle, x, y);
        }

        var at = new SKPoint(Number(element, "x"), Number(element, "y"));
        var shareBefore = Text(element, "text-anchor") switch { "middle" => 0.5f, "end" => 1, _ => 0 };
        var bold = Text(element, "font-weight") == "bold";
        Paint(element, paint => lettering.Draw(canvas, element.Value, at, shareBefore, bold, paint));
        canvas.Restore();
    }

    /// <summary>Fills a shape and then outlines it, as its attributes say.</summary>
    private static void Paint(XElement element, Action<SKPaint> draw)
    {
        using var paint = new SKPaint { IsAntialias = true, StrokeJoin = SKStrokeJoin.Round };
        if (Text(element, "fill") is var fill and not "none")
        {
            paint.Color = fill.Length == 0 ? SKColors.Black : SKColor.Parse(fill);
            draw(paint);
        }

        if (Text(element, "stroke") is { Length: > 0 } stroke)
        {
            var pattern = Numbers(Text(element, "stroke-dasharray"));
            using var dashes = pattern.Length > 0 ? SKPathEffect.CreateDash(pattern, 0) : null;
            (paint.Style, paint.Color, paint.PathEffect) = (SKPaintStyle.Stroke, SKColor.Parse(stroke), dashes);
            paint.StrokeWidth = Numbers(Text(element, "stroke-width")) is [var width] ? width : 1;
            draw(paint);
        }
    }

    private static string Text(XElement element, string attribute) => element.Attribute(attribute)?.Value ?? "";

    private static float Number(XElement element, string attribute) => Numbers(Text(element, attribute)) is [var number]
        ? number
        : throw Foreign($"its '{element.Name.LocalName}' element has no '{attribute}'");

    private static float[] Numbers(string list) =>
    [
        .. list.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(item =>
            float.TryParse(item, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw Foreign($"'{item}' is no number")),
    ];

    private static ArgumentException Foreign(string cause, Exception? inner = null) =>
        new($"This SVG is not as XtRem wrote it: {cause}. Give a figure from Figures.Of.", inner);
}
