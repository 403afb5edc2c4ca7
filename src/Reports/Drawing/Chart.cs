using OxyPlot;

namespace XtRem.Reports.Drawing;

/// <summary>A part of a figure with its own axes.</summary>
internal interface IPanel
{
    /// <summary>The kinds of interval end in it, for the key.</summary>
    IEnumerable<WhiskerEnd> Ends { get; }

    /// <summary>
    /// The width that it needs to stand alone, which passes <paramref name="most"/> only where it must.
    /// </summary>
    double WidthWithin(double most) => 0;

    /// <summary>Draws it, and returns the y below it.</summary>
    double Draw(SvgCanvas canvas, double left, double top, double width);
}

/// <summary>A figure before its width is known: panels, then the key, then notes.</summary>
/// <param name="Name">The file name, without its ending.</param>
/// <param name="Title">A few words, with no full stop.</param>
/// <param name="Caption">How to read it.</param>
/// <param name="Description">The alternative text.</param>
/// <param name="Panels">Its panels, two abreast where there is room.</param>
internal sealed record Chart(
    string Name, string Title, string Caption, string Description, IReadOnlyList<IPanel> Panels)
{
    /// <summary>The width for a screen or a page.</summary>
    public const double Wide = 720;

    /// <summary>The width for a phone, where the wide layout would shrink the text to half its size.</summary>
    public const double Narrow = 368;

    private const double Margin = 6;

    // A figure with many columns grows. A report shrinks it to its page, where wider would be too small to read.
    private const double WidestInReport = 870, WidestAlone = 1300;

    public IReadOnlyList<KeyEntry> Key { get; init; } = [];

    /// <summary>
    /// What is left out, and what the figure must not be read without. They are drawn in it, so that they travel with
    /// the file.
    /// </summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// Whether its file shows the title. Journals set their own, so the figures for a manuscript do not.
    /// </summary>
    public bool NeedsTitle { get; init; } = true;

    /// <summary>The outcome and the group that it shows, where there are several.</summary>
    public string? Group { get; init; }

    /// <summary>The index of the analysis that it shows; null where it shows several.</summary>
    public int? Analysis { get; init; }

    public string Heading => Group is null ? Title : $"{Title}: {TextFit.Shorten(Group, 300)}";

    /// <summary>
    /// The SVG. One that is <paramref name="titled"/> is a file of its own; a report has captions instead.
    /// </summary>
    public Markup Render(double width, bool titled)
    {
        if (width >= Wide && Panels is [var only])
        {
            var most = (titled ? WidestAlone : WidestInReport) - (2 * Margin);
            width = Math.Max(width, Math.Ceiling(only.WidthWithin(most)) + (2 * Margin));
        }

        var (canvas, inner) = (new SvgCanvas(width), width - (2 * Margin));
        var y = titled && (NeedsTitle || Group is not null)
            ? canvas.Paragraph(Margin, Margin, inner, Heading, bold: true) + 6
            : Margin;
        var columns = Panels.Count > 1 && width >= Wide ? 2 : 1;
        foreach (var row in Panels.Chunk(columns))
        {
            y = row.Select((panel, column) =>
                panel.Draw(canvas, Margin + (column * inner / columns), y, inner / columns)).Max() + 6;
        }

        y = DrawKey(canvas, y, width);
        y = Notes.Aggregate(y, (top, note) => canvas.Paragraph(Margin, top, inner, note, colour: Ink.Muted));
        return canvas.Document(y + Margin, Heading, string.Join(" ", Notes.Prepend(Description)));
    }

    private double DrawKey(SvgCanvas canvas, double top, double width)
    {
        const double Symbol = 30;
        var ends = Panels.SelectMany(panel => panel.Ends).Where(end => end != WhiskerEnd.Closed).Distinct().Order()
            .Select(Whisker.Explain);
        var (x, bottom) = (Margin, top);
        foreach (var entry in Key.Concat(ends))
        {
            var length = Symbol + TextFit.Width(entry.Label);
            if (x > Margin && x + length > width - Margin)
            {
                (x, top) = (Margin, bottom);
            }

            entry.Draw(canvas, new ScreenPoint(x + 12, top + 8));
            bottom = canvas.Paragraph(x + Symbol, top, width - Margin - x - Symbol + 0.01, entry.Label) + 2;
            x += length + 16;
        }

        return bottom + 2;
    }
}
