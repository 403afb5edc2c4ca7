namespace XtRem.Reports.Html;

/// <summary>A table whose rows are named by their first cell.</summary>
internal sealed class Table(string caption, params IReadOnlyList<string> columns)
{
    /// <summary>The most rows that a table lists. Past it a note says what is left out.</summary>
    public const int MostRows = 500;

    private const int MostColumnsOnPhone = 3;

    private readonly List<Markup> rows = [];

    /// <summary>The style sheet's class for it.</summary>
    public string Kind { get; init; } = columns.Count > MostColumnsOnPhone ? "many" : "few";

    /// <summary>A cell with a value, and small print under it.</summary>
    public static Markup Cell(string value, string? detail) => detail is null ? Markup.Text(value) : Markup.Of($"<span>{value} <small>{detail}</small></span>");

    /// <summary>A cell with an estimate over its main interval.</summary>
    public static Markup Cell(Estimate? estimate, string absent) =>
        estimate is null ? Markup.Text(absent) : Cell(Limits.Text(estimate), estimate.MainInterval() is { } interval ? Limits.Text(estimate.Target, interval) : null);

    /// <summary>The note for a table that lists only the first of its rows.</summary>
    public static IEnumerable<string> LeftOut(int shown, int count, string things) =>
        count > shown ? [$"Only the first {Numbers.Count(shown)} of the {Numbers.Count(count)} {things} are listed. The JSON output has them all."] : [];

    public void Subheading(string text) => rows.Add(Markup.Of($"<tr><th colspan=\"{columns.Count}\">{Markup.Name(text)}</th></tr>\n"));

    public void Add(string name, params IEnumerable<string> cells) => Add(name, cells.Select(Markup.Text));

    public void Add(string name, params IEnumerable<Markup> cells) => rows.Add(Markup.Of(
        $"<tr><th scope=\"row\">{Markup.Name(name)}</th>{cells.Select((cell, index) => Kind == "many" ? Markup.Of($"<td data-column=\"{columns[index + 1]}\">{cell}</td>") : Markup.Of($"<td>{cell}</td>"))}</tr>\n"));

    public Markup Render(int number) => Markup.Of($"""
        <table class="{Kind}">
        <caption>Table {number}. {caption}</caption>
        <thead><tr>{columns.Select(column => Markup.Of($"<th scope=\"col\">{column}</th>"))}</tr></thead>
        <tbody>
        {rows}</tbody>
        </table>
        """);
}
