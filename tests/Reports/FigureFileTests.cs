using System.Xml.Linq;
using SkiaSharp;
using UglyToad.PdfPig;
using XtRem.Graphics;

namespace XtRem.Tests.Reports;

/// <summary>PNG and PDF files, read back by other libraries than those that wrote them where there is one.</summary>
public sealed class FigureFileTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void A_PDF_has_every_text_of_the_SVG_in_embedded_fonts_and_no_image()
    {
        var forest = Forest("Đorđević & Müller", "<b>Иванов</b> (2020) \\)", "a_{1}^{2}");
        using var pdf = PdfDocument.Open(forest.ToBytes(FigureFormat.Pdf));
        var page = Assert.Single(pdf.GetPages());
        var svg = XElement.Parse(forest.Svg);
        Assert.Equal(string.Concat(svg.All("text").Select(text => text.Value)), page.Text);
        Assert.Contains("Đorđević & Müller", page.Text);
        Assert.Contains("τ²", page.Text);
        Assert.All(page.Letters, letter => Assert.Contains("+LiberationSans", letter.FontName));
        Assert.Empty(page.GetImages());

        // Each text starts or ends where the SVG anchors it, at three points to four pixels.
        var offset = 0;
        foreach (var text in svg.All("text"))
        {
            var (start, end) =
                (page.Letters[offset].StartBaseLine, page.Letters[(offset += text.Value.Length) - 1].EndBaseLine);
            var anchor = text.Attribute("text-anchor")?.Value switch
            {
                "end" => end.X,
                "middle" => (start.X + end.X) / 2,
                _ => start.X,
            };
            Assert.Equal(0.75 * text.Number("x"), anchor, 0.3);
            Assert.Equal(0.75 * text.Number("y"), page.Height - start.Y, 0.6);
        }
    }

    [Fact]
    public void A_PNG_has_300_dots_per_inch_and_the_diamond_where_the_SVG_has_it()
    {
        var forest = Forest("A", "B", "C");
        var (bytes, svg) = (forest.ToBytes(FigureFormat.Png), XElement.Parse(forest.Svg));

        // The chunk for 11,811 dots a metre, with its checksum from Python's zlib.crc32.
        Assert.Contains("000000097048597300002E2300002E230178A53F76", Convert.ToHexString(bytes[..100]));
        using var image = SKBitmap.Decode(bytes);
        Assert.Equal(300 * svg.Number("width") / 96, image.Width, 0.5);
        Assert.InRange(image.Width, 2000, 4000);
        var diamond = svg.Paths("#e69f00").Single();
        Assert.Equal(
            SKColor.Parse("#e69f00"), image.GetPixel((int)(3.125 * diamond[1].X), (int)(3.125 * diamond[0].Y)));
    }

    [Fact]
    public void A_PNG_draws_accents_and_does_not_read_a_label_as_markup() =>
        Assert.Distinct(new[] { "Dordevic", "Đorđević", "<b>Dordevic</b>", "Dor_{devic}" }
            .Select(label => Convert.ToBase64String(Forest(label, "B", "C").ToBytes(FigureFormat.Png))));

    [Theory]
    [InlineData("北京", "北 京")]
    [InlineData("לב", "ל ב")]
    public void A_character_that_cannot_be_drawn_is_named_and_stays_in_the_PDFs_text(string label, string named)
    {
        Figure[] figures = [Forest(label, "B", "C")];
        Assert.Empty(FigureFiles.Write(figures, folder, FigureFormat.Svg));
        Assert.Contains($"({named})", Assert.Single(FigureFiles.Write(figures, folder, FigureFormat.Pdf)));
        using var pdf = PdfDocument.Open(Path.Combine(folder, "forest.pdf"));
        Assert.Equal(label, string.Concat(pdf.GetPage(1).GetMarkedContents().Select(content => content.ActualText)));
    }

    [Fact]
    public void The_font_has_every_character_of_our_own_and_each_format_gets_its_file()
    {
        Figure[] figures = [.. Figures.Of(Samples.Named("everything")), .. Figures.Of(Samples.Named("sensitivity"))];
        Assert.Empty(FigureFiles.Write(figures, Path.Combine(folder, "all"), FigureFormat.Pdf));
        FigureFiles.Write(figures[..1], folder, FigureFormat.Svg, FigureFormat.Png, FigureFormat.Pdf);
        Assert.Equal(
            ["forest.pdf", "forest.png", "forest.svg"], Directory.GetFiles(folder).Select(Path.GetFileName).Order());
        Assert.Equal(figures[0].ToBytes(FigureFormat.Pdf), File.ReadAllBytes(Path.Combine(folder, "forest.pdf")));
    }

    [Theory]
    [InlineData("<svg")]
    [InlineData("<svg/>")]
    [InlineData("<svg width='9' height='9' font-size='12'><image/></svg>")]
    public void Another_programs_SVG_is_refused(string svg) =>
        Assert.Contains("Figures.Of",
            Assert.Throws<ArgumentException>(() => new Figure("a.svg", "", "", svg).ToBytes(FigureFormat.Png)).Message);

    private static Figure Forest(params string[] labels) =>
        Figures.Of(MetaAnalysis.Of(labels.Select((label, i) => new Study(label, 4 + (5 * i), 60))).WithModels(Model.Rem)
            .Run())[0];
}
