using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>
/// An analysis's diagnostics, each under one topic. Those of one kind are merged into the first, and what other models
/// say differently goes to <see cref="Topic.Rest"/>.
/// </summary>
internal sealed class Concerns
{
    // A code in neither list is shown with the answer if it is a warning, and among the notes otherwise.
    private static readonly Dictionary<string, Topic> Warnings = new()
    {
        ["few-exceedances"] = Topic.Tail,
        ["no-exceedances"] = Topic.Tail,
        ["noisy-exceedances"] = Topic.Tail,
        ["quantile-capped"] = Topic.Tail,
        ["quantile-in-bulk"] = Topic.Tail,
        ["replicates-without-tail"] = Topic.Tail,
        ["undercovers"] = Topic.Tail,
    };

    // These stand beside their figure even as notes.
    private static readonly Dictionary<string, Topic> Always = new()
    {
        ["repeated-labels"] = Topic.Answer,
        ["dominant-study"] = Topic.Answer,
        ["no-events"] = Topic.Answer,
        ["prior-dominated"] = Topic.Tail,
        ["other-tail"] = Topic.Tail,
        ["back-transform"] = Topic.Classical,
        ["no-classical-glmm"] = Topic.Classical,
        ["no-small-study-test"] = Topic.SmallStudies,
    };

    private readonly List<(Topic Topic, Alert Alert)> placed;

    public Concerns(GroupAnalysis analysis, ModelFit? lead, ModelFit? published)
    {
        Topic Place(Raised raised) =>
            IsAboutUnshown(raised) ? Topic.Rest
            : raised.Fit is null || lead is null || ReferenceEquals(raised.Fit, lead) ? TopicOf(raised.Diagnostic)
            : raised.Diagnostic.Severity == Severity.Info ? Topic.Notes
            : ReferenceEquals(raised.Fit, published) && PublishedModel.Judges(raised.Diagnostic) ? Topic.Suitability
            : Topic.OtherModels;

        var all = Raised.In(analysis).OrderBy(raised => ReferenceEquals(raised.Fit, lead) ? 0 : 1).ToList();
        var kinds = all.GroupBy(raised => (raised.Kind, IsAside: Place(raised) is Topic.Suitability or Topic.Rest));
        placed = [.. kinds.SelectMany(kind => Merge([.. kind], Place(kind.First()), analysis.Fits.Count > 1))];
        Pressing = [.. all.Where(raised => Place(raised) is not (Topic.Suitability or Topic.Classical))];
    }

    /// <summary>Those that bear on the typical rates, for a summary of many analyses.</summary>
    public IEnumerable<Raised> Pressing { get; }

    /// <summary>The alerts on some topics, the most severe first.</summary>
    public IReadOnlyList<Alert> On(params Topic[] topics) =>
    [
        .. placed.Where(item => topics.Contains(item.Topic))
            .Select(item => item.Alert)
            .OrderByDescending(alert => alert.Severity),
    ];

    /// <summary>
    /// Whether it says that maximum-likelihood estimates are on bounds, where medians stand in their place.
    /// </summary>
    private static bool IsAboutUnshown(Raised raised) =>
        raised is { Diagnostic.Code: "at-bound", Fit: { } fit } && fit.IsShownByPosterior();

    private static Topic TopicOf(Diagnostic diagnostic) =>
        diagnostic.Severity == Severity.Error ? Topic.Answer
        : Always.TryGetValue(diagnostic.Code, out var topic) ? topic
        : diagnostic.Severity == Severity.Info ? Topic.Notes
        : Warnings.GetValueOrDefault(diagnostic.Code, Topic.Answer);

    private static IEnumerable<(Topic, Alert)> Merge(List<Raised> kind, Topic topic, bool namesModels)
    {
        Alert Said(IGrouping<Diagnostic, Raised> alike, string ending) =>
            new(alike.Key.Severity, UserText.Safe(alike.Key.Message) + ending, alike.Key.Code)
            {
                Models = namesModels ? Raised.Models(alike) : [],
            };

        // Two messages of one fit concern different figures, so each of the first fit's is shown.
        var messages = kind.GroupBy(raised => raised.Diagnostic).ToList();
        var shown = messages.Where(alike => alike.Any(raised => ReferenceEquals(raised.Fit, kind[0].Fit))).ToList();
        var rest = messages.Except(shown).ToList();
        var others = Raised.Models(rest.SelectMany(alike => alike));
        var likewise = others.Count == 0 ? "" : $" Likewise in {Names.List(others)}.";
        return shown.Select(alike => (topic, Said(alike, alike == shown[^1] ? likewise : "")))
            .Concat(rest.Select(alike => (Topic.Rest, Said(alike, ""))));
    }
}
