namespace XtRem.Tables;

/// <summary>
/// What the cells of one column show about its points and commas, which settles the numerals that have two readings.
/// </summary>
/// <param name="isTotal">Whether the column is of totals, which unlike events are never mistaken for rates.</param>
internal sealed class NumberStyle(bool isTotal)
{
    private readonly HashSet<char> decimals = [];
    private readonly HashSet<char> groups = [];
    private readonly HashSet<char> likelyGroups = [];
    private bool hasBare;

    public void Add(Numeral numeral)
    {
        if (numeral.Doubtful != '\0')
        {
            if (!numeral.IsWhole)
            {
                likelyGroups.Add(numeral.Doubtful);
            }
        }
        else if (numeral.DecimalMark == '\0' && numeral.GroupMark == '\0')
        {
            hasBare |= numeral.IsWhole;
        }
        else
        {
            decimals.Add(numeral.DecimalMark);
            groups.Add(numeral.GroupMark);
        }
    }

    /// <summary>The value of a numeral with two readings, or null where nothing settles it.</summary>
    /// <param name="numeral">The numeral.</param>
    /// <param name="other">The style of the table's other count, which is asked only where this one is silent.</param>
    /// <param name="separator">The separator of the text, or null for a workbook.</param>
    public double? Settle(Numeral numeral, NumberStyle other, char? separator)
    {
        var mark = numeral.Doubtful;
        if (decimals.Contains(mark))
        {
            return numeral.IsWhole && !MayGroup(mark) ? numeral.Value : null;
        }

        // Where commas separate cells, they are not the decimal mark.
        if (Groups(mark) || (mark == ',' && separator == ','))
        {
            return numeral.Grouped;
        }

        // A column of nothing but 1.632 and 2.417 may hold rates, unless the totals are written in the same way.
        if (MayGroup(mark))
        {
            return isTotal || (mark == ',' && separator != ';') || other.MayGroup(mark) ? numeral.Grouped : null;
        }

        if (other.decimals.Contains(mark) && !hasBare)
        {
            return numeral.Value;
        }

        // Semicolons are the sign of a decimal comma; without them, 1,000 beside 208 is English.
        return other.Groups(mark) || (mark == ',' && hasBare && separator != ';') ? numeral.Grouped : null;
    }

    private bool MayGroup(char mark) => groups.Contains(mark) || likelyGroups.Contains(mark);

    private bool Groups(char mark) =>
        !decimals.Contains(mark) && (groups.Contains(mark) || (hasBare && likelyGroups.Contains(mark)));
}
