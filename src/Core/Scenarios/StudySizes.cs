using static System.FormattableString;

namespace XtRem;

/// <summary>How many patients the studies of a <see cref="Scenario"/> have.</summary>
public sealed record StudySizes
{
    private StudySizes(long min, long max, ValueList<long>? totals) => (Min, Max, Totals) = (min, max, totals);

    /// <summary>The smallest size.</summary>
    public long Min { get; }

    /// <summary>The largest size.</summary>
    public long Max { get; }

    /// <summary>The sizes where they are given; null where they are drawn.</summary>
    public ValueList<long>? Totals { get; }

    /// <summary>
    /// Sizes drawn afresh in every run, uniformly on the whole numbers from <paramref name="min"/> to
    /// <paramref name="max"/>.
    /// </summary>
    public static StudySizes Uniform(long min, long max) =>
        new((long)Require.Within(min, 1, Study.MaxTotal), (long)Require.Within(max, min, Study.MaxTotal), null);

    /// <summary>The same sizes in every run, in order, starting over where the scenario has more studies.</summary>
    public static StudySizes Given(IEnumerable<long> totals)
    {
        ValueList<long> list =
            [.. Require.Given(totals).Select(total => (long)Require.Within(total, 1, Study.MaxTotal))];
        return list.Count > 0
            ? new(list.Min(), list.Max(), list)
            : throw new ArgumentException("Give at least one size.", nameof(totals));
    }

    /// <summary>The range of the sizes.</summary>
    public override string ToString() => Invariant($"{Min} to {Max}{(Totals is null ? "" : ", as given")}");
}
