using XtRem.Tables;

namespace XtRem.Cli;

/// <summary>The <c>xtrem</c> command.</summary>
public static class XtRemCommand
{
    /// <summary>Runs the command in this process, with no progress bar.</summary>
    /// <param name="args">The arguments after <c>xtrem</c>.</param>
    /// <param name="input">Standard input.</param>
    /// <param name="output">Standard output.</param>
    /// <param name="error">Standard error.</param>
    /// <returns>The exit code: 0 with a result, 1 without one, and 2 for a wrong option.</returns>
    public static int Run(IReadOnlyList<string> args, Stream input, TextWriter output, TextWriter error) =>
        Run(args, new Terminal(input, output, error, Width: null), CancellationToken.None);

    internal static int Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            if (Arguments.Parse(args, terminal.Output) is { } arguments)
            {
                Action<Arguments, Terminal, CancellationToken> command = arguments.Command switch
                {
                    CommandTree.Simulate => SimulateCommand.Run,
                    CommandTree.Columns => ColumnsCommand.Run,
                    _ => AnalysisCommand.Run,
                };
                command(arguments, terminal, cancellation);
            }

            terminal.Output.Flush();
            return (int)ExitCode.Result;
        }
        catch (Exception failure)
        {
            var (code, message) = Explain(failure);
            Report(terminal, message);
            return (int)code;
        }
    }

    private static (ExitCode Code, string Message) Explain(Exception failure) => failure switch
    {
        CommandException known => (known.Code, known.Message),
        TableException or FitException or CovariateException => (ExitCode.NoResult, failure.Message),
        OperationCanceledException => (ExitCode.Interrupted, "Interrupted."),
        IOException or UnauthorizedAccessException =>
            (ExitCode.NoResult, $"The result could not be written: {failure.Message}"),
        OutOfMemoryException =>
            (ExitCode.NoResult, "There is not enough memory. Use fewer studies, replicates or refits."),
        AggregateException { InnerException: { } first } => Explain(first),
        _ => (
            ExitCode.NoResult,
            "This is a fault in xtrem, not in your data; please report it with the command and the table. "
                + $"{failure.GetType().Name}: {failure.Message}"),
    };

    private static void Report(Terminal terminal, string message)
    {
        try
        {
            foreach (var line in ("xtrem: " + message).Split('\n'))
            {
                terminal.Messages.Line(line);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Standard error is closed or full, so the exit code is all that can be said.
        }
    }
}
