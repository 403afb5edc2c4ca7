using System.Globalization;
using System.Text.RegularExpressions;

namespace XtRem.Tables;

/// <summary>Spells out in the XML of an xlsx workbook's cells what ExcelDataReader 3.9 would lose.</summary>
internal static partial class SheetXml
{
    /// <summary>
    /// Starts the text of a formula that has no result. It is for private use, so no user's text has it.
    /// </summary>
    public const char Uncomputed = '\uF8F0';

    /// <summary>Starts a formula's stored 0 that may or may not have been computed.</summary>
    public const char Stale = '\uF8F1';

    private const RegexOptions Spaced = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;
    private const string Plain = "0123456789abcdefghijk";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏ";

    public static bool NeedsSpellingOut(ReadOnlySpan<byte> xml) =>
        xml.IndexOf("val=\"superscript\""u8) >= 0 || xml.IndexOf(" hidden=\"true\""u8) >= 0
        || xml.IndexOf("</f>"u8) >= 0 || xml.IndexOf(":f>"u8) >= 0;

    /// <summary>Whether the workbook tells a spreadsheet not to trust its stored results, as a script's does.</summary>
    public static bool AsksForRecalculation(ReadOnlySpan<byte> workbook) =>
        workbook.IndexOf("fullCalcOnLoad=\"1\""u8) >= 0 || workbook.IndexOf("fullCalcOnLoad=\"true\""u8) >= 0;

    public static string SpellOut(string xml, bool asksForRecalculation)
    {
        // LibreOffice writes "true", and the library knows only "1".
        var shown = HiddenRow().Replace(xml, "${start} hidden=\"1\"");
        return RaiseFootnotes(MarkFormulas(shown, asksForRecalculation));
    }

    // A script stores no result, or 0, for every formula. Where others in the column have results, a 0 may be one too.
    private static string MarkFormulas(string xml, bool asksForRecalculation)
    {
        static string ColumnOf(Match cell) => cell.Groups["column"].Value;
        static bool IsZero(Match cell) =>
            double.TryParse(cell.Groups["value"].ValueSpan, CultureInfo.InvariantCulture, out var value) && value == 0;

        var computed = Formulas(asksForRecalculation ? xml : "")
            .Where(cell => cell.Groups["value"].Length > 0 && !IsZero(cell)).Select(ColumnOf).ToHashSet();
        return Formula().Replace(xml, cell =>
        {
            var hasNoResult = cell.Groups["value"].Length == 0 && cell.Groups["type"].Value != "str";
            var isSuspect = asksForRecalculation && IsZero(cell);
            return isSuspect && computed.Contains(ColumnOf(cell)) ? AsText(cell, $"{Stale}0")
                : isSuspect || hasNoResult ? AsText(cell, $"{Uncomputed}={cell.Groups["formula"].Value}")
                : cell.Value;
        });
    }

    // Regex.Matches would keep every match in memory.
    private static IEnumerable<Match> Formulas(string xml)
    {
        for (var cell = Formula().Match(xml); cell.Success; cell = cell.NextMatch())
        {
            yield return cell;
        }
    }

    private static string AsText(Match cell, string text)
    {
        var prefix = cell.Groups["prefix"].Value;
        return $"<{prefix}c{cell.Groups["place"].Value} t=\"str\"><{prefix}v>{text}</{prefix}v></{prefix}c>";
    }

    // The library reads 12 with a raised footnote 1 as 121.
    private static string RaiseFootnotes(string xml) => RaisedRun().Replace(xml, match =>
    {
        var run = match.Groups["text"].Value;
        return match.Groups["start"].Value + string.Concat(run.Select((c, i) => IsInWord(run, i) ? c : Raise(c)));
    });

    private static char Raise(char c) => Plain.IndexOf(c, StringComparison.Ordinal) is >= 0 and var at ? Raised[at] : c;

    // Words stay as they are, so that the "th" of "4th" does not change.
    private static bool IsInWord(string run, int i) => char.IsAsciiLetter(run[i])
        && ((i > 0 && char.IsAsciiLetter(run[i - 1])) || (i + 1 < run.Length && char.IsAsciiLetter(run[i + 1])));

    [GeneratedRegex("""(?<start><(\w+:)?row\s[^<>]*?)\s?hidden="true" """, Spaced)]
    private static partial Regex HiddenRow();

    [GeneratedRegex(
        """
        <(?<prefix>\w+:)?c (?>(?<place>\s+r="(?<column>[A-Z]+)\d+") | \s+t="(?<type>\w+)" | \s+[\w:]+="[^"<]*")* \s*>\s*
        <(\w+:)?f (\s[^<>]*)? (/> | >(?<formula>[^<]*)</(\w+:)?f>) \s*
        (<(\w+:)?v\s*/> | <(\w+:)?v>(?<value>[^<]*)</(\w+:)?v>)? \s*
        </(\w+:)?c>
        """,
        Spaced)]
    private static partial Regex Formula();

    // A run's text is the first element after its properties.
    [GeneratedRegex(
        """(?<start>val="superscript"[^<]* (<[^<>]*/>\s*){0,20} </(\w+:)?rPr>\s*<[^<>]*>) (?<text>[^<&]*)(?=<)""",
        Spaced)]
    private static partial Regex RaisedRun();
}
