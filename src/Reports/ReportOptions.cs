namespace XtRem.Reports;

/// <summary>How the text and the HTML report show a result. None of these choices changes a number.</summary>
public sealed record ReportOptions
{
    /// <summary>Percentages, and the short text.</summary>
    public static ReportOptions Default { get; } = new();

    /// <summary>Shows rates as events per this many patients, such as 1000; null for percentages.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is below 1.</exception>
    public long? Per { get; init => field = Rates.Checked(value, nameof(Per)); }

    /// <summary>Whether the text has the details too, which the HTML report folds away.</summary>
    public bool Verbose { get; init; }

    /// <summary>
    /// The forest plot's order and further columns. <see cref="Per"/>, where it is set, holds for figures too.
    /// </summary>
    public FigureOptions Figures
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Figures));
    } = FigureOptions.Default;

    /// <summary>The command that produced the result, for the HTML report to show; null for none.</summary>
    public string? CommandLine { get; init; }
}
