using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>The studies against each numeric covariate, with the fitted curve and its band.</summary>
internal static class BubblePlot
{
    // A bubble's area follows its study's size, from a dot that can still be seen to one that hides few others.
    private const double Smallest = 2, Largest = 10;

    /// <summary>One plot for each covariate, from the first fit that has its curve.</summary>
    public static IEnumerable<Chart> Of(Subject subject)
    {
        var curves = subject.Fitted
            .SelectMany(fit => (fit.Regression?.Curves ?? []).Select(curve => (Fit: fit, Curve: curve)))
            .Where(pair => pair.Curve.Points.Count > 1)
            .DistinctBy(pair => pair.Curve.Term)
            .ToList();
        var names = FileNames.Distinct([.. curves.Select(pair => pair.Curve.Term)]);
        return curves.Zip(names, (pair, name) => Of(subject, pair.Fit, pair.Curve, $"bubble-{name}"));
    }

    private static Chart Of(Subject subject, ModelFit fit, CovariateCurve curve, string name)
    {
        var (studies, rates, term) = (subject.Studies, subject.Rates, TextFit.Shorten(curve.Term, 300));
        var band = curve.Points.Where(point => point.Band is not null)
            .Select(point => (X: point.Value, point.Band!.Lower, point.Band.Upper)).ToList();
        double[] lines =
            [.. curve.Points.Select(point => point.Proportion), .. band.SelectMany(at => new[] { at.Lower, at.Upper })];
        var x = Scale.Plain(term, curve.StudyValues);
        var panel = new PlotPanel(x, subject.Axis("Proportion", lines)) { FullHeight = 380 };
        var ink = subject.InkOf(fit) with { Dashes = LineStyle.Solid };
        panel.Band(band, ink);
        Array.ForEach([.. subject.Thresholds], threshold => panel.HorizontalRule(threshold, Ink.Threshold));

        var points = new StudyPoints(subject, index => (curve.StudyValues[index], studies[index].Proportion));
        double largest = studies.Max(study => study.Total);
        points.Draw(panel, index => Math.Max(Largest * Math.Sqrt(studies[index].Total / largest), Smallest));
        panel.Line(curve.Points.Select(point => (point.Value, (double?)point.Proportion)), ink, 2);

        var centre = fit.Threshold is not null || fit.Tails.Count > 0 ? "centre of the bulk" : "pooled proportion";
        var ends = $"{rates.InWords(curve.Points[0].Proportion)} at its lowest value to "
            + $"{rates.InWords(curve.Points[^1].Proportion)}";
        var bandName =
            $"Pointwise {subject.Level} {(curve.Method == MethodKind.Posterior ? "credible" : "confidence")} band";
        return new(
            name,
            $"Proportion against {term}",
            "Each study's observed proportion, with the fitted curve. The band is the curve's uncertainty, "
                + "not the studies' spread.",
            $"Bubble plot of {subject.Overview} Along {term}, the fitted {centre} runs from {ends} at its highest.",
            [panel])
        {
            NeedsTitle = false,
            Key =
            [
                .. points.Key("Study, sized by its patients"),
                KeyEntry.Line($"Fitted {centre} ({fit.Name})", ink),
                .. band.Count > 0 ? [KeyEntry.Band(bandName, ink)] : Array.Empty<KeyEntry>(),
                .. subject.ThresholdKey,
            ],
            Notes = [.. fit.SettingNote("The curve is", except: curve.Term), .. points.Notes],
        };
    }
}
