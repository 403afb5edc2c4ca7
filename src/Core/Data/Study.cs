using static System.FormattableString;

namespace XtRem;

/// <summary>One study: r events among n patients.</summary>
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
            throw new ArgumentOutOfRangeException(nameof(total), Invariant($"Study '{label}' has a total of {total}; it must be from 1 to 10^12."));
        }

        if (events < 0 || events > total)
        {
            throw new ArgumentOutOfRangeException(nameof(events), Invariant($"Study '{label}' has {events} events; they must be from 0 to its total, {total}."));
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

    /// <summary>The label and the counts.</summary>
    public override string ToString() => Invariant($"{Label}: {Events}/{Total}");
}
