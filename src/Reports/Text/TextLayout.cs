using XtRem.Reports.Documents;

namespace XtRem.Reports;

/// <summary>Lays a document out as text.</summary>
/// <param name="page">Where the text goes.</param>
/// <param name="verbose">Whether the sections of detail are written.</param>
internal sealed class TextLayout(TextPage page, bool verbose)
{
    // Room for a brief section's heading, which leaves 80 columns for its answer.
    private const int BriefMargin = 20;

    // A heading may be a user's name for a model. The longest of our own names a percentile.
    private const int WidestHeading = 44;

    /// <summary>What stands in the margin of the next line; after that line the margin is blank.</summary>
    private string margin = "";

    public void Write(IEnumerable<Block> blocks)
    {
        foreach (var block in blocks.Where(Shows))
        {
            Write(block);
        }
    }

    /// <summary>Whether a block has sections of detail that only the verbose text shows.</summary>
    public static bool HasDetail(Block block) =>
        block is Section { IsEmpty: false } section && (section.IsDetail || section.Blocks.Any(HasDetail));

    private static ColumnGroup Group(Column column) => column is { Value: "", Detail: "" }
        ? new("", new(Fitted(column.Heading)), new("", IsNumber: false))
        : new(Fitted(column.Heading), new(Fitted(column.Value)), new(Fitted(column.Detail), IsNumber: false));

    private static string Fitted(string heading) => TextWidth.Shorten(UserText.Safe(heading), WidestHeading);

    private bool Shows(Block block) => block switch
    {
        Picture => false,
        Section section => (verbose || !section.IsDetail) && section.Blocks.Any(Shows),
        _ => !block.IsEmpty,
    };

    private void Write(Block block)
    {
        switch (block)
        {
            case Section section:
                WriteSection(section);
                break;
            case Paragraph paragraph:
                WriteLines("", paragraph.Text, hang: 0);
                break;
            case Bullets bullets:
                bullets.Items.ToList().ForEach(item => WriteLines("- ", item, hang: 2));
                break;
            case Facts facts:
                facts.Items.ToList().ForEach(fact => WriteLines("", $"{fact.Name}: {fact.Value}", hang: 2));
                break;
            case Alert alert:
                WriteLines("", $"{alert.Label}: {alert.Text}{(alert.Code is null ? "" : $" [{alert.Code}]")}", hang: 2);
                break;
            case Table table:
                WriteTable(table);
                break;
        }
    }

    private void WriteSection(Section section)
    {
        page.Gap();
        if (section.Prominence == Prominence.Chapter)
        {
            page.Heading(section.Heading);
        }
        else if (section.Prominence == Prominence.Brief && section.Blocks.All(block => block is not (Table or Section)))
        {
            margin = TextWidth.PadRight(section.Heading + " ", BriefMargin);
        }
        else
        {
            page.Heading(section.Heading, '-');
        }

        Write(section.Blocks);
        margin = "";
        page.Gap();
    }

    private void WriteLines(string marker, string text, int hang)
    {
        page.Item(margin + marker, text, margin.Length + hang);
        margin = new string(' ', margin.Length);
    }

    private void WriteTable(Table table)
    {
        var laid = new TextTable(table.Corner, [.. table.Columns.Select(Group)]);
        var indent = table.Rows.Any(row => row.IsHeading) ? "  " : "";
        foreach (var row in table.Rows)
        {
            if (row.IsHeading)
            {
                laid.AddHeading(row.Label);
            }
            else
            {
                var label = indent + (row.IsIndented ? "  " : "") + row.Label;
                laid.Add(label, row.Cells.Select(cell => new[] { cell.Value, cell.Detail }));
            }
        }

        page.Gap();
        page.Paragraph(table.Caption);
        laid.Write(page);
    }
}
