using System.Text;
using XtRem.Reports;

namespace XtRem.Graphics;

/// <summary>Figures as SVG, PNG and PDF files. The native library is loaded only for the last two.</summary>
public static class FigureFiles
{
    // Enough to recognise the script, on one line of a terminal.
    private const int MostCharactersNamed = 8;

    /// <summary>The content of a figure's file.</summary>
    /// <param name="figure">A figure from <see cref="Figures"/>.</param>
    /// <param name="format">The kind of file.</param>
    /// <exception cref="ArgumentException">The figure's SVG has something that XtRem does not draw.</exception>
    /// <exception cref="IOException">The graphics library does not run on this machine.</exception>
    public static byte[] ToBytes(this Figure figure, FigureFormat format)
    {
        ArgumentNullException.ThrowIfNull(figure);
        return format switch
        {
            FigureFormat.Svg => Encoding.UTF8.GetBytes(figure.Svg),
            FigureFormat.Png => Natively(() => Png.Of(SvgDrawing.Of(figure))),
            FigureFormat.Pdf => Natively(() => Pdf.Of(SvgDrawing.Of(figure))),
            _ => throw new ArgumentOutOfRangeException(nameof(format), format, "Give a member of FigureFormat."),
        };
    }

    /// <summary>
    /// Writes each figure in each format, as <c>forest.png</c> and so on. Each file is whole or unchanged.
    /// </summary>
    /// <param name="figures">Figures from <see cref="Figures"/>.</param>
    /// <param name="folder">The destination, which is made if it is absent.</param>
    /// <param name="formats">The kinds of file.</param>
    /// <returns>What the user should be told: the characters that PNG and PDF show as boxes, if any.</returns>
    /// <exception cref="IOException">
    /// A file could not be written. The message gives the cause and the remedy.
    /// </exception>
    public static ValueList<string> Write(
        IEnumerable<Figure> figures, string folder, params IEnumerable<FigureFormat> formats)
    {
        ArgumentNullException.ThrowIfNull(figures);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        ArgumentNullException.ThrowIfNull(formats);
        Figure[] all = [.. figures];
        FigureFormat[] chosen = [.. formats.Distinct()];
        if (chosen.Length == 0)
        {
            throw new ArgumentException("Give at least one format.", nameof(formats));
        }

        Directory.CreateDirectory(folder);
        foreach (var format in chosen)
        {
            foreach (var figure in all)
            {
                var name =
                    Path.ChangeExtension(Path.GetFileName(figure.FileName), format.ToString().ToLowerInvariant());
                ReportFile.WriteBytes(Path.Combine(folder, name), figure.ToBytes(format));
            }
        }

        return chosen.All(format => format == FigureFormat.Svg) ? [] : MissingCharacters(all);
    }

    private static ValueList<string> MissingCharacters(Figure[] figures)
    {
        var texts = figures.SelectMany(figure => SvgDrawing.Of(figure).Texts);
        Rune[] missing = [.. texts.SelectMany(text => text.EnumerateRunes()).Distinct().Where(Lettering.Lacks)];
        if (missing.Length == 0)
        {
            return [];
        }

        var named =
            string.Join(" ", missing.Take(MostCharactersNamed)) + (missing.Length > MostCharactersNamed ? " …" : "");
        var notice = $"PNG and PDF figures show a box for each character that their font lacks ({named}). "
            + "They draw Latin, Greek and Cyrillic. Use the SVG figures, which take your own fonts, "
            + "or give labels in one of these scripts.";
        return [notice];
    }

    private static byte[] Natively(Func<byte[]> draw)
    {
        try
        {
            return draw();
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw new IOException(
                "Cannot draw PNG or PDF: the graphics library, SkiaSharp, does not load on this machine. Use SVG.",
                error);
        }
    }
}
