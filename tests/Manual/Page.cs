using System.Text.RegularExpressions;

namespace XtRem.Tests.Manual;

/// <summary>A page of the manual, read from the repository that the tests were built in.</summary>
internal sealed record Page(string Name)
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static IEnumerable<Page> All => Directory.GetFiles(Path.Combine(Root, "docs"), "*.md")
        .Select(path => $"docs/{Path.GetFileName(path)}").Order().Prepend("examples/README.md").Prepend("README.md").Select(name => new Page(name));

    public string Text => File.ReadAllText(Path.Combine(Root, Name));

    /// <summary>The fenced blocks, in order.</summary>
    public (string Language, string Body)[] Blocks =>
        [.. Regex.Matches(Text, @"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline).Select(match => (match.Groups[1].Value, match.Groups[2].Value))];

    /// <summary>Asserts that output is what a block shows, where a line of three dots stands for any lines.</summary>
    public static void AssertShows(string shown, string output)
    {
        var pattern = string.Concat(shown.TrimEnd('\n').Split('\n').Select(line => line == "..." ? "(?:.*\n)*?" : Regex.Escape(line) + "\n"));
        Assert.True(Regex.IsMatch(output, $@"\A{pattern}\z"), $"The manual shows:\n{shown}\nThe output is:\n{output}");
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "XtRem.Functional.sln")) ? folder : FindRoot(Directory.GetParent(folder).FullName);
}
