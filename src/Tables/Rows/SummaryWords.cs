namespace XtRem.Tables;

/// <summary>Tells summary rows from studies by their words.</summary>
internal sealed class SummaryWords(Table table, ChosenColumns columns)
{
    private readonly List<Column> years = table.Columns.FindAll(column => column.Words.IsYear);

    /// <summary>How much the row's words look like a summary's, and the words that do.</summary>
    public (SummaryLikeness Likeness, string? Text) Of(Row row, string? label)
    {
        var (likeness, text) = (label is null ? SummaryLikeness.None : SummaryLabel.Of(label), label);
        for (var i = 0; i < row.Cells.Length && likeness != SummaryLikeness.Certain; i++)
        {
            if (OfCell(row[i].Text, columns.Sorts(i), hasLabel: label is not null) is var other && other > likeness)
            {
                (likeness, text) = (other, label ?? row[i].Text);
            }
        }

        var isAuthor = likeness == SummaryLikeness.Certain && label is not null && IsDated(row, label);
        return (isAuthor ? SummaryLikeness.Possible : likeness, text);
    }

    // Where the label is blank, "Total" may stand in any column. Beside a label it may be the sum of a study's arms,
    // or an outcome's name.
    private SummaryLikeness OfCell(string cell, bool sorts, bool hasLabel) =>
        cell is [] or [>= '0' and <= '9', ..] ? SummaryLikeness.None
        : !hasLabel && (!sorts || columns.Label is not null) ? SummaryLabel.Of(cell)
        : !sorts && SummaryLabel.IsSum(cell) ? SummaryLikeness.Possible
        : SummaryLikeness.None;

    // Overall is also a surname. Its study has a year, in a column of years or in a longer label: "Overall (1970)".
    private bool IsDated(Row row, string label) =>
        label.All(char.IsLetter)
        && (years.Exists(column => SummaryLabel.IsYear(row[column.Index].Text))
            || row.Cells.Any(cell =>
                cell.Text.StartsWith(label, StringComparison.Ordinal)
                    && CellText.Words(cell.Text).Exists(SummaryLabel.IsYear)));
}
