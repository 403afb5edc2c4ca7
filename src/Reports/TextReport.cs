using XtRem.Reports.Documents;
using XtRem.Reports.Outlines;

namespace XtRem.Reports;

/// <summary>
/// Results as plain text for a terminal, at most 100 columns wide, with a line feed after each line on every system.
/// The layout may change; programs should read <see cref="JsonReport"/>.
/// </summary>
public static class TextReport
{
    /// <summary>Writes the answer in plain words, as <c>xtrem pool</c> does. It is that of the first model.</summary>
    /// <param name="result">The analysis.</param>
    /// <param name="writer">Where the text goes.</param>
    /// <param name="options">The unit of rates, and whether to add the details.</param>
    public static void WriteAnswer(AnalysisResult result, TextWriter writer, ReportOptions options) =>
        Write(result, writer, options, isShort: true);

    /// <summary>The answer in plain words, as <c>xtrem pool</c> prints it. It is that of the first model.</summary>
    /// <param name="result">The analysis.</param>
    public static string RenderAnswer(AnalysisResult result) => RenderAnswer(result, ReportOptions.Default);

    /// <inheritdoc cref="RenderAnswer(AnalysisResult)"/>
    /// <param name="result">The analysis.</param>
    /// <param name="options">The unit of rates, and whether to add the details.</param>
    public static string RenderAnswer(AnalysisResult result, ReportOptions options) =>
        Rendering.ToText(writer => WriteAnswer(result, writer, options));

    /// <summary>
    /// Writes an analysis, as <c>xtrem fit</c> does: what was read, the models side by side, the warnings.
    /// </summary>
    /// <param name="result">The analysis.</param>
    /// <param name="writer">Where the text goes.</param>
    public static void Write(AnalysisResult result, TextWriter writer) => Write(result, writer, ReportOptions.Default);

    /// <inheritdoc cref="Write(AnalysisResult, TextWriter)"/>
    /// <param name="result">The analysis.</param>
    /// <param name="writer">Where the text goes.</param>
    /// <param name="options">The unit of rates, and whether to add the details.</param>
    public static void Write(AnalysisResult result, TextWriter writer, ReportOptions options) =>
        Write(result, writer, options, isShort: false);

    /// <summary>
    /// Writes a simulation study: the findings, then each scenario's accuracy, coverage and diagnostics.
    /// </summary>
    /// <param name="result">The simulation study.</param>
    /// <param name="writer">Where the text goes.</param>
    public static void Write(SimulationResult result, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(writer);
        new TextPage(writer).Write(SimulationOutline.Text(result));
    }

    /// <summary>The text of an analysis, with the models side by side.</summary>
    /// <param name="result">The analysis.</param>
    public static string Render(AnalysisResult result) => Render(result, ReportOptions.Default);

    /// <inheritdoc cref="Render(AnalysisResult)"/>
    /// <param name="result">The analysis.</param>
    /// <param name="options">The unit of rates, and whether to add the details.</param>
    public static string Render(AnalysisResult result, ReportOptions options) =>
        Rendering.ToText(writer => Write(result, writer, options));

    /// <summary>The text of a simulation study.</summary>
    /// <param name="result">The simulation study.</param>
    public static string Render(SimulationResult result) => Rendering.ToText(writer => Write(result, writer));

    private static void Write(AnalysisResult result, TextWriter writer, ReportOptions options, bool isShort)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(options);
        var (page, blocks) = (new TextPage(writer), new TextOutline(new(options.Per), isShort).Of(result));
        var layout = new TextLayout(page, options.Verbose);
        layout.Write(blocks);
        if (!options.Verbose && blocks.Any(TextLayout.HasDetail))
        {
            page.Write(Paragraph.Note(options.CommandLine is null
                ? "ReportOptions.Verbose adds the details, and HtmlReport the figures."
                : "Add --verbose for the details, or --report FILE.html for the figures and a methods paragraph."));
        }
    }
}
