using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>Which studies stand apart: by their probability of being extreme, or by lying past a threshold.</summary>
internal static class ExtremeStudies
{
    // More lines would push the answer off one screen. The table of studies has them all.
    private const int MostLines = 5;

    // Any study has a fair probability of being extreme before its counts are seen, so a low one singles out nothing.
    private const double WorthNaming = 0.5;

    private static string Rule => $"over {Numbers.Chosen(ResultReading.StandsApart)} probability of being extreme";

    /// <summary>One fit's extreme studies; nothing where the model gives no probabilities.</summary>
    public static Block[] Of(View view, ModelFit? fit)
    {
        if (fit is null || Ranked(view, fit) is not [var (study, nearest), ..])
        {
            return [];
        }

        var apart = Apart(view, fit);
        if (apart.Count == 0)
        {
            var runnerUp = nearest.TailProbability > WorthNaming
                ? $"The nearest is {view.Cite(study)}, at {Chance(nearest)}."
                : null;
            return [new Paragraph($"{Count(fit, 0)}: none has {Rule}."), Paragraph.Of(runnerUp)];
        }

        var listed = apart.Count <= MostLines ? apart : [.. apart.Take(MostLines - 1)];
        var lines =
            listed.Select(item => $"{view.Cite(item.Study)}: {Side(fit, item.Fit)}, probability {Chance(item.Fit)}");
        string[] more = apart.Count > listed.Count
            ? [$"{Numbers.Count(apart.Count - listed.Count)} more, in the details"]
            : [];
        return [new Paragraph($"{Count(fit, apart.Count)}, with {Rule}:"), new Bullets([.. lines, .. more])];
    }

    /// <summary>How many studies stand apart, in a sentence; null where the model gives no probabilities.</summary>
    public static string? Verdict(View view, ModelFit fit) =>
        Ranked(view, fit).Count > 0 ? Count(fit, Apart(view, fit).Count) + "." : null;

    /// <summary>The studies that stand apart from their own group; null where none does.</summary>
    public static string? WithinGroups(IEnumerable<View> groups)
    {
        static IEnumerable<string> Named(View group) => group.Lead is { } lead
            ? Apart(group, lead).Select(item => $"{Names.Label(item.Study.Label)} (probability {Chance(item.Fit)})")
            : [];

        var apart = groups.SelectMany(Named).ToList();
        return apart.Count == 0 ? null : $"Standing apart within their own group: {Names.Few(apart)}.";
    }

    /// <summary>The studies that stand apart, the most probable first.</summary>
    public static List<(Study Study, StudyFit Fit)> Apart(View view, ModelFit fit) =>
        [.. Ranked(view, fit).Where(study => study.Fit.TailProbability > ResultReading.StandsApart)];

    /// <summary>The studies whose observed rate is past the threshold; null where there is no threshold.</summary>
    public static string? PastThreshold(View view)
    {
        var thresholds = view.Analysis.Fits.Select(fit => fit.Threshold);
        if (thresholds.FirstOrDefault(value => value is > 0 and < 1) is not { } threshold)
        {
            return null;
        }

        var region = new TailRegion(threshold, view.Settings.Tail);
        var past = view.Analysis.Studies.Select(observed => observed.Study)
            .Where(study => region.Contains(study.Proportion))
            .OrderByDescending(study => region.Excess(study.Proportion))
            .Select(study => $"{Names.Label(study.Label)} ({view.Rates.Of(study.Proportion)})")
            .ToList();
        var kind = view.Settings.Threshold?.Level is null ? "threshold" : "automatic threshold";
        var where = $"{Names.Past(region.Side)} the {kind} of {view.Rates.Threshold(threshold)}";
        return past.Count == 0
            ? $"No study is {where}."
            : $"{Numbers.Count(past.Count, "study is", "studies are")} {where}: {Names.Few(past)}.";
    }

    /// <summary>The chance of each tail, always beside what it was before any data.</summary>
    public static IEnumerable<string> Tails(ModelFit fit) => fit.Tails.Select(tail =>
        $"The chance that there is {(tail.Side == TailSide.Upper ? "an upper" : "a lower")} tail is "
        + $"{Numbers.Chance(tail.Chance)}, against {Numbers.Chance(tail.PriorChance)} before any data.");

    private static List<(Study Study, StudyFit Fit)> Ranked(View view, ModelFit fit) =>
    [
        .. view.Analysis.Studies.Zip(fit.Studies, (observed, fitted) => (observed.Study, Fit: fitted))
            .Where(study => study.Fit.TailProbability is not null)
            .OrderByDescending(study => study.Fit.TailProbability),
    ];

    private static string Chance(StudyFit study) => Numbers.Chance(study.TailProbability!.Value);

    private static string Side(ModelFit fit, StudyFit study) =>
        (study.Side ?? fit.Tail) == TailSide.Upper ? "high" : "low";

    private static string Count(ModelFit fit, int count) =>
        (count == 0 ? "No study stands apart" : Numbers.Count(count, "study stands apart", "studies stand apart"))
        + (fit.Regression is null ? "" : count > 1 ? " for their covariates" : " for its covariates");
}
