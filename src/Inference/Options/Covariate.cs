namespace XtRem;

/// <summary>How a column enters a meta-regression.</summary>
public enum CovariateKind
{
    /// <summary>A slope where the column is numeric, and a factor otherwise.</summary>
    Automatic,

    /// <summary>A factor, whose reference is its first value in the table.</summary>
    Factor,

    /// <summary>A natural cubic spline of a numeric column, with the knots and basis of R's <c>ns</c>.</summary>
    Spline,
}

/// <summary>A column of the studies that moves the centre of the bulk.</summary>
public sealed record Covariate
{
    /// <summary>
    /// The degrees of freedom of a spline where none are given: two inner knots, enough for one bend.
    /// </summary>
    public const int DefaultDegreesOfFreedom = 3;

    private Covariate(string column, CovariateKind kind) => (Column, Kind) = (Require.Name(column), kind);

    /// <summary>The column's name.</summary>
    public string Column { get; }

    /// <summary>How it enters.</summary>
    public CovariateKind Kind { get; }

    /// <summary>A spline's degrees of freedom; null for other kinds.</summary>
    public int? DegreesOfFreedom { get; private init; }

    /// <inheritdoc cref="CovariateKind.Automatic"/>
    public static Covariate Of(string column) => new(column, CovariateKind.Automatic);

    /// <inheritdoc cref="CovariateKind.Factor"/>
    public static Covariate Factor(string column) => new(column, CovariateKind.Factor);

    /// <inheritdoc cref="CovariateKind.Spline"/>
    /// <param name="column">A numeric column.</param>
    /// <param name="degreesOfFreedom">The number of coefficients, from 2 to 10.</param>
    public static Covariate Spline(string column, int degreesOfFreedom = DefaultDegreesOfFreedom) =>
        new(column, CovariateKind.Spline) { DegreesOfFreedom = (int)Require.Within(degreesOfFreedom, 2, 10) };
}

/// <summary>A covariate's value in the kind of study for which the pooled figures are given.</summary>
/// <param name="Column">The covariate's column.</param>
/// <param name="Value">A number with a decimal point, or a factor's level.</param>
public sealed record CovariateValue(string Column, string Value);

/// <summary>
/// The studies cannot support the covariates that were asked for. The message has the cause and the remedy.
/// </summary>
public sealed class CovariateException : ArgumentException
{
    internal CovariateException(string message)
        : base(message)
    {
    }
}
