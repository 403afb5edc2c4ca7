namespace XtRem.Tables;

/// <summary>How much a label looks like that of a summary row.</summary>
internal enum SummaryLikeness
{
    None,

    /// <summary>"Total Europe", but also "TOTAL trial 2015" and "Overall 1998": only the counts can tell.</summary>
    Possible,

    /// <summary>"Total", "Subtotal (95% CI)", "Random effects model".</summary>
    Certain,
}

/// <summary>Knows the labels that spreadsheets, RevMan, Stata and R give to summary rows.</summary>
internal static class SummaryLabel
{
    public static SummaryLikeness Of(string label)
    {
        var words = CellText.Words(label);
        if (!words.Exists(word => IsKey(word) || IsHint(word)))
        {
            return SummaryLikeness.None;
        }

        // Brackets hold statistics, as in "Overall (I² = 45%)", or a study's year, as in "Overall (1998)".
        var head = label.IndexOfAny(['(', '[', ':']) is > 0 and var cut ? CellText.Words(label[..cut]) : words;
        var hasYear = words.Exists(IsYear) && !label.Contains('=', StringComparison.Ordinal);
        var isCertain = (IsSummaryPhrase(head) && !hasYear)
            || words is ["subtotal", ..] or [.., "subtotal"] or ["sub", "total", ..]
                or ["random" or "fixed" or "common", "effect" or "effects", "model", ..];
        return isCertain ? SummaryLikeness.Certain
            : words.Exists(word => IsKey(word) || word == "all") ? SummaryLikeness.Possible
            : SummaryLikeness.None;
    }

    public static bool IsSum(string cell) =>
        cell.Length is >= 5 and <= 8 && cell.ToLowerInvariant() is "total" or "totals" or "subtotal" or "overall";

    public static bool IsYear(string word) => word is ['1', '9', _, _] or ['2', '0', _, _];

    // A hint needs company: "All studies" and "RE model", but not "Re" or "ALL".
    private static bool IsSummaryPhrase(List<string> words) =>
        words.TrueForAll(word => IsKey(word) || IsHint(word) || IsFiller(word))
            && (words.Exists(IsKey) || words.Count(word => IsHint(word) || IsNoun(word)) > 1);

    private static bool IsKey(string word) =>
        IsSum(word)
            || word is "sum" or "σ" or "pooled" or "summary" or "combined" or "mean" or "average" or "median"
                or "heterogeneity"
            or "gesamt" or "insgesamt" or "summe" or "totale" or "totaal" or "totalt" or "totaux" or "suma" or "razem"
            or "toplam" or "ukupno"
            or "укупно" or "итого" or "всего" or "合计" or "总计" or "合計" or "総計" or "합계";

    private static bool IsHint(string word) =>
        word is "all" or "random" or "fixed" or "common" or "equal" or "re" or "fe" or "ee" or "prediction";

    private static bool IsNoun(string word) =>
        word is "effect" or "effects" or "model" or "studies" or "trials" or "patients" or "interval";

    private static bool IsFiller(string word) =>
        IsNoun(word) || char.IsDigit(word[0])
        || word is "grand" or "sub" or "subgroup" or "of" or "for" or "the" or "across" or "included"
            or "estimate" or "result" or "results" or "proportion" or "prevalence" or "incidence" or "rate" or "events"
            or "cases" or "deaths"
            or "participants" or "number" or "weighted" or "crude" or "n" or "k" or "ci" or "%" or "dl" or "iv"
            or "reml" or "ml" or "général" or "general";
}
