using System.Globalization;
using System.Text;
using SkiaSharp;

namespace XtRem.Graphics;

/// <summary>
/// Text in Liberation Sans, which has the widths of Arial that figures are laid out for. The system's fonts are never
/// used, so a figure looks the same on every machine.
/// </summary>
internal sealed class Lettering(float size) : IDisposable
{
    // Glyph 0 of every font stands for a missing character. A PDF cannot attach text to it, so a square is drawn.
    private const ushort Missing = 0;
    private const int Square = '□';

    private static readonly Lazy<SKTypeface> Regular = new(() => Load("LiberationSans-Regular.ttf"));
    private static readonly Lazy<SKTypeface> Bold = new(() => Load("LiberationSans-Bold.ttf"));

    private readonly SKFont regular = Font(Regular.Value, size);
    private readonly SKFont bold = Font(Bold.Value, size);

    /// <summary>Whether a character is drawn as a box.</summary>
    public static bool Lacks(Rune character)
    {
        using var font = Font(Regular.Value, 1);
        return IsVisible(character) && Glyph(font, character) == Missing;
    }

    /// <summary>Draws one line on its baseline, with a share of its width to the left of the point.</summary>
    public void Draw(SKCanvas canvas, string text, SKPoint at, float shareBefore, bool isBold, SKPaint paint)
    {
        var font = isBold ? bold : regular;
        Rune[] characters = [.. text.EnumerateRunes().Where(IsVisible)];
        ushort[] glyphs = [.. characters.Select(character => Glyph(font, character))];
        glyphs.AsSpan().Replace(Missing, font.GetGlyph(Square));
        if (glyphs.Length == 0)
        {
            return;
        }

        // The text goes with the glyphs, so that a PDF can be searched and copied even where it shows a box.
        var bytes = Encoding.UTF8.GetBytes(string.Concat(characters));
        using var builder = new SKTextBlobBuilder();
        var run = builder.AllocateRawTextRun(font, glyphs.Length, 0, 0, bytes.Length);
        glyphs.CopyTo(run.Glyphs);
        bytes.CopyTo(run.Text);
        var offset = 0;
        foreach (var (index, character) in characters.Index())
        {
            run.Clusters[index] = (uint)offset;
            offset += character.Utf8SequenceLength;
        }

        using var line = builder.Build();
        canvas.DrawText(line, at.X - (shareBefore * font.MeasureText(glyphs)), at.Y, paint);
    }

    public void Dispose()
    {
        regular.Dispose();
        bold.Dispose();
    }

    private static bool IsVisible(Rune character) => Rune.GetUnicodeCategory(character) != UnicodeCategory.Format;

    /// <summary>The font has Hebrew, but text is laid out from left to right, which would spell it backwards.</summary>
    private static ushort Glyph(SKFont font, Rune character) => character.Value switch
    {
        (>= 0x590 and <= 0x5FF) or (>= 0xFB1D and <= 0xFB4F) => Missing,
        _ => font.GetGlyph(Rune.IsWhiteSpace(character) ? ' ' : character.Value),
    };

    // Hinting would fit the widths to whole pixels at 12 pixels, and the canvas is then magnified.
    private static SKFont Font(SKTypeface typeface, float size) =>
        new(typeface, size) { Hinting = SKFontHinting.None, LinearMetrics = true, Subpixel = true };

    private static SKTypeface Load(string name)
    {
        using var stream = typeof(Lettering).Assembly.GetManifestResourceStream(name)!;
        using var data = SKData.Create(stream);
        return SKTypeface.FromData(data);
    }
}
