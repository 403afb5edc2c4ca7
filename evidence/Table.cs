namespace XtRem.Evidence;

/// <summary>A Markdown table that lives in the docs between two comments that carry its name.</summary>
internal sealed record Table(string Name, IEnumerable<string> Header, IEnumerable<IEnumerable<string>> Rows)
{
    public string Markdown => string.Concat(Rows.Prepend(Header.Select(_ => "---")).Prepend(Header).Select(cells => $"| {string.Join(" | ", cells)} |\n"));

    public void WriteInto(string folder)
    {
        var (open, close) = ($"<!-- table: {Name} -->\n", "<!-- end of table -->");
        var page = Directory.GetFiles(folder, "*.md").FirstOrDefault(path => File.ReadAllText(path).Contains(open, StringComparison.Ordinal))
            ?? throw new InvalidOperationException($"No page in {folder} has the line {open}");
        var text = File.ReadAllText(page);
        var start = text.IndexOf(open, StringComparison.Ordinal) + open.Length;
        File.WriteAllText(page, text[..start] + Markdown + text[text.IndexOf(close, start, StringComparison.Ordinal)..]);
    }
}
