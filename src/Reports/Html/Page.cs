using XtRem.Reports.Drawing;

namespace XtRem.Reports.Html;

/// <summary>An HTML document, written from top to bottom. It numbers its figures and tables, and lists its sections.</summary>
internal sealed class Page
{
    private readonly List<Markup> body = [];
    private readonly List<Markup> contents = [];
    private int figures;
    private int tables;

    /// <summary>Whether headings go one level down, as they do inside a group's section.</summary>
    public bool Nested { get; set; }

    public void Heading(string text) => Heading(Markup.Text(text));

    public void Heading(Markup text)
    {
        if (Nested)
        {
            Add(Markup.Of($"<h3>{text}</h3>"));
            return;
        }

        contents.Add(Markup.Of($"<a href=\"#section-{contents.Count + 1}\">{text}</a>"));
        Add(Markup.Of($"<h2 id=\"section-{contents.Count}\">{text}</h2>"));
    }

    public void Add(Markup block) => body.Add(Markup.Of($"{block}\n"));

    public void Paragraph(string text) => Add(Markup.Of($"<p>{text}</p>"));

    /// <summary>Small print, as one paragraph; nothing where there is none.</summary>
    public void Notes(params IEnumerable<string> notes)
    {
        if (string.Join(" ", notes) is { Length: > 0 } text)
        {
            Add(Markup.Of($"<p class=\"note\">{text}</p>"));
        }
    }

    public void Table(Table table) => Add(table.Render(++tables));

    /// <summary>Each figure is laid out twice, and the style sheet shows the one that suits the screen.</summary>
    public void Figures(IEnumerable<Chart> charts)
    {
        foreach (var chart in charts)
        {
            Add(Markup.Of($"""
                <figure>
                <div class="wide">{chart.Render(Chart.Wide, titled: false)}</div>
                <div class="narrow">{chart.Render(Chart.Narrow, titled: false)}</div>
                <figcaption><b>Figure {++figures}. {Markup.Name(chart.Heading)}.</b> {chart.Caption}</figcaption>
                </figure>
                """));
        }
    }

    public string Render(string title, string? file, Markup introduction)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
            <title>{title}{(file is null ? "" : ": " + file)}</title>
            <style>
            {Markup.Trusted(style.ReadToEnd())}</style>
            </head>
            <body>
            <header>
            <h1>{title}</h1>
            <p class="note">{introduction}</p>
            <nav aria-label="Contents">{contents}</nav>
            </header>
            <main>
            {body}</main>
            </body>
            </html>

            """).ToString();
    }
}
