using XtRem.Reports;

namespace XtRem.Cli;

/// <summary>The streams that a command runs with.</summary>
/// <param name="Input">The table, where FILE is <c>-</c>.</param>
/// <param name="Output">Results.</param>
/// <param name="Error">Progress, notices and errors.</param>
/// <param name="Width">
/// The width of the terminal that shows <paramref name="Error"/>; null where that is a file or a pipe.
/// </param>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error, Func<int>? Width)
{
    /// <summary>Whether a person sees both streams on one screen, where nothing need be said twice.</summary>
    public bool IsOneScreen { get; init; }

    /// <summary>Standard error, for text that may quote the user's.</summary>
    public TextPage Messages { get; } = new(Error, wraps: false);
}
