namespace XtRem.Tables;

/// <summary>The words that headers are known by, in lower case.</summary>
internal static class Vocabulary
{
    public static bool IsEvents(string word) =>
        word is "events" or "event" or "cases" or "xi" or "numerator" or "positive" or "positives" or "deaths"
            or "death";

    public static bool IsTotal(string word) =>
        word is "total" or "totals" or "ni" or "denom" or "denominator" or "patients" or "subjects" or "participants";

    public static bool IsLabel(string word) =>
        word is "study" or "studies" or "author" or "authors" or "reference" or "references" or "source" or "trial"
            or "trials";

    public static bool IsRareLabel(string word) =>
        word is "label" or "name" or "slab" or "studlab" or "paper" or "citation" or "publication" or "article"
            or "ref" or "id";

    public static bool IsNumber(string word) => word is "n" or "no" or "num" or "number" or "count";

    public static bool IsPercent(string word) => word is "%" or "percent" or "percentage" or "pct" or "perc";

    /// <summary>Whether the word may be half of a compound such as nevents, TotalPatients or samplesize.</summary>
    public static bool IsKnown(string word) => IsEvents(word) || IsTotal(word) || IsLabel(word) || IsNumber(word)
        || word is "of" or "sample" or "size" or "first" or "year" or "name" or "id";

    /// <summary>Makes a header a measure, not a count.</summary>
    public static bool IsMeasure(string word) =>
        word is "rate" or "ratio" or "proportion" or "prop" or "mean" or "median" or "sd" or "se" or "ci" or "score"
            or "id";

    public static bool IsTime(string word) =>
        word is "time" or "duration" or "age" or "date" or "days" or "weeks" or "months" or "years";

    public static bool IsSetting(string word) =>
        word is "year" or "dose" or "cutoff" or "threshold" or "code" or "phase" or "quality" or "arms" or "sites"
            or "centres" or "centers" or "clusters" or "pmid" or "pubmed" or "record" or "volume" or "page";

    public static bool IsNonEvents(string word) =>
        word is "non" or "nonevents" or "noncases" or "nonresponders" or "survived" or "survivors" or "alive";

    public static bool IsFemale(string word) => word is "female" or "females" or "women" or "girls";

    public static bool IsMale(string word) => word is "male" or "males" or "men" or "boys";

    /// <summary>Names a part of the patients in any review, unlike "children" or "diabetic".</summary>
    public static bool IsPart(string word) =>
        word is "lost" or "excluded" or "withdrawn" or "withdrew" or "withdrawals" or "dropout" or "dropouts"
            or "dropped" or "discontinued" or "missing" or "subgroup" or "subset";

    /// <summary>Leaves a total the total, as in "No. of treated patients" and "Patients per protocol".</summary>
    public static bool IsWhole(string word) => IsKnown(word) || IsFemale(word) || IsMale(word)
        || word is "all" or "overall" or "in" or "the" or "and" or "at" or "risk" or "per" or "protocol" or "itt"
            or "arm" or "group" or "cohort" or "population" or "pts" or "nr" or "tot" or "safety" or "treated"
            or "enrolled" or "included" or "randomised" or "randomized" or "analysed" or "analyzed" or "analysis"
            or "evaluable" or "evaluated" or "assessed" or "examined" or "tested" or "screened" or "recruited";

    /// <summary>Leaves a label the label, as in "First author, year".</summary>
    public static bool IsNaming(string word) =>
        IsLabel(word) || IsRareLabel(word) || IsNumber(word) || char.IsDigit(word[0])
        || word is "first" or "st" or "lead" or "last" or "surname" or "year" or "and" or "of" or "the" or "et" or "al"
            or "s" or "short" or "acronym" or "code" or "identifier" or "included";

    /// <summary>Makes a header a property of the study, as in "Study design" and "Funding source".</summary>
    public static bool IsProperty(string word) => IsTime(word) || IsMeasure(word) && word != "id"
        || word is "design" or "type" or "period" or "setting" or "quality" or "population" or "phase" or "arm"
            or "group" or "site" or "sites" or "funding" or "data" or "standard" or "method" or "methods" or "status"
            or "bias" or "size" or "drug" or "outcome" or "language" or "country" or "region" or "location" or "area";
}
