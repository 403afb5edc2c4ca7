using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>A series of refits along one axis, with a panel for each target.</summary>
internal sealed class RefitPanels
{
    private readonly Subject subject;
    private readonly IReadOnlyList<(double At, ValueList<ModelFit> Fits)> refits;
    private readonly ModelFit[] fits;
    private readonly List<Target> targets;

    public RefitPanels(Subject subject, IReadOnlyList<(double At, ValueList<ModelFit> Fits)> refits)
    {
        (this.subject, this.refits, fits) = (subject, refits, [.. refits.SelectMany(refit => refit.Fits)]);

        // β is left out too: it changes with the threshold even where the model holds, and the quantiles show its
        // effect.
        var all = fits.SelectMany(fit => fit.Estimates).Select(estimate => estimate.Target).Distinct()
            .Where(target => target.Kind != TargetKind.Beta)
            .OrderBy(target => (target.Kind, target.Probability));
        targets = TargetPanels.WithoutMu(all, target => target);
    }

    public IEnumerable<KeyEntry> Key => Models.Select(model => KeyEntry.Point(model.Name, subject.InkOf(model)));

    public IEnumerable<string> Notes
    {
        get
        {
            var failed = fits.Count(fit => !fit.HasEstimates);
            var gaps = fits.Where(fit => fit.HasEstimates).GroupBy(fit => fit.Name)
                .Any(model => model.DistinctBy(fit => fit.Estimates.Count).Count() > 1);
            Estimate[] drawn =
                [.. fits.SelectMany(fit => fit.Estimates).Where(estimate => targets.Contains(estimate.Target))];
            var someBare = drawn.DistinctBy(estimate => estimate.Intervals.Count == 0).Count() > 1;
            string?[] notes =
            [
                failed > 0
                    ? $"{Numbers.Count(failed)} of the {Numbers.Count(fits.Length)} refits could not be fitted, "
                        + "and have no point."
                    : null,
                gaps ? "A point is missing where the refit has no tail, or too small a one for that quantity." : null,
                someBare ? "A point with no bar has no interval by the chosen methods." : null,
            ];
            return
            [
                .. drawn.IntervalNote("Intervals"),
                .. notes.OfType<string>(),
                .. TargetPanels.LeftOut(targets.Count),
            ];
        }
    }

    /// <summary>One refit of each model.</summary>
    private IEnumerable<ModelFit> Models => fits.DistinctBy(fit => fit.Name);

    /// <summary>
    /// The panels. A sweep's points are joined; the others are set against the estimate from all studies.
    /// </summary>
    public List<PlotPanel> Along(Scale x, bool joined) =>
        [.. targets.Take(TargetPanels.Most).Select(target => Panel(target, x, joined))];

    /// <summary>
    /// How far the axis should reach for the open ends. A cap at 100% would flatten the rest, so its arrow only clears
    /// the estimate.
    /// </summary>
    private static IEnumerable<double> Bounds(Target target, Whisker whisker)
    {
        var bounds = new[] { whisker.Lower, whisker.Upper }
            .Where(limit => limit?.Status == LimitStatus.AtBound).Select(limit => limit!.Value!.Value);
        if (target.Probability is null || whisker.Value is not { } value)
        {
            return bounds;
        }

        var room = 0.3 * Math.Min(value, 1 - value);
        return bounds.Select(bound => Math.Clamp(bound, value - room, value + room));
    }

    private PlotPanel Panel(Target target, Scale x, bool joined)
    {
        Whisker? WhiskerOf(ModelFit? fit) => fit?.Find(target) is { } estimate ? Whisker.Of(estimate) : null;
        double? Overall(ModelFit model) => joined ? null : WhiskerOf(subject.Analysis.Fits.Like(model))?.Value;
        var series = Models
            .Select(model => (Model: model,
                Points: refits.Select(refit => (refit.At, Whisker: WhiskerOf(refit.Fits.Like(model)))).ToList()))
            .Where(one => one.Points.Exists(point => point.Whisker is not null)).ToList();
        Whisker[] whiskers = [.. series.SelectMany(one => one.Points).Select(point => point.Whisker).OfType<Whisker>()];
        var y = TargetPanels.Axis(
            target,
            [
                .. whiskers.Select(whisker => whisker.Value).Concat(series.Select(one => Overall(one.Model)))
                    .OfType<double>(),
            ],
            [.. whiskers.SelectMany(whisker => whisker.Found.Concat(Bounds(target, whisker)))],
            subject.Rates);
        var panel = new PlotPanel(x, y) { Title = TargetPanels.Title(target, subject.Settings.Tail) };
        foreach (var (index, (model, points)) in series.Index())
        {
            var ink = subject.InkOf(model);
            if (joined)
            {
                panel.Line(points.Select(point => (point.At, point.Whisker?.Value)),
                    ink with { Dashes = LineStyle.Solid }, 0.8);
            }
            else if (Overall(model) is { } overall)
            {
                panel.HorizontalRule(overall, ink);
            }

            var nudge = (index - ((series.Count - 1) / 2.0)) * Math.Min(5, 220.0 / refits.Count / series.Count);
            foreach (var (at, whisker) in points.Where(point => point.Whisker is not null))
            {
                panel.Upright(at, whisker!, ink, nudge);
            }
        }

        return panel;
    }
}
