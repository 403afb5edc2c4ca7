using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>
/// The surface that OxyPlot draws on. Its own SVG exporter gives a document that cannot scale, repeats its clip-path
/// ids when several figures share a page, and measures all scripts as Latin. Nothing is clipped here: panels cut their
/// lines to the axes.
/// </summary>
internal sealed class SvgCanvas(double width) : ClippingRenderContext
{
    public const double FontSize = 12;

    /// <summary>The distance between the lines of one cell.</summary>
    public const double LineHeight = 14;

    private readonly List<Markup> elements = [];

    public Markup Document(double height, string title, string description) => Markup.Of($"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
         role="img" aria-label="{description}" stroke-linejoin="round"
         font-family="Arial, 'Liberation Sans', Helvetica, sans-serif" font-size="{FontSize}">
        <title>{title}</title>
        <desc>{description}</desc>
        <rect width="{width}" height="{height}" fill="#fff"/>
        {elements}</svg>

        """);

    /// <summary>One line of text, centred vertically on <paramref name="y"/>.</summary>
    public void Write(
        double x, double y, string text,
        HorizontalAlignment alignment = HorizontalAlignment.Left, bool bold = false, OxyColor? colour = null)
    {
        var (fill, weight) = (colour ?? OxyColors.Black, bold ? FontWeights.Bold : FontWeights.Normal);
        DrawText(new(x, y), text, fill, "", FontSize, weight, 0, alignment, VerticalAlignment.Middle, null);
    }

    /// <summary>The height of a row with this many lines.</summary>
    public static double HeightOfLines(int count) => 4 + (LineHeight * Math.Max(count, 1));

    /// <summary>Lines of text, the first centred vertically on <paramref name="y"/>.</summary>
    public void Lines(
        double x, double y, List<string> lines,
        HorizontalAlignment alignment = HorizontalAlignment.Left, bool bold = false)
    {
        foreach (var (index, line) in lines.Index())
        {
            Write(x, y + (index * LineHeight), line, alignment, bold);
        }
    }

    public void Polygon(ScreenPoint[] corners, OxyColor fill, OxyColor stroke, double thickness) =>
        DrawPolygon(corners, fill, stroke, thickness, EdgeRenderingMode.Automatic, null, LineJoin.Round);

    public void Rectangle(OxyRect box, OxyColor fill) =>
        DrawRectangle(box, fill, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);

    public void Circle(ScreenPoint centre, double radius, OxyColor fill, OxyColor stroke, double thickness)
    {
        var box = new OxyRect(centre.X - radius, centre.Y - radius, 2 * radius, 2 * radius);
        DrawEllipse(box, fill, stroke, thickness, EdgeRenderingMode.Automatic);
    }

    /// <summary>Text wrapped to a width. Returns the y below it.</summary>
    public double Paragraph(double x, double top, double room, string text, bool bold = false, OxyColor? colour = null)
    {
        foreach (var line in TextFit.Wrap(text, room, bold))
        {
            Write(x, top + 8, line, bold: bold, colour: colour);
            top += 16;
        }

        return top;
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        // A long tick label or axis title at the figure's edge moves inward.
        if (halign == HorizontalAlignment.Center && rotate == 0 && TextFit.Width(text) / 2 is var half)
        {
            p = new(Math.Max(Math.Min(p.X, width - half - 1), half + 1), p.Y);
        }

        // The baseline is placed by hand, as word processors ignore dominant-baseline.
        var drop = valign switch
        {
            VerticalAlignment.Top => 0.85,
            VerticalAlignment.Middle => 0.35,
            VerticalAlignment.Bottom => -0.2,
        };
        var baseline = p.Y + (FontSize * drop);
        var anchor = halign == HorizontalAlignment.Left
            ? Markup.Empty
            : Markup.Of($" text-anchor=\"{(halign == HorizontalAlignment.Center ? "middle" : "end")}\"");
        var weight = fontWeight >= FontWeights.Bold ? Markup.Of($" font-weight=\"bold\"") : Markup.Empty;
        var turn = rotate == 0 ? Markup.Empty : Markup.Of($" transform=\"rotate({rotate} {p.X} {p.Y})\"");
        var colour = fill == OxyColors.Black ? Markup.Empty : Paint(fill, OxyColors.Undefined, 0, null);
        elements.Add(Markup.Of($"<text x=\"{p.X}\" y=\"{baseline}\"{anchor}{weight}{turn}{colour}>{text}</text>\n"));
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text)
            ? OxySize.Empty
            : new(TextFit.Width(text, fontWeight >= FontWeights.Bold), 1.15 * FontSize);

    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Path(Outline(points), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawLineSegments(IList<ScreenPoint> points, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Path([.. points.Chunk(2).SelectMany(Outline)], OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Path([.. Outline(points), Markup.Text("Z")], fill, stroke, thickness, dashArray);

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        var (centre, paint) = (rect.Center, Paint(fill, stroke, thickness, null));
        elements.Add(Markup.Of($"<circle cx=\"{centre.X}\" cy=\"{centre.Y}\" r=\"{rect.Width / 2}\"{paint}/>\n"));
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static Markup[] Outline(IList<ScreenPoint> points) =>
        [.. points.Select((point, index) => Markup.Of($"{(index == 0 ? "M" : " ")}{point.X},{point.Y}"))];

    private static Markup Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        static string Hex(OxyColor colour) => "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B]);
        var pattern = dashes is { Length: > 0 }
            ? Markup.Of($" stroke-dasharray=\"{dashes.Select(dash => Markup.Of($"{dash * thickness} "))}\"")
            : Markup.Empty;
        var weight = thickness == 1 ? Markup.Empty : Markup.Of($" stroke-width=\"{thickness}\"");
        var line = stroke.IsVisible() && thickness > 0
            ? Markup.Of($" stroke=\"{Hex(stroke)}\"{weight}{pattern}")
            : Markup.Empty;
        return Markup.Of($" fill=\"{(fill.IsVisible() ? Hex(fill) : "none")}\"{line}");
    }

    private void Path(Markup[] outline, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        if (outline.Length > 1 && (fill.IsVisible() || (stroke.IsVisible() && thickness > 0)))
        {
            elements.Add(Markup.Of($"<path d=\"{outline}\"{Paint(fill, stroke, thickness, dashes)}/>\n"));
        }
    }
}
