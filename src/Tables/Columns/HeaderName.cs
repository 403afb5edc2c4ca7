namespace XtRem.Tables;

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
            // nevents, TotalPatients and samplesize are two known words; PatientsFemales is not.
            var cut = word.Length < 5 || IsKnown(word) ? 0 : Enumerable.Range(1, word.Length - 1).FirstOrDefault(at => IsKnown(word[..at]) && IsKnown(word[at..]));
            words.AddRange(cut == 0 ? [word] : [word[..cut], word[cut..]]);
        }
    }

    /// <summary>An events word outranks a total word, as in "Patients with events"; "num" does not, as in "num patients".</summary>
    public bool IsEvents => !IsOther && (words.Exists(IsEventsWord) || (!HasTotalWord && (Has("r") || (Has("num") && !IsLabel && words.TrueForAll(IsKnown)))));

    /// <summary>"Total cases" is the denominator of deaths as often as it is a numerator.</summary>
    public bool IsTotal => !IsOther && (IsEvents ? Has("total") && Has("cases") : HasTotalWord || Has("n"));

    /// <summary>Whether cells such as 27/32 under this header are events and total, and not "Cases/Controls" or "Patients (M/F)".</summary>
    public bool IsRatio => !IsComplement && (text.Split('/') is [var left, .., var right]
        ? new HeaderName(left) is var events && (events.words.Exists(IsEventsWord) || events.words is [.., "n" or "r" or "x" or "no" or "num"])
            && new HeaderName(right) is var total && (total.HasTotalWord || total.words is ["n" or "all", ..])
        : words.Exists(IsEventsWord) || words is [.., "r" or "n", "n"]);

    /// <summary>Whether cells such as 27/32 could be events and total under a name of the user's own: "Response", "Responders/Total".</summary>
    public bool MayBeRatio => text.Split('/') is [_, .., var right] ? new HeaderName(right).IsTotal : !HasTotalWord;

    public bool IsYear => Has("year");

    public bool IsLabel => words.Exists(IsLabelWord);

    /// <summary>A name for the label that is taken only where the usual ones are absent.</summary>
    public bool IsRareLabel => words.Exists(word => word is "label" or "name" or "slab" or "studlab" or "paper" or "citation" or "publication" or "article" or "ref" or "id");

    /// <summary>Has a percent sign and, unlike "Events, n (%)", no word for a count.</summary>
    public bool IsPercent => words.Exists(IsPercentWord) && !words.Exists(IsNumberWord);

    /// <summary>Is a total only by an n beside unknown words, as "Treated (n)" and "Female (n)" both are.</summary>
    public bool IsVagueTotal => !HasTotalWord && !words.TrueForAll(IsKnown);

    /// <summary>Says only how a column is measured: n, %, No.</summary>
    public bool IsUnit => words.TrueForAll(word => IsNumberWord(word) || IsPercentWord(word));

    /// <summary>Has the word n, in the given case, and no other word for a total.</summary>
    public bool HasLetter(string letter) => !IsOther && !HasTotalWord && CellText.Runs(text).Contains(letter);

    /// <summary>Whether this is "Deaths N" beside "Deaths n".</summary>
    public bool IsCapitalOf(HeaderName other) => text.Equals(other.text, StringComparison.OrdinalIgnoreCase) && HasLetter("N") && other.HasLetter("n") && !HasLetter("n");

    /// <summary>Whether this is "No event" beside "Event". Alone, "No events" is as likely to be their number.</summary>
    public bool Negates(HeaderName other) =>
        words is ["no", var word] && !text.Contains('.', StringComparison.Ordinal) && other.words is [var own] && own.TrimEnd('s') == word.TrimEnd('s');

    private bool HasTotalWord => words.Exists(IsTotalWord) || (words.IndexOf("sample") is >= 0 and var at && at + 1 < words.Count && words[at + 1] == "size");

    // "Non-events", "Event-free", "Patients without events" and "Negative patients", but not "Non-fatal events".
    private bool IsComplement => words.FindIndex(IsEventsWord) is >= 0 and var at
        ? (at > 0 && words[at - 1] is "non" or "not") || (at > 1 && words[at - 2] == "with" && words[at - 1] == "no")
            || words.IndexOf("without", 0, at) >= 0 || Has("free")
        : Has("negative") || Has("negatives");

    // "Event rate" and "Patient years" count something else. With a number, time only qualifies: "Deaths at 30 days".
    private bool IsOther =>
        IsComplement
        || words.Exists(word => word is "rate" or "ratio" or "proportion" or "prop" or "mean" or "median" or "sd" or "se" or "ci" or "score" or "id")
        || (words.IndexOf("per") is >= 0 and var per && words.ElementAtOrDefault(per + 1) is not ("protocol" or "arm" or "group" or "study"))
        || (words.Exists(word => word is "time" or "duration" or "age" or "date" or "days" or "weeks" or "months" or "years") && !text.Any(char.IsDigit));

    private static bool IsEventsWord(string word) => word is "events" or "event" or "cases" or "xi" or "numerator" or "positive" or "positives" or "deaths" or "death";

    private static bool IsTotalWord(string word) => word is "total" or "totals" or "ni" or "denom" or "denominator" or "patients" or "subjects" or "participants";

    private static bool IsLabelWord(string word) => word is "study" or "studies" or "author" or "authors" or "reference" or "references" or "source" or "trial" or "trials";

    private static bool IsNumberWord(string word) => word is "n" or "no" or "num" or "number" or "count";

    private static bool IsPercentWord(string word) => word is "%" or "percent" or "percentage" or "pct" or "perc";

    private static bool IsKnown(string word) =>
        IsEventsWord(word) || IsTotalWord(word) || IsLabelWord(word) || IsNumberWord(word) || word is "of" or "sample" or "size" or "first" or "year" or "name" or "id";

    private bool Has(string word) => words.Contains(word);
}
