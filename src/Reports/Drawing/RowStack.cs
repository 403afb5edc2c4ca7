using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>
/// Rows on a phone: the label and its detail, with the numbers under them, and the marks beside both.
/// </summary>
internal sealed class RowStack : IRowLayout
{
    private const double Height = 32, Gap = 6, WidestDetail = 110;

    // The texts take a little over half of a phone's width.
    private const double NarrowestTexts = 180, WidestTexts = 230;

    private readonly RowPanel panel;
    private readonly double left;
    private readonly double width;

    public RowStack(RowPanel panel, double left, double whole)
    {
        var values = panel.Rows.Select(row => TextFit.Width(row.Value)).Append(TextFit.Width(panel.Headings.Value));
        var overhangs = panel.Scale.Ticks(whole / 3, horizontal: true).Select(tick => TextFit.Width(tick.Label) / 2);
        (this.panel, this.left, width) = (panel, left, Math.Clamp(values.Max(), NarrowestTexts, WidestTexts));
        (Start, End) = (left + width + 14, left + whole - overhangs.Append(16).Max());
    }

    public double Start { get; }

    public double End { get; }

    public double WriteHeadings(SvgCanvas canvas, double top)
    {
        var (label, detail, value) = panel.Headings;
        Write(canvas, new(label, detail, value, null, Ink.Study) { Kind = RowKind.Pooled }, top + (Height / 2) - 1);
        return Height;
    }

    public double HeightOf(Row row) => Height;

    public void Write(SvgCanvas canvas, Row row, double middle)
    {
        var (y, bold) = (middle - (SvgCanvas.LineHeight / 2), row.IsBold);
        var detail = TextFit.Shorten(row.Detail, WidestDetail, bold);
        var room = width - (detail.Length == 0 ? 0 : TextFit.Width(detail, bold) + Gap);
        canvas.Write(left, y, TextFit.Shorten(row.Label, room, bold), bold: bold);
        canvas.Write(left + width, y, detail, HorizontalAlignment.Right, bold);
        canvas.Write(left, y + SvgCanvas.LineHeight, TextFit.Shorten(row.Value, width + Gap), colour: Ink.Muted);
    }
}
