namespace XtRem.Tables;

/// <summary>How surely a header names the studies, from best to worst.</summary>
internal enum LabelRank
{
    /// <summary>"Study", "First author, year".</summary>
    Usual,

    /// <summary>A usual word beside others: "Author (country)".</summary>
    Qualified,

    /// <summary>"Name", "Paper", "ID".</summary>
    Rare,
}

/// <summary>What the words of a header say about its column.</summary>
internal sealed class HeaderName
{
    private const int Longest = 300;
    private readonly string text;
    private readonly List<string> words = [];

    public HeaderName(string header)
    {
        text = header.Length <= Longest ? header : "";
        foreach (var word in CellText.Words(text))
        {
            words.AddRange(Parts(word));
        }
    }

    /// <summary>
    /// An events word outranks a total word, as in "Patients with events"; "num" does not, as in "num patients".
    /// </summary>
    public bool IsEvents => !IsOther && (words.Exists(Vocabulary.IsEvents) || (!HasTotalWord && IsEventsSymbol));

    /// <summary>"Case" or "Case (n)", which is the events only where no other column is.</summary>
    public bool IsRareEvents => Has("case") && words.TrueForAll(word => word is "case" or "n" or "count" or "%");

    /// <summary>"Total cases" is the denominator of deaths as often as it is a numerator.</summary>
    public bool IsTotal =>
        !IsOther && (IsEvents ? Has("total") && Has("cases") : (HasTotalWord || Has("n")) && !IsRareEvents);

    /// <summary>A total that nothing narrows, unlike "Diabetic patients", "Smokers (n)" or "Patients 65+".</summary>
    public bool IsPlainTotal => IsTotal && !IsSubset && !HasRange
        && words.TrueForAll(word => Vocabulary.IsWhole(word) || char.IsDigit(word[0]));

    /// <summary>Names only some of the patients: "Female patients (n)", "Patients lost to follow-up".</summary>
    public bool IsSubset =>
        words.Exists(Vocabulary.IsFemale) != words.Exists(Vocabulary.IsMale) || words.Exists(Vocabulary.IsPart);

    /// <summary>Whether cells such as 27/32 under this header are events and total, and not "Cases/Controls".</summary>
    public bool IsRatio => !IsComplement && (text.Split('/') is [var left, .., var right]
        ? new HeaderName(left).IsNumerator && new HeaderName(right).IsDenominator
        : words.Exists(Vocabulary.IsEvents) || words is [.., "r" or "n", "n"]);

    /// <summary>
    /// Whether cells such as 27/32 could be events and total under a name of the user's own: "Response".
    /// </summary>
    public bool MayBeRatio => text.Split('/') is [_, .., var right] ? new HeaderName(right).IsTotal : !HasTotalWord;

    public bool NamesCounts => IsEvents || IsTotal || IsRatio;

    /// <summary>Whole numbers that describe the study and count no patients.</summary>
    public bool IsSetting => words.Exists(Vocabulary.IsSetting);

    /// <summary>May count the patients without the event: "Non-events", "Survived".</summary>
    public bool IsNonEvents => IsComplement || (!IsEvents && words.Exists(Vocabulary.IsNonEvents));

    public bool IsYear => Has("year");

    /// <summary>Can only name the studies, unlike "Source" or "Study continent", which may classify them.</summary>
    public bool IsSureLabel => LabelRank == Tables.LabelRank.Usual && !Has("source");

    /// <summary>
    /// Null where the header is no name for a label. "Study design" is none, but "Study (design)" is.
    /// </summary>
    public LabelRank? LabelRank
    {
        get
        {
            var isUsual = words.Exists(Vocabulary.IsLabel);
            if (!isUsual && !words.Exists(Vocabulary.IsRareLabel))
            {
                return null;
            }

            var head = CellText.Words(text.Split('(', ',', '/', ';')[0]);
            return head.Exists(Vocabulary.IsProperty) && !head.Contains("author") ? null
                : !isUsual ? Tables.LabelRank.Rare
                : words.TrueForAll(Vocabulary.IsNaming) ? Tables.LabelRank.Usual
                : Tables.LabelRank.Qualified;
        }
    }

