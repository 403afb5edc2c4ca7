using XtRem.Reports.Drawing;
using XtRem.Reports.Plots;

namespace XtRem.Reports;

/// <summary>The figures of the HTML report, each on its own.</summary>
public static class Figures
{
    /// <summary>
    /// The figures of an analysis. Bubble plots, profile curves and draws are among them where the analysis kept its
    /// curves. Only the first 24 groups are drawn; the figures that compare the groups say so where there are more.
    /// </summary>
    public static ValueList<Figure> Of(AnalysisResult result) => Of(result, FigureOptions.Default);

    /// <summary>The same, with a choice of unit, order and columns.</summary>
    /// <exception cref="ArgumentException">No study has a column that is to be shown.</exception>
    public static ValueList<Figure> Of(AnalysisResult result, FigureOptions options) =>
        [.. GalleryOf(result, options).ForFiles().Select(Export)];

    /// <summary>The figures of a simulation: the spread of the estimates, AIC, and each target's coverage.</summary>
    public static ValueList<Figure> Of(SimulationResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return [.. SimulationPlots.Of(result).Select(Export)];
    }

    /// <summary>The charts that a report shows. A result with several outcomes has only the plot across them.</summary>
    internal static IReadOnlyList<Chart> Charts(AnalysisResult result, FigureOptions options) =>
        [.. GalleryOf(result, options).ForReport()];

    private static Gallery GalleryOf(AnalysisResult result, FigureOptions options)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(options);
        Study[] studies =
            [.. result.Analyses.SelectMany(analysis => analysis.Studies).Select(observed => observed.Study)];
        var absent = options.Show.FirstOrDefault(column => studies.All(study => study.Find(column) is null));
        if (absent is null || studies.Length == 0)
        {
            return new(result, options);
        }

        var columns = string.Join(", ", studies[0].Values.Select(value => $"'{value.Column}'"));
        var remedy = columns.Length > 0 ? $"Choose from {columns}." : "Give the studies their values with Study.With.";
        throw new ArgumentException($"No study has a column '{absent}' to show. {remedy}", nameof(options));
    }

    private static Figure Export(Chart chart) => new(
        $"{chart.Name}.svg",
        UserText.Safe($"{chart.Heading}. {chart.Caption}"),
        UserText.Safe(chart.Description),
        chart.Render(Chart.Wide, titled: true).ToString());
}
