namespace XtRem.Tables;

/// <summary>
/// Chooses the columns of events and totals by name and content. Where none or several fit, it refuses rather than
/// ranks them.
/// </summary>
internal sealed class CountColumns
{
    private const int MostReasons = 5;

    private readonly Table table;
    private readonly AskedColumns asked;
    private readonly List<Column> free;
    private readonly Dictionary<int, ColumnContent> contents;
    private readonly List<string> notices = [];
    private readonly List<string> problems = [];

    private CountColumns(Table table, AskedColumns asked, List<Column> free)
    {
        (this.table, this.asked, this.free) = (table, asked, free);

        // Where nothing is named, any column may turn out to hold r/n.
        List<Column> named = [.. new[] { asked.Events, asked.Total }.OfType<Column>().Distinct()];
        named.AddRange(
            named.Count == 2 ? [] : free.Where(column => column.Words.NamesCounts || column.Words.IsRareEvents));
        contents = ColumnContent.Survey(table.Rows, named.Count > 0 ? named : table.Columns);
    }

    /// <summary>Completes the columns that options name from those that are free.</summary>
    public static ChosenColumns Choose(Table table, AskedColumns asked, List<Column> free) =>
        new CountColumns(table, asked, free).Choose();

    private static bool HasRatioName(Column column) => column.Words.IsRatio && column.Name.Contains('/');

    private ChosenColumns Choose()
    {
        var rivals = asked.Events is null ? EventsCandidates(asked.Total) : [asked.Events];
        var events = One(rivals, "events", Option.Events, column => column.Words.IsEvents);
        var total = asked.Total ?? (events is not null || !rivals.Exists(HoldsRatios) ? Total(events) : null);
        if (events is null || total is null)
        {
            throw new TableException($"{string.Join('\n', problems)}\n{table.Listing}")
            {
                Guess = new ColumnGuess(table, free).Complete(events, total, asked.Layout),
            };
        }

        if (events == total
            && (asked.Layout != CountLayout.EventsAndTotal || !(HoldsRatios(events) || HasRatioName(events))))
        {
            throw new TableException(
                $"{asked.Layout.EventsOption()} and {asked.Layout.TotalOption()} both name the column "
                + $"{Wording.Quote(events.Name)}. "
                + $"Name two columns, or give {Option.Events} one with cells such as 27/32.");
        }

        Column[] counts = asked.Layout.IsShare() ? [total] : [events, total];
        if (Array.Find(counts, IsPercent) is { } percent)
        {
            notices.Add(
                $"The column {Wording.Quote(percent.Name)} was read as counts, as asked, although its header speaks "
                + $"of percentages. For percentages, use {Option.Percent}.");
        }

        return new(events, total, asked.Layout) { Notices = notices };
    }

    private List<Column> EventsCandidates(Column? total)
    {
        var named = free.FindAll(column =>
            HoldsRatios(column) ? column.Words.IsRatio : column.Words.IsEvents || HasRatioName(column));
        named = named.FindAll(column => !column.Words.IsSubset
            && !named.Exists(other => column.Words.Negates(other.Words) || column.Words.IsCapitalOf(other.Words)));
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
        if (table.Columns.Exists(IsCapitalN) && Fitting(free.FindAll(IsSmallN)) is [_, ..] small)
        {
            return small;
        }

        // "Case" also heads a numbering of case reports.
        if (Fitting(free.FindAll(column => column.Words.IsRareEvents && !IsNumbering(column))) is [_, ..] rare)
        {
            return rare;
        }

        var ratios = free.FindAll(column =>
            HoldsRatios(column) && contents[column.Index].HoldsCounts && column.Words.MayBeRatio);
        if (ratios is [var only])
        {
            notices.Add(
                $"No column is named as the events, so the cells of {Wording.Quote(only.Name)} were read as "
                + "events/total.");
        }

        return ratios;
    }

    private static bool IsCapitalN(Column column) =>
        column.Words.IsTotal && column.Words.HasLetter("N") && !column.Words.HasLetter("n");

    private bool IsSmallN(Column column) =>
        column.Words.HasLetter("n") && !column.Words.HasLetter("N") && !column.Words.IsSubset && !HoldsRatios(column);

