using XtRem.Tables;

namespace XtRem.Cli;

/// <summary>From options to what the table's reader is asked for.</summary>
internal static class ReadingOptions
{
    public static TableOptions Read(Arguments arguments)
    {
        var options = new TableOptions
        {
            Outcomes = Outcomes(arguments),
            Label = arguments.One("--label")?.Typed,
            Sheet = arguments.One("--sheet")?.Typed,
            By = arguments.One("--by")?.Typed,
            Each = arguments.One("--each")?.Typed,
            Encoding = arguments.One("--encoding")?.Typed,
            Where = [.. arguments.All("--where").Select(value => value.Typed)],
            Missing = [.. arguments.All("--missing").SelectMany(Codes)],
            Required = [.. CovariateOptions.Terms(arguments).Select(term => term.Column)],
            Command = arguments.Suggestion,
        };
        return CommandException.CheckedWork(() => Request.Of(options).Options);
    }

    private static ValueList<OutcomeColumns> Outcomes(Arguments arguments)
    {
        var events = OneKind(arguments.All("--events", "--percent", "--fraction"));
        var totals = OneKind(arguments.All("--total", "--non-events"));
        if (totals.Count > 1 && totals.Count != events.Count)
        {
            var numerator = events.FirstOrDefault()?.Option ?? "--events";
            throw CommandException.WrongOption(
                $"{totals[0].Option} is given more than once, but not as often as {numerator}. Give it once, or once "
                + "for each.");
        }

        OptionValue? TotalOf(int i) => totals.ElementAtOrDefault(totals.Count > 1 ? i : 0);
        return events.Count == 0
            ? [Outcome(null, TotalOf(0))]
            : [.. events.Select((one, i) => Outcome(one, TotalOf(i)))];
    }

    private static List<OptionValue> OneKind(List<OptionValue> values) =>
        values.Find(value => value.Option != values[0].Option) is { } other
            ? throw CommandException.WrongOption($"{other.Option} is in place of {values[0].Option}. Give one of them.")
            : values;

    private static OutcomeColumns Outcome(OptionValue? events, OptionValue? total)
    {
        static string? Given(OptionValue? value, string option) => value?.Option == option ? value.Typed : null;
        return new()
        {
            Events = Given(events, "--events"),
            Percent = Given(events, "--percent"),
            Fraction = Given(events, "--fraction"),
            Total = Given(total, "--total"),
            NonEvents = Given(total, "--non-events"),
        };
    }

    private static string[] Codes(OptionValue value)
    {
        var codes = value.Typed.Split(',', StringSplitOptions.TrimEntries);
        return codes.Contains("")
            ? throw value.Wrong("an item is empty. Put commas between the values, as in -99,999.")
            : codes;
    }
}
