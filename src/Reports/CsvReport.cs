namespace XtRem.Reports;

/// <summary>
/// Results as tidy CSV, with fixed columns and full precision. It has no room for diagnostics, so show those beside it.
/// A label that a spreadsheet would run as a formula gets an apostrophe before it.
/// </summary>
public static class CsvReport
{
    /// <summary>
    /// Writes an analysis: one row for each group, model, target and method, and the same for each refit.
    /// </summary>
    /// <param name="result">The analysis.</param>
    /// <param name="writer">Where the CSV goes. Lines end with a line feed on every system.</param>
    public static void Write(AnalysisResult result, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(writer);
        AnalysisCsv.Write(writer, result);
    }

    /// <summary>Writes a simulation study: one row for each scenario, model, target and method.</summary>
    /// <param name="result">The simulation study.</param>
    /// <param name="writer">Where the CSV goes. Lines end with a line feed on every system.</param>
    public static void Write(SimulationResult result, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(writer);
        SimulationCsv.Write(writer, result);
    }

    /// <summary>The CSV of an analysis.</summary>
    /// <param name="result">The analysis.</param>
    public static string Render(AnalysisResult result) => Rendering.ToText(writer => Write(result, writer));

    /// <summary>The CSV of a simulation study.</summary>
    /// <param name="result">The simulation study.</param>
    public static string Render(SimulationResult result) => Rendering.ToText(writer => Write(result, writer));
}
