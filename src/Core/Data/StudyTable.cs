namespace XtRem;

/// <summary>The studies read from a table, with where they came from and what was left out.</summary>
/// <param name="Groups">
/// One group per value of the grouping column, in order of first appearance; without one, a single group with no name.
/// </param>
/// <param name="Source">Which sheet and columns were read.</param>
/// <param name="SkippedRows">
/// Every row below the header that is not among the studies, but for those that a condition left out.
/// </param>
/// <param name="Notices">What the reader assumed and the user should know, such as a guessed code page.</param>
public sealed record StudyTable(
    ValueList<StudyGroup> Groups, TableSource Source, ValueList<SkippedRow> SkippedRows, ValueList<string> Notices)
{
    /// <summary>The outcome that the counts are of, where several were read from one table; otherwise null.</summary>
    public string? Outcome { get; init; }

    /// <summary>The studies of all groups, group by group.</summary>
    public ValueList<Study> Studies =>
        Groups.Count == 1 ? Groups[0].Studies : [.. Groups.SelectMany(group => group.Studies)];
}

/// <summary>Studies that are analysed together.</summary>
/// <param name="Name">The value of the grouping column, or null where there is none.</param>
/// <param name="Studies">The studies, in the table's order.</param>
public sealed record StudyGroup(string? Name, ValueList<Study> Studies);

/// <summary>The part of a file that studies were read from. Columns are named as their headers are written.</summary>
/// <param name="File">The file's name without its folder, or null for a stream.</param>
/// <param name="Sheet">The sheet of a workbook, or null for text.</param>
/// <param name="EventsColumn">The column of events.</param>
/// <param name="TotalColumn">The column of totals; the same as the events' where one cell holds r/n.</param>
/// <param name="LabelColumn">The column of labels, or null where studies are named by their rows.</param>
/// <param name="GroupColumn">The grouping column, or null.</param>
/// <param name="Encoding">The encoding that text was decoded with, or null for a workbook.</param>
public sealed record TableSource(
    string? File, string? Sheet, string EventsColumn, string TotalColumn, string? LabelColumn, string? GroupColumn,
    string? Encoding)
{
    /// <summary>What <see cref="EventsColumn"/> and <see cref="TotalColumn"/> hold.</summary>
    public CountLayout Layout { get; init; }

    /// <summary>The column whose values are the outcomes, or null.</summary>
    public string? OutcomeColumn { get; init; }

    /// <summary>The conditions that every row that was read meets, as they were given.</summary>
    public ValueList<string> Conditions { get; init; } = [];
}

/// <summary>A row that was left out.</summary>
/// <param name="Row">Its number as an editor or spreadsheet shows it.</param>
/// <param name="Label">Its label, where it has one.</param>
/// <param name="Group">Its group, where it has one.</param>
/// <param name="Reason">Why it was left out, in a few words.</param>
public sealed record SkippedRow(int Row, string? Label, string? Group, string Reason);
