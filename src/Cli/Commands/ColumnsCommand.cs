using XtRem.Tables;

namespace XtRem.Cli;

/// <summary><c>xtrem columns</c>: what a file holds and what would be read from it, with no fit.</summary>
internal static class ColumnsCommand
{
    public static void Run(Arguments arguments, Terminal terminal, CancellationToken cancellation)
    {
        var destinations = new Destinations(arguments);
        var input = new TableInput(arguments, destinations, terminal, cancellation);
        var listing = Read(input, input.Describe(), arguments.Suggestion([]));
        if (destinations.Format == OutputFormat.Text)
        {
            ColumnsText.Write(listing, terminal.Output);
            return;
        }

        Action<ColumnListing, TextWriter> write = destinations.Format == OutputFormat.Json
            ? ColumnsData.WriteJson
            : ColumnsData.WriteCsv;
        write(listing, terminal.Output);
        ColumnsText.WriteReading(terminal.Messages, listing);
    }

    // That the reader cannot choose is an answer here, not a failure.
    private static ColumnListing Read(TableInput input, ValueList<SheetDescription> sheets, string nextCommand)
    {
        try
        {
            return new(sheets, input.ReadQuietly(), null, nextCommand);
        }
        catch (TableException refusal)
        {
            return new(sheets, [], refusal.Message, nextCommand);
        }
    }
}

/// <summary>What <c>xtrem columns</c> found.</summary>
/// <param name="Sheets">Each sheet's columns.</param>
/// <param name="Outcomes">What would be read; empty where nothing would.</param>
/// <param name="Refusal">Why nothing would be read.</param>
/// <param name="NextCommand">The command that analyses the same studies.</param>
internal sealed record ColumnListing(
    ValueList<SheetDescription> Sheets, ValueList<OutcomeTable> Outcomes, string? Refusal, string NextCommand)
{
    private readonly ILookup<(string? Sheet, string? Column), string> roles = Outcomes
        .Select(outcome => outcome.Table?.Source).OfType<TableSource>()
        .SelectMany(Roles, (source, role) => (Place: (source.Sheet, role.Column), role.Name))
        .ToLookup(entry => entry.Place, entry => entry.Name);

    /// <summary>What the column would be read as; null where it would only travel with the studies.</summary>
    public string? Role(SheetDescription sheet, ColumnDescription column) =>
        string.Join("/", roles[(sheet.Name, column.Name)].Distinct()) is [_, ..] role ? role : null;

    private static IEnumerable<(string? Column, string Name)> Roles(TableSource source) =>
    [
        (source.EventsColumn, source.Layout switch
        {
            CountLayout.PercentAndTotal => "percent",
            CountLayout.FractionAndTotal => "fraction",
            CountLayout.EventsAndTotal or CountLayout.EventsAndNonEvents => "events",
        }),
        (source.TotalColumn, source.Layout == CountLayout.EventsAndNonEvents ? "non-events" : "total"),
        (source.LabelColumn, "label"),
        (source.GroupColumn, "group"),
        (source.OutcomeColumn, "outcome"),
    ];
}
