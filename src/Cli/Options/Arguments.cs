using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace XtRem.Cli;

/// <summary>A command line whose command and options are all known. The values are still text.</summary>
internal sealed class Arguments
{
    private readonly List<OptionValue> options = [];
    private readonly IReadOnlyList<string> typed;

    private Arguments(IReadOnlyList<string> typed, Command command) =>
        (this.typed, Command, Known) = (typed, command.Name, [.. command.Options.Select(option => option.Name)]);

    public static string Version => typeof(Arguments).Assembly.GetName().Version!.ToString(3);

    public string Command { get; }

    public string? File { get; private set; }

    /// <summary>The command line, quoted for a POSIX shell.</summary>
    public string Rerun => Line(typed);

    private string[] Known { get; }

    /// <summary>Reads a command line. Returns null where it asks for help or the version, after writing that.</summary>
    public static Arguments? Parse(IReadOnlyList<string> args, TextWriter output)
    {
        var root = CommandTree.Build();

        // A column may well be called "@home", so there are no response files.
        var parsed = root.Parse(
            args is ["help", ..] ? [.. args.Skip(1), "--help"] : args,
            new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        if (parsed.Action is HelpAction)
        {
            parsed.Invoke(new() { Output = output, EnableDefaultExceptionHandler = false });
            return null;
        }

        if (args is ["--version", ..])
        {
            output.Write(Version + "\n");
            return null;
        }

        var command = parsed.CommandResult.Command;
        if (command == root || args[0] != command.Name)
        {
            throw CommandException.WrongOption((args is [var first, ..] ? $"\"{first}\" is not a command. " : "")
                + "Start with pool, columns, fit, sweep or simulate, as in: xtrem pool FILE\nxtrem --help tells more.");
        }

        var arguments = new Arguments(args, command);
        arguments.Read(command, new(parsed.Tokens.Skip(1)));
        return arguments;
    }

    /// <summary>
    /// The command line with more options, to paste. After <c>columns</c>, the next step is <c>pool</c>.
    /// </summary>
    public string Suggestion(IEnumerable<string> more)
    {
        var given = typed.Skip(1).TakeWhile(word => word != "--").ToList();
        var command = Command == CommandTree.Columns ? CommandTree.Pool : Command;
        return Line([command, .. given, .. more, .. typed.Skip(1 + given.Count)]);
    }

    public bool Has(string option) => All(option) is not [];

    /// <summary>The value of an option that takes one; null where it is not given.</summary>
    public OptionValue? One(string option) => All(option) switch
    {
        [] => null,
        [var only] => only,
        _ => throw CommandException.WrongOption($"{option} is given more than once. Give it once."),
    };

    /// <summary>
    /// The items of an option that takes a list, by commas or by repetition; null where it is not given.
    /// </summary>
    public List<OptionValue>? List(string option) =>
        Has(option) ? [.. All(option).SelectMany(value => value.Items())] : null;

    /// <summary>The values of any of these options, in the order typed.</summary>
    public List<OptionValue> All(params string[] names) => options.FindAll(value => names.Contains(value.Option));

    private static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote).Prepend("xtrem"));

    private static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || "-_.,:=/%+@".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    // The parser's own errors blame the wrong word: it takes a misspelt option for the file, and the next option for a
    // missing value.
    private void Read(Command command, Queue<Token> tokens)
    {
        string? last = null;
        var onlyFiles = false;
        while (tokens.TryDequeue(out var token))
        {
            if (token.Type == TokenType.DoubleDash)
            {
                onlyFiles = true;
            }
            else if (token.Type == TokenType.Option
                && command.Options.FirstOrDefault(known => known.Name == token.Value) is { } option)
            {
                last = option.Name;
                if (option is Option<bool> && typed.Any(word => word.StartsWith(last + "=", StringComparison.Ordinal)))
                {
                    throw CommandException.WrongOption($"{last} takes no value. Give it alone, or leave it out.");
                }

                Add(last, option is Option<bool> ? "" : TakeValue(option, tokens));
            }
            else if (!onlyFiles && token.Value is ['-', _, ..])
            {
                throw Unknown(token.Value.Split('=')[0], (Command)command.Parents.First());
            }
            else if (!onlyFiles && last == "--prior" && PriorOptions.PartOf(token.Value) is not null)
            {
                Add(last, token.Value);
            }
            else
            {
                File = File is null ? token.Value : throw CommandException.WrongOption(
                    $"There is one FILE, but both \"{File}\" and \"{token.Value}\" were given. Put quotes around a "
                    + "name with spaces, and commas without spaces in a list.");
            }
        }
    }

    private string TakeValue(Option option, Queue<Token> tokens) =>
        tokens.TryDequeue(out var token) && token.Value.Trim().Length > 0 && token.Type != TokenType.DoubleDash
            && !Known.Contains(token.Value)
            ? token.Value
            : throw CommandException.WrongOption(
                $"{option.Name} needs a value: {option.Name} {option.HelpName}. {option.Description}.");

    private void Add(string option, string text) => options.Add(new(option, text));

    private CommandException Unknown(string name, Command root)
    {
        var owners = root.Subcommands.Where(other => other.Options.Any(option => option.Name == name))
            .Select(other => "xtrem " + other.Name).ToList();
        return CommandException.WrongOption($"{Command} has no option {name}. " + (
            owners.Count > 0 ? $"It belongs to {string.Join(" and ", owners)}."
            : Spelling.Nearest(name, Known) is { } meant ? $"Did you mean {meant}?"
            : $"xtrem {Command} --help lists the options."));
    }
}
