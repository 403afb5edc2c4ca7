using static System.FormattableString;

namespace XtRem.Core;

/// <summary>A study's probabilities sum to 1 over its possible events.</summary>
internal static class NormalisationLaw
{
    /// <summary>The relative error that a probability may have: ten times that of the roughest quadrature.</summary>
    public const double Tolerance = 1e-5;

    private const LawKind Law = LawKind.Normalisation;

    public static LawResult Check(LawCase given)
    {
        if (!given.Model.UsesCounts)
        {
            return LawResult.DoesNotApply(Law, $"{given.Model.Name} has densities, not probabilities of counts.");
        }

        string? Fault(Study like)
        {
            var sum = given.Probabilities(like).Sum();
            return Math.Abs(sum - 1) <= Tolerance
                ? null
                : Invariant($"The probabilities of 0 to {like.Total} events sum to {sum:G6}, not to 1.");
        }

        var largest = given.Summable().Last().Total;
        return given.Smallest(Law, Fault)
            ?? LawResult.Held(Law, Invariant($"The probabilities sum to 1 at totals from 1 to {largest}."));
    }
}
