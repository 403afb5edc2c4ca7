using SkiaSharp;

namespace XtRem.Graphics;

/// <summary>A figure as a PDF of one page, of the figure's own size.</summary>
internal static class Pdf
{
    private const float PointsPerInch = 72;

    // Acrobat opens no page with a side of more than 200 inches.
    private const float LongestSide = 200 * PointsPerInch;

    public static byte[] Of(SvgDrawing drawing)
    {
        var scale = Math.Min(PointsPerInch / SvgDrawing.UnitsPerInch, LongestSide / drawing.Height);
        using var stream = new MemoryStream();

        // With no date in it, the same figure gives the same bytes.
        var metadata = new SKDocumentPdfMetadata(PointsPerInch) { Title = drawing.Title, Creator = "XtRem" };
        using (var document = SKDocument.CreatePdf(stream, metadata))
        {
            var page = document.BeginPage(scale * drawing.Width, scale * drawing.Height);
            page.Scale(scale);
            drawing.Draw(page);
            document.EndPage();
            document.Close();
        }

        return stream.ToArray();
    }
}
