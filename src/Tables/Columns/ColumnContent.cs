namespace XtRem.Tables;

/// <summary>How many cells of each kind a column has.</summary>
internal sealed class ColumnContent
{
    private int wholes, withShare, ratios, otherNumbers, texts, inSequence;

    /// <summary>A third is enough: a column of counts with many faults must be refused, not passed over for another.</summary>
    public bool HoldsCounts => wholes + ratios > 0 && 3 * (wholes + ratios) >= Filled;

    public bool HoldsRatios => ratios > 0 && ratios >= wholes;

    /// <summary>Cells such as 12 (3.2%), which are counts whatever the header says of percentages.</summary>
    public bool HoldsCountsWithShares => HoldsRatios || 2 * withShare > wholes;

    public bool HoldsOnlyRatios => ratios > 0 && wholes == 0;

    /// <summary>Runs 1, 2, 3, … as a numbering of the rows does.</summary>
    public bool IsSerial => wholes >= 3 && inSequence == wholes;

    public bool HoldsNumbers => wholes + ratios + otherNumbers > 0;

    public bool HoldsText => texts > 0 && 2 * texts >= Filled;

    public bool IsEmpty => Filled == 0;

    private int Filled => wholes + ratios + otherNumbers + texts;

    /// <summary>Surveys the columns in one pass. Summary rows are counted too; they are few.</summary>
    public static Dictionary<int, ColumnContent> Survey(IEnumerable<Row> rows, IEnumerable<Column> columns)
    {
        var contents = columns.ToDictionary(column => column.Index, _ => new ColumnContent());
        foreach (var row in rows)
        {
            foreach (var (index, content) in contents)
            {
                content.Add(CountText.Parse(row[index]));
            }
        }

        return contents;
    }

    private void Add(CountText cell)
    {
        var whole = cell.Form == CountForm.Number && (cell.First.IsWhole || cell.First.Doubtful != '\0');
        wholes += whole ? 1 : 0;
        inSequence += whole && cell.First.Value == wholes ? 1 : 0;
        withShare += whole && cell.Share is not null ? 1 : 0;
        ratios += cell.Form == CountForm.Ratio ? 1 : 0;
        otherNumbers += !whole && cell.Form is CountForm.Number or CountForm.Percentage or CountForm.Date or CountForm.FormulaError ? 1 : 0;
        texts += cell.Form is CountForm.Words or CountForm.Garbled ? 1 : 0;
    }
}
