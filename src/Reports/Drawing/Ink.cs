using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>
/// How one thing is drawn. The colours are Okabe and Ito's, and Tol's, which colour-blind readers can tell apart. Each
/// has its own marker or dashes, so that a figure also reads in grey.
/// </summary>
internal sealed record Ink(OxyColor Colour, MarkerType Marker, LineStyle Dashes)
{
    /// <summary>Half the width of an ordinary marker.</summary>
    public const double MarkerSize = 3.5;

    private static readonly Ink[] OwnModels =
    [
        new(OxyColor.FromRgb(0x56, 0xB4, 0xE9), MarkerType.Diamond, LineStyle.DashDotDot),
        new(OxyColor.FromRgb(0x88, 0x22, 0x55), MarkerType.Square, LineStyle.LongDashDot),
        new(OxyColor.FromRgb(0x99, 0x99, 0x33), MarkerType.Circle, LineStyle.DashDashDot),
    ];

    /// <summary>The background of every other row.</summary>
    public static OxyColor Shade { get; } = OxyColor.FromRgb(0xF5, 0xF5, 0xF5);

    public static OxyColor Muted { get; } = OxyColor.FromRgb(0x55, 0x55, 0x55);

    public static Ink Study { get; } = new(OxyColor.FromRgb(0x44, 0x44, 0x44), MarkerType.Square, LineStyle.Solid);

    public static Ink Tail { get; } = new(OxyColor.FromRgb(0xD5, 0x5E, 0x00), MarkerType.Triangle, LineStyle.Solid);

    public static Ink Threshold { get; } = Tail with { Dashes = LineStyle.Dash };

    public static Ink Reference { get; } = new(OxyColor.FromRgb(0x88, 0x88, 0x88), MarkerType.None, LineStyle.Dash);

    /// <summary>The colour, lightened to fill an area.</summary>
    public OxyColor Tint => OxyColor.Interpolate(Colour, OxyColors.White, 0.65);

    /// <summary>The colour, lightened further to lie behind other marks.</summary>
    public OxyColor Wash => OxyColor.Interpolate(Colour, OxyColors.White, 0.8);

    /// <summary>A marker's size, enlarged for the pointed shapes so that all look equally heavy.</summary>
    public double Sized(double size) => Marker is MarkerType.Triangle or MarkerType.Diamond ? 1.3 * size : size;

    public static Ink Of(Model model) => model switch
    {
        Model.XtRem => new(OxyColor.FromRgb(0x00, 0x72, 0xB2), MarkerType.Circle, LineStyle.Solid),
        Model.Rem => new(OxyColor.FromRgb(0xE6, 0x9F, 0x00), MarkerType.Square, LineStyle.DashDot),
        Model.Glmm => new(OxyColor.FromRgb(0x00, 0x9E, 0x73), MarkerType.Triangle, LineStyle.Dot),
        Model.XtGlmm => new(OxyColor.FromRgb(0xCC, 0x79, 0xA7), MarkerType.Diamond, LineStyle.LongDash),
        Model.XtFree => new(OxyColor.FromRgb(0x33, 0x22, 0x88), MarkerType.Diamond, LineStyle.Dash),
        Model.Own => OwnModels[0],
    };

    /// <summary>
    /// A fit's ink. Users' own models take theirs in the order that they have among <paramref name="fits"/>.
    /// </summary>
    public static Ink Of(ModelFit fit, IEnumerable<ModelFit> fits)
    {
        var earlier = fits.Where(other => other.Model == Model.Own).TakeWhile(other => other.Name != fit.Name).Count();
        return fit.Model == Model.Own ? OwnModels[earlier % OwnModels.Length] : Of(fit.Model);
    }

    public void Line(SvgCanvas canvas, ScreenPoint from, ScreenPoint to, double thickness = 1.3) =>
        canvas.DrawLine(
            [from, to], Colour, thickness, EdgeRenderingMode.Automatic, Dashes.GetDashArray(), LineJoin.Round);

    public void Point(SvgCanvas canvas, ScreenPoint at, double size = MarkerSize) =>
        canvas.DrawMarker(at, Marker, null, Sized(size), Colour, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);

    public void Ring(SvgCanvas canvas, ScreenPoint at) => canvas.Circle(at, 2.4, OxyColors.White, Colour, 1.2);

    public void Box(SvgCanvas canvas, OxyRect box) =>
        canvas.DrawRectangle(box, Tint, Colour, 1, EdgeRenderingMode.Automatic);
}

/// <summary>An entry in a figure's key.</summary>
/// <param name="Label">What the symbol means.</param>
/// <param name="Draw">Draws the symbol, 24 pixels wide, around a point.</param>
internal sealed record KeyEntry(string Label, Action<SvgCanvas, ScreenPoint> Draw)
{
    private static readonly ScreenVector Half = new(12, 0);

    public static KeyEntry Point(string label, Ink ink) => new(label, (canvas, at) => ink.Point(canvas, at));

    public static KeyEntry Ring(string label, Ink ink) => new(label, ink.Ring);

    public static KeyEntry Bubble(string label, Ink ink) => new(label, (canvas, at) =>
        canvas.DrawMarker(at, ink.Marker, null, ink.Sized(4), ink.Tint, ink.Colour, 0.9, EdgeRenderingMode.Automatic));

    public static KeyEntry Band(string label, Ink ink) =>
        new(label, (canvas, at) => canvas.Rectangle(new(at.X - 12, at.Y - 5, 24, 10), ink.Wash));

    public static KeyEntry Line(string label, Ink ink) =>
        new(label, (canvas, at) => ink.Line(canvas, at - Half, at + Half, 1.6));

    public static KeyEntry Box(string label, Ink ink) =>
        new(label, (canvas, at) => ink.Box(canvas, new(at.X - 7, at.Y - 5, 14, 10)));
}
