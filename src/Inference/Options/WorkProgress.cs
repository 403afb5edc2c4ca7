namespace XtRem;

/// <summary>How far a piece of long work has come. Reports may arrive on any thread, one at a time.</summary>
/// <param name="Stage">What is being computed, such as <c>xt-rem: bootstrap for tau2</c>.</param>
/// <param name="Fraction">The share of the whole that is done, from 0 to 1. It never falls.</param>
public sealed record WorkProgress(string Stage, double Fraction);
