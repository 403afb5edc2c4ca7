using System.Reflection;
using System.Text.RegularExpressions;
using XtRem.Cli;

namespace XtRem.Tests.Manual;

/// <summary>Runs the commands and the code that the manual shows, and fails when what it shows of their output is stale.</summary>
public class ManualTests
{
    public ManualTests() => Directory.SetCurrentDirectory(Page.Root);

    public static TheoryData<string, int> Blocks(string language)
    {
        TheoryData<string, int> data = [];
        foreach (var page in Page.All)
        {
            foreach (var (index, _) in page.Blocks.Index().Where(block => block.Item.Language == language))
            {
                data.Add(page.Name, index);
            }
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Blocks), "console")]
    public void A_command_prints_what_is_shown(string page, int block)
    {
        var parts = Regex.Match(new Page(page).Blocks[block].Body, @"\A\$ (?:\./)?xtrem ([^\n]*)\n(.+)", RegexOptions.Singleline);
        Assert.True(parts.Success, "A console block is one xtrem command and its output.");
        using StringWriter output = new(), errors = new();
        Assert.Equal(0, XtRemCommand.Run(parts.Groups[1].Value.Split(' '), Stream.Null, output, errors));
        Page.AssertShows(parts.Groups[2].Value, output.ToString());
    }

    [Theory]
    [MemberData(nameof(Blocks), "csharp")]
    public void A_program_prints_what_is_shown(string page, int block)
    {
        var blocks = new Page(page).Blocks;
        var body = string.Concat(blocks[block].Body.TrimEnd('\n').Split('\n').Select(line => line.Length == 0 ? "\n" : $"        {line}\n"));
        var method = Regex.Match(File.ReadAllText("tests/Manual/Snippets.cs"), $@"void (\w+)\(\)\n    \{{\n{Regex.Escape(body)}    \}}");
        Assert.True(method.Success, $"Snippets.cs has no method with this body:\n{body}");
        var snippets = new Snippets();
        typeof(Snippets).GetMethod(method.Groups[1].Value).Invoke(snippets, BindingFlags.DoNotWrapExceptions, null, null, null);
        Assert.Equal("text", blocks[block + 1].Language);
        Page.AssertShows(blocks[block + 1].Body, snippets.Console.ToString());
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        static IEnumerable<string> Anchors(string path) => File.ReadLines(path).Where(line => line.StartsWith('#'))
            .Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));
        var links = Page.All.SelectMany(page => Regex.Matches(page.Text, @"\]\((?!http)([^)#]*)#?([^)]*)\)").Select(link => (
            File: link.Groups[1].Length == 0 ? page.Name : Path.Combine(Path.GetDirectoryName(page.Name), link.Groups[1].Value),
            Anchor: link.Groups[2].Value))).ToArray();
        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(link.File) && (link.Anchor.Length == 0 || Anchors(link.File).Contains(link.Anchor))));
    }

    [Fact]
    public void The_page_of_diagnostics_lists_exactly_the_codes_in_the_source()
    {
        var inSource = Directory.GetFiles("src", "*.cs", SearchOption.AllDirectories)
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), "\\(\"([a-z-]+)\", [^\"]*\\bSeverity\\.(Info|Warning|Error)")).Select(match => match.Groups[1].Value);
        var onPage = Regex.Matches(new Page("docs/diagnostics.md").Text, @"^\| `([a-z-]+)` \|", RegexOptions.Multiline).Select(match => match.Groups[1].Value);
        Assert.Equal(inSource.Distinct().Order(), onPage.Distinct().Order());
    }
}
