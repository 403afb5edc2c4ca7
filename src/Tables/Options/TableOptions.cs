namespace XtRem.Tables;

/// <summary>
/// What to read, where the table does not settle it. Names ignore case, spaces and punctuation; null leaves the
/// choice to the reader.
/// </summary>
public sealed record TableOptions
{
    /// <summary>
    /// The header of the column of events, or of a column that holds r/n in one cell (<c>--events</c>).
    /// </summary>
    /// <remarks>
    /// Where no column has exactly this name, a <c>*</c> stands for any text, and each match is an outcome.
    /// </remarks>
    public string? Events { get; init; }

    /// <summary>The header of a column of percentages, in place of <see cref="Events"/> (<c>--percent</c>).</summary>
    public string? Percent { get; init; }

    /// <summary>The header of a column of fractions, in place of <see cref="Events"/> (<c>--fraction</c>).</summary>
    public string? Fraction { get; init; }

    /// <summary>The header of the column of totals (<c>--total</c>).</summary>
    public string? Total { get; init; }

    /// <summary>
    /// The header of the patients without the event, in place of <see cref="Total"/> (<c>--non-events</c>).
    /// </summary>
    public string? NonEvents { get; init; }

    /// <summary>The header of the column that names the studies (<c>--label</c>).</summary>
    public string? Label { get; init; }

    /// <summary>The name of a workbook's sheet (<c>--sheet</c>).</summary>
    public string? Sheet { get; init; }

    /// <summary>The header of a column whose values divide the studies into groups (<c>--by</c>).</summary>
    public string? By { get; init; }

    /// <summary>The header of a column whose values are outcomes, each read by itself (<c>--each</c>).</summary>
    public string? Each { get; init; }

    /// <summary>
    /// The encoding of text, such as <c>utf-8</c>, <c>windows-1250</c> or <c>shift_jis</c> (<c>--encoding</c>).
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// The columns of several outcomes, in place of <see cref="Events"/> (<c>--events</c>, repeated).
    /// </summary>
    public ValueList<OutcomeColumns> Outcomes { get; init => field = Complete(value, nameof(Outcomes)); } = [];

    /// <summary>
    /// Conditions that a row must meet, such as <c>region=Asia|Europe</c> or <c>year&gt;=2010</c> (<c>--where</c>).
    /// </summary>
    public ValueList<string> Where { get; init => field = Complete(value, nameof(Where)); } = [];

    /// <summary>More cell values that mean missing, such as <c>-99</c> (<c>--missing</c>).</summary>
    public ValueList<string> Missing { get; init => field = Complete(value, nameof(Missing)); } = [];

    /// <summary>
    /// The headers of columns in which a study needs a value, such as covariates. A row without is left out.
    /// </summary>
    public ValueList<string> Required { get; init => field = Complete(value, nameof(Required)); } = [];

    /// <summary>
    /// Gives the user's command line with more words. Where it is set, messages name options, not properties.
    /// </summary>
    internal Func<IEnumerable<string>, string>? Command { get; init; }

    private static ValueList<T> Complete<T>(ValueList<T> items, string name) =>
        items is null || items.Any(item => item is null) ? throw new ArgumentNullException(name) : items;
}

/// <summary>
/// The columns of one outcome. One that names no denominator takes that of its <see cref="TableOptions"/>.
/// </summary>
public sealed record OutcomeColumns
{
    /// <inheritdoc cref="TableOptions.Events"/>
    public string? Events { get; init; }

    /// <inheritdoc cref="TableOptions.Percent"/>
    public string? Percent { get; init; }

    /// <inheritdoc cref="TableOptions.Fraction"/>
    public string? Fraction { get; init; }

    /// <inheritdoc cref="TableOptions.Total"/>
    public string? Total { get; init; }

    /// <inheritdoc cref="TableOptions.NonEvents"/>
    public string? NonEvents { get; init; }
}
