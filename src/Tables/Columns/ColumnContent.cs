namespace XtRem.Tables;

/// <summary>How many cells of each kind a column has.</summary>
internal sealed class ColumnContent
{
    private int wholes, withShare, ratios, otherNumbers, texts, inSequence, years, percentages, fractions;

    /// <summary>
    /// A third is enough: a column of counts with many faults must be refused, not passed over for another.
    /// </summary>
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

    public bool HoldsYears => wholes > 0 && years == wholes;

    public bool HoldsPercentages => 2 * percentages > Filled;

    /// <summary>Whether more than a stray few of the numbers are not whole.</summary>
    public bool HoldsFractions => 5 * fractions > wholes;

    /// <summary>Whether its cells could count patients, whatever the header says.</summary>
    public bool MayCountPatients => HoldsCounts && !HoldsRatios && !IsSerial && !HoldsYears && !HoldsFractions;

    public double Largest { get; private set; }

    public int Filled => wholes + ratios + otherNumbers + texts;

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
        years += whole && cell.First.Value is >= 1900 and < 2100 ? 1 : 0;
        percentages += cell.Form == CountForm.Percentage ? 1 : 0;
        fractions += !whole && cell.Form == CountForm.Number ? 1 : 0;
        Largest = Math.Max(Largest, cell.First.Value);
        withShare += whole && cell.Share is not null ? 1 : 0;
        ratios += cell.Form == CountForm.Ratio ? 1 : 0;
        otherNumbers += !whole && cell.IsAttempt && cell.Form is not (CountForm.Ratio or CountForm.Garbled) ? 1 : 0;
        texts += cell.Form is CountForm.Words or CountForm.Garbled ? 1 : 0;
    }
}
