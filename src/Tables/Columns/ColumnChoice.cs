namespace XtRem.Tables;

/// <summary>The columns to read. Events and total are one column where its cells hold r/n.</summary>
internal sealed record ChosenColumns(Column Events, Column Total, Column? Label, Column? Group);

/// <summary>Chooses columns by name and content. Where none or several fit a count, it refuses rather than ranks them.</summary>
internal sealed class ColumnChoice
{
    private const int LabelSample = 1000;
    private readonly Table table;
    private readonly Dictionary<int, ColumnContent> contents;
    private readonly List<string> problems = [];

    private ColumnChoice(Table table, Column?[] asked)
    {
        this.table = table;
        contents = ColumnContent.Survey(
            table.Rows, table.Columns.Where(column => column.Words.IsEvents || column.Words.IsTotal || column.Words.IsRatio || asked.Contains(column)));
    }

    public static ChosenColumns Choose(Table table, TableOptions options, List<string> notices)
    {
        var events = Asked(table, options.Events, "--events");
        var total = Asked(table, options.Total, "--total");
        var label = Asked(table, options.Label, "--label");
        var group = Asked(table, options.By, "--by");
        var choice = new ColumnChoice(table, [events, total]);
        (events, total) = choice.Counts(events, total, table.Columns.FindAll(column => column != label && column != group));
        if (options.Total is null && total != events && total.Words.IsVagueTotal)
        {
            notices.Add($"The column {Wording.Quote(total.Name)} was taken as the total for its \"n\" alone. If it does not count all the patients, name the right column with --total.");
        }

        foreach (var column in new[] { events, total }.Distinct().Where(choice.IsPercent))
        {
            notices.Add($"The column {Wording.Quote(column.Name)} was read as counts, as asked, although its header speaks of percentages.");
        }

        return new(events, total, label ?? Label(table, table.Columns.FindAll(column => column != events && column != total), group), group);
    }

    private static Column? Asked(Table table, string? name, string option) => name is null ? null : NameMatch.Closest(table.Columns, name, column => column.Aliases) switch
    {
        [var only] => only,
        [] => throw new TableException($"There is no column {Wording.Quote(name)} for {option}. {Similar(table, name)}{Listing(table)}"),
        var several => throw new TableException($"Several columns are called {Wording.Quote(name)}: {Names(several)}. Give {option} one of these names."),
    };

    private static string Similar(Table table, string name) =>
        NameMatch.Key(name) is { Length: > 2 } key && table.Columns.FindAll(column => NameMatch.Key(column.Name).Contains(key, StringComparison.Ordinal)) is [_, ..] similar
            ? $"Did you mean {(similar.Count > 1 ? "one of " : "")}{Names(similar)}?\n"
            : "";

    private static string Listing(Table table) => $"The columns in row {Wording.Number(table.Header.Row.Number)} are {Names(table.Columns.Where(column => !column.IsUnnamed))}.";

    private static string Names(IEnumerable<Column> columns) => Wording.Names(columns.Select(column => column.Name));

    private static Column? Label(Table table, List<Column> columns, Column? group)
    {
        var named = columns.FindAll(column => column.Words.IsLabel || column.Words.IsRareLabel || (column.IsUnnamed && column.Index == 0));
        var contents = ColumnContent.Survey(table.Rows.Take(LabelSample), named);
        var text = named.FindAll(column => column != group && contents[column.Index].HoldsText);
        return text.Find(column => column.Words.IsLabel) ?? text.FirstOrDefault()
            ?? named.Find(column => column.Words.IsLabel && !column.Words.IsTotal && !contents[column.Index].IsEmpty);
    }

