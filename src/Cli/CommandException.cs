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

    /// <summary>
    /// Builds a setting, and reports whatever the library refuses after <paramref name="option"/>, which is as it was
    /// typed.
    /// </summary>
    public static T CheckedValue<T>(string option, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ArgumentException refusal)
        {
            var message = refusal.Message.Replace($" (Parameter '{refusal.ParamName}')", "", StringComparison.Ordinal);
            throw WrongOption($"{option}: {message}");
        }
    }

    /// <summary>
    /// Runs work that starts by checking its settings against each other. Such a refusal names no parameter;
    /// one that does comes from inside the work, and must not be blamed on the user's options.
    /// </summary>
    public static T CheckedWork<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException refusal) when (refusal.ParamName is null && refusal is not CovariateException)
        {
            throw WrongOption(refusal.Message);
        }
    }
}
