using System.Buffers.Binary;
using SkiaSharp;

namespace XtRem.Graphics;

/// <summary>A figure as a PNG image, at the resolution that journals ask for.</summary>
internal static class Png
{
    private const float DotsPerInch = 300;
    private const double MetresPerInch = 0.0254;

    // The signature's 8 bytes and the IHDR chunk's 25 always come first.
    private const int HeaderLength = 33;

    // Figures are mostly white, so filters gain nothing on them, and take most of the time.
    private static readonly SKPngEncoderOptions Compression = new(SKPngEncoderFilterFlags.None, zLibLevel: 4);

    public static byte[] Of(SvgDrawing drawing)
    {
        const float Scale = DotsPerInch / SvgDrawing.UnitsPerInch;
        var (width, height) = ((int)Math.Round(Scale * drawing.Width), (int)Math.Round(Scale * drawing.Height));
        using var surface = SKSurface.Create(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque))
            ?? throw new IOException(
                "Cannot draw a PNG: the figure is too large for this machine's memory. Use PDF or SVG.");
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(Scale);
        drawing.Draw(surface.Canvas);
        using var pixels = surface.PeekPixels();
        using var encoded = pixels.Encode(Compression)!;
        var bytes = encoded.AsSpan();
        return [.. bytes[..HeaderLength], .. Resolution(), .. bytes[HeaderLength..]];
    }

    /// <summary>
    /// The pHYs chunk, which Skia does not write. Without it, programs take an image to have 72 or 96 dpi.
    /// </summary>
    private static byte[] Resolution()
    {
        const byte InMetres = 1;
        var dots = BigEndian((uint)Math.Round(DotsPerInch / MetresPerInch));
        byte[] data = [.. dots, .. dots, InMetres];
        byte[] named = [.. "pHYs"u8, .. data];
        return [.. BigEndian((uint)data.Length), .. named, .. BigEndian(Crc32(named))];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    /// <summary>PNG's checksum. The base library has none, and 13 bytes do not earn a package.</summary>
    private static uint Crc32(byte[] bytes)
    {
        const uint Polynomial = 0xEDB88320;
        var crc = uint.MaxValue;
        foreach (var next in bytes)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
            }
        }

        return ~crc;
    }
}
