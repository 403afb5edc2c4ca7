using OxyPlot;
using OxyPlot.Series;

namespace XtRem.Reports.Drawing;

/// <summary>A panel with two axes. Things are drawn in the order added, intervals last.</summary>
internal sealed class PlotPanel(Scale x, Scale y) : IPanel
{
    // An OxyPlot series belongs to one model, and a panel is drawn once for each width.
    private readonly List<Func<Series>> layers = [];
    private readonly List<(Whisker Whisker, Ink Ink, double Across, double Nudge, bool Upright)> whiskers = [];
    private readonly List<(DataPoint At, double Clearance, string Text)> names = [];

    /// <summary>The title of a panel among several. Such a panel is less tall.</summary>
    public string? Title { get; init; }

    public string? Subtitle { get; init; }

    /// <summary>The plot area's height on a wide page, where it has that page to itself.</summary>
    public double FullHeight { get; init; } = 260;

    /// <summary>Whether it keeps the full height although it has a title.</summary>
    public bool Tall { get; init; }

    public IEnumerable<WhiskerEnd> Ends => whiskers.SelectMany(mark => mark.Whisker.Ends(mark.Upright ? y : x));

    /// <summary>A line through the points, cut where it leaves the y axis. A null breaks it.</summary>
    public void Line(IEnumerable<(double X, double? Y)> points, Ink ink, double thickness = 1.8) =>
        Add([.. points.Select(point => point.Y is { } value ? At(point.X, value) : DataPoint.Undefined)], ink,
            thickness);

    public void HorizontalRule(double value, Ink ink) =>
        Add([new(0, y.Position(value)), new(1, y.Position(value))], ink, 1.3);

    public void VerticalRule(double value, Ink ink)
    {
        if (x.Holds(value))
        {
            Add([new(x.Position(value), 0), new(x.Position(value), 1)], ink, 1.3);
        }
    }

    public void Points(IEnumerable<(double X, double Y)> points, Ink ink, double size)
    {
        ScatterPoint[] placed =
        [
            .. points.Select(point =>
                new ScatterPoint(Math.Clamp(x.Position(point.X), 0, 1), Math.Clamp(y.Position(point.Y), 0, 1))),
        ];
        layers.Add(() => new ScatterSeries
        {
            ItemsSource = placed,
            MarkerType = ink.Marker,
            MarkerFill = ink.Colour,
            MarkerSize = ink.Sized(size),
        });
    }

    /// <summary>Markers of their own sizes, outlined so that they can overlap. The largest go underneath.</summary>
    public void Bubbles(IEnumerable<(double X, double Y, double Size)> points, Ink ink)
    {
        ScatterPoint Place((double X, double Y, double Size) point) =>
            new(Math.Clamp(x.Position(point.X), 0, 1), Math.Clamp(y.Position(point.Y), 0, 1), ink.Sized(point.Size));
        ScatterPoint[] placed = [.. points.OrderByDescending(point => point.Size).Select(Place)];
        layers.Add(() => new ScatterSeries
        {
            ItemsSource = placed,
            MarkerType = ink.Marker,
            MarkerFill = ink.Tint,
            MarkerStroke = ink.Colour,
            MarkerStrokeThickness = 0.9,
        });
    }

    /// <summary>The area between two curves, cut to the y axis.</summary>
    public void Band(IReadOnlyList<(double X, double Lower, double Upper)> points, Ink ink)
    {
        DataPoint Inside(double across, double up) => new(At(across, up).X, Math.Clamp(y.Position(up), 0, 1));
        layers.Add(() =>
        {
            var series = new AreaSeries { Fill = ink.Wash, StrokeThickness = 0, MinimumSegmentLength = 0.1 };
            series.Points.AddRange(points.Select(point => Inside(point.X, point.Lower)));
            series.Points2.AddRange(points.Select(point => Inside(point.X, point.Upper)));
            return series;
        });
    }

    /// <summary>A name beside a point. It is left out where it would cover an earlier one.</summary>
    public void Name(double across, double up, double clearance, string name) =>
        names.Add((new(At(across, up).X, Math.Clamp(y.Position(up), 0, 1)), clearance, name));

    /// <summary>Bars whose sides are given as positions on the x axis.</summary>
    public void Bars(IEnumerable<(double From, double To, double Height)> bars, Ink ink)
    {
        RectangleBarItem[] items =
        [
            .. bars.Select(
                bar => new RectangleBarItem(Math.Max(bar.From, 0), 0, Math.Min(bar.To, 1), y.Position(bar.Height))),
        ];
        layers.Add(() =>
        {
            var series = new RectangleBarSeries
            {
                FillColor = ink.Tint,
                StrokeColor = ink.Colour,
                StrokeThickness = 0.7,
                LabelFormatString = null,
            };
            Array.ForEach(items, series.Items.Add);
            return series;
        });
    }

