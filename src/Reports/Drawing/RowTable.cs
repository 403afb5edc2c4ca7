using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>
/// Rows on a wide page: columns of text on both sides of the marks. Words wrap; numbers never give way.
/// </summary>
internal sealed class RowTable
{
    private const double Gap = 12;

    // Room for the half of a tick's label that overhangs the axis.
    private const double AxisMargin = 8;

    // The axis would like the first width, and can do with the second.
    private const double Axis = 290, ShortestAxis = 210;

    // About 60 and 25 characters. Longer texts wrap, as they would push the marks off the page.
    private const double WidestLabel = 340, WidestWords = 150, NarrowestWords = 70;

    // About 20 characters, which hold most surnames with a year.
    private const double UsualLabel = 120;

    private const int MostLines = 3;

    private readonly Column[] columns;
    private readonly double[] natural;
    private readonly int before;

    private RowTable(RowPanel panel, bool hasSpare)
    {
        Row[] rows = [.. panel.Measured.Where(row => !row.Spans)];
        bool Used(Column column) => (hasSpare || !column.IsSpare) && rows.Any(row => column.Text(row).Length > 0);
        double Natural(Column column, int index)
        {
            var cells = rows.Select(row => TextFit.Width(UserText.Safe(column.Text(row)), row.IsBold));
            var widest =
                cells.Concat(column.Heading.Select(line => TextFit.Width(UserText.Safe(line), bold: true))).Max();
            return column.IsWords ? Math.Min(widest, index == 0 ? WidestLabel : WidestWords) : widest;
        }

        Column[] left = [new([panel.Headings.Label], row => row.Label) { IsWords = true }, .. panel.Before.Where(Used)];
        (columns, before) = ([.. left, .. panel.After.Where(Used)], left.Length);
        natural = [.. columns.Select(Natural)];
    }

    private double Gaps => (Gap * columns.Length) + (2 * AxisMargin);

    /// <summary>The table, less its spare columns if they would squeeze the labels within the width.</summary>
    public static RowTable Of(RowPanel panel, double width)
    {
        var whole = new RowTable(panel, hasSpare: true);
        return whole.Least(UsualLabel) <= width ? whole : new(panel, hasSpare: false);
    }

    /// <summary>The width that it would like, cut to <paramref name="most"/> as far as it can still be read.</summary>
    public double WidthWithin(double most) =>
        Math.Max(Least(NarrowestWords), Math.Min(natural.Sum() + Gaps + Axis, most));

    public IRowLayout At(double left, double width)
    {
        var cap = WidestLabel;
        while (cap > NarrowestWords && Least(cap) > width)
        {
            cap = Math.Max(cap - 5, NarrowestWords);
        }

        var widths = Widths(cap);
        var axis = width - widths.Sum() - Gaps;
        double LeftOf(int index) =>
            left + widths.Take(index).Sum() + (Gap * index) + (index < before ? 0 : axis + Gap + (2 * AxisMargin));
        var start = LeftOf(before - 1) + widths[before - 1] + Gap + AxisMargin;
        return new Layout([.. columns.Select((column, index) => new Placed(column, LeftOf(index), widths[index]))],
            start, start + axis);
    }

    private double Least(double cap) => Widths(cap).Sum() + Gaps + ShortestAxis;

    private double[] Widths(double cap) =>
        [.. columns.Zip(natural, (column, width) => column.IsWords ? Math.Min(width, cap) : width)];

    private sealed record Placed(Column Column, double Left, double Width)
    {
        public List<string> Lines(string text, bool bold) => Column.IsWords
            ? TextFit.Lines(text, Width, MostLines, bold)
            : [text];

        public List<string> HeadingLines => [.. Column.Heading.SelectMany(line => Lines(line, bold: true))];

        public void Write(SvgCanvas canvas, double y, List<string> lines, bool bold)
        {
            var (x, alignment) = Column.IsWords
                ? (Left, HorizontalAlignment.Left)
                : (Left + Width, HorizontalAlignment.Right);
            canvas.Lines(x, y, lines, alignment, bold);
        }
    }

    private sealed record Layout(Placed[] Columns, double Start, double End) : IRowLayout
    {
        public double WriteHeadings(SvgCanvas canvas, double top)
        {
            var height = SvgCanvas.HeightOfLines(Columns.Max(column => column.HeadingLines.Count));
            foreach (var column in Columns)
            {
                var lines = column.HeadingLines;
                column.Write(canvas, top + 8 + height - SvgCanvas.HeightOfLines(lines.Count), lines, bold: true);
            }

            return height;
        }

        public double HeightOf(Row row) =>
            SvgCanvas.HeightOfLines(Columns.Max(column => column.Lines(column.Column.Text(row), row.IsBold).Count));

        public void Write(SvgCanvas canvas, Row row, double middle)
        {
            foreach (var column in Columns)
            {
                var lines = column.Lines(column.Column.Text(row), row.IsBold);
                column.Write(canvas, middle - (SvgCanvas.LineHeight * (lines.Count - 1) / 2), lines, row.IsBold);
            }
        }
    }
}
