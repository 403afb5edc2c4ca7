using System.Globalization;
using System.Text.Json.Serialization;
using static System.FormattableString;

namespace XtRem;

/// <summary>One study: r events among n patients.</summary>
/// <remarks>Studies are equal when their labels and counts are, whatever their <see cref="Values"/>.</remarks>
public sealed record Study
{
    /// <summary>The largest supported number of patients in one study, 10¹².</summary>
    public const long MaxTotal = 1_000_000_000_000;

    /// <summary>Makes a study and checks its counts.</summary>
    /// <param name="label">The name shown in results. Labels may repeat.</param>
    /// <param name="events">The number of patients with the event, from 0 to <paramref name="total"/>.</param>
    /// <param name="total">The number of patients, from 1 to <see cref="MaxTotal"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">A count is outside its range.</exception>
    public Study(string label, long events, long total)
    {
        ArgumentNullException.ThrowIfNull(label);
        if (total is < 1 or > MaxTotal)
        {
            var message = Invariant($"Study '{label}' has a total of {total}; it must be from 1 to 10^12.");
            throw new ArgumentOutOfRangeException(nameof(total), message);
        }

        if (events < 0 || events > total)
        {
            var message = Invariant($"Study '{label}' has {events} events; they must be from 0 to its total, {total}.");
            throw new ArgumentOutOfRangeException(nameof(events), message);
        }

        (Label, Events, Total) = (label, events, total);
    }

    /// <summary>The name shown in results.</summary>
    public string Label { get; }

    /// <summary>The number of patients with the event, r.</summary>
    public long Events { get; }

    /// <summary>The number of patients, n.</summary>
    public long Total { get; }

    /// <summary>The observed proportion, r/n.</summary>
    public double Proportion => (double)Events / Total;

    /// <summary>
    /// The study's characteristics, such as its year or region. A reader gives every column of the row.
    /// </summary>
    [JsonIgnore] // The serializer cannot make a ValueList, and a serialized study has to read back.
    public ValueList<StudyValue> Values
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Values));
    } = [];

    /// <summary>The value in a column, found by its exact name or else ignoring case and outer spaces.</summary>
    /// <param name="column">The column's header.</param>
    /// <returns>Null where there is no such column. A missing value has a null <see cref="StudyValue.Text"/>.</returns>
    public StudyValue? Find(string column)
    {
        ArgumentNullException.ThrowIfNull(column);
        StudyValue? alike = null;
        foreach (var value in Values.AsSpan())
        {
            if (value.Column == column)
            {
                return value;
            }

            if (value.Column.AsSpan().Trim().Equals(column.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase))
            {
                alike ??= value;
            }
        }

        return alike;
    }

    /// <summary>The study with a number in a column, in place of any value under exactly that name.</summary>
    /// <param name="column">The column's name.</param>
    /// <param name="value">A finite number, or NaN for a missing value.</param>
    /// <exception cref="ArgumentOutOfRangeException">The number is infinite.</exception>
    public Study With(string column, double value)
    {
        if (double.IsInfinity(value))
        {
            var message = $"Study '{Label}' has an infinite value in '{column}'; it must be finite.";
            throw new ArgumentOutOfRangeException(nameof(value), message);
        }

        return double.IsNaN(value)
            ? With(column, null, null)
            : With(column, value.ToString(CultureInfo.InvariantCulture), value);
    }

    /// <summary>The study with a category in a column, in place of any value under exactly that name.</summary>
    /// <param name="column">The column's name.</param>
    /// <param name="text">The category, which is never taken as a number. Null or blank is a missing value.</param>
    public Study With(string column, string? text) => With(column, string.IsNullOrWhiteSpace(text) ? null : text, null);

    /// <summary>Whether the other study has the same label and counts.</summary>
    /// <param name="other">The other study.</param>
    public bool Equals(Study? other) =>
        other is not null && (Label, Events, Total) == (other.Label, other.Events, other.Total);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Label, Events, Total);

    /// <summary>The label and the counts.</summary>
    public override string ToString() => Invariant($"{Label}: {Events}/{Total}");

    private Study With(string column, string? text, double? number)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(column);
        var added = new StudyValue(column, text, number);
        return Values.Any(value => value.Column == column)
            ? this with { Values = [.. Values.Select(value => value.Column == column ? added : value)] }
            : this with { Values = [.. Values, added] };
    }
}
