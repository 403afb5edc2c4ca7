namespace XtRem.Reports;

/// <summary>A column of a <see cref="TextTable"/>. Numbers are set to the right, and other text to the left.</summary>
internal sealed record TextColumn(string Heading, bool IsNumber = true);

/// <summary>Columns that stay together under one title.</summary>
internal sealed record ColumnGroup(string Title, params TextColumn[] Columns);

/// <summary>
/// A table with a label on each row. Groups of columns that do not fit the page continue in a further block below.
/// A block leaves out its empty rows and columns.
/// </summary>
internal sealed class TextTable(string corner, IReadOnlyList<ColumnGroup> groups)
{
    private const int WidestLabel = 42;

    // Users' labels are cut down as far as this where that keeps a table in one block.
    private const int NarrowestLabel = 24;
    private const int GroupGap = 3;
    private const int ColumnGap = 2;

    private readonly List<(string Label, string[][]? Cells)> rows = [];

    /// <summary>Adds a row, with one array of cells for each group. Cells that are left off are empty.</summary>
    public void Add(string label, IEnumerable<string[]> cells) => rows.Add((UserText.Safe(label), [.. cells]));

    /// <summary>Adds a heading, which is shown only where a row follows it.</summary>
    public void AddHeading(string heading) => rows.Add((heading, null));

    /// <summary>Writes the table, and leaves a gap after it.</summary>
    public void Write(TextPage page)
    {
        var layouts = groups.Select(Lay).Where(layout => layout.Columns.Length > 0).ToArray();
        var labels = rows.Where(row => row.Cells is not null).Select(row => row.Label).Append(corner);
        var room = TextPage.Width - layouts.Sum(layout => GroupGap + layout.Width);
        var widest = corner.Length > 0 && room >= NarrowestLabel ? Math.Min(room, WidestLabel) : WidestLabel;
        var labelWidth = Math.Min(widest, labels.Max(TextWidth.Of));
        foreach (var block in Blocks(layouts, TextPage.Width - labelWidth))
        {
            WriteHeader(page, block, labelWidth);
            WriteRows(page, block, labelWidth);
            page.Gap();
        }
    }

    private static string Cell(string[][]? cells, int group, int column) =>
        cells is not null && column < cells[group].Length ? cells[group][column] : "";

    private static string Join(string label, int labelWidth, GroupLayout[] block, Func<GroupLayout, string> text) =>
        string.Join(
            new string(' ', GroupGap),
            block.Select(layout => TextWidth.PadRight(text(layout), layout.Width))
                .Prepend(TextWidth.PadRight(TextWidth.Shorten(label, labelWidth), labelWidth)));

    /// <summary>
    /// The fewest blocks that fit, of equal size where that is possible, so that four models stand two and two.
    /// </summary>
    private static List<GroupLayout[]> Blocks(GroupLayout[] layouts, int room)
    {
        bool Fits(GroupLayout[] block) => block.Sum(layout => GroupGap + layout.Width) <= room;

        var blocks = new List<GroupLayout[]>();
        foreach (var layout in layouts)
        {
            if (blocks.Count > 0 && Fits([.. blocks[^1], layout]))
            {
                blocks[^1] = [.. blocks[^1], layout];
            }
            else
            {
                blocks.Add([layout]);
            }
        }

        if (blocks.Count <= 1)
        {
            return blocks;
        }

        var even = layouts.Chunk((layouts.Length + blocks.Count - 1) / blocks.Count).ToList();
        return even.All(Fits) ? even : blocks;
    }

    private GroupLayout Lay(ColumnGroup group, int index)
    {
        var columns = new List<ColumnLayout>();
        for (var i = 0; i < group.Columns.Length; i++)
        {
            var cells = rows.Select(row => Cell(row.Cells, index, i)).Where(cell => cell.Length > 0).ToList();
            if (cells.Count > 0)
            {
                var hasMarks = cells.Any(cell => cell.EndsWith(Limits.Mark, StringComparison.Ordinal));
                var column = new ColumnLayout(group.Columns[i], i, hasMarks, 0);
                var widest = cells.Append(column.Column.Heading).Max(cell => TextWidth.Of(column.Set(cell)));
                columns.Add(column with { Width = widest });
            }
        }

        var width = Math.Max(
            columns.Sum(column => column.Width + ColumnGap) - ColumnGap, group.Title.Split(' ').Max(TextWidth.Of));
        return new(index, TextWidth.Wrap(group.Title, width), [.. columns], width);
    }

    private void WriteHeader(TextPage page, GroupLayout[] block, int labelWidth)
    {
        List<string> Lines(GroupLayout layout) =>
            layout.Columns.Any(column => column.Column.Heading.Length > 0)
                ? [.. layout.Title, layout.Set(column => column.Column.Heading)]
                : layout.Title;

        for (var above = block.Max(layout => Lines(layout).Count); above > 0; above--)
        {
            var label = above == 1 ? corner : "";
            page.Line(Join(label, labelWidth, block, layout => Lines(layout).ElementAtOrDefault(^above) ?? ""));
        }

        var rule = new string('-', corner.Length > 0 ? labelWidth : 0);
        page.Line(Join(rule, labelWidth, block, layout => new string('-', layout.Width)));
    }

    private void WriteRows(TextPage page, GroupLayout[] block, int labelWidth)
    {
        string? heading = null;
        var alike = rows.Select(row => row.Label).Distinct().ToLookup(label => TextWidth.Shorten(label, labelWidth));
        foreach (var (label, cells) in rows)
        {
            if (cells is null)
            {
                heading = label;
            }
            else if (block.Any(layout => cells[layout.Index].Any(cell => cell.Length > 0)))
            {
                if (heading is not null)
                {
                    page.Paragraph(heading);
                    heading = null;
                }

                // Labels that differ only in what would be cut are wrapped instead.
                var isAmbiguous = alike[TextWidth.Shorten(label, labelWidth)].Count() > 1;
                var lines = isAmbiguous ? TextWidth.Wrap(label, labelWidth) : [label];
                string Cells(GroupLayout layout) => layout.Set(column => Cell(cells, layout.Index, column.Index));
                page.Line(Join(lines[0], labelWidth, block, Cells));
                lines.Skip(1).ToList().ForEach(line => page.Line($"  {line}"));
            }
        }
    }

    private sealed record ColumnLayout(TextColumn Column, int Index, bool HasMarks, int Width)
    {
        // A mark hangs past the digits, so that they stay in line.
        public string Set(string cell) => Column.IsNumber
            ? TextWidth.PadLeft(
                HasMarks && !cell.EndsWith(Limits.Mark, StringComparison.Ordinal) ? cell + " " : cell, Width)
            : TextWidth.PadRight(cell, Width);
    }

    private sealed record GroupLayout(int Index, List<string> Title, ColumnLayout[] Columns, int Width)
    {
        public string Set(Func<ColumnLayout, string> cell) =>
            TextWidth.PadLeft(
                string.Join(new string(' ', ColumnGap), Columns.Select(column => column.Set(cell(column)))), Width);
    }
}
