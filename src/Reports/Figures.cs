using XtRem.Reports.Drawing;
using XtRem.Reports.Plots;

namespace XtRem.Reports;

/// <summary>The figures of the HTML report, each on its own.</summary>
public static class Figures
{
    /// <summary>
    /// The figures of an analysis. Profile curves and draws are among them where the analysis kept its curves.
    /// Only the first 24 groups are drawn; the figure that compares the groups says so where there are more.
    /// </summary>
    public static ValueList<Figure> Of(AnalysisResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return [.. GroupPlot.Of(result).Select(chart => Export(chart, "")),
            .. Subject.Shown(result).SelectMany(subject => subject.Charts().Concat(SensitivityPlots.Sweep(subject)).Concat(SensitivityPlots.LeaveOneOut(subject))
                .Select(chart => Export(chart, subject.FilePrefix)))];
    }

    /// <summary>The figures of an analysis, with a choice of unit, order and columns.</summary>
    public static ValueList<Figure> Of(AnalysisResult result, FigureOptions options) => Of(result);

    /// <summary>The charts that a report shows.</summary>
    internal static IReadOnlyList<Chart> Charts(AnalysisResult result, FigureOptions options) =>
        [.. GroupPlot.Of(result), .. Subject.Shown(result).SelectMany(subject => subject.Charts()
            .Concat(SensitivityPlots.Sweep(subject)).Concat(SensitivityPlots.LeaveOneOut(subject))
            .Select(chart => chart with { Analysis = subject.Number - 1 }))];

    /// <summary>The figures of a simulation: the spread of the estimates, AIC, and each target's coverage.</summary>
    public static ValueList<Figure> Of(SimulationResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return [.. SimulationPlots.Of(result).Select(chart => Export(chart, ""))];
    }

    private static Figure Export(Chart chart, string prefix) =>
        new($"{prefix}{chart.Name}.svg", UserText.Safe($"{chart.Heading}. {chart.Caption}"), UserText.Safe(chart.Description), chart.Render(Chart.Wide, titled: true).ToString());
}
