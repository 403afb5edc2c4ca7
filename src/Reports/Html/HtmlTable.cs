using XtRem.Reports.Documents;

namespace XtRem.Reports.Html;

/// <summary>Lays a table out as HTML.</summary>
internal static class HtmlTable
{
    // Beside the labels, a phone has room for no more. The style sheet turns a wider table into a list there.
    private const int MostColumnsOnPhone = 2;

    /// <summary>The table, with its caption where it has a number.</summary>
    public static Markup Render(Table table, int? number)
    {
        var kind = table.Columns.Count > MostColumnsOnPhone ? "many" : "few";
        var caption = number is { } place
            ? Markup.Of($"<caption>Table {place}. {Markup.Prose(table.Caption)}</caption>\n")
            : Markup.Empty;
        return Markup.Of($"""
            <table class="{kind}">
            {caption}<thead><tr><th scope="col">{table.Corner}</th>{table.Columns.Select(Heading)}</tr></thead>
            <tbody>
            {table.Rows.Select(row => Lay(row, table.Columns))}</tbody>
            </table>
            """);
    }

    private static Markup Heading(Column column)
    {
        var parts = column.Detail.Length > 0 ? $"{column.Value}, {column.Detail}" : column.Value;
        return Markup.Of($"<th scope=\"col\">{Contents(new(column.Heading, parts))}</th>");
    }

    private static Markup Lay(Row row, IReadOnlyList<Column> columns)
    {
        var label = Markup.Prose(row.Label);
        if (row.IsHeading)
        {
            return Markup.Of($"<tr><th colspan=\"{columns.Count + 1}\">{label}</th></tr>\n");
        }

        var cells = row.Cells.Zip(columns, (cell, column) =>
            Markup.Of($"<td data-column=\"{column.Heading}\">{Contents(cell)}</td>"));
        var kind = row.IsIndented ? Markup.Of($" class=\"indented\"") : Markup.Empty;
        return Markup.Of($"<tr{kind}><th scope=\"row\">{label}</th>{cells}</tr>\n");
    }

    private static Markup Contents(Cell cell) => cell switch
    {
        { Detail: "" } => Markup.Prose(cell.Value),
        { Value: "" } => Markup.Prose(cell.Detail),
        _ => Markup.Of($"<span>{Markup.Prose(cell.Value)} <small>{Markup.Prose(cell.Detail)}</small></span>"),
    };
}
