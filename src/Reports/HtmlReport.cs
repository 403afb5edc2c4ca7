using XtRem.Reports.Html;
using XtRem.Reports.Outlines;

namespace XtRem.Reports;

/// <summary>A result as one HTML file that works offline, needs no script, prints, and reads on a phone.</summary>
public static class HtmlReport
{
    /// <summary>
    /// The answer and the forest plot, then the checks, a methods paragraph, and the details folded away.
    /// </summary>
    public static string Render(AnalysisResult result) => RenderWith(result, ReportOptions.Default);

    /// <inheritdoc cref="Render(AnalysisResult)"/>
    /// <param name="result">The result.</param>
    /// <param name="commandLine">The command that produced it, to show for a rerun; null for none.</param>
    public static string Render(AnalysisResult result, string? commandLine) =>
        RenderWith(result, new() { CommandLine = commandLine });

    /// <inheritdoc cref="Render(AnalysisResult)"/>
    /// <param name="result">The result.</param>
    /// <param name="options">The unit of rates, the forest plot's order and columns, and the command to show.</param>
    public static string RenderWith(AnalysisResult result, ReportOptions options)
    {
        // As an overload of Render, this would make a caller's Render(result, null) ambiguous.
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(options);
        return HtmlLayout.Render(new PageOutline(options).Of(result));
    }

    /// <summary>The findings, figures and tables of a simulation, with a methods paragraph and its settings.</summary>
    public static string Render(SimulationResult result) => Render(result, null);

    /// <inheritdoc cref="Render(SimulationResult)"/>
    /// <param name="result">The result.</param>
    /// <param name="commandLine">The command that produced it, to show for a rerun; null for none.</param>
    public static string Render(SimulationResult result, string? commandLine)
    {
        ArgumentNullException.ThrowIfNull(result);
        return HtmlLayout.Render(SimulationOutline.Page(result, commandLine));
    }
}
