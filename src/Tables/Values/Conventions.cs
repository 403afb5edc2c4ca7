namespace XtRem.Tables;

/// <summary>
/// What a table's cells show about how it writes numbers, which settles a value such as 1,632 or "ND".
/// </summary>
internal sealed class Conventions
{
    private readonly Dictionary<int, Evidence> columns = [];
    private readonly HashSet<char> decimalMarks = [];
    private readonly char? separator;

    public Conventions(Table table)
    {
        separator = table.Sheet.Separator;
        foreach (var row in table.Rows)
        {
            for (var i = 0; i < row.Cells.Length; i++)
            {
                Add(Of(i), row[i]);
            }
        }
    }

    /// <summary>Whether most of the column's values are numbers.</summary>
    public bool IsNumeric(Column column) => Of(column.Index) is var seen && seen.Numbers > seen.Words;

    /// <summary>The value of a numeral with two readings, or null where nothing settles it.</summary>
    public double? Settle(Column column, Numeral numeral) => IsDecimal(numeral.Doubtful, Of(column.Index)) switch
    {
        true => numeral.Value,
        false => numeral.Grouped,
        null => null,
    };

    // The column speaks first, then the separator and the other columns.
    private bool? IsDecimal(char mark, Evidence column)
    {
        var other = mark == '.' ? ',' : '.';
        if (mark == '.' && separator == ',')
        {
            return true;
        }

        if (column.DecimalMarks.Contains(mark))
        {
            return column.GroupMarks.Contains(mark) ? null : true;
        }

        if (column.GroupMarks.Contains(mark) || column.DecimalMarks.Contains(other) || separator == mark)
        {
            return false;
        }

        return (decimalMarks.Contains(mark), decimalMarks.Contains(other)) switch
        {
            (true, false) => true,
            (false, true) => mark == ',' || separator == ';' ? false : null,
            _ when separator == ';' => column.HasBare ? null : true,
            _ => mark == '.' ? true : column.HasBare ? false : null,
        };
    }

    private void Add(Evidence column, Cell cell)
    {
        if (ValueText.Numeral(cell) is not { } numeral)
        {
            column.Words += cell.IsBlank || cell.Kind == CellKind.Missing || CountText.IsMissing(cell.Text) ? 0 : 1;
            return;
        }

        column.Numbers++;
        column.HasBare |= numeral is { Doubtful: '\0', DecimalMark: '\0', GroupMark: '\0', IsWhole: true };
        column.DecimalMarks.Add(numeral.DecimalMark);
        column.GroupMarks.Add(numeral.GroupMark);
        decimalMarks.Add(numeral.DecimalMark);
    }

    private Evidence Of(int column) => columns.TryGetValue(column, out var seen) ? seen : columns[column] = new();

    private sealed class Evidence
    {
        public HashSet<char> DecimalMarks { get; } = [];

        public HashSet<char> GroupMarks { get; } = [];

        public bool HasBare { get; set; }

        public int Numbers { get; set; }

        public int Words { get; set; }
    }
}