    private (Column Events, Column Total) Counts(Column? events, Column? total, List<Column> free)
    {
        free.RemoveAll(column => column == events || column == total);
        if (events is null && total is not null && contents[total.Index].HoldsRatios && !free.Exists(column => column.Words.IsEvents))
        {
            events = total;
        }

        var rivals = new List<Column>();
        if (events is null)
        {
            var named = free.FindAll(column => contents.TryGetValue(column.Index, out var content) && (content.HoldsRatios ? column.Words.IsRatio : NamesEvents(column)));
            named.RemoveAll(column => named.Exists(other => column.Words.Negates(other.Words)));
            rivals = Fitting(LettersOr(named, free, total));
            rivals.RemoveAll(column => contents[column.Index].HoldsRatios && rivals.Exists(other => other != column && Restates(column, other)));
            events = One(rivals, free.FindAll(column => column.Words.IsEvents), "events", "--events");
        }

        if (total is null && events is not null && (contents[events.Index].HoldsRatios || IsRatioOnly(events)))
        {
            total = events;
        }

        if (total is null && !(events is null && rivals.Exists(column => contents[column.Index].HoldsRatios)))
        {
            var named = free.FindAll(column => column != events && column.Words.IsTotal);
            total = One(Fitting(named.FindAll(column => !contents[column.Index].HoldsRatios)), named, "totals", "--total");
        }

        if (events is null || total is null)
        {
            throw new TableException($"{string.Join('\n', problems)}\n{Listing(table)}");
        }

        return events != total || contents[events.Index].HoldsRatios || IsRatioOnly(events)
            ? (events, total)
            : throw new TableException($"--events and --total both name the column {Wording.Quote(events.Name)}, which does not hold cells such as 27/32. Name two columns.");
    }

    private static bool IsRatioOnly(Column column) => column.Words.IsRatio && column.Name.Contains('/', StringComparison.Ordinal) && !column.Words.IsEvents;

    private static bool NamesEvents(Column column) => column.Words.IsEvents || IsRatioOnly(column);

    // n beside N is events and total, where no other column names the events, or where both stand under one name ("Deaths n", "Deaths N").
    private List<Column> LettersOr(List<Column> named, List<Column> free, Column? total)
    {
        var small = free.FindAll(column => column.Words.HasLetter("n") && !column.Words.HasLetter("N"));
        var hasCapital = free.Append(total).Any(column => column is not null && column.Words.HasLetter("N") && !column.Words.HasLetter("n") && column.Words.IsTotal);
        return hasCapital && Fitting(named).Count == 0 ? small : named;
    }

    // The columns of counts; failing those, of other numbers, so that each bad cell is reported.
    private List<Column> Fitting(List<Column> named)
    {
        var possible = named.FindAll(column => !IsPercent(column));
        return possible.FindAll(column => contents[column.Index].HoldsCounts) is [_, ..] counts ? counts : possible.FindAll(column => contents[column.Index].HoldsNumbers);
    }

    private bool IsPercent(Column column) => column.Words.IsPercent && !contents[column.Index].HoldsCountsWithShares;

    // A column of r/n that only repeats the column of events is no rival to it.
    private bool Restates(Column ratios, Column events) =>
        !contents[events.Index].HoldsRatios
        && table.Rows.All(row => CountText.Parse(row[ratios.Index]) is var cell && (cell.Form != CountForm.Ratio || cell.First.Value == CountText.Parse(row[events.Index]).First.Value));

    private Column? One(List<Column> fitting, List<Column> named, string role, string option)
    {
        if (fitting is [var only])
        {
            return only;
        }

        problems.Add(fitting.Count > 1
            ? $"Several columns could be the {role}: {Names(fitting)}. Choose one with {option}."
            : $"No column of {role} was found{string.Concat(named.Take(5).Select(WhyNot))}. Name it with {option}.");
        return null;
    }

    private string WhyNot(Column column)
    {
        var content = contents[column.Index];
        var example = table.Rows.Select(row => row[column.Index].Text).FirstOrDefault(text => !CountText.IsMissing(text));
        return $"; {Wording.Quote(column.Name)} " + (
            example is null ? "has no values"
            : IsPercent(column) && !content.HoldsText ? "holds percentages, not whole counts"
            : content.HoldsCounts && !content.HoldsRatios ? "may count something else"
            : $"holds cells such as {Wording.Quote(example)}");
    }
}
