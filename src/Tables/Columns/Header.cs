namespace XtRem.Tables;

/// <summary>A column under its header.</summary>
/// <param name="Index">Its place in a row.</param>
/// <param name="Name">Its header, with what it takes to tell it from the others.</param>
/// <param name="Aliases">Every name that an option may call it by.</param>
/// <param name="Words">What its header says.</param>
internal sealed record Column(int Index, string Name, string[] Aliases, HeaderName Words)
{
    public bool IsUnnamed => Aliases.Length == 1;

    public static string Names(IEnumerable<Column> columns) => Wording.Names(columns.Select(column => column.Name));

    public static Column Unnamed(int index)
    {
        var name = $"column {Wording.Letters(index)}";
        return new(index, name, [name], new(""));
    }
}

/// <summary>How well a row serves as the header, from worst to best.</summary>
internal enum HeaderFit
{
    None,

    /// <summary>It names events and total, but no counts follow.</summary>
    NoCounts,

    /// <summary>It stands above counts, but does not name both events and total.</summary>
    Unnamed,

    Complete,
}

/// <summary>The header of a table: one row, or two that are read together.</summary>
/// <param name="Row">The header's last row.</param>
/// <param name="Upper">The row above, where its words are part of the names.</param>
/// <param name="Columns">The columns, with unnamed ones among them.</param>
internal sealed record Header(Row Row, Row? Upper, List<Column> Columns)
{
    public HeaderFit Fit { get; init; }

    /// <summary>
    /// One row of names. A row above, which may be a mere title, serves only to tell equal names apart and to fill
    /// blanks.
    /// </summary>
    public static Header Of(Row row, Row? above) => new(row, null, Name(row, above, joined: false));

    /// <summary>Two rows read together, such as "Events" above "n" and "%".</summary>
    public static Header Joined(Row upper, Row lower) => new(lower, upper, Name(lower, upper, joined: true));

    private static List<Column> Name(Row row, Row? above, bool joined)
    {
        var drafts = new List<Draft>();
        var spanning = "";
        for (var i = 0; i < Math.Max(row.Cells.Length, joined ? above!.Cells.Length : 0); i++)
        {
            // A name in the upper row spans the columns to its right, as a merged cell does.
            var own = CellText.Tidy(row[i].Text);
            var direct = CellText.Tidy(above?[i].Text ?? "");
            spanning = direct.Length > 0 || own.Length == 0 ? direct : spanning;
            drafts.Add(new Draft(own, spanning, own == spanning ? own : $"{spanning} {own}".Trim()));
        }

        var sameOwn = drafts.ToLookup(draft => draft.Own);
        var names = drafts.ConvertAll(draft =>
            joined || sameOwn[draft.Own].Count() > 1 || draft.Own.Length == 0 ? draft.Full : draft.Own);
        var sameName = names.ToLookup(name => name);
        return [.. drafts.Select((draft, i) =>
        {
            var name = sameName[names[i]].Count() > 1 ? $"{names[i]} (column {Wording.Letters(i)})" : names[i];
            return names[i].Length == 0 ? Column.Unnamed(i)
                : new Column(
                    i,
                    name,
                    [name, draft.Full, draft.Own, joined ? draft.Top : name],
                    new HeaderName(joined || draft.Own.Length == 0 ? draft.Full : draft.Own));
        })];
    }

    private sealed record Draft(string Own, string Top, string Full);
}
