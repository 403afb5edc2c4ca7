using System.Text;
using System.Text.Json.Nodes;
using XtRem.Cli;

namespace XtRem.Tests.Cli;

/// <summary>What one run of the command gave.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    public static string Catheters { get; } =
        Path.Combine(AppContext.BaseDirectory, "examples", "catheter-infections.csv");

    public static string Manual { get; } =
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "command.md"));

    public JsonNode Json =>
        Code == 0 ? JsonNode.Parse(Output) : throw new InvalidOperationException($"Exit {Code}: {Error}");

    public JsonNode Analysis => Json["analyses"][0];

    /// <summary>The output with its wrapping and alignment undone.</summary>
    public string Prose => Flatten(Output);

    public static string Flatten(string text) =>
        string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Runs a command line that is split at spaces. FILE stands for the catheter example.</summary>
    public static Outcome Of(string line, string input = "") => Of(Words(line), input);

    public static Outcome Of(string[] args, string input = "")
    {
        using StringWriter output = new(), error = new();
        var code = XtRemCommand.Run(args, new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error);
        return new(code, output.ToString(), error.ToString());
    }

    public static string[] Words(string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "FILE" ? Catheters : word)];
}
