using MathNet.Numerics.Distributions;
using OxyPlot;
using XtRem.Reports.Drawing;

namespace XtRem.Reports.Plots;

/// <summary>
/// The funnel plot, against study size. A proportion's standard error follows from the proportion itself, and would
/// make the plot lean with no bias at all (Hunter and others, Journal of Clinical Epidemiology 67, 2014).
/// </summary>
internal static class FunnelPlot
{
    private const int Steps = 100;

    // The axis of sizes spans at least this factor, so that it has ticks.
    private const double LeastSpan = 10;

    public static IEnumerable<Chart> Of(Subject subject)
    {
        var studies = subject.Studies;
        if (studies.Count < 2)
        {
            yield break;
        }

        double smallest = studies.Min(study => study.Total), largest = studies.Max(study => study.Total);
        var widen = Math.Sqrt(Math.Max(LeastSpan * smallest / largest, 1));
        var y = Scale.Log("Patients in the study", Math.Max(smallest / widen, 1), Math.Max(largest * widen, LeastSpan));
        var centre = subject.Lead.Centre() is > 0 and < 1 ? subject.Lead.Centre() : null;
        var z = Normal.InvCDF(0, 1, (1 + subject.Settings.Level) / 2);
        double[] reach = centre is { } middle ? [middle, Limit(middle, z, smallest), Limit(middle, -z, smallest)] : [];

        // Where a limit runs off to 0 or 1, the axis need not follow it.
        var held = reach.Where(rate => rate >= centre / LeastSpan && 1 - rate >= (1 - centre) / LeastSpan);
        var x = Scale.Logits("Observed proportion", subject.Sorted, held).In(subject.Rates);
        var panel = new PlotPanel(x, y) { FullHeight = 380 };
        List<KeyEntry> key = [];
        if (centre is { } rate)
        {
            var ink = subject.InkOf(subject.Lead!) with { Dashes = LineStyle.Solid };
            panel.VerticalRule(rate, ink);
            foreach (var side in new[] { -z, z })
            {
                var curve = y.Grid(Steps).Select(size => (X: Limit(rate, side, size), Y: (double?)size));
                panel.Line(curve.Where(point => point.X is > 0 and < 1 && x.Holds(point.X)), Ink.Reference, 1.3);
            }

            var name = $"{Names.Capital(subject.Lead!.CentreName())} ({subject.Lead!.Name})";
            key.Add(KeyEntry.Line($"{name}, {subject.Rates.InWords(rate)}", ink));
            key.Add(KeyEntry.Line($"About {subject.Level} of studies if all had that rate", Ink.Reference));
        }

        var points = new StudyPoints(subject, index => (studies[index].Proportion, studies[index].Total));
        points.Draw(panel, _ => studies.Count > 100 ? 2.6 : 3.8);
        yield return new(
            "funnel",
            "Funnel plot",
            "Each study's observed proportion against its size. "
                + "Large studies lie outside the funnel where true rates differ.",
            $"Funnel plot of {subject.Overview}",
            [panel])
        {
            NeedsTitle = false,
            Key = [.. points.Key("Study"), .. key],
            Notes =
            [
                .. Tests(subject),
                SmallStudyTest.Caution,
                .. subject.Lead.SettingNote("The line is"),
                .. points.Notes,
            ],
        };
    }

    /// <summary>
    /// The observed proportion z standard errors away, on the arcsine scale, which holds for rare events too.
    /// </summary>
    private static double Limit(double rate, double z, double size)
    {
        var angle = Math.Asin(Math.Sqrt(rate)) + (z / (2 * Math.Sqrt(size)));
        return Math.Pow(Math.Sin(Math.Clamp(angle, 0, Math.PI / 2)), 2);
    }

    /// <summary>Peters' test comes first, as it is the one against size.</summary>
    private static IEnumerable<string> Tests(Subject subject)
    {
        static string Sentence(SmallStudyTest test) =>
            $"{(test.Test == SmallStudyTestKind.Peters ? "Peters'" : "Egger's")} test: "
            + $"t = {Numbers.Real(test.Statistic)}, df = {Numbers.Count(test.DegreesOfFreedom)}, "
            + $"{Numbers.PValue(test.PValue)}.";
        var tests = subject.Analysis.SmallStudyTests.OrderBy(test => test.Test != SmallStudyTestKind.Peters).ToList();
        return tests.Count == 0 ? [] : [string.Join(" ", tests.Select(Sentence))];
    }
}
