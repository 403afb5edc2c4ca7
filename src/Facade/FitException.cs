namespace XtRem;

/// <summary>The studies give a model no estimate. The message has the cause and the remedy.</summary>
public sealed class FitException : Exception
{
    internal FitException(Diagnostic diagnostic)
        : base(diagnostic.Message) => Diagnostic = diagnostic;

    /// <summary>The diagnostic that <see cref="MetaAnalysis.Run"/> would report.</summary>
    public Diagnostic Diagnostic { get; }
}