    private Column? Total(Column? events)
    {
        bool Pairs(Column column) => events is not null && column.Words.IsCapitalOf(events.Words);
        var fitting = Fitting(free.FindAll(column =>
            column != events && ((column.Words.IsTotal && !column.Words.IsSubset) || Pairs(column))
                && !HoldsRatios(column)));
        if (events is not null && HoldsBoth(events, hasTotals: fitting.Count > 0))
        {
            if (fitting.Find(other => !Agrees(events, other, cell => cell.Second)) is { } unused)
            {
                notices.Add($"The totals were read from the cells of {Wording.Quote(events.Name)}; those in "
                    + $"{Wording.Quote(unused.Name)} differ and were not used.");
            }

            return events;
        }

        var total = One(fitting, "totals", Option.Total, column => column != events && column.Words.IsTotal);
        return total is null || total.Words.IsPlainTotal || Pairs(total) ? total : Qualified(total);
    }

    private bool HoldsBoth(Column events, bool hasTotals) => asked.Layout == CountLayout.EventsAndTotal
        && (HasRatioName(events) || (HoldsRatios(events) && (!hasTotals || contents[events.Index].HoldsOnlyRatios)));

    // "Patients with diabetes" may be all of a study's patients or a part of them. A larger column tells which.
    private Column? Qualified(Column total)
    {
        var name = Wording.Quote(total.Name);
        if (new ColumnGuess(table, free).Larger(total) is { } larger)
        {
            problems.Add($"{name} may count only some of the patients, as {Wording.Quote(larger.Name)} is larger. "
                + $"Name the column of totals with {Option.Total}.");
            return null;
        }

        notices.Add($"The column {name} was taken as the total. If it does not count all the patients, name the right "
            + $"column with {Option.Total}.");
        return total;
    }

    // The columns of counts; failing those, of other numbers, so that each bad cell is reported.
    private List<Column> Fitting(List<Column> named)
    {
        var possible = named.FindAll(column => contents.ContainsKey(column.Index) && !IsPercent(column));
        var counts = possible.FindAll(column => contents[column.Index].HoldsCounts);
        return counts.Exists(column => !NumbersTheRows(column)) ? counts.FindAll(column => !NumbersTheRows(column))
            : counts.Count > 0 ? counts
            : possible.FindAll(column => contents[column.Index].HoldsNumbers);
    }

    // "Num" and "N" also head a numbering of the studies, which stands first.
    private bool NumbersTheRows(Column column) => column.Words.IsUnit && IsNumbering(column);

    private bool IsNumbering(Column column) =>
        column == table.Columns.Find(first => !first.IsUnnamed) && contents[column.Index].IsSerial;

    private bool HoldsRatios(Column column) =>
        contents.TryGetValue(column.Index, out var content) && content.HoldsRatios;

    private bool IsPercent(Column column) => column.Words.IsPercent && !contents[column.Index].HoldsCountsWithShares;

    // A column of r/n that only repeats the column of events is no rival to it.
    private bool Restates(Column ratios, Column events) =>
        !HoldsRatios(events) && Agrees(ratios, events, cell => cell.First);

    private bool Agrees(Column ratios, Column counts, Func<CountText, Numeral> part) => table.Rows.All(row =>
        CountText.Parse(row[ratios.Index]) is not { Form: CountForm.Ratio } cell
        || part(cell).Value == CountText.Parse(row[counts.Index]).First.Value);

    private Column? One(List<Column> fitting, string role, string option, Predicate<Column> isNamed)
    {
        if (fitting is not [var only])
        {
            var reasons = free.FindAll(isNamed).Take(MostReasons).Select(WhyNot);
            problems.Add(fitting.Count > 1
                ? $"Several columns could be the {role}: {Column.Names(fitting)}. Choose one with {option}."
                : $"No column of {role} was found{string.Concat(reasons)}. Name it with {option}.");
            return null;
        }

        if (free.Contains(only) && NumbersTheRows(only))
        {
            notices.Add($"The column {Wording.Quote(only.Name)} was read as the {role}, although it runs 1, 2, 3, … "
                + $"If it only numbers the studies, name the right column with {option}.");
        }

        return only;
    }

    private string WhyNot(Column column)
    {
        var content = contents[column.Index];
        var example =
            table.Rows.Select(row => row[column.Index].Text).FirstOrDefault(text => !CountText.IsMissing(text));
        return $"; {Wording.Quote(column.Name)} " + (
            example is null ? "has no values"
            : IsPercent(column) && !content.HoldsText ? $"holds percentages, not whole counts (use {Option.Percent})"
            : column.Words.IsSubset ? "names only some of the patients"
            : content.HoldsCounts && !content.HoldsRatios ? "may count something else"
            : $"holds cells such as {Wording.Quote(example)}");
    }
}
