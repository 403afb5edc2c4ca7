namespace XtRem.Tables;

/// <summary>The columns to read. Events and total are one column where its cells hold r/n.</summary>
internal sealed record ChosenColumns(Column Events, Column Total, Column? Label, Column? Group);

/// <summary>Finds the columns that the options name, and chooses the rest.</summary>
internal static class ColumnChoice
{
    private const int LabelSample = 1000;

    public static ChosenColumns Choose(Table table, TableOptions options, List<string> notices)
    {
        var events = Asked(table, options.Events, "--events");
        var total = Asked(table, options.Total, "--total");
        var label = Asked(table, options.Label, "--label");
        var group = Asked(table, options.By, "--by");
        (events, total) = CountColumns.Choose(table, events, total, table.Columns.FindAll(column => column != label && column != group), notices);
        return new(events, total, label ?? Label(table, table.Columns.FindAll(column => column != events && column != total), group), group);
    }

    private static Column? Asked(Table table, string? name, string option) => name is null ? null : NameMatch.Closest(table.Columns, name, column => column.Aliases) switch
    {
        [var only] => only,
        [] => throw new TableException($"There is no column {Wording.Quote(name)} for {option}. {Similar(table, name)}{table.Listing}{EncodingHint(table, name)}"),
        var several => throw new TableException($"Several columns are called {Wording.Quote(name)}: {Column.Names(several)}. Give {option} one of these names."),
    };

    private static string Similar(Table table, string name) =>
        NameMatch.Key(name) is { Length: > 2 } key && table.Columns.FindAll(column => NameMatch.Key(column.Name).Contains(key, StringComparison.Ordinal)) is [_, ..] similar
            ? $"Did you mean {(similar.Count > 1 ? "one of " : "")}{Column.Names(similar)}?\n"
            : "";

    private static string EncodingHint(Table table, string name) =>
        table.Sheet.Separator is not null && !name.All(char.IsAscii) ? "\nIf these names look garbled, give the file's encoding with --encoding." : "";

    private static Column? Label(Table table, List<Column> columns, Column? group)
    {
        var named = columns.FindAll(column => column.Words.IsLabel || column.Words.IsRareLabel || (column.IsUnnamed && column.Index == 0));
        var contents = ColumnContent.Survey(table.Rows.Take(LabelSample), named);
        var text = named.FindAll(column => column != group && contents[column.Index].HoldsText);
        return text.Find(column => column.Words.IsLabel) ?? text.FirstOrDefault()
            ?? named.Find(column => column.Words.IsLabel && !column.Words.IsTotal && !contents[column.Index].IsEmpty);
    }
}
