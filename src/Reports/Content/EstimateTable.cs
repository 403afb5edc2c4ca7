using XtRem.Reports.Documents;
using XtRem.Reports.Plots;

namespace XtRem.Reports.Content;

/// <summary>
/// Every estimate of every model, side by side. Where each model has one method, an interval stands beside its
/// estimate. Otherwise each method has a row of its own. A posterior interval always comes with its median.
/// </summary>
internal sealed class EstimateTable(View view)
{
    private readonly IReadOnlyList<ModelFit> fits = view.Fitted;
    private readonly List<MethodKind> methods = Methods(view.Fitted);
    private readonly bool isStacked = view.Fitted.Any(fit => Methods([fit]).Count > 1);

    private IEnumerable<Estimate> Estimates => fits.SelectMany(fit => fit.Estimates);

    public static Block[] Of(View view) => view.Fitted.Count == 0 ? [] : new EstimateTable(view).Blocks();

    private static List<MethodKind> Methods(IEnumerable<ModelFit> fits) =>
        [.. fits.SelectMany(fit => fit.Intervals()).Select(interval => interval.Method).Distinct().Order()];

    /// <summary>Whether a model has such a target whatever the data, so that its absence needs a sign.</summary>
    private static bool Expects(ModelFit fit, Target target)
    {
        var isWeight = target == Target.TailWeight && !fit.SplitsStudies();
        return fit.Threshold is not null && (target.DescribesTail || target.Probability is not null || isWeight);
    }

    private static Cell? Fixed(double? value) => value is { } number ? new(Numbers.Fixed(number, 2)) : null;

    private static Cell? Heterogeneity(ModelFit fit) => fit.Heterogeneity is { } spread
        ? new(Numbers.Share(spread.I2), $"Q = {Numbers.Fixed(spread.Q, 1)}, {Numbers.PValue(spread.PValue)}")
        : null;

    private Block[] Blocks()
    {
        var source = methods is [var only] ? $" {Names.Of(only)}" : "";
        var caption = methods.Count == 0 ? "Estimates" : $"Estimates with {view.Level}{source} intervals";
        var medians = methods.Contains(MethodKind.Posterior) && !isStacked
            ? "Beside a posterior interval, the estimate is the posterior median."
            : null;
        return
        [
            new Table(
                Cells.Caption(caption, view.Rates),
                "",
                [.. fits.Select(Column)],
                [.. Targets(), .. NewStudy(), .. Fit()]),
            Paragraph.Note([medians, .. isStacked ? Limits.KeyOfAll(Estimates) : Limits.Key(Estimates)]),
            .. FitNotes.Of(view).Select(note => Paragraph.Note(note)),
        ];
    }

    private Column Column(ModelFit fit) => !isStacked && methods.Count > 1 && Methods([fit]) is [var own]
        ? new(Names.Of(fit), "estimate", $"{view.Level} {own.Name()}")
        : Cells.Column(Names.Of(fit), view.Settings.Level);

    private Row[] Targets()
    {
        IEnumerable<double> Probabilities(TargetKind kind) => Estimates
            .Where(estimate => estimate.Target.Kind == kind)
            .Select(estimate => estimate.Target.Probability!.Value)
            .Union(view.Settings.Quantiles)
            .Order();

        var inTail = Probabilities(TargetKind.TailQuantile).Select(Target.TailQuantile);
        Target[] bulk = [Target.Proportion, Target.Mu, Target.Tau2];
        Target[] tail = [Target.TailWeight, Target.Xi, Target.Beta, .. inTail];
        Target[] overall = [.. Probabilities(TargetKind.OverallQuantile).Select(Target.OverallQuantile)];
        var own = Estimates.Select(estimate => estimate.Target).Except([.. bulk, .. tail, .. overall]);
        return
        [
            Row.Heading("Among pooled studies"),
            .. bulk.SelectMany(Rows),
            Each("Prediction for a new study", Prediction),
            Row.Heading("Named quantities"),
            .. own.SelectMany(Rows),
            Row.Heading("Among extreme studies"),
            .. tail.SelectMany(Rows),
            Row.Heading("Among all studies"),
            .. overall.SelectMany(Rows),
        ];
    }

    /// <summary>
    /// The t interval. It goes with maximum-likelihood estimates; a posterior has a prediction of its own.
    /// </summary>
    private Cell? Prediction(ModelFit fit) =>
        fit.Prediction is { } range && !fit.IsShownByPosterior() ? new("", view.Rates.Range(range)) : null;

    private Row[] NewStudy() =>
    [
        Row.Heading("A new study's true proportion, among all studies"),
        Each(
            "Posterior, with median",
            fit => fit.PosteriorPrediction is { } next
                ? new(view.Rates.Of(next.Median), view.Rates.Range(next.Range))
                : null),
        Each(
            $"Chance of being {Names.Past(view.Settings.Tail)} {view.Rates.Threshold(view.Settings.Exceeds ?? 0)}",
            fit => fit.PosteriorPrediction?.Chance is { } chance ? new(Numbers.Chance(chance)) : null),
    ];

    private Row[] Fit()
    {
        var unranked = fits.FirstOrDefault(fit => fit.SplitsStudies() && fit.Aic is not null);
        return
        [
            Row.Heading("Fit"),
            Each("Heterogeneity I²", Heterogeneity),
            Each("Log-likelihood", fit => Fixed(fit.LogLikelihood)),
            Each(unranked is null ? "AIC" : $"AIC (cannot rank {unranked.Name})", fit => Fixed(fit.Aic)),
        ];
    }

    private Row Each(string label, Func<ModelFit, Cell?> cell) =>
        new(label, [.. fits.Select(fit => cell(fit) ?? Cell.Empty)]);

    private IEnumerable<Row> Rows(Target target)
    {
        Cell? Main(ModelFit fit) => fit.Find(target) switch
        {
            null => Expects(fit, target) ? new(Limits.Absent) : null,
            var estimate when !isStacked => Cells.Of(estimate, view.Rates),
            var estimate => fit.IsPosteriorOnly ? null : Cells.Of(estimate with { Intervals = [] }, view.Rates),
        };

        Cell? ByMethod(ModelFit fit, MethodKind method) =>
            fit.Find(target)?.Intervals.FirstOrDefault(interval => interval.Method == method) is { } found
                ? new(
                    found.Median is { } median ? view.Rates.Of(target, median) : "",
                    Limits.Text(target, found, view.Rates))
                : null;

        yield return Each(Names.Capital(Names.Short(target, view.Settings.Tail)), Main);
        foreach (var method in isStacked ? methods : [])
        {
            var label = method == MethodKind.Posterior ? "posterior, with median" : method.Name();
            yield return Each(label, fit => ByMethod(fit, method)) with { IsIndented = true };
        }
    }
}
