using System.Globalization;
using XtRem.Reports;

namespace XtRem.Cli;

/// <summary>
/// An option's value, or one part of it. Each way to read it gives the value or refuses with the remedy.
/// </summary>
/// <param name="Option">The option, such as <c>--level</c>.</param>
/// <param name="Typed">Its whole value as it was typed.</param>
internal sealed record OptionValue(string Option, string Typed)
{
    /// <summary>The part to read. A minus sign pasted from a paper counts as a hyphen.</summary>
    public string Text { get; init; } = Typed.Trim().Replace('−', '-');

    public CommandException Wrong(string remedy) => CommandException.WrongOption($"{Option} {Typed}: {remedy}");

    /// <summary>Builds something from the value, and reports what the library refuses against this option.</summary>
    public T Checked<T>(Func<OptionValue, T> build) =>
        CommandException.CheckedValue($"{Option} {Typed}", () => build(this));

    public bool Is(string word) => Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    public OptionValue[] Split(char separator) =>
        [.. Text.Split(separator, StringSplitOptions.TrimEntries).Select(part => this with { Text = part })];

    /// <summary>
    /// The items of a list. No list has a 0 in it, so one is the start of a number with a decimal comma.
    /// </summary>
    public OptionValue[] Items()
    {
        var items = Split(',');
        if (items.Any(item => item.Text.Length == 0))
        {
            throw Wrong("an item is empty. Put commas between the items, with no spaces.");
        }

        var hasDecimalComma = !Text.Contains('.') && items.SkipLast(1).Any(item => item.Text is "0" or ['0', ':', ..]);
        return hasDecimalComma
            ? throw Wrong("write decimals with a point and put commas between the items, as in 0.9,0.95.")
            : items;
    }

    /// <summary>A member of an enum as options and JSON write it.</summary>
    public static string Word<T>(T member)
        where T : struct, Enum => member.ToString().ToLowerInvariant();

    public T Choice<T>()
        where T : struct, Enum => Choice<T>(Word);

    public T Choice<T>(Func<T, string> name)
        where T : struct, Enum => Choice(Enum.GetValues<T>(), name);

    public T Choice<T>(IReadOnlyList<T> choices, Func<T, string> name, string? alone = null)
    {
        static string Bare(string word) =>
            word.Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal);

        foreach (var choice in choices.Where(choice =>
            Bare(name(choice)).Equals(Bare(Text), StringComparison.OrdinalIgnoreCase)))
        {
            return choice;
        }

        throw Wrong(
            $"{(Text == Typed ? "" : $"\"{Text}\" is not a choice; ")}choose from "
            + $"{string.Join(", ", choices.Select(name))}{(alone is null ? "" : $"; or {alone} alone")}.");
    }

    public double Number() => Parse(Text) ?? throw NotANumber("a number, such as 0.5");

    public long Whole(long min, long max)
    {
        var isWhole = decimal.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && decimal.IsInteger(value)
            && (!Text.Contains('.') || Text.Contains('e', StringComparison.OrdinalIgnoreCase));
        return isWhole && value >= min && value <= max
            ? (long)value
            : throw Wrong(
                $"give a whole number from {Numbers.Count(min)} to "
                + $"{Numbers.Count(max)}{(isWhole ? "" : ", in digits alone")}.");
    }

    /// <summary>A number, or a percentage as a fraction.</summary>
    public double Share() =>
        (Text.EndsWith('%') ? Hundredth(Text[..^1]) : Parse(Text))
            ?? throw NotANumber("a fraction or a percentage, such as 0.09 or 9%");

    /// <summary>A share above 0 and below 1.</summary>
    public double Fraction() => Share() is > 0 and < 1 and var value ? value : throw OutOfRange("above 0 and below 1");

    /// <summary>A fraction that the library takes as a threshold.</summary>
    public double Threshold() => Checked(value => new TailRegion(value.Fraction()).Threshold);

    /// <summary>A fraction that the library takes as a quantile's probability.</summary>
    public double Quantile() => Checked(value => Target.TailQuantile(value.Fraction()).Probability!.Value);

    /// <summary>A share from 0 to 1.</summary>
    public double Probability() => Share() is >= 0 and <= 1 and var value ? value : throw OutOfRange("from 0 to 1");

    private static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    // Moving the point in the text makes 8.2% the very number that 0.082 is. Dividing by 100 does not, and would move a
    // study that is exactly on a threshold.
    private static double? Hundredth(string text) => Parse(text.TrimEnd() + "e-2") ?? (Parse(text) / 100);

    private CommandException NotANumber(string wanted)
    {
        var pointed = Text.Replace(',', '.');
        var hasDecimalComma = pointed != Text && Parse(pointed.TrimEnd('%')) is not null;
        return Wrong(hasDecimalComma ? $"write decimals with a point: {pointed}" : $"give {wanted}.");
    }

    private CommandException OutOfRange(string range) => Wrong($"it must be {range}." + (Parse(Text) is >= 1 and < 100
        ? $" For {Text} percent, write {Numbers.Exact(Hundredth(Text)!.Value)} or {Text}%."
        : " A percentage takes its sign, as in 9%."));
}
