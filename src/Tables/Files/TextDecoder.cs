using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace XtRem.Tables;

/// <summary>Turns bytes into text. Only a legacy code page is guessed, and never without a notice.</summary>
internal static class TextDecoder
{
    private const int SampleBytes = 4096;

    public static (string Text, string Encoding) Decode(ReadOnlySpan<byte> bytes, Encoding? asked, List<string> notices)
    {
        var (marked, markLength) = ByteOrderMark(bytes);
        bytes = bytes[markLength..];
        if (marked is not null && asked is not null && marked.CodePage != asked.CodePage)
        {
            notices.Add(
                $"The text is marked as {marked.WebName} and was read so, not as the {asked.WebName} of "
                + $"{Option.Encoding}.");
        }

        var encoding = marked ?? asked ?? UnmarkedUtf16(bytes) ?? Encoding.UTF8;
        var text = encoding.GetString(bytes);
        RefuseBinary(text);
        if (encoding is not UTF8Encoding)
        {
            return (Strictly(bytes, encoding), encoding.WebName);
        }

        return Utf8.IsValid(bytes) ? (text, "utf-8")
            : asked is UTF8Encoding
                ? throw Invalid(encoding, LineOf(text, text.IndexOf('\uFFFD', StringComparison.Ordinal)))
            : Guess(bytes, notices);
    }

    private static (Encoding? Encoding, int Length) ByteOrderMark(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (null, 0),
    };

    // Digits, separators and line ends have a zero byte in UTF-16, always on the same side.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        var pairs = Math.Min(bytes.Length, SampleBytes) / 2;
        int little = 0, big = 0;
        for (var i = 0; i < pairs; i++)
        {
            little += bytes[2 * i] != 0 && bytes[(2 * i) + 1] == 0 ? 1 : 0;
            big += bytes[2 * i] == 0 && bytes[(2 * i) + 1] != 0 ? 1 : 0;
        }

        return 5 * Math.Abs(little - big) <= pairs ? null : little > big ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static void RefuseBinary(string text)
    {
        // Fixed-width exports pad with NUL, and copies from a terminal hold escapes, so neither counts.
        var sample = text.AsSpan(0, Math.Min(text.Length, SampleBytes));
        var controls = 0;
        foreach (var c in sample)
        {
            controls += c is (> '\0' and < '\t') or (> '\r' and < '\u001A') ? 1 : 0;
        }

        if (controls > 2 && 50 * controls > sample.Length)
        {
            throw new TableException(
                "The input is binary data, not text or an Excel workbook. Save the table as CSV or xlsx; if it is "
                + $"text, name its encoding with {Option.Encoding}.");
        }
    }

    private static string Strictly(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            return strict.GetString(bytes);
        }
        catch (DecoderFallbackException error)
        {
            var before = encoding.GetString(bytes[..Math.Clamp(error.Index, 0, bytes.Length)]);
            throw Invalid(encoding, LineOf(before, before.Length));
        }
    }

    private static TableException Invalid(Encoding encoding, int line) =>
        new(
            $"Row {Wording.Number(line)} is not valid {encoding.WebName}: the file is cut short or has another "
            + $"encoding. Save it again as UTF-8, or name its encoding with {Option.Encoding}.");

    // Keeps what is valid UTF-8 where that is most of the text beyond ASCII, as after a paste from an older file.
    private static (string Text, string Encoding) Guess(ReadOnlySpan<byte> bytes, List<string> notices)
    {
        var western = EncodingNames.CodePage(1252)!;
        var mixed = new char[bytes.Length];
        int length = 0, valid = 0, invalid = 0, firstInvalid = -1;
        for (var rest = bytes; !rest.IsEmpty;)
        {
            var status =
                Utf8.ToUtf16(rest, mixed.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            valid += read - written;
            length += written;
            rest = rest[read..];
            if (status != OperationStatus.Done)
            {
                firstInvalid = invalid++ == 0 ? length : firstInvalid;
                length += western.GetChars(rest[..1], mixed.AsSpan(length));
                rest = rest[1..];
            }
        }

        var row = Wording.Number(LineOf(mixed, firstInvalid));
        const string Remedy = "The counts do not depend on this; if names look wrong, give the file's encoding with "
            + $"{Option.Encoding} (such as windows-1250, windows-1251 or shift_jis).";
        if (valid >= invalid)
        {
            notices.Add(
                $"The text is UTF-8 but for {Wording.Count(invalid, "byte")} (first in row {row}), read as "
                + $"windows-1252. {Remedy}");
            return (new string(mixed, 0, length), "utf-8");
        }

        notices.Add(
            $"The text is not UTF-8 (first in row {row}), so its encoding was taken to be windows-1252. {Remedy}");
        return (western.GetString(bytes), "windows-1252");
    }

    private static int LineOf(ReadOnlySpan<char> text, int index) => 1 + DelimitedText.LineEnds(text[..index]);
}
