using XtRem.Reports.Html;

namespace XtRem.Reports;

/// <summary>A result as one HTML file that works offline, needs no script, prints, and reads on a phone.</summary>
public static class HtmlReport
{
    /// <summary>The findings, warnings, tables and figures of an analysis, with a methods paragraph and the settings for a rerun.</summary>
    public static string Render(AnalysisResult result) => Render(result, null);

    /// <inheritdoc cref="Render(AnalysisResult)"/>
    /// <param name="result">The result.</param>
    /// <param name="commandLine">The command that produced it, to show for a rerun; null for none.</param>
    public static string Render(AnalysisResult result, string? commandLine)
    {
        ArgumentNullException.ThrowIfNull(result);
        return AnalysisPage.Render(result, commandLine);
    }

    /// <summary>The report, shown as the options say.</summary>
    public static string RenderWith(AnalysisResult result, ReportOptions options) => Render(result, options.CommandLine);

    /// <summary>The findings, warnings, tables and figures of a simulation, with a methods paragraph and the settings for a rerun.</summary>
    public static string Render(SimulationResult result) => Render(result, null);

    /// <inheritdoc cref="Render(SimulationResult)"/>
    /// <param name="result">The result.</param>
    /// <param name="commandLine">The command that produced it, to show for a rerun; null for none.</param>
    public static string Render(SimulationResult result, string? commandLine)
    {
        ArgumentNullException.ThrowIfNull(result);
        return SimulationPage.Render(result, commandLine);
    }
}
