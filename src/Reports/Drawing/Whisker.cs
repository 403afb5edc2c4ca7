using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>How an end of an interval is drawn.</summary>
internal enum WhiskerEnd
{
    /// <summary>A bar: the limit is here.</summary>
    Closed,

    /// <summary>A hollow arrow: the data set no limit.</summary>
    Open,

    /// <summary>A solid arrow: there is a limit, off the axis.</summary>
    Beyond,

    /// <summary>A cross beside the estimate: the limit could not be computed.</summary>
    Failed,
}

/// <summary>An estimate with its interval. Either may be absent.</summary>
internal sealed record Whisker(double? Value, Limit? Lower, Limit? Upper)
{
    /// <summary>
    /// The limits that were found, which an axis should hold. An open end runs to the axis's edge, wherever that is.
    /// </summary>
    public IEnumerable<double> Found =>
        new[] { Lower, Upper }.Where(limit => limit?.Status == LimitStatus.Found).Select(limit => limit!.Value!.Value);

    public static Whisker Of(double? value, Interval? interval) => new(value, interval?.Lower, interval?.Upper);

    public static Whisker Of(double? value, double lower, double upper) =>
        new(value, Limit.Found(lower), Limit.Found(upper));

    /// <summary>An estimate with its first interval, the one that figures and sentences use.</summary>
    public static Whisker Of(Estimate estimate) => Of(estimate.Shown().Value, estimate.MainInterval());

    public static KeyEntry Explain(WhiskerEnd end) => new(
        end switch
        {
            WhiskerEnd.Closed => "Interval",
            WhiskerEnd.Open => "Open limit: none within the allowed range",
            WhiskerEnd.Beyond => "Limit beyond the axis",
            WhiskerEnd.Failed => "Limit could not be computed",
        },
        (canvas, at) =>
        {
            Ink.Study.Line(canvas, new(at.X - 10, at.Y), new(at.X + (end == WhiskerEnd.Failed ? -4 : 10), at.Y));
            DrawEnd(canvas, Ink.Study, end, new(at.X + (end == WhiskerEnd.Failed ? -4 : 10), at.Y), new(1, 0));
        });

    public IEnumerable<WhiskerEnd> Ends(Scale scale) =>
        new[] { Lower, Upper }.OfType<Limit>().Select(limit => End(limit, scale));

    /// <summary>Draws the interval along a track that runs from the scale's position 0 to its position 1.</summary>
    public void DrawInterval(SvgCanvas canvas, Ink ink, Scale scale, Track track)
    {
        if (Lower is null || Upper is null)
        {
            return;
        }

        ScreenPoint Tip(Limit limit, double edge) => track.At(limit.Status switch
        {
            LimitStatus.Found or LimitStatus.AtBound => scale.Position(limit.Value!.Value),
            LimitStatus.Unbounded => edge,
            LimitStatus.Failed => (Value ?? Lower.Value ?? Upper.Value) is { } anchor ? scale.Position(anchor) : 0.5,
        });

        (ink with { Dashes = LineStyle.Solid }).Line(canvas, Tip(Lower, 0), Tip(Upper, 1));
        DrawEnd(canvas, ink, End(Lower, scale), Tip(Lower, 0), track.Direction * -1);
        DrawEnd(canvas, ink, End(Upper, scale), Tip(Upper, 1), track.Direction);
    }

    public void Draw(SvgCanvas canvas, Ink ink, Scale scale, Track track, double size = Ink.MarkerSize)
    {
        DrawInterval(canvas, ink, scale, track);
        if (Value is { } value)
        {
            ink.Point(canvas, track.At(scale.Position(value)), size);
        }
    }

    private static WhiskerEnd End(Limit limit, Scale scale) => limit.Status switch
    {
        LimitStatus.Found => scale.Holds(limit.Value!.Value) ? WhiskerEnd.Closed : WhiskerEnd.Beyond,
        LimitStatus.AtBound or LimitStatus.Unbounded => WhiskerEnd.Open,
        LimitStatus.Failed => WhiskerEnd.Failed,
    };

    public static void DrawEnd(SvgCanvas canvas, Ink ink, WhiskerEnd end, ScreenPoint tip, ScreenVector outward)
    {
        var across = new ScreenVector(-outward.Y, outward.X) * 3;
        if (end is WhiskerEnd.Open or WhiskerEnd.Beyond)
        {
            var (foot, fill) = (tip - (outward * 7), end == WhiskerEnd.Open ? OxyColors.White : ink.Colour);
            canvas.Polygon([tip, foot + (across * 1.2), foot - (across * 1.2)], fill, ink.Colour, 1.2);
            return;
        }

        var (near, far) = (tip + (outward * 6), tip + (outward * 12));
        ScreenPoint[] strokes = end == WhiskerEnd.Closed
            ? [tip - across, tip + across]
            : [near - across, far + across, near + across, far - across];
        canvas.DrawLineSegments(strokes, ink.Colour, 1.3, EdgeRenderingMode.Automatic, null, LineJoin.Round);
    }
}

/// <summary>The line on the page along which a scale runs.</summary>
internal readonly record struct Track(ScreenPoint Start, ScreenPoint End)
{
    public ScreenVector Direction => (End - Start) * (1 / (End - Start).Length);

    public ScreenPoint At(double position) => Start + ((End - Start) * Math.Clamp(position, 0, 1));
}
