namespace XtRem.Cli;

/// <summary>How the command ended.</summary>
internal enum ExitCode
{
    Result = 0,
    NoResult = 1,
    WrongOption = 2,

    /// <summary>128 + SIGINT, as shells report it.</summary>
    Interrupted = 130,
}

/// <summary>Ends the command with a message that gives the cause and the remedy.</summary>
internal sealed class CommandException(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code => code;

    public static CommandException WrongOption(string message) => new(ExitCode.WrongOption, message);

    /// <summary>Runs a step whose settings the library checks, and reports what it refuses as a wrong option.</summary>
    /// <param name="context">Goes before the library's message: the option as it was typed, or nothing.</param>
    /// <param name="step">The step.</param>
    public static T Checked<T>(string context, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (ArgumentException refusal)
        {
            throw WrongOption(context + refusal.Message.Replace($" (Parameter '{refusal.ParamName}')", "", StringComparison.Ordinal));
        }
    }
}
