namespace XtRem;

/// <summary>A user's function threw, or returned what it must not. Anything it threw is the inner exception.</summary>
public sealed class ModelException : Exception
{
    private readonly string fault;

    /// <summary>Makes one.</summary>
    /// <param name="function">The function's name.</param>
    /// <param name="fault">What it did, and the remedy, as whole sentences.</param>
    /// <param name="parameters">The point that it was given.</param>
    /// <param name="study">The study that it was called for.</param>
    /// <param name="inner">What it threw.</param>
    internal ModelException(string function, string fault, Parameters? parameters, Study? study, Exception? inner)
        : base(fault + Circumstances(parameters, study), inner) =>
        (Function, this.fault, Parameters, Study) = (function, fault, parameters, study);

    /// <summary>The function, by the name of the argument that gave it, such as <c>logDensity</c>.</summary>
    public string Function { get; }

    /// <summary>The point that it was given; null for a prior or a generator of tables.</summary>
    public Parameters? Parameters { get; }

    /// <summary>The study that it was called for; null where it was called for none, as for a quantile.</summary>
    public Study? Study { get; }

    /// <summary>Whether the fault is a density whose integral is not 1, which a law reports as a value.</summary>
    internal bool IsUnnormalised { get; init; }

    /// <summary>The same fault, met in the work on a study.</summary>
    internal ModelException For(Study study) => new(Function, fault, Parameters, study, InnerException);

    private static string Circumstances(Parameters? parameters, Study? study) =>
        (study is null ? "" : $" The study was '{study}'.")
        + (parameters is null ? "" : $" The parameters were those of {parameters}.");
}
