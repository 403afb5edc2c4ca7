namespace XtRem.Reports;

/// <summary>The order of the studies in a forest plot, within each group. Ties keep the table's order.</summary>
public enum StudyOrder
{
    /// <summary>As in the table.</summary>
    Table,

    /// <summary>By observed proportion, the lowest first.</summary>
    Proportion,

    /// <summary>By number of patients, the largest first.</summary>
    Size,

    /// <summary>By label, ignoring case and accents, with numbers in their numerical order.</summary>
    Label,
}

/// <summary>How figures show a result. None of these choices changes a number.</summary>
public sealed record FigureOptions
{
    /// <summary>Percentages, the table's order, and no further columns.</summary>
    public static FigureOptions Default { get; } = new();

    /// <summary>Shows rates as events per this many patients, such as 1000; null for percentages.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is below 1.</exception>
    public long? Per { get; init => field = Rates.Checked(value, nameof(Per)); }

    /// <summary>The order of the studies in the forest plot.</summary>
    public StudyOrder Sort
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Sort), value, "Give a member of StudyOrder.");
    }

    /// <summary>
    /// The headers of further columns for the forest plot, from each study's <see cref="Study.Values"/>.
    /// </summary>
    public ValueList<string> Show
    {
        get;
        init => field = value is null || value.Any(string.IsNullOrWhiteSpace)
            ? throw new ArgumentException("Give the header of each column to show.", nameof(Show))
            : value;
    } = [];
}
