using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>A line of a forest-like figure: a label, a detail such as the counts, a mark, and the mark's numbers.</summary>
internal sealed record Row(string Label, string Detail, string Value, Whisker? Whisker, Ink Ink)
{
    /// <summary>Whether the interval is a pooled estimate's diamond.</summary>
    public bool Pooled { get; init; }

    /// <summary>A range drawn as a box: quartiles, or a prediction interval.</summary>
    public (double From, double To)? Box { get; init; }

    /// <summary>The true value in this row.</summary>
    public double? Truth { get; init; }

    public bool IsHeading { get; private init; }

    public static Row Heading(string label) => new(label, "", "", null, Ink.Study) { IsHeading = true };

    /// <summary>A row for an estimate and its first interval, or one that says that there is none.</summary>
    public static Row Of(string label, string detail, Estimate? estimate, Model model) => estimate is null
        ? new(label, detail, "not fitted", null, Ink.Of(model))
        : new(label, detail, estimate.WithInterval(), Whisker.Of(estimate), Ink.Of(model));
}

/// <summary>Rows that share one horizontal axis. On a phone each row's numbers go under its label.</summary>
/// <param name="Scale">The axis.</param>
/// <param name="Columns">The headings of the labels, the details and the numbers.</param>
/// <param name="Rows">The rows.</param>
internal sealed record RowPanel(Scale Scale, (string Label, string Detail, string Value) Columns, IReadOnlyList<Row> Rows) : IPanel
{
    /// <summary>The number of rows that fit a printed page with room for pooled estimates, the key and the caption.</summary>
    public const int PageRows = 40;

    private const double Gap = 14;

    public IReadOnlyList<(double Value, Ink Ink)> Rules { get; init; } = [];

    public IEnumerable<WhiskerEnd> Ends => Rows.SelectMany(row => row.Whisker?.Ends(Scale) ?? []);

    /// <summary>An axis in percent for the rows' marks and the given lines.</summary>
    public static Scale ScaleFor(string title, IReadOnlyList<Row> rows, IEnumerable<double> lines) => Scale.Proportions(
        title,
        rows.Select(row => row.Whisker?.Value).OfType<double>(),
        [.. lines, .. rows.SelectMany(row => row.Whisker?.Found ?? []), .. rows.Select(row => row.Truth).OfType<double>(),
            .. rows.SelectMany(row => row.Box is { } box ? new[] { box.From, box.To } : [])]);

    public double Draw(SvgCanvas canvas, double left, double top, double width)
    {
        var stacked = width < Chart.Narrow;
        double Widest(string heading, Func<Row, string> text) => Rows.Where(row => !row.IsHeading)
            .Select(row => TextFit.Width(TextFit.Shorten(text(row), width), row.Pooled)).Append(TextFit.Width(heading, bold: true)).Max();
        var (details, values) = (Math.Min(Widest(Columns.Detail, row => row.Detail), stacked ? 110 : 220), Widest(Columns.Value, row => row.Value));

        // A label with no detail beside it may run into the details' column.
        var labels = stacked ? Math.Clamp(values, 180, 230) - details - 6 : Math.Min(
            Math.Max(Widest(Columns.Label, row => row.Detail.Length > 0 ? row.Label : ""), Widest("", row => row.Label) - details - Gap),
            Math.Max(width - details - values - 290, 70));
        var detailsEnd = left + labels + (stacked ? 6 : Gap) + details;
        var overhang = Scale.Ticks(width / 3, horizontal: true).Select(tick => TextFit.Width(tick.Label) / 2).Append(16).Max();
        var (start, end) = (detailsEnd + Gap, left + width - (stacked ? overhang : values + Gap));

        void Write(double y, string label, string detail, string value, bool bold, bool boldValue)
        {
            var room = detailsEnd - left - (detail.Length == 0 ? 0 : Math.Min(details, TextFit.Width(detail, bold)) + 6);
            canvas.Write(left, y, TextFit.Shorten(label, room + 0.01, bold), bold: bold);
            canvas.Write(detailsEnd, y, TextFit.Shorten(detail, details + 0.01, bold), HorizontalAlignment.Right, bold);
            if (stacked)
            {
                canvas.Write(left, y + 14, TextFit.Shorten(value, detailsEnd - left + 8), colour: Ink.Muted);
            }
            else
            {
                canvas.Write(left + width, y, value, HorizontalAlignment.Right, boldValue);
            }
        }

        double HeightOf(Row row) => row.IsHeading ? 24 : stacked ? 32 : 18;
        Write(top + 8, Columns.Label, Columns.Detail, Columns.Value, bold: true, boldValue: true);
        var area = new OxyRect(start, top + (stacked ? 32 : 18), end - start, Rows.Sum(HeightOf) + 6);
        Frame.Draw(canvas, area, Scale, null, []);
        Ink.Study.Line(canvas, new(left, area.Top), new(left + width, area.Top), 0.6);
        foreach (var (value, ink) in Rules.Where(rule => Scale.Holds(rule.Value)))
        {
            var x = start + (Scale.Position(value) * area.Width);
            ink.Line(canvas, new(x, area.Top), new(x, area.Bottom), 1.1);
        }

        var next = area.Top + 3;
        foreach (var row in Rows)
        {
            if (row.IsHeading)
            {
                canvas.Write(left, next + 15, TextFit.Shorten(row.Label, Math.Max(detailsEnd - left + Gap, 150), bold: true), bold: true);
            }
            else
            {
                Write(next + 9, row.Label, row.Detail, row.Value, row.Pooled, row.Pooled);
                DrawMark(canvas, row, new(new(start, next + (HeightOf(row) / 2)), new(end, next + (HeightOf(row) / 2))));
            }

            next += HeightOf(row);
        }

        return area.Bottom + Frame.AxisHeight;
    }

    private void DrawMark(SvgCanvas canvas, Row row, Track track)
    {
        ScreenPoint At(double value, double down = 0) => track.At(Scale.Position(value)) + new ScreenVector(0, down);

        // A diamond's points would pass an open limit off as a found one, so such an interval is drawn as a line.
        if (row is { Pooled: true, Whisker: { Value: { } centre, Lower.Value: { } lower, Upper.Value: { } upper } } && row.Whisker.Ends(Scale).All(end => end == WhiskerEnd.Closed))
        {
            // With thousands of studies a diamond is thinner than the line through it.
            var thickness = At(upper).X - At(lower).X < 3 ? 2.5 : 1;
            canvas.DrawPolygon([At(lower), At(centre, -6), At(upper), At(centre, 6)], row.Ink.Colour, row.Ink.Colour, thickness, EdgeRenderingMode.Automatic, null, LineJoin.Round);
            return;
        }

        row.Whisker?.DrawInterval(canvas, row.Ink, Scale, track);
        if (row.Box is var (from, to))
        {
            row.Ink.Box(canvas, new(At(from, -4), At(to, 4)));
        }

        if (row.Whisker?.Value is { } value)
        {
            (row.Pooled ? row.Ink with { Marker = MarkerType.Diamond } : row.Ink).Point(canvas, At(value), row.Box is null ? 3.5 : 2.5);
        }

        if (row.Truth is { } truth)
        {
            Ink.Study.Line(canvas, At(truth, -9), At(truth, 9));
        }
    }
}
