namespace XtRem.Tables;

/// <summary>
/// The user's own marks for a missing value. A number matches however it is written: -99, -99.0, −99.
/// </summary>
internal sealed class MissingCodes(IEnumerable<string> given)
{
    private readonly List<Code> codes =
        [.. given.Where(text => !string.IsNullOrWhiteSpace(text)).Select(text => new Code(CellText.Tidy(text).Trim()))];

    /// <summary>The rows, with each cell that holds a code marked as missing.</summary>
    public IEnumerable<Row> Mark(IEnumerable<Row> rows) =>
        codes.Count == 0 ? rows : rows.Select(row => row with { Cells = Array.ConvertAll(row.Cells, Mark) });

    /// <summary>Names the codes that no marked row had, which may be mistyped.</summary>
    public IEnumerable<string> Notices() => codes.FindAll(code => !code.WasSeen) is [_, ..] unseen
        ? [$"No cell holds {Wording.Names(unseen.Select(code => code.Text))}, given in {Option.Missing}."]
        : [];

    private Cell Mark(Cell cell)
    {
        if (cell.IsBlank)
        {
            return cell;
        }

        var parsed = CountText.Parse(cell);
        var isCoded = false;
        foreach (var code in codes.Where(code => code.Matches(cell, parsed)))
        {
            code.WasSeen = isCoded = true;
        }

        return isCoded ? cell with { Kind = CellKind.Missing } : cell;
    }

    private sealed class Code(string text)
    {
        private readonly double? number = text.EndsWith('%') ? null : Condition.Number(text);

        public string Text => text;

        public bool WasSeen { get; set; }

        public bool Matches(Cell cell, CountText parsed) =>
            CellText.Tidy(cell.Text).Equals(text, StringComparison.OrdinalIgnoreCase)
            || (parsed.Numbers > 0 && Is(parsed.First))
            || (parsed.Numbers > 1 && Is(parsed.Second));

        private bool Is(Numeral numeral) =>
            numeral.Value == number || (numeral.Doubtful == ',' && numeral.Grouped == number);
    }
}
