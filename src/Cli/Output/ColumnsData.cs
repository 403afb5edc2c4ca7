using XtRem.Reports;
using XtRem.Tables;

namespace XtRem.Cli;

/// <summary>The JSON and CSV of <c>xtrem columns</c>.</summary>
internal static class ColumnsData
{
    public static void WriteJson(ColumnListing listing, TextWriter writer) =>
        JsonFields.WriteDocument(writer, Arguments.Version, json =>
        {
            json.Objects("sheets", listing.Sheets, (fields, sheet) => WriteSheet(fields, sheet, listing));
            json.Objects("outcomes", listing.Outcomes, WriteOutcome);
            json.Text("error", listing.Refusal);
        });

    public static void WriteCsv(ColumnListing listing, TextWriter writer) => CsvTable.Write(
        writer,
        listing.Sheets.SelectMany(sheet => sheet.Columns, (sheet, column) => (Sheet: sheet, Column: column)),
        ("sheet", row => row.Sheet.Name),
        ("name", row => row.Column.Name),
        ("readAs", row => listing.Role(row.Sheet, row.Column)),
        ("kind", row => OptionValue.Word(row.Column.Kind)),
        ("valueCount", row => row.Column.ValueCount),
        ("otherCount", row => row.Column.OtherCount),
        ("minimum", row => row.Column.Minimum),
        ("maximum", row => row.Column.Maximum));

    private static void WriteSheet(JsonFields json, SheetDescription sheet, ColumnListing listing)
    {
        json.Text("name", sheet.Name);
        json.Flag("hidden", sheet.IsHidden);
        json.Whole("headerRow", sheet.HeaderRow);
        json.Whole("rowCount", sheet.RowCount);
        json.Objects("columns", sheet.Columns, (fields, column) =>
        {
            fields.Text("name", column.Name);
            fields.Text("readAs", listing.Role(sheet, column));
            fields.Text("kind", OptionValue.Word(column.Kind));
            fields.Whole("valueCount", column.ValueCount);
            fields.Whole("otherCount", column.OtherCount);
            fields.Number("minimum", column.Minimum);
            fields.Number("maximum", column.Maximum);
            fields.Texts("examples", column.Examples);
        });
    }

    private static void WriteOutcome(JsonFields json, OutcomeTable outcome)
    {
        var studies = outcome.Table?.Studies;
        json.Text("name", outcome.Name);
        json.Whole("studyCount", studies?.Count);
        json.Whole("events", studies?.Sum(study => study.Events));
        json.Whole("total", studies?.Sum(study => study.Total));
        json.Text("error", outcome.Error);
    }
}
