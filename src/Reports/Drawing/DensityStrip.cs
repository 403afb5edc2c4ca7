using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>
/// A distribution, drawn on another panel's axis so that the area over any stretch is the share in it.
/// </summary>
/// <param name="Label">What it is.</param>
/// <param name="Below">Its distribution function.</param>
/// <param name="Ink">Its colour.</param>
internal sealed record DensityStrip(string Label, Func<double, double> Below, Ink Ink)
{
    // About two pixels each.
    private const int Steps = 150;

    /// <summary>Fills an area, and writes the label in the room to its left.</summary>
    public void Draw(SvgCanvas canvas, Scale scale, OxyRect area, double room)
    {
        double[] rates = [.. scale.Grid(Steps)];
        double[] edges = [.. rates.Select(rate => area.Left + (scale.Position(rate) * area.Width))];
        double[] below = [.. rates.Select(Below)];
        double[] shares = [.. below.Zip(below.Skip(1), (from, to) => Math.Max(to - from, 0))];
        var rise = shares.Max() > 0 ? area.Height / shares.Max() : 0;
        ScreenPoint Top(double share, int bin) => new((edges[bin] + edges[bin + 1]) / 2, area.Bottom - (rise * share));
        ScreenPoint[] outline = [new(edges[0], area.Bottom), .. shares.Select(Top), new(edges[^1], area.Bottom)];
        canvas.Polygon(outline, Ink.Tint, Ink.Colour, 0.9);

        var lines = TextFit.Lines(Label, Math.Min(room - 16, 190), 3);
        var y = area.Center.Y - (SvgCanvas.LineHeight * (lines.Count - 1) / 2);
        canvas.Lines(area.Left - 12, y, lines, HorizontalAlignment.Right);
    }
}
