using XtRem.Reports.Content;
using XtRem.Reports.Documents;

namespace XtRem.Reports.Outlines;

/// <summary>What the text of an analysis says, and in what order.</summary>
/// <param name="rates">The unit of rates.</param>
/// <param name="isShort">True for the answer of <c>xtrem pool</c>, and false for the models side by side.</param>
internal sealed class TextOutline(Rates rates, bool isShort)
{
    // More groups or outcomes than this are summed up, and are given in full only in the verbose text.
    private const int MostInFull = 4;

    public IReadOnlyList<Block> Of(AnalysisResult result)
    {
        if (result.Outcomes.Count == 0)
        {
            return Outcome(result, result.Notices);
        }

        var isFolded = result.Outcomes.Count > MostInFull;
        Section Chapter(AnalysisResult outcome)
        {
            var body = Outcome(outcome, Outcomes.OwnNotices(result, outcome));
            return Section.Chapter($"Outcome: {Outcomes.Name(outcome)}", body) with { IsDetail = isFolded };
        }

        return
        [
            Paragraph.Of(Outcomes.Count(result)),
            .. Input.Notices(Outcomes.SharedNotices(result)),
            .. Outcomes.Table(result, rates),
            .. isFolded ? Outcomes.Warnings(result, rates) : [],
            .. result.Outcomes.Select(Chapter),
        ];
    }

    private static IEnumerable<Block> Answers(View view) =>
    [
        Answer.Typical(view),
        Answer.Spread(view),
        .. Percentiles.Of(view),
        Section.Brief("What stands apart", ExtremeStudies.Of(view, view.Lead)),
        Answer.Passing(view),
        PublishedModel.Of(view),
        Answer.OtherModels(view),
        ClassicalResults.Line(view),
        Covariates.Of(view, [view.Lead]),
        PredictionCheck.Summary(view),
        TailCheck.Of(view),
        RefitTables.Sweep(view),
        Influence.Summary(view),
    ];

    private static IEnumerable<Block> BehindAnswers(View view) =>
    [
        Section.Detail("Every estimate", EstimateTable.Of(view)),
        Covariates.Of(view, view.Fitted.Skip(1)) with { Heading = "Covariates in the other models", IsDetail = true },
        ClassicalResults.Estimates(view) with { IsDetail = true },
        ClassicalResults.SmallStudies(view) with { IsDetail = true },
        Section.Detail("Notes", view.Concerns.On(Topic.Suitability, Topic.Notes, Topic.Rest)),
        .. Lists(view),
    ];

    private static IEnumerable<Block> Models(View view)
    {
        Block[] fit =
        [
            Paragraph.Of(ExtremeStudies.PastThreshold(view)),
            .. EstimateTable.Of(view),
            .. view.Analysis.Fits.Where(fit => !fit.HasEstimates)
                .Select(fit => new Paragraph($"{Names.Of(fit)}: could not be fitted; the error below says why.")),
        ];
        var apart = view.Fitted.SelectMany(fit => ExtremeStudies.Of(view, fit) is [_, ..] blocks
            ? [Section.Brief("What stands apart", [new Paragraph($"Under {Names.Of(fit)}:"), .. blocks])]
            : Array.Empty<Block>());
        Topic[] general = [Topic.Answer, Topic.Tail, Topic.Suitability, Topic.OtherModels, Topic.Notes];
        return
        [
            RefitTables.Sweep(view),
            .. view.Analysis.Sweep.Count > 0 ? [new Section("The fit at one threshold", fit)] : fit,
            Covariates.Of(view, view.Fitted),
            .. apart,
            TailCheck.Of(view),
            PredictionCheck.Summary(view),
            new Section("Warnings and notes", view.Concerns.On(general)),
            ClassicalResults.Estimates(view),
            ClassicalResults.SmallStudies(view),
            Influence.Summary(view),
            Section.Detail("Further messages", view.Concerns.On(Topic.Rest)),
            .. Lists(view),
        ];
    }

    private static IEnumerable<Block> Lists(View view) =>
        [StudyList.Of(view), PredictionCheck.Studies(view), Influence.EveryRefit(view)];

    private Block[] Outcome(AnalysisResult result, IEnumerable<string> notices)
    {
        var leftOut = Input.LeftOut(Input.Skipped(result));
        var whole = result.Whole() is { } analysis ? new View(result.Settings, analysis, rates) : null;
        Block[] opening = [Paragraph.Of(Input.Source(result.Source)), .. Input.Notices(notices)];
        if (!isShort)
        {
            Block[] fits = whole is null ? [] : Analysis(whole);
            var together = Section.Chapter("All groups together", fits) with { IsDetail = true };
            return [.. opening, .. leftOut, .. result.HasGroups() ? [.. Groups(result), together] : fits];
        }

        var groups = result.HasGroups() ? Groups(result) : [];
        return
        [
            .. opening,
            Paragraph.Of(whole is null ? null : StudyList.Counts(whole), Input.SkippedCount(result)),
            .. whole is null ? [] : Answers(whole),
            .. groups.Take(1),
            Paragraph.Note(whole is null ? null : Answer.Basis(whole)),
            Section.Detail("Rows left out", leftOut),
            .. whole is null ? [] : BehindAnswers(whole),
            .. groups.Skip(1),
        ];
    }

    /// <summary>The comparison, then a chapter for each group.</summary>
    private Block[] Groups(AnalysisResult result)
    {
        var isFolded = isShort || result.Analyses.Count > MostInFull;
        var views = result.Analyses.Select(group => new View(result.Settings, group, rates)).ToList();
        var named = views.Where(_ => isFolded).Select(view => (Subgroups.Name(view.Analysis), view.Concerns.Pressing));
        if (!isShort && result.Overall is { } overall)
        {
            named = named.Append(("all groups together", new View(result.Settings, overall, rates).Concerns.Pressing));
        }

        Section Chapter(View view)
        {
            var group = UserText.Name(view.Analysis.Group ?? "");
            return Section.Chapter($"Group: {group}", Analysis(view)) with { IsDetail = isFolded };
        }

        var apart = Paragraph.Of(isFolded ? ExtremeStudies.WithinGroups(views) : null);
        return
        [
            new Section("Subgroups", [.. Subgroups.Of(result, rates), apart, .. Raised.Across("in", named)]),
            .. views.Select(Chapter),
        ];
    }

    private Block[] Analysis(View view) =>
        [new Paragraph(StudyList.Counts(view)), .. isShort ? Answers(view).Concat(BehindAnswers(view)) : Models(view)];
}
