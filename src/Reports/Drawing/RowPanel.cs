using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>Rows that share one horizontal axis. On a phone each row's numbers go under its label.</summary>
/// <param name="Scale">The axis.</param>
/// <param name="Headings">The headings of the labels, the details and the numbers.</param>
/// <param name="Rows">The rows.</param>
internal sealed record RowPanel(
    Scale Scale, (string Label, string Detail, string Value) Headings, IReadOnlyList<Row> Rows)
    : IPanel
{
    /// <summary>
    /// The number of rows that fit a printed page with room for pooled estimates, the key and the caption.
    /// </summary>
    public const int PageRows = 40;

    private const double StripHeight = 46;

    // The axis follows a range to odds this many times beyond the other marks'.
    private const double RangeReach = 3;

    public IReadOnlyList<(double Value, Ink Ink)> Rules { get; init; } = [];

    /// <summary>The columns between the labels and the marks, on a wide page.</summary>
    public IReadOnlyList<Column> Before { get; init; } = [new([Headings.Detail], row => row.Detail)];

    /// <summary>The columns after the marks, on a wide page.</summary>
    public IReadOnlyList<Column> After { get; init; } = [new([Headings.Value], row => row.Value)];

    /// <summary>The rows that decide the columns and their widths: those of every part, so that parts line up.</summary>
    public IReadOnlyList<Row> Measured { get; init; } = Rows;

    /// <summary>A density under the axis.</summary>
    public DensityStrip? Strip { get; init; }

    public IEnumerable<WhiskerEnd> Ends => Rows.SelectMany(row => row.Whisker?.Ends(Scale) ?? [])
        .Concat(Rows.SelectMany(row => row.RangeEnds).Where(end => !Scale.Holds(end)).Select(_ => WhiskerEnd.Beyond));

    /// <summary>An axis of rates for the rows' marks and the given lines.</summary>
    public static Scale ScaleFor(string title, IReadOnlyList<Row> rows, IEnumerable<double> lines, Rates rates)
    {
        double[] values = [.. rows.Select(row => row.Whisker?.Value).OfType<double>()];
        var points = rows.SelectMany(row => new[] { row.Truth, row.Ring?.Value }).OfType<double>();
        double[] others = [.. lines, .. points, .. rows.SelectMany(row => row.Whisker?.Found ?? [])];

        // A prediction interval from two or three studies can span everything, and must not flatten the rest.
        double[] inner = [.. values.Concat(others).Where(value => value is > 0 and < 1).DefaultIfEmpty(0.5)];
        static double Widened(double rate, double odds) => odds * rate / (1 - rate + (odds * rate));
        var (low, high) = (Widened(inner.Min(), 1 / RangeReach), Widened(inner.Max(), RangeReach));
        var ranges = rows.SelectMany(row => row.RangeEnds).Select(end => Math.Clamp(end, low, high));
        return Scale.Proportions(title, values, [.. others, .. ranges]).In(rates);
    }

    public double WidthWithin(double most) => RowTable.Of(this, most).WidthWithin(most);

    public double Draw(SvgCanvas canvas, double left, double top, double width)
    {
        IRowLayout layout =
            width < Chart.Narrow ? new RowStack(this, left, width) : RowTable.Of(this, width).At(left, width);
        var first = top + layout.WriteHeadings(canvas, top);
        var bands = Bands(layout, first + 3, width);
        var area = new OxyRect(layout.Start, first, layout.End - layout.Start, bands[^1].Bottom + 5 - first);
        foreach (var band in bands.Where(band => band.Shaded))
        {
            canvas.Rectangle(new(left, band.Top, width, band.Bottom - band.Top), Ink.Shade);
        }

        var drop = Strip is null ? 0 : StripHeight + 4;
        Frame.Draw(canvas, area, Scale, null, [], drop);
        Ink.Study.Line(canvas, new(left, area.Top), new(left + width, area.Top), 0.6);
        DrawRules(canvas, area, bands);

        // On more than a page of rows the axis is out of sight, so its labels are repeated above.
        foreach (var (position, label) in Rows.Count > PageRows ? Scale.Ticks(area.Width, horizontal: true) : [])
        {
            // One that overhangs the axis by more would run into a column's heading.
            const double MostOverhang = 12;
            if ((TextFit.Width(label) / 2) - (Math.Min(position, 1 - position) * area.Width) <= MostOverhang)
            {
                canvas.Write(area.Left + (position * area.Width), first - 10, label, HorizontalAlignment.Center);
            }
        }

        foreach (var band in bands)
        {
            if (band.Row.Spans)
            {
                canvas.Lines(left, band.Top + 9, SpanningLines(band.Row, width), bold: band.Row.IsBold);
                continue;
            }

            var middle = (band.Top + band.Bottom) / 2;
            layout.Write(canvas, band.Row, middle);
            band.Row.DrawMark(canvas, Scale, new(new(area.Left, middle), new(area.Right, middle)));
        }

        // The ticks' labels take the first 22 pixels under the axis.
        Strip?.Draw(canvas, Scale, new(area.Left, area.Bottom + 24, area.Width, StripHeight), area.Left - left);
        return area.Bottom + Frame.AxisHeight + drop;
    }

    private static List<string> SpanningLines(Row row, double width) => TextFit.Lines(row.Label, width, 3, row.IsBold);

    /// <summary>Where each row lies. Every other item is shaded, to lead the eye across a wide figure.</summary>
    private List<Band> Bands(IRowLayout layout, double top, double width)
    {
        List<Band> bands = [];
        var items = 0;
        foreach (var row in Rows)
        {
            var height = row.Spans ? SvgCanvas.HeightOfLines(SpanningLines(row, width).Count) : layout.HeightOf(row);
            items = row is { Kind: RowKind.Item, Whisker: not null } ? items + 1 : 0;
            top += row.SpaceAbove;
            bands.Add(new(row, top, top + height, Shaded: items > 0 && items % 2 == 0));
            top += height;
        }

        return bands;
    }

    /// <summary>The rules stop for text that reaches into the marks' area.</summary>
    private void DrawRules(SvgCanvas canvas, OxyRect area, List<Band> bands)
    {
        foreach (var (value, ink) in Rules.Where(rule => Scale.Holds(rule.Value)))
        {
            var (x, from) = (area.Left + (Scale.Position(value) * area.Width), area.Top);
            var crossed =
                bands.Where(band => band.Row.Spans && TextFit.Width(band.Row.Label, band.Row.IsBold) > x - 12);
            foreach (var (to, next) in crossed.Select(band => (band.Top, band.Bottom)).Append((area.Bottom, 0)))
            {
                if (to > from)
                {
                    ink.Line(canvas, new(x, from), new(x, to), 1.1);
                }

                from = next;
            }
        }
    }

    private sealed record Band(Row Row, double Top, double Bottom, bool Shaded);
}

/// <summary>Where the texts of a <see cref="RowPanel"/> go, and what they leave for the marks.</summary>
internal interface IRowLayout
{
    /// <summary>The x at which the axis starts.</summary>
    double Start { get; }

    /// <summary>The x at which it ends.</summary>
    double End { get; }

    /// <summary>Writes the columns' headings, and returns their height.</summary>
    double WriteHeadings(SvgCanvas canvas, double top);

    double HeightOf(Row row);

    /// <summary>Writes a row's texts, centred on a height.</summary>
    void Write(SvgCanvas canvas, Row row, double middle);
}
