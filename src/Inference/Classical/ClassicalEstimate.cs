using XtRem.Inference;
using static System.FormattableString;

namespace XtRem;

/// <summary>One classical pooled estimate, as R's metafor and meta give it. What does not exist is null.</summary>
/// <param name="Method">How it was computed.</param>
/// <param name="Proportion">The pooled proportion.</param>
/// <param name="Lower">The lower limit of its confidence interval.</param>
/// <param name="Upper">The upper limit.</param>
public sealed record ClassicalEstimate(ClassicalMethod Method, double Proportion, double Lower, double Upper)
{
    /// <summary>The variance between studies, on the method's own scale. A common effect has none.</summary>
    public double? Tau2 { get; init; }

    /// <summary>I² = max(0, (Q − df)/Q) on the method's scale, as a fraction.</summary>
    public double I2 { get; init; }

    /// <summary>The lower limit of I²'s interval. Two studies that agree give none.</summary>
    public double? I2Lower { get; init; }

    /// <summary>The upper limit of I²'s interval.</summary>
    public double? I2Upper { get; init; }

    /// <summary>
    /// The lower limit of the t interval for a new study's true proportion. A common effect has none.
    /// </summary>
    public double? PredictionLower { get; init; }

    /// <summary>The upper limit of that interval.</summary>
    public double? PredictionUpper { get; init; }

    /// <summary>
    /// Each study's weight in percent, in the studies' order. <c>glmm</c> has none, and leaves it empty.
    /// </summary>
    public ValueList<double> Weights { get; init; } = [];

    /// <summary>Pools studies by one method.</summary>
    /// <param name="method">The method.</param>
    /// <param name="studies">The studies.</param>
    /// <param name="level">The level of the intervals, such as 0.95.</param>
    /// <returns>Null for fewer than two studies, and for <c>glmm</c> where its likelihood has no maximum.</returns>
    public static ClassicalEstimate? Of(ClassicalMethod method, IEnumerable<Study> studies, double level)
    {
        ValueList<Study> given = [.. Require.Given(studies).Select(study => Require.Given(study))];
        return ClassicalAnalysis.Estimate(Require.Defined(method), given, AnalysisSettings.CheckLevel(level));
    }

    /// <summary>The method, the proportion and its interval.</summary>
    public override string ToString() => Invariant($"{Method.Name()}: {Proportion:G4} ({Lower:G4} to {Upper:G4})");
}
