namespace XtRem.Tables;

/// <summary>Describes the sheets of a document, column by column.</summary>
internal static class SheetSurvey
{
    private const int Examples = 5;

    public static ValueList<SheetDescription> Of(Document document)
    {
        var sheets = document.Request.Options.Sheet is { } asked
            ? [SheetChoice.Named(document.Sheets, asked)]
            : document.Sheets;
        return [.. sheets.Select(sheet => Describe(sheet, document.Request))];
    }

    private static SheetDescription Describe(Sheet sheet, Request request)
    {
        var description = new SheetDescription { Name = sheet.Name, IsHidden = sheet.IsHidden };
        if ((Table.Find(sheet, request) ?? Table.UnderFirstRow(sheet, request)) is not { } table)
        {
            return description;
        }

        var values = new StudyValues(table, isReadOften: false, []);
        var tallies = table.Columns.ConvertAll(column => new Tally(column));
        var rowCount = 0;
        foreach (var row in table.Rows)
        {
            rowCount++;
            foreach (var tally in tallies.Take(row.Cells.Length))
            {
                tally.Add(row[tally.Column.Index], values.Of(row, tally.Column));
            }
        }

        var columns =
            tallies.Where(tally => !tally.Column.IsUnnamed || tally.Count > 0).Select(tally => tally.Describe());
        return description with { HeaderRow = table.Header.Row.Number, RowCount = rowCount, Columns = [.. columns] };
    }

    private sealed class Tally(Column column)
    {
        private readonly Dictionary<ColumnKind, int> kinds = [];
        private readonly List<string> examples = [];
        private double? minimum, maximum;

        public Column Column => column;

        public int Count => kinds.Values.Sum();

        public void Add(Cell cell, StudyValue value)
        {
            if (value.Text is not { } text)
            {
                return;
            }

            var parsed = CountText.Parse(cell);
            var number = value.Number
                ?? (parsed is { Form: CountForm.Number, First.Doubtful: '\0' } ? parsed.First.Value : null);
            var kind = KindOf(parsed.Form, number);
            kinds[kind] = kinds.GetValueOrDefault(kind) + 1;
            if (number is { } known && double.IsFinite(known))
            {
                minimum = Math.Min(known, minimum ?? known);
                maximum = Math.Max(known, maximum ?? known);
            }

            if (examples.Count < Examples && !examples.Contains(text))
            {
                examples.Add(text);
            }
        }

        public ColumnDescription Describe()
        {
            // Whole numbers among others are just numbers.
            if (kinds.ContainsKey(ColumnKind.Numbers) && kinds.Remove(ColumnKind.Counts, out var counts))
            {
                kinds[ColumnKind.Numbers] += counts;
            }

            var (kind, count) = kinds.Count == 0 ? new(ColumnKind.Empty, 0) : kinds.MaxBy(entry => entry.Value);
            var hasRange = kind is ColumnKind.Counts or ColumnKind.Numbers or ColumnKind.Percentages;
            return new(column.Name)
            {
                Kind = kind,
                ValueCount = Count,
                OtherCount = Count - count,
                Minimum = hasRange ? minimum : null,
                Maximum = hasRange ? maximum : null,
                Examples = [.. examples],
            };
        }

        private static ColumnKind KindOf(CountForm form, double? number) => form switch
        {
            CountForm.Number => number >= 0 && double.IsInteger(number.Value) ? ColumnKind.Counts : ColumnKind.Numbers,
            CountForm.Percentage => ColumnKind.Percentages,
            CountForm.Ratio => ColumnKind.Ratios,
            CountForm.Date => ColumnKind.Dates,
            CountForm.FormulaError => ColumnKind.Formulas,
            CountForm.Missing or CountForm.Garbled or CountForm.Words => ColumnKind.Text,
        };
    }
}
