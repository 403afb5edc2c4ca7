namespace XtRem.Reports;

/// <summary>
/// Results as JSON, format 1. Its names are a contract: fields may be added, and none is renamed or removed.
/// Numbers keep full precision, proportions are fractions, and NaN and Infinity never appear.
/// </summary>
public static class JsonReport
{
    /// <summary>Writes an analysis.</summary>
    /// <param name="result">The analysis.</param>
    /// <param name="writer">Where the JSON goes, with a line feed after it.</param>
    public static void Write(AnalysisResult result, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(writer);
        JsonFields.WriteDocument(writer, result.Version, json => AnalysisJson.Write(json, result));
    }

    /// <summary>Writes a simulation study.</summary>
    /// <param name="result">The simulation study.</param>
    /// <param name="writer">Where the JSON goes, with a line feed after it.</param>
    public static void Write(SimulationResult result, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(writer);
        JsonFields.WriteDocument(writer, result.Version, json => SimulationJson.Write(json, result));
    }

    /// <summary>The JSON of an analysis.</summary>
    /// <param name="result">The analysis.</param>
    public static string Render(AnalysisResult result) => Rendering.ToText(writer => Write(result, writer));

    /// <summary>The JSON of a simulation study.</summary>
    /// <param name="result">The simulation study.</param>
    public static string Render(SimulationResult result) => Rendering.ToText(writer => Write(result, writer));
}
