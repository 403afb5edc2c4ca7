namespace XtRem.Tables;

/// <summary>
/// The options as messages mention them. Each stands between two control codes, which no quoted cell has, until
/// the message leaves the reader. It then becomes a property for a program or as an option for the command.
/// </summary>
internal static class Option
{
    public const string Events = Mark + nameof(Events) + Mark;
    public const string Percent = Mark + nameof(Percent) + Mark;
    public const string Fraction = Mark + nameof(Fraction) + Mark;
    public const string Total = Mark + nameof(Total) + Mark;
    public const string NonEvents = Mark + nameof(NonEvents) + Mark;
    public const string Label = Mark + nameof(Label) + Mark;
    public const string Sheet = Mark + nameof(Sheet) + Mark;
    public const string By = Mark + nameof(By) + Mark;
    public const string Each = Mark + nameof(Each) + Mark;
    public const string Encoding = Mark + nameof(Encoding) + Mark;
    public const string Where = Mark + nameof(Where) + Mark;
    public const string Missing = Mark + nameof(Missing) + Mark;
    public const string Required = Mark + nameof(Required) + Mark;

    private const string Mark = "\u0001";

    private static readonly string[] All =
        [Events, Percent, Fraction, Total, NonEvents, Label, Sheet, By, Each, Encoding, Where, Missing, Required];

    public static string Spell(string message, TableOptions options) => All.Aggregate(message, (text, option) =>
        text.Replace(
            option,
            options.Command is null ? $"TableOptions.{Property(option)}" : Flag(option),
            StringComparison.Ordinal));

    /// <summary>A refusal's whole text, which ends with the reader's best guess where it has one.</summary>
    public static string Spell(TableException refusal, TableOptions options)
    {
        var message = Spell(refusal.Message, options);
        if (refusal.Guess.Count == 0)
        {
            return message;
        }

        var guess = options.Command is { } command
            ? command(refusal.Guess.SelectMany(choice => new[] { Flag(choice.Option), choice.Value }))
            : string.Join(", ", refusal.Guess.Select(choice => $"{Property(choice.Option)} = {Literal(choice.Value)}"));
        return $"{message}\nThis is the best guess; check that it names what you mean:\n  {guess}";
    }

    private static string Property(string option) => option[1..^1];

    private static string Flag(string option) => option switch
    {
        NonEvents => "--non-events",
        Required => "a covariate",
        _ => "--" + Property(option).ToLowerInvariant(),
    };

    private static string Literal(string value) =>
        $"\"{value.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}

/// <summary>A value for one of the <see cref="Tables.Option"/>s.</summary>
internal sealed record Choice(string Option, string Value);
