using XtRem.Core;
using static System.FormattableString;

namespace XtRem;

/// <summary>How the threshold between bulk and tail is chosen: fixed beforehand, or from the data.</summary>
public sealed record Threshold
{
    private Threshold(double? value, double? level) => (Value, Level) = (value, level);

    /// <summary>The fixed threshold, or null where it is automatic.</summary>
    public double? Value { get; }

    /// <summary>The automatic threshold's level, or null where it is fixed.</summary>
    public double? Level { get; }

    /// <summary>A threshold chosen beforehand. A study exactly on it belongs to the bulk.</summary>
    /// <param name="threshold">A proportion at least 1e-12 away from 0 and from 1.</param>
    public static Threshold Fixed(double threshold) => new(Require.Threshold(threshold), null);

    /// <summary>
    /// The paper's rule, expit(μ̂ + z·τ̂) from the maximum-likelihood <see cref="Model.Rem"/> fit to all studies.
    /// Extreme studies push it outward and intervals treat it as fixed, so it always carries a warning.
    /// </summary>
    /// <param name="level">The probability whose normal quantile is z.</param>
    public static Threshold Automatic(double level = 0.9) => new(null, Require.Quantile(level));

    /// <summary>
    /// The tail that this rule gives for some studies. It is null where an automatic threshold has no value:
    /// with fewer than two studies, or where it rounds to 0 or 1.
    /// </summary>
    public TailRegion? Locate(IEnumerable<Study> studies, TailSide side = TailSide.Upper)
    {
        var found = Value ?? FromData(Require.Given(studies).ToValueList(), side);
        return found is { } threshold && Require.IsThreshold(threshold) ? new(threshold, side) : null;
    }

    /// <summary>The threshold as the command takes it: <c>0.09</c> or <c>auto:0.9</c>.</summary>
    public override string ToString() => Value is { } value ? Invariant($"{value}") : Invariant($"auto:{Level}");

    /// <summary>
    /// Where studies share one proportion the rule gives exactly that, and rounding must not decide which side of it
    /// they fall on.
    /// </summary>
    private double? FromData(ValueList<Study> studies, TailSide side)
    {
        // A proportion's trip through its logit and back errs by less than this share of it.
        const double Rounding = 1e-14;
        if (Likelihood.Rem(studies, side).Fit() is not FitOutcome.Fitted fit)
        {
            return null;
        }

        var rule = fit.Parameters.OverallQuantile(Level!.Value)!.Value;
        var proportions = studies.Select(study => study.Proportion);
        return proportions.FirstOrDefault(proportion => Math.Abs(proportion - rule) < Rounding * rule, rule);
    }
}
