using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>What a row of a forest-like figure is.</summary>
internal enum RowKind
{
    /// <summary>A study, a refit or the like, with a marker.</summary>
    Item,

    /// <summary>A pooled estimate, in bold and with a diamond.</summary>
    Pooled,

    /// <summary>A bold label over the rows that follow.</summary>
    Heading,

    /// <summary>A line of text across the whole figure.</summary>
    Remark,
}

/// <summary>
/// A line of a forest-like figure: a label, a detail such as the counts, a mark, and the mark's numbers.
/// </summary>
internal sealed record Row(string Label, string Detail, string Value, Whisker? Whisker, Ink Ink)
{
    public RowKind Kind { get; init; }

    /// <summary>A range drawn as a box: quartiles, or a prediction interval.</summary>
    public (double From, double To)? Box { get; init; }

    /// <summary>A range drawn as a pale bar behind the interval.</summary>
    public (double From, double To)? Backdrop { get; init; }

    /// <summary>The true value in this row.</summary>
    public double? Truth { get; init; }

    /// <summary>A second estimate, drawn as a ring.</summary>
    public (double Value, Ink Ink)? Ring { get; init; }

    /// <summary>Half the marker's width.</summary>
    public double Size { get; init; } = Ink.MarkerSize;

    /// <summary>The blank space above the row.</summary>
    public double SpaceAbove { get; init; }

    /// <summary>The texts of the panel's own columns, by their keys.</summary>
    public IReadOnlyDictionary<string, string>? Cells { get; init; }

    /// <summary>The lower and the upper end of the box or the backdrop, if there is one.</summary>
    public double[] RangeEnds => (Box ?? Backdrop) is var (from, to) ? [from, to] : [];

    /// <summary>Whether the label has the whole width to itself.</summary>
    public bool Spans => Kind is RowKind.Heading or RowKind.Remark;

    public bool IsBold => Kind is RowKind.Heading or RowKind.Pooled;

    public static Row Heading(string label) =>
        new(label, "", "", null, Ink.Study) { Kind = RowKind.Heading, SpaceAbove = 6 };

    public static Row Remark(string text) => new(text, "", "", null, Ink.Study) { Kind = RowKind.Remark };

    /// <summary>A row for an estimate and its first interval, or one that says that there is none.</summary>
    public static Row Of(string label, string detail, Estimate? estimate, Ink ink, Rates rates) => estimate is null
        ? new(label, detail, "not fitted", null, ink)
        : new(label, detail, rates.WithInterval(estimate), Whisker.Of(estimate), ink);

    public void DrawMark(SvgCanvas canvas, Scale scale, Track track)
    {
        ScreenPoint At(double value, double down = 0) => track.At(scale.Position(value)) + new ScreenVector(0, down);

        if (Backdrop is var (low, high))
        {
            canvas.Rectangle(new(At(low, -5), At(high, 5)), Ink.Wash);
        }

        // A diamond's points would pass an open limit off as a found one, so such an interval is drawn as a line.
        var closed = Kind == RowKind.Pooled && Whisker?.Ends(scale).All(end => end == WhiskerEnd.Closed) == true;
        if (closed && Whisker is { Value: { } centre, Lower.Value: { } lower, Upper.Value: { } upper })
        {
            // With thousands of studies a diamond is thinner than the line through it.
            var thickness = At(upper).X - At(lower).X < 3 ? 2.5 : 1;
            canvas.Polygon([At(lower), At(centre, -6), At(upper), At(centre, 6)], Ink.Colour, Ink.Colour, thickness);
            return;
        }

        Whisker?.DrawInterval(canvas, Ink, scale, track);
        if (Box is var (from, to))
        {
            Ink.Box(canvas, new(At(from, -4), At(to, 4)));
        }

        foreach (var (side, end) in RangeEnds.Index().Where(end => !scale.Holds(end.Item)))
        {
            Whisker.DrawEnd(canvas, Ink, WhiskerEnd.Beyond, At(end), track.Direction * (side == 0 ? -1 : 1));
        }

        if (Whisker?.Value is { } value)
        {
            var ink = Kind == RowKind.Pooled ? Ink with { Marker = MarkerType.Diamond } : Ink;
            ink.Point(canvas, At(value), Box is null ? Size : 2.5);
        }

        if (Ring is var (second, ringInk) && scale.Holds(second))
        {
            // Under the line, where it hides no marker.
            ringInk.Ring(canvas, At(second, 4.5));
        }

        if (Truth is { } truth)
        {
            Ink.Study.Line(canvas, At(truth, -9), At(truth, 9));
        }
    }
}

/// <summary>A column of text beside the marks.</summary>
/// <param name="Heading">Its heading, on one line or two.</param>
/// <param name="Text">A row's cell.</param>
internal sealed record Column(IReadOnlyList<string> Heading, Func<Row, string> Text)
{
    /// <summary>Whether it holds words, which start at the left and can wrap. Numbers end at the right.</summary>
    public bool IsWords { get; init; }

    /// <summary>Whether the marks show the same, so that it can go where the labels need its room.</summary>
    public bool IsSpare { get; init; }

    /// <summary>A column that reads <see cref="Row.Cells"/>.</summary>
    public static Column Keyed(string key, params string[] heading) =>
        new(heading, row => row.Cells?.GetValueOrDefault(key) ?? "");
}
