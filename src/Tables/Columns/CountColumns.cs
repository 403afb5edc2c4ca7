namespace XtRem.Tables;

/// <summary>Chooses the columns of events and totals by name and content. Where none or several fit, it refuses rather than ranks them.</summary>
internal sealed class CountColumns
{
    private readonly Table table;
    private readonly List<Column> free;
    private readonly List<string> notices;
    private readonly Dictionary<int, ColumnContent> contents;
    private readonly List<string> problems = [];

    private CountColumns(Table table, Column? events, Column? total, List<Column> free, List<string> notices)
    {
        (this.table, this.notices) = (table, notices);
        this.free = free.FindAll(column => column != events && column != total);

        // Where nothing is named, any column may turn out to hold r/n.
        var named = table.Columns.FindAll(column => column == events || column == total || column.Words.IsEvents || column.Words.IsTotal || column.Words.IsRatio);
        contents = ColumnContent.Survey(table.Rows, named.Count > 0 ? named : table.Columns);
    }

    /// <summary>Completes the columns that options name from those that are free.</summary>
    public static (Column Events, Column Total) Choose(Table table, Column? events, Column? total, List<Column> free, List<string> notices)
    {
        var choice = new CountColumns(table, events, total, free, notices);
        var rivals = events is null ? choice.EventsCandidates(total) : [events];
        events = choice.One(rivals, "events", "--events", column => column.Words.IsEvents);
        if (total is null && (events is not null || !rivals.Exists(choice.HoldsRatios)))
        {
            total = choice.Total(events);
        }

        if (events is null || total is null)
        {
            throw new TableException($"{string.Join('\n', choice.problems)}\n{table.Listing}");
        }

        if (events == total && !choice.HoldsRatios(events) && !HasRatioName(events))
        {
            throw new TableException($"--events and --total both name the column {Wording.Quote(events.Name)}, which does not hold cells such as 27/32. Name two columns.");
        }

        if ((choice.IsPercent(events) ? events : choice.IsPercent(total) ? total : null) is { } percent)
        {
            notices.Add($"The column {Wording.Quote(percent.Name)} was read as counts, as asked, although its header speaks of percentages.");
        }

        return (events, total);
    }

    private static bool HasRatioName(Column column) => column.Words.IsRatio && column.Name.Contains('/', StringComparison.Ordinal);

    private List<Column> EventsCandidates(Column? total)
    {
        var named = free.FindAll(column => HoldsRatios(column) ? column.Words.IsRatio : column.Words.IsEvents || HasRatioName(column));
        named = named.FindAll(column => !named.Exists(other => column.Words.Negates(other.Words) || column.Words.IsCapitalOf(other.Words)));
        var fitting = Fitting(named);
        if (fitting.Count > 0)
        {
            return fitting.FindAll(column => !HoldsRatios(column) || !fitting.Exists(other => Restates(column, other)));
        }

        if (total is not null && HoldsRatios(total))
        {
            return [total];
        }

        // n beside N is events and total.
        if (table.Columns.Exists(column => column.Words.IsTotal && column.Words.HasLetter("N") && !column.Words.HasLetter("n")))
        {
            return Fitting(free.FindAll(column => column.Words.HasLetter("n") && !column.Words.HasLetter("N") && !HoldsRatios(column)));
        }

        var ratios = free.FindAll(column => HoldsRatios(column) && column.Words.MayBeRatio);
        if (ratios is [var only])
        {
            notices.Add($"No column is named as the events, so the cells of {Wording.Quote(only.Name)} were read as events/total.");
        }

        return ratios;
    }

    private Column? Total(Column? events)
    {
        bool Pairs(Column column) => events is not null && column.Words.IsCapitalOf(events.Words);
        var fitting = Fitting(free.FindAll(column => column != events && (column.Words.IsTotal || Pairs(column)) && !HoldsRatios(column)));
        if (events is not null && (HasRatioName(events) || (HoldsRatios(events) && (fitting.Count == 0 || contents[events.Index].HoldsOnlyRatios))))
        {
            if (fitting.Find(other => !Agrees(events, other, cell => cell.Second)) is { } unused)
            {
                notices.Add($"The totals were read from the cells of {Wording.Quote(events.Name)}; those in {Wording.Quote(unused.Name)} differ and were not used.");
            }

            return events;
        }

        var total = One(fitting, "totals", "--total", column => column != events && column.Words.IsTotal);
        if (total is { Words.IsVagueTotal: true } && !Pairs(total))
        {
            notices.Add($"The column {Wording.Quote(total.Name)} was taken as the total for its \"n\" alone. If it does not count all the patients, name the right column with --total.");
        }

        return total;
    }

    // The columns of counts; failing those, of other numbers, so that each bad cell is reported.
    private List<Column> Fitting(List<Column> named)
    {
        var possible = named.FindAll(column => !IsPercent(column));
        var counts = possible.FindAll(column => contents[column.Index].HoldsCounts);
        return counts.Exists(column => !NumbersTheRows(column)) ? counts.FindAll(column => !NumbersTheRows(column))
            : counts.Count > 0 ? counts
            : possible.FindAll(column => contents[column.Index].HoldsNumbers);
    }

    // "Num" and "N" also head a numbering of the studies, which stands first.
    private bool NumbersTheRows(Column column) => column.Words.IsUnit && column == table.Columns.Find(first => !first.IsUnnamed) && contents[column.Index].IsSerial;

    private bool HoldsRatios(Column column) => contents.TryGetValue(column.Index, out var content) && content.HoldsRatios;

    private bool IsPercent(Column column) => column.Words.IsPercent && !contents[column.Index].HoldsCountsWithShares;

    // A column of r/n that only repeats the column of events is no rival to it.
    private bool Restates(Column ratios, Column events) => !HoldsRatios(events) && Agrees(ratios, events, cell => cell.First);

    private bool Agrees(Column ratios, Column counts, Func<CountText, Numeral> part) =>
        table.Rows.All(row => CountText.Parse(row[ratios.Index]) is var cell && (cell.Form != CountForm.Ratio || part(cell).Value == CountText.Parse(row[counts.Index]).First.Value));

    private Column? One(List<Column> fitting, string role, string option, Predicate<Column> isNamed)
    {
        if (fitting is not [var only])
        {
            problems.Add(fitting.Count > 1
                ? $"Several columns could be the {role}: {Column.Names(fitting)}. Choose one with {option}."
                : $"No column of {role} was found{string.Concat(free.FindAll(isNamed).Take(5).Select(WhyNot))}. Name it with {option}.");
            return null;
        }

        if (free.Contains(only) && NumbersTheRows(only))
        {
            notices.Add($"The column {Wording.Quote(only.Name)} was read as the {role}, although it runs 1, 2, 3, … If it only numbers the studies, name the right column with {option}.");
        }

        return only;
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
