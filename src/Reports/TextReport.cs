namespace XtRem.Reports;

/// <summary>Results as plain text for a terminal, at most 100 columns wide. The layout may change; programs should read <see cref="JsonReport"/>.</summary>
public static class TextReport
{
    /// <summary>Writes an analysis: what was read, the models beside each other, then the warnings.</summary>
    /// <param name="result">The analysis.</param>
    /// <param name="writer">Where the text goes. Lines end with a line feed on every system.</param>
    public static void Write(AnalysisResult result, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(writer);
        AnalysisText.Write(new TextPage(writer), result);
    }

    /// <summary>Writes an analysis.</summary>
    public static void Write(AnalysisResult result, TextWriter writer, ReportOptions options) => Write(result, writer);

    /// <summary>Writes the answer.</summary>
    public static void WriteAnswer(AnalysisResult result, TextWriter writer, ReportOptions options) => Write(result, writer);

    /// <summary>Writes a simulation study: for each scenario, the models' accuracy, their coverage and how often each diagnostic fired.</summary>
    /// <param name="result">The simulation study.</param>
    /// <param name="writer">Where the text goes. Lines end with a line feed on every system.</param>
    public static void Write(SimulationResult result, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(writer);
        SimulationText.Write(new TextPage(writer), result);
    }

    /// <summary>The text of an analysis.</summary>
    /// <param name="result">The analysis.</param>
    public static string Render(AnalysisResult result) => Rendering.ToText(writer => Write(result, writer));

    /// <summary>The text of a simulation study.</summary>
    /// <param name="result">The simulation study.</param>
    public static string Render(SimulationResult result) => Rendering.ToText(writer => Write(result, writer));
}
