using XtRem.Reports.Documents;

namespace XtRem.Reports.Content;

/// <summary>How high the rate gets, or how low.</summary>
internal static class Percentiles
{
    private const double Median = 0.5;

    // The probabilities of a fit's landmarks, which serve where none was chosen on a side.
    private static readonly double[] Toward = [0.9, 0.99];
    private static readonly double[] Away = [0.1, 0.01];

    /// <summary>The chosen side and, where that is of interest too, the other.</summary>
    /// <param name="view">The analysis.</param>
    /// <param name="more">What else is to be said of the chosen side.</param>
    public static IEnumerable<Section> Of(View view, params IEnumerable<Block> more)
    {
        var side = view.Settings.Tail;
        var chosen = view.Settings.Quantiles.Where(probability => probability > Median).Order().ToList();
        var toward = Among(view, chosen.Count > 0 ? chosen : Toward);
        var away = Among(view, OtherSide(view).OrderDescending());
        var inTail = view.Lead is { Threshold: not null } lead ? InTail(lead) : [];

        Block[] first =
        [
            .. toward.Select(estimate => Line(view, estimate)),
            Paragraph.Of(inTail.Count == 0 ? null : $"Among extreme studies alone, {InWords(view, inTail)}."),
            .. more,
        ];
        Block[] closing =
        [
            Paragraph.Note([Reach(view, [.. toward, .. away]), .. Limits.Key([.. toward, .. away, .. inTail])]),
            .. view.Beside(Topic.Tail),
        ];
        return away.Count == 0
            ? [Side(side, [.. first, .. closing])]
            : [Side(side, first), Side(Opposite(side), [.. away.Select(estimate => Line(view, estimate)), .. closing])];
    }

    /// <summary>A fit's far percentiles among extreme studies.</summary>
    public static List<Estimate> InTail(ModelFit fit) =>
    [
        .. fit.Estimates.Where(estimate =>
            estimate.Shown() is { Target: { Kind: TargetKind.TailQuantile, Probability: > Median }, Value: not null }),
    ];

    /// <summary>
    /// Some percentiles in a sentence: "the 90th percentile is 19.0% (…) and the 99th percentile is …".
    /// </summary>
    public static string InWords(View view, IEnumerable<Estimate> estimates) =>
        Names.List(estimates.Select(estimate => $"the {Name(view, estimate)} is {view.Quote(estimate)}"));

    private static IEnumerable<double> OtherSide(View view)
    {
        // With a common event, such as a cure, the studies of concern are the low ones.
        var isCommon = view.Settings.Tail == TailSide.Upper && view.Lead.Typical()?.Shown().Value > Median;
        var chosen = view.Settings.Quantiles.Where(probability => probability < Median).ToList();
        var isAsked = chosen.Except(AnalysisSettings.Pool().Quantiles).Any();
        return isCommon ? Away.Union(chosen) : isAsked ? chosen : [];
    }

    private static TailSide Opposite(TailSide side) => side == TailSide.Upper ? TailSide.Lower : TailSide.Upper;

    private static Section Side(TailSide side, Block[] blocks) =>
        Section.Brief(side == TailSide.Upper ? "How high it gets" : "How low it gets", blocks);

    private static List<Estimate> Among(View view, IEnumerable<double> probabilities) =>
        [.. probabilities.Select(probability => view.Lead?.Percentile(probability)).OfType<Estimate>()];

    private static string Name(View view, Estimate estimate) => Names.Short(estimate.Target, view.Settings.Tail);

    /// <summary>The share of studies that lie beyond a percentile, away from the median.</summary>
    private static decimal Beyond(Estimate estimate)
    {
        var probability = (decimal)estimate.Target.Probability!.Value;
        return Math.Min(probability, 1 - probability);
    }

    private static Paragraph Line(View view, Estimate estimate)
    {
        if (Answer.OnlyLimit(view, estimate) is { } limit)
        {
            return new($"The {Name(view, estimate)} is {limit}.");
        }

        var side = estimate.Target.Probability > Median ? view.Settings.Tail : Opposite(view.Settings.Tail);
        var every = 1 / Beyond(estimate);
        var share = every == decimal.Truncate(every)
            ? $"1 study in {Numbers.Count((long)every)} is"
            : $"{Numbers.Chosen((double)Beyond(estimate))} of studies are";
        return new($"{share} {Names.Past(side)} {view.Quote(estimate)}, the {Name(view, estimate)}.");
    }

    /// <summary>Says which percentiles lie where the table is expected to hold less than one study.</summary>
    private static string? Reach(View view, List<Estimate> shown)
    {
        var beyond = shown.Where(estimate => Beyond(estimate) * view.StudyCount < 1).ToList();
        if (beyond.Count == 0)
        {
            return null;
        }

        var ranks = Names.List(beyond.Select(estimate => Name(view, estimate).Split(' ')[0]));
        var support = beyond[0].MainInterval()?.Method == MethodKind.Posterior ? "the prior" : "the model's shape";
        return $"Note: with {Numbers.Count(view.StudyCount, "study", "studies")}, the {ranks} "
            + $"{(beyond.Count == 1 ? "percentile rests" : "percentiles rest")} partly on {support}.";
    }
}