    /// <summary>
    /// An estimate and its interval on the y axis, moved sideways by <paramref name="nudge"/> pixels to clear its
    /// neighbours.
    /// </summary>
    public void Upright(double at, Whisker whisker, Ink ink, double nudge) =>
        whiskers.Add((whisker, ink, x.Position(at), nudge, true));

    /// <summary>An estimate and its interval on the x axis.</summary>
    public void Level(double at, Whisker whisker, Ink ink) => whiskers.Add((whisker, ink, y.Position(at), 0, false));

    public double Draw(SvgCanvas canvas, double left, double top, double width)
    {
        var height = Title is null || Tall ? (width > Chart.Narrow ? FullHeight : 200) : 130;
        if (Title is not null)
        {
            top = canvas.Paragraph(left, top, width - 8, Title, bold: true);
            top = Subtitle is null ? top : canvas.Paragraph(left, top, width - 8, Subtitle, colour: Ink.Muted);
        }

        var indent = 26 + y.Ticks(height, horizontal: false).Select(tick => TextFit.Width(tick.Label)).Append(24).Max();
        var overhang = x.Ticks(width - indent, horizontal: true).Select(tick => TextFit.Width(tick.Label) / 2)
            .Append(12).Max() + 6;
        var area = new OxyRect(left + indent, top + 10, width - indent - overhang, height);
        Frame.Draw(canvas, area, x, y, layers.Select(layer => layer()));
        canvas.DrawText(new(left + 7, area.Center.Y), y.Title, OxyColors.Black, "", SvgCanvas.FontSize,
            FontWeights.Normal, -90, HorizontalAlignment.Center, VerticalAlignment.Middle, null);
        foreach (var (whisker, ink, across, nudge, upright) in whiskers)
        {
            var (column, row) = (area.Left + (across * area.Width) + nudge, area.Bottom - (across * area.Height));
            Track track = upright
                ? new(new(column, area.Bottom), new(column, area.Top))
                : new(new(area.Left, row), new(area.Right, row));
            whisker.Draw(canvas, ink, upright ? y : x, track, 2.8);
        }

        WriteNames(canvas, area);
        return area.Bottom + Frame.AxisHeight;
    }

    private void WriteNames(SvgCanvas canvas, OxyRect area)
    {
        List<OxyRect> taken = [];
        foreach (var (at, clearance, text) in names)
        {
            var name = TextFit.Shorten(text, area.Width / 3);
            var (length, point) = (TextFit.Width(name), area.Left + (at.X * area.Width));
            var left = point + clearance + length <= area.Right ? point + clearance : point - clearance - length;
            var middle = Math.Min(area.Bottom - (at.Y * area.Height), area.Bottom - SvgCanvas.FontSize);
            var box = new OxyRect(left, middle - (SvgCanvas.LineHeight / 2), length, SvgCanvas.LineHeight);
            if (taken.TrueForAll(other => other.Intersect(box).Width == 0))
            {
                taken.Add(box);
                canvas.Write(left, middle, name);
            }
        }
    }

    /// <summary>The parts of a line that lie between the heights 0 and 1.</summary>
    private static List<DataPoint> Cut(DataPoint[] points)
    {
        List<DataPoint> kept = [];
        var segments = points.Zip(points.Skip(1)).Where(pair => pair.First.IsDefined() && pair.Second.IsDefined());
        foreach (var (a, b) in segments)
        {
            if (Math.Max(a.Y, b.Y) < 0 || Math.Min(a.Y, b.Y) > 1)
            {
                continue;
            }

            DataPoint Inside(DataPoint end) =>
                Math.Clamp(end.Y, 0, 1) is var edge && edge == end.Y
                    ? end
                    : new(a.X + ((b.X - a.X) * (edge - a.Y) / (b.Y - a.Y)), edge);
            if (kept.Count == 0 || !kept[^1].Equals(Inside(a)))
            {
                kept.AddRange(DataPoint.Undefined, Inside(a));
            }

            kept.Add(Inside(b));
        }

        return kept;
    }

    private DataPoint At(double across, double up) =>
        new(Math.Clamp(x.Position(across), 0, 1), Math.Clamp(y.Position(up), -1e6, 1e6));

    private void Add(DataPoint[] points, Ink ink, double thickness)
    {
        var visible = Cut(points);
        layers.Add(() => new LineSeries
        {
            ItemsSource = visible,
            Color = ink.Colour,
            LineStyle = ink.Dashes,
            StrokeThickness = thickness,
            MinimumSegmentLength = 0.1,
        });
    }
}
