using System.Text;
using XtRem.Tables;

namespace XtRem.Tests.Tables;

/// <summary>Reads tables that tests write inline, and shows results in a form that is short to state.</summary>
internal static class Input
{
    /// <summary>The studies in the workbooks under Files, and in most tests of formats.</summary>
    public const string FourStudies =
        "Müller 2019: 12/1632; Đorđević 2020: 5/208; O'Neil, 2021: 0/134; Søren 2022: 21/396";

    public static StudyTable Read(string text, TableOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static StudyTable Read(byte[] bytes, TableOptions? options = null) =>
        TableReader.Read(new MemoryStream(bytes), AsCommand(options));

    /// <summary>With messages as the command words them.</summary>
    public static TableOptions AsCommand(TableOptions? options) =>
        (options ?? new()) with { Command = words => string.Join(' ', words.Prepend("xtrem FILE")) };

    public static ValueList<OutcomeTable> Outcomes(string text, TableOptions options) =>
        TableReader.ReadOutcomes(new MemoryStream(Encoding.UTF8.GetBytes(text)), AsCommand(options));

    public static string Refusal(string text, TableOptions? options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, TableOptions? options = null) =>
        Assert.Throws<TableException>(() => Read(bytes, options)).Message;

    public static string Shown(this StudyTable table) => string.Join("; ", table.Studies);

    public static string Saved(string name) => Path.Combine(AppContext.BaseDirectory, "Files", name);

    public static void Says(this string message, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));

    public static void Notes(this StudyTable table, params string[] parts) => Assert.Single(table.Notices).Says(parts);
}
