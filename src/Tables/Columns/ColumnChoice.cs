namespace XtRem.Tables;

/// <summary>The columns of one outcome. Events and total are one column where its cells hold r/n.</summary>
internal sealed record ChosenColumns(Column Events, Column Total, CountLayout Layout)
{
    public Column? Label { get; init; }

    public Column? Group { get; init; }

    /// <summary>The column whose values are outcomes.</summary>
    public Column? Each { get; init; }

    /// <summary>The columns in which a study needs a value.</summary>
    public List<Column> Required { get; init; } = [];

    /// <summary>What the choice assumed.</summary>
    public List<string> Notices { get; init; } = [];

    /// <summary>Whether the column's values sort the rows, so that "Total" there is a name like any other.</summary>
    public bool Sorts(int index) => index == Group?.Index || index == Each?.Index;
}

/// <summary>The columns of one outcome as far as the options name them.</summary>
internal sealed record AskedColumns(Column? Events, Column? Total, CountLayout Layout);

/// <summary>Finds the columns that the options name, and chooses the rest.</summary>
internal static class ColumnChoice
{
    private const int LabelSample = 1000;

    /// <summary>The columns of each outcome that has its own.</summary>
    public static List<ChosenColumns> Choose(Table table, Request request)
    {
        Column? Named(string? name, string option) => name is null ? null : table.Named(name, option);
        var label = Named(request.Options.Label, Option.Label);
        var group = Named(request.Options.By, Option.By);
        var each = Named(request.Options.Each, Option.Each);
        List<Column> required = [.. request.Options.Required.Select(name => table.Named(name, Option.Required))];
        if (each is not null && each == group)
        {
            throw new TableException(
                $"{Option.By} and {Option.Each} both name {Wording.Quote(each.Name)}. Give one of them.");
        }

        var free = table.Columns.FindAll(column => column != label && column != group && column != each);
        var asked = request.Counts.SelectMany(names => Asked(table, names, free)).Distinct().ToList();
        free = [.. free.Except(asked.SelectMany(one => new[] { one.Events, one.Total }).OfType<Column>())];
        var chosen = asked.ConvertAll(one => CountColumns.Choose(table, one, free));
        label ??= Label(
            table, [.. table.Columns.Except(chosen.SelectMany(one => new[] { one.Events, one.Total }))], group, each);
        return chosen.ConvertAll(one => one with { Label = label, Group = group, Each = each, Required = required });
    }

    // A pattern of totals is paired with the events by what the stars stand for: "* events" with "* total".
    private static IEnumerable<AskedColumns> Asked(Table table, CountNames names, List<Column> free)
    {
        Column? Named(string? name, string option) => name is null ? null : table.Named(name, option);
        var (eventsOption, totalOption) = (names.Layout.EventsOption(), names.Layout.TotalOption());
        var events = NameMatch.Pattern(free, names.Events ?? "");
        if (events.Count == 0)
        {
            return [new(Named(names.Events, eventsOption), Named(names.Total, totalOption), names.Layout)];
        }

        var totals = NameMatch.Pattern(free, names.Total ?? "").ToLookup(match => match.Stars, match => match.Column);
        var common = totals.Count == 0 ? Named(names.Total, totalOption) : null;
        Column? TotalOf((Column Column, string Stars) match) =>
            totals.Count == 0 ? common
            : totals[match.Stars].ToList() is [var only] ? only
            : throw new TableException(
                $"{totalOption} {Wording.Quote(names.Total!)} matches no one column for "
                + $"{Wording.Quote(match.Column.Name)}. "
                + $"The * must stand for the same text in both names.\n{table.Listing}");

        // A pattern such as "Rash*" also matches "Rash total", and "*" matches "Study".
        var denominators = totals.SelectMany(columns => columns).Append(common).ToHashSet();
        var outcomes = events.FindAll(match =>
            !denominators.Contains(match.Column) && match.Column.Words.LabelRank != LabelRank.Usual);
        return (outcomes.Count > 0 ? outcomes : events)
            .Select(match => new AskedColumns(match.Column, TotalOf(match), names.Layout));
    }

    private static Column? Label(Table table, List<Column> columns, Column? group, Column? each)
    {
        var named =
            columns.FindAll(column => column.Words.LabelRank is not null || (column.IsUnnamed && column.Index == 0));
        var contents = ColumnContent.Survey(table.Rows.Take(LabelSample), named);
        var text = named.FindAll(column => column != group && column != each && contents[column.Index].HoldsText);
        var variety = text.ToDictionary(
            column => column, column => table.Rows.Take(LabelSample).DistinctBy(row => row[column.Index].Text).Count());

        // A column with at most half as many values as another sorts the studies into kinds, and does not name them.
        bool Names(Column column) => column.Words.IsSureLabel || 2 * variety[column] > variety.Values.Max();

        return text.Where(Names).MinBy(column => column.Words.LabelRank ?? LabelRank.Rare)
            ?? named.Find(column =>
                column.Words is { LabelRank: LabelRank.Usual, IsTotal: false } && !contents[column.Index].IsEmpty);
    }
}
