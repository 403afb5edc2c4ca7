using XtRem.Reports.Documents;

namespace XtRem.Reports;

/// <summary>
/// Lines of text that fit a terminal. Everything passes through <see cref="UserText.Safe"/> on its way out.
/// </summary>
/// <param name="writer">Where the lines go.</param>
/// <param name="wraps">False keeps each paragraph on one line, as suits messages that end up in logs.</param>
internal sealed class TextPage(TextWriter writer, bool wraps = true)
{
    public const int Width = 100;

    private bool started;
    private bool gap;

    /// <summary>Puts one empty line before whatever comes next, unless that is the first line.</summary>
    public void Gap() => gap = started;

    /// <summary>A line that is already laid out.</summary>
    public void Line(string text)
    {
        writer.Write(gap ? "\n" : "");
        writer.Write(UserText.Safe(text).TrimEnd());
        writer.Write('\n');
        (started, gap) = (true, false);
    }

    /// <summary>Writes blocks in full.</summary>
    public void Write(params IEnumerable<Block> blocks) => new TextLayout(this, verbose: true).Write(blocks);

    public void Paragraph(string text) => Item("", text, indent: 0);

    /// <summary>A paragraph whose later lines are indented, by default to just past a marker such as "- ".</summary>
    public void Item(string marker, string text, int indent = 2)
    {
        foreach (var line in wraps ? TextWidth.Wrap(UserText.Safe(text), Width - indent) : [text])
        {
            Line(marker + line);
            marker = new string(' ', indent);
        }
    }

    /// <summary>An underlined heading. What follows it has no gap before it.</summary>
    public void Heading(string text, char rule = '=')
    {
        Gap();
        Paragraph(text);
        Line(new string(rule, Math.Min(Width, TextWidth.Of(UserText.Safe(text)))));
        started = false;
    }
}
