using System.Globalization;
using System.Text;

namespace XtRem.Tables;

/// <summary>Finds an encoding by the name that .NET, R, Python or iconv gives it.</summary>
internal static class EncodingNames
{
    public static Encoding? Find(string? name) =>
        name is null ? null
        : Lookup(name.Trim()) ?? throw new ArgumentException(
            $"Unknown encoding {Wording.Quote(name)}. Give {Option.Encoding} a name such as utf-8, utf-16, "
            + "windows-1252, windows-1250, windows-1251, macintosh, shift_jis or gbk.");

    /// <summary>Kept apart so that the code pages' assembly loads only when one is needed.</summary>
    public static Encoding? CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number);

    private static Encoding? Lookup(string name)
    {
        var key = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        return key switch
        {
            "utf8" or "utf8sig" or "utf8bom" or "65001" or "cp65001" => Encoding.UTF8,
            "utf16" or "utf16le" or "unicode" or "ucs2" or "ucs2le" => Encoding.Unicode,
            "utf16be" or "ucs2be" => Encoding.BigEndianUnicode,
            "utf32" or "utf32le" => Encoding.UTF32,
            "utf32be" => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            "ascii" or "usascii" => Encoding.ASCII,

            // As in browsers: files called Latin-1 hold Windows' dashes and quotes where Latin-1 has control codes.
            "latin1" or "iso88591" or "ansi" => CodePage(1252),
            "macroman" or "mac" => CodePage(10000),
            _ => Legacy(name, key),
        };
    }

    private static Encoding? Legacy(string name, string key)
    {
        var digits = key.TrimStart("abcdefghijklmnopqrstuvwxyz".ToCharArray());
        var numbered = key[..^digits.Length] is "" or "cp" or "windows" or "win" or "ibm" or "ms";
        return numbered && ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number > 0
            ? CodePage(number)
            : new[] { name, name.Replace('_', '-'), key }.Select(CodePagesEncodingProvider.Instance.GetEncoding)
                .FirstOrDefault(found => found is not null);
    }
}
