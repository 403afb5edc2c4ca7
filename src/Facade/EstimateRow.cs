namespace XtRem;

/// <summary>
/// One estimate with one of its intervals, as plain values that a data frame or a plotting library takes as they are.
/// An estimate with no interval has one row, whose interval is null throughout.
/// </summary>
/// <param name="Model">The model's name.</param>
/// <param name="Target">The target's name, such as <c>tau2</c> or <c>overallQuantile</c>.</param>
public sealed record EstimateRow(string Model, string Target)
{
    /// <summary>The outcome, where there are several.</summary>
    public string? Outcome { get; init; }

    /// <summary>The group; null for all studies together.</summary>
    public string? Group { get; init; }

    /// <summary>A quantile's probability, counted toward the tail.</summary>
    public double? Probability { get; init; }

    /// <summary>The estimate: by maximum likelihood, or the posterior median in <c>xt-free</c>.</summary>
    public double? Value { get; init; }

    /// <summary>The interval's method, such as <c>profile</c>.</summary>
    public string? Method { get; init; }

    /// <summary>The interval's level.</summary>
    public double? Level { get; init; }

    /// <summary>The lower limit; null where it is unbounded or failed.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper limit; null where it is unbounded or failed.</summary>
    public double? Upper { get; init; }

    /// <summary><c>found</c>, <c>at-bound</c>, <c>unbounded</c> or <c>failed</c>.</summary>
    public string? LowerStatus { get; init; }

    /// <inheritdoc cref="LowerStatus"/>
    public string? UpperStatus { get; init; }

    /// <summary>The median that a posterior interval belongs to.</summary>
    public double? Median { get; init; }
}

/// <summary>Results in a flat form.</summary>
public static class ResultRows
{
    /// <summary>One row for each estimate and interval, with any coefficients last.</summary>
    public static ValueList<EstimateRow> Rows(this ModelFit fit)
    {
        var coefficients = Require.Given(fit).Regression?.Coefficients.Select(coefficient => coefficient.Estimate);
        return
        [
            .. from estimate in fit.Estimates.Concat(coefficients ?? [])
               from interval in estimate.Intervals.DefaultIfEmpty()
               select Row(fit, estimate, interval),
        ];
    }

    /// <summary>The rows of every fit in every group and outcome, and of all groups together.</summary>
    public static ValueList<EstimateRow> Rows(this AnalysisResult result) =>
    [
        .. from outcome in Require.Given(result).Outcomes.DefaultIfEmpty(result)
           from analysis in outcome.Analyses.Append(outcome.Overall).OfType<GroupAnalysis>()
           from row in analysis.Fits.SelectMany(Rows)
           select row with { Outcome = analysis.Outcome, Group = analysis.Group },
    ];

    private static EstimateRow Row(ModelFit fit, Estimate estimate, Interval? interval) =>
        new(fit.Name, estimate.Target.Name)
        {
            Probability = estimate.Target.Probability,
            Value = estimate.Value,
            Method = interval?.Method.Name(),
            Level = interval?.Level,
            Lower = interval?.Lower.Value,
            Upper = interval?.Upper.Value,
            LowerStatus = interval?.Lower.Status.Name(),
            UpperStatus = interval?.Upper.Status.Name(),
            Median = interval?.Median,
        };
}
