using OxyPlot;
using OxyPlot.Axes;

namespace XtRem.Reports.Drawing;

/// <summary>
/// The OxyPlot model behind a panel. Its coordinates are the scales' positions, from 0 to 1 on both axes.
/// </summary>
internal static class Frame
{
    /// <summary>The height of the ticks, their labels and the title under the plot area.</summary>
    public const double AxisHeight = 42;

    /// <summary>
    /// Draws the axes and the series. The x axis's title goes <paramref name="drop"/> pixels lower than usual.
    /// </summary>
    public static void Draw(
        SvgCanvas canvas, OxyRect area, Scale x, Scale? y, IEnumerable<OxyPlot.Series.Series> series, double drop = 0)
    {
        var model = new PlotModel
        {
            Padding = new(0),
            PlotMargins = new(0),
            PlotAreaBorderThickness = new(0),
            DefaultFontSize = SvgCanvas.FontSize,
        };
        model.Axes.Add(new TickedAxis(x.Ticks(area.Width, horizontal: true), AxisPosition.Bottom));
        var upward = y?.Ticks(area.Height, horizontal: false) ?? [];
        model.Axes.Add(new TickedAxis(upward, AxisPosition.Left) { IsAxisVisible = y is not null });
        foreach (var one in series)
        {
            model.Series.Add(one);
        }

        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas, area);

        // OxyPlot catches what goes wrong and draws the message. A figure with a stack trace in it must not pass for a
        // report.
        if (model.GetLastPlotException() is { } error)
        {
            throw new InvalidOperationException($"The figure with the axis '{x.Title}' could not be drawn.", error);
        }

        DrawBreaks(canvas, x, new(area.BottomLeft, area.BottomRight));
        DrawBreaks(canvas, y, new(area.BottomLeft, area.TopLeft));
        canvas.Write(area.Center.X, area.Bottom + 32 + drop, x.Title, HorizontalAlignment.Center);
    }

    private static void DrawBreaks(SvgCanvas canvas, Scale? scale, Track axis)
    {
        var apart = axis.Direction * 1.5;
        var slant = (new ScreenVector(axis.Direction.Y, -axis.Direction.X) * 4) + apart;
        foreach (var at in (scale?.Breaks ?? []).Select(axis.At))
        {
            ScreenPoint[] strokes = [at - apart - slant, at - apart + slant, at + apart - slant, at + apart + slant];
            canvas.DrawLineSegments(strokes, Ink.Muted, 1, EdgeRenderingMode.Automatic, null, LineJoin.Round);
        }
    }

    private sealed class TickedAxis : LinearAxis
    {
        private readonly List<(double Position, string Label)> ticks;

        public TickedAxis(List<(double Position, string Label)> ticks, AxisPosition position)
        {
            (this.ticks, Position, Minimum, Maximum, MajorTickSize) = (ticks, position, 0, 1, 4);
            (AxislineStyle, AxislineColor, TicklineColor) = (LineStyle.Solid, Ink.Muted, Ink.Muted);
            (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(0xE8, 0xE8, 0xE8));
            LabelFormatter = at => ticks.Find(tick => tick.Position == at).Label;
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            majorLabelValues = majorTickValues = [.. ticks.Select(tick => tick.Position)];
            minorTickValues = [];
        }
    }
}
