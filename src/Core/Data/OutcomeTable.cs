namespace XtRem;

/// <summary>One of a table's outcomes: its studies, or why they cannot be read.</summary>
public sealed record OutcomeTable
{
    /// <summary>An outcome that was read.</summary>
    /// <param name="name">The outcome's column or value.</param>
    /// <param name="table">Its studies.</param>
    public OutcomeTable(string name, StudyTable table) => (Name, Table) = (Require.Given(name), Require.Given(table));

    private OutcomeTable(string name) => Name = Require.Given(name);

    /// <summary>The outcome's column or value.</summary>
    public string Name { get; }

    /// <summary>Its studies, or null where they cannot be read.</summary>
    public StudyTable? Table { get; }

    /// <summary>Why they cannot be read, with the remedy; null where they can.</summary>
    public string? Error { get; private init; }

    /// <summary>An outcome that cannot be read.</summary>
    /// <param name="name">The outcome's column or value.</param>
    /// <param name="error">The cause and the remedy.</param>
    public static OutcomeTable Failed(string name, string error) => new(name) { Error = Require.Given(error) };
}