    /// <summary>Has a percent sign and, unlike "Events, n (%)", no word for a count.</summary>
    public bool IsPercent => words.Exists(Vocabulary.IsPercent) && !words.Exists(Vocabulary.IsNumber);

    /// <summary>Says only how a column is measured: n, %, No.</summary>
    public bool IsUnit => words.TrueForAll(word => Vocabulary.IsNumber(word) || Vocabulary.IsPercent(word));

    /// <summary>
    /// "Event rate" and "Patient years" count something else. With a number, time only qualifies: "Deaths at 30 days".
    /// </summary>
    public bool IsOther =>
        IsComplement
        || words.Exists(Vocabulary.IsMeasure)
        || (Has("per") && After("per") is not ("protocol" or "arm" or "group" or "study"))
        || (words.Exists(Vocabulary.IsTime) && !text.Any(char.IsDigit));

    private bool HasTotalWord => words.Exists(Vocabulary.IsTotal) || After("sample") == "size";

    // ">65", "65+" and "18-40", but not the number of an arm.
    private bool HasRange => text.AsSpan().ContainsAny("<>≤≥+") || words.Count(word => char.IsDigit(word[0])) > 1;

    private bool IsEventsSymbol =>
        Has("r") || (Has("num") && !words.Exists(Vocabulary.IsLabel) && words.TrueForAll(Vocabulary.IsKnown));

    private bool IsNumerator =>
        words.Exists(Vocabulary.IsEvents) || words is [.., "n" or "r" or "x" or "no" or "num" or "case"];

    private bool IsDenominator => HasTotalWord || words is ["n" or "all", ..];

    // "Non-events", "Event-free", "Patients without events" and "Negative patients", but not "Non-fatal events".
    private bool IsComplement => words.FindIndex(Vocabulary.IsEvents) is >= 0 and var at
        ? (at > 0 && words[at - 1] is "non" or "not") || (at > 1 && words[at - 2] == "with" && words[at - 1] == "no")
            || words.IndexOf("without", 0, at) >= 0 || Has("free")
        : Has("negative") || Has("negatives");

    /// <summary>Has the word n, in the given case, and no other word for a total.</summary>
    public bool HasLetter(string letter) => !IsOther && !HasTotalWord && CellText.Runs(text).Contains(letter);

    /// <summary>Whether this is "Deaths N" beside "Deaths n".</summary>
    public bool IsCapitalOf(HeaderName other) =>
        text.Equals(other.text, StringComparison.OrdinalIgnoreCase) && HasLetter("N") && other.HasLetter("n")
            && !HasLetter("n");

    /// <summary>
    /// Whether this is "No event" beside "Event". Alone, "No events" is as likely to be their number.
    /// </summary>
    public bool Negates(HeaderName other) =>
        words is ["no", var word] && !text.Contains('.') && other.words is [var own]
            && own.TrimEnd('s') == word.TrimEnd('s');

    // nevents, TotalPatients and samplesize are two known words; PatientsFemales is not.
    private static string[] Parts(string word)
    {
        const int ShortestCompound = 5;
        var cut = word.Length < ShortestCompound || Vocabulary.IsKnown(word) ? 0
            : Enumerable.Range(1, word.Length - 1)
                .FirstOrDefault(at => Vocabulary.IsKnown(word[..at]) && Vocabulary.IsKnown(word[at..]));
        return cut == 0 ? [word] : [word[..cut], word[cut..]];
    }

    private string? After(string word) =>
        words.IndexOf(word) is >= 0 and var at ? words.ElementAtOrDefault(at + 1) : null;

    private bool Has(string word) => words.Contains(word);
}
