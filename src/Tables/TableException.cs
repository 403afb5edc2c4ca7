namespace XtRem.Tables;

/// <summary>
/// A table could not be read. The message is complete text for the user: the cause, where it is, and the remedy.
/// </summary>
public sealed class TableException : Exception
{
    /// <summary>Makes the exception with a general message.</summary>
    public TableException()
        : base("The table could not be read.")
    {
    }

    /// <summary>Makes the exception.</summary>
    /// <param name="message">The text for the user.</param>
    public TableException(string message)
        : base(message)
    {
    }

    /// <summary>Makes the exception from a failure of the file system or of a file format.</summary>
    /// <param name="message">The text for the user.</param>
    /// <param name="innerException">The failure behind it.</param>
    public TableException(string message, Exception innerException)
        : base(message, innerException)
    {
    }

    /// <summary>The options that would most likely settle what the reader could not choose.</summary>
    internal List<Choice> Guess { get; init; } = [];
}
