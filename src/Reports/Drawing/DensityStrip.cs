using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>A distribution, drawn on another panel's axis so that the area over any stretch is the share in it.</summary>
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
        var edges = scale.Grid(Steps).Select(value => (X: area.Left + (scale.Position(value) * area.Width), Below: Below(value))).ToList();
        var bins = edges.Zip(edges.Skip(1), (from, to) => (X: (from.X + to.X) / 2, Share: Math.Max(to.Below - from.Below, 0))).ToList();
        var tallest = bins.Max(bin => bin.Share);
        var outline = bins.Select(bin => new ScreenPoint(bin.X, area.Bottom - (tallest > 0 ? area.Height * bin.Share / tallest : 0)));
        canvas.Polygon([new(edges[0].X, area.Bottom), .. outline, new(edges[^1].X, area.Bottom)], Ink.Tint, Ink.Colour, 0.9);

        var lines = TextFit.Lines(Label, Math.Min(room - 16, 190), 3);
        var y = area.Center.Y - (SvgCanvas.LineHeight * (lines.Count - 1) / 2);
        canvas.Lines(area.Left - 12, y, lines, HorizontalAlignment.Right);
    }
}
