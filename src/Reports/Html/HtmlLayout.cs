using XtRem.Reports.Documents;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Html;

/// <summary>Lays a document out as one HTML page. It numbers the figures, the tables and the sections.</summary>
internal sealed class HtmlLayout
{
    private const int TopLevel = 2;
    private const int DeepestLevel = 6;

    private readonly List<Markup> contents = [];
    private int figures;
    private int tables;

    public static string Render(Document document)
    {
        var layout = new HtmlLayout();
        var body = layout.Lay(document.Blocks, TopLevel);
        using var style = new StreamReader(typeof(HtmlLayout).Assembly.GetManifestResourceStream("report.css")!);
        return Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
            <title>{document.Title}</title>
            <style>
            {Markup.Trusted(style.ReadToEnd())}</style>
            </head>
            <body>
            <header>
            <h1>{Markup.Prose(document.Title)}</h1>
            <nav aria-label="Contents">{layout.contents}</nav>
            </header>
            <main>
            {body}</main>
            </body>
            </html>

            """).ToString();
    }

    private static Markup Lay(Paragraph paragraph) => paragraph.Voice switch
    {
        Voice.Plain => Markup.Of($"<p>{Markup.Prose(paragraph.Text)}</p>"),
        Voice.Lead => Markup.Of($"<p class=\"lead\">{Markup.Prose(paragraph.Text)}</p>"),
        Voice.Note => Markup.Of($"<p class=\"note\">{Markup.Prose(paragraph.Text)}</p>"),
        Voice.Quoted => Markup.Of($"<p class=\"quoted\">{Markup.Prose(paragraph.Text)}</p>"),
        Voice.Command => Markup.Of($"<pre>{paragraph.Text}</pre>"),
    };

    private static Markup Lay(Alert alert)
    {
        var code = alert.Code is null ? Markup.Empty : Markup.Of($" <code>[{alert.Code}]</code>");
        var (kind, label) = (alert.Severity.Name(), Markup.Prose(alert.Label));
        return Markup.Of($"<p class=\"alert {kind}\"><b>{label}.</b> {Markup.Prose(alert.Text)}{code}</p>");
    }

    private static Markup Lay((string Name, string Value) fact) =>
        Markup.Of($"<dt>{Markup.Prose(fact.Name)}</dt><dd>{Markup.Prose(fact.Value)}</dd>\n");

    private static Markup Item(string text) => Markup.Of($"<li>{Markup.Prose(text)}</li>\n");

    private Markup Lay(IEnumerable<Block> blocks, int level) =>
        Markup.Of($"{blocks.Where(block => !block.IsEmpty).Select(block => Markup.Of($"{Lay(block, level)}\n"))}");

    private Markup Lay(Block block, int level) => block switch
    {
        Section section => Lay(section, level),
        Paragraph paragraph => Lay(paragraph),
        Alert alert => Lay(alert),
        Bullets bullets => Markup.Of($"<ul>\n{bullets.Items.Select(Item)}</ul>"),
        Facts facts => Markup.Of($"<dl>\n{facts.Items.Select(Lay)}</dl>"),
        Table table => HtmlTable.Render(table, table.Caption.Length > 0 ? ++tables : null),
        Picture picture => Lay(picture.Chart),
        _ => throw new ArgumentException($"There is no layout for a {block.GetType().Name}.", nameof(block)),
    };

    private Markup Lay(Section section, int level)
    {
        var (text, tag) = (Markup.Prose(section.Heading), "h" + Numbers.Count(Math.Min(level, DeepestLevel)));
        var anchor = Markup.Empty;
        if (level == TopLevel)
        {
            anchor = Markup.Of($" id=\"section-{contents.Count + 1}\"");
            contents.Add(Markup.Of($"<a href=\"#section-{contents.Count + 1}\">{text}</a>"));
        }

        var heading = Markup.Of($"<{tag}{anchor}>{text}</{tag}>");
        var body = Lay(section.Blocks, level + 1);
        return section.IsDetail
            ? Markup.Of($"<details>\n<summary>{heading}</summary>\n{body}</details>")
            : Markup.Of($"<section>\n{heading}\n{body}</section>");
    }

    /// <summary>A figure is laid out twice, and the style sheet shows the one that suits the screen.</summary>
    private Markup Lay(Chart chart) => Markup.Of($"""
        <figure>
        <div class="wide">{chart.Render(Chart.Wide, titled: false)}</div>
        <div class="narrow">{chart.Render(Chart.Narrow, titled: false)}</div>
        <figcaption><b>Figure {++figures}. {Markup.Name(chart.Heading)}.</b> {chart.Caption}</figcaption>
        </figure>
        """);
}
