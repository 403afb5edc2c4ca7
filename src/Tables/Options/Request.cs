using System.Text;

namespace XtRem.Tables;

/// <summary>The options, checked against each other before any input is touched.</summary>
internal sealed record Request(
    TableOptions Options, List<CountNames> Counts, List<Condition> Conditions, Encoding? Encoding)
{
    /// <exception cref="ArgumentException">An option is malformed, or two do not go together.</exception>
    public static Request Of(TableOptions? given)
    {
        var options = given ?? new();
        try
        {
            return new(
                options,
                [.. Outcomes(options).Select(CountNames.Of)],
                [.. options.Where.Select(Condition.Parse)],
                EncodingNames.Find(options.Encoding));
        }
        catch (ArgumentException refusal)
        {
            throw new ArgumentException(Option.Spell(refusal.Message, options));
        }
    }

    private static IEnumerable<OutcomeColumns> Outcomes(TableOptions options)
    {
        OutcomeColumns WithDenominator(OutcomeColumns outcome) => (outcome.Total ?? outcome.NonEvents) is null
            ? outcome with { Total = options.Total, NonEvents = options.NonEvents }
            : outcome;

        if (options.Outcomes.Count == 0)
        {
            var only = new OutcomeColumns
            {
                Events = options.Events,
                Percent = options.Percent,
                Fraction = options.Fraction,
            };
            return [WithDenominator(only)];
        }

        return (options.Events ?? options.Percent ?? options.Fraction) is null
            ? options.Outcomes.Select(WithDenominator)
            : throw new ArgumentException($"TableOptions.Outcomes is in place of {Option.Events}. Give one of them.");
    }
}

/// <summary>The two columns of an outcome as the options name them; null where the reader is to choose.</summary>
internal sealed record CountNames(string? Events, string? Total, CountLayout Layout)
{
    public static CountNames Of(OutcomeColumns outcome)
    {
        if (new[] { outcome.Events, outcome.Percent, outcome.Fraction }.Count(name => name is not null) > 1)
        {
            throw new ArgumentException($"Give only one of {Option.Events}, {Option.Percent} and {Option.Fraction}.");
        }

        if (outcome.NonEvents is not null && outcome.Total is not null)
        {
            throw new ArgumentException($"{Option.NonEvents} is in place of {Option.Total}. Give one of them.");
        }

        if (outcome.NonEvents is not null && (outcome.Percent ?? outcome.Fraction) is not null)
        {
            throw new ArgumentException($"A percentage or a fraction needs {Option.Total}, not {Option.NonEvents}.");
        }

        var layout = outcome.Percent is not null ? CountLayout.PercentAndTotal
            : outcome.Fraction is not null ? CountLayout.FractionAndTotal
            : outcome.NonEvents is not null ? CountLayout.EventsAndNonEvents
            : CountLayout.EventsAndTotal;
        return new(outcome.Events ?? outcome.Percent ?? outcome.Fraction, outcome.Total ?? outcome.NonEvents, layout);
    }
}

/// <summary>The options that name the two columns of each layout.</summary>
internal static class LayoutOptions
{
    public static string EventsOption(this CountLayout layout) =>
        layout == CountLayout.PercentAndTotal ? Option.Percent
        : layout == CountLayout.FractionAndTotal ? Option.Fraction
        : Option.Events;

    public static string TotalOption(this CountLayout layout) =>
        layout == CountLayout.EventsAndNonEvents ? Option.NonEvents : Option.Total;

    public static bool IsShare(this CountLayout layout) =>
        layout is CountLayout.PercentAndTotal or CountLayout.FractionAndTotal;
}
