using System.Text;
using System.Text.RegularExpressions;

namespace XtRem.Reports.Plots;

/// <summary>
/// The alphabetical order of labels. The command runs without the system's collation, and the order must be the same
/// on every machine.
/// </summary>
internal static partial class LabelOrder
{
    // Wider than any number that labels count with.
    private const int Digits = 20;

    // The letters from U+00C0 to U+017F without their accents, in lower case. A full stop stands for a sign.
    private const string Unaccented =
        "aaaaaaaceeeeiiiidnooooo.ouuuuytsaaaaaaaceeeeiiiidnooooo.ouuuuyty"
        + "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
        + "lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

    /// <summary>
    /// A text whose ordinal order is the labels' order: Åberg before Bach, and Trial 2 before Trial 10.
    /// </summary>
    public static string Key(string label)
    {
        var key = new StringBuilder();
        foreach (var letter in label.Trim().Where(letter => letter is < '\u0300' or > '\u036F'))
        {
            var accented = letter is >= '\u00C0' and <= '\u017F';
            key.Append(accented ? Unaccented[letter - '\u00C0'] : char.ToLowerInvariant(letter));
        }

        return Number().Replace(key.ToString(), number => number.Value.PadLeft(Digits, '0'));
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
