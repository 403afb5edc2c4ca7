namespace XtRem.Core;

/// <summary>How counts arise from a study's true proportion.</summary>
internal enum Observation
{
    /// <summary>The observed logit is normal around the true one, with a known variance.</summary>
    Normal,

    /// <summary>The events are binomial.</summary>
    Binomial,
}

/// <summary>Draws the events among a study's patients.</summary>
internal delegate long EventSampler(Parameters point, Study study, ref RandomStream random);

/// <summary>How true proportions vary between studies, as pure functions of the parameters.</summary>
/// <param name="DrawEvents">Draws a true proportion, and then binomial events.</param>
internal sealed record Population(EventSampler DrawEvents)
{
    /// <summary>ln P(R = r) with the binomial coefficient. A model with a likelihood of its own needs none.</summary>
    public Func<Parameters, Study, double>? LogProbability { get; init; }

    /// <summary>
    /// At a point, the chance that a true proportion passes a rate, toward the tail; null where that is unknown. It is
    /// curried, so that what a point needs is prepared once for many rates.
    /// </summary>
    public Func<Parameters, Func<Rate, double>>? ChanceOfPassing { get; init; }

    /// <summary>The logit of a quantile among all studies, counted toward the tail; null where unknown.</summary>
    public Func<Parameters, double, double>? QuantileLogit { get; init; }
}

/// <summary>A proportion beside its logit, so that neither loses digits to the other.</summary>
internal readonly record struct Rate(double Proportion, double Logit)
{
    public static Rate Of(double proportion) => new(proportion, Elementary.Logit(proportion));

    public static Rate OfLogit(double logit) => new(Elementary.Expit(logit), logit);
}
