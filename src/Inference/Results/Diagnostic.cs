namespace XtRem;

/// <summary>How much a diagnostic matters.</summary>
public enum Severity
{
    /// <summary>Worth knowing; the numbers stand.</summary>
    Info,

    /// <summary>The numbers may mislead.</summary>
    Warning,

    /// <summary>There are no numbers.</summary>
    Error,
}

/// <summary>Something that the reader of a result should know.</summary>
/// <param name="Code">A stable name, such as <c>few-exceedances</c>.</param>
/// <param name="Severity">How much it matters.</param>
/// <param name="Message">
/// The figures and what to do, in plain words. It may quote studies' labels as they were given.
/// </param>
public sealed record Diagnostic(string Code, Severity Severity, string Message)
{
    /// <summary>The severity, the code and the message.</summary>
    public override string ToString() => $"{Severity.Name()} [{Code}] {Message}";
}
