namespace XtRem;

/// <summary>How well a model predicts each study from the others, under its posterior.</summary>
/// <param name="Studies">Each study's prediction, in the studies' order.</param>
public sealed record CrossValidation(ValueList<HeldOutStudy> Studies)
{
    /// <summary>The sum of the studies' log scores. Higher is better.</summary>
    public double LogScore => Studies.Sum(study => study.LogScore);
}

/// <summary>One study, as predicted from the others.</summary>
/// <param name="Label">The study's label.</param>
/// <param name="LogScore">ln P(R = r), given the other studies.</param>
/// <param name="Below">P(R &lt; r), given the other studies.</param>
public sealed record HeldOutStudy(string Label, double LogScore, double Below)
{
    /// <summary>
    /// How surprising the count is: twice the chance of one at least as far out on its side, at most 1.
    /// </summary>
    public double PValue => Math.Clamp(2 * Math.Min(Below + Math.Exp(LogScore), 1 - Below), Math.Exp(LogScore), 1);
}

/// <summary>One model's cross-validated log score against the best model's.</summary>
/// <param name="Model">The model's name.</param>
/// <param name="Best">The name of the model with the highest score.</param>
/// <param name="Difference">This model's score less the best's, so at most 0.</param>
/// <param name="StandardError">The standard error of that difference, from its spread over the studies.</param>
public sealed record ModelComparison(string Model, string Best, double Difference, double StandardError);
