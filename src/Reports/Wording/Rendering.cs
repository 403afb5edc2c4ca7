using System.Globalization;

namespace XtRem.Reports;

/// <summary>Turns a report that writes as it goes into a string.</summary>
internal static class Rendering
{
    public static string ToText(Action<TextWriter> write)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        write(writer);
        return writer.ToString();
    }
}
