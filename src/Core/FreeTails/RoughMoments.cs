namespace XtRem.Core;

/// <summary>
/// About the mean and variance of all true logits, as functions of τ, with each tail taken as exponential. The data fix
/// these two much better than they fix μ and τ, so the chain holds them when it changes a tail.
/// </summary>
/// <param name="Square">The variance's coefficient of τ².</param>
/// <param name="Cross">Half its coefficient of τ.</param>
/// <param name="Constant">The variance at τ = 0.</param>
/// <param name="Lean">The mean's coefficient of τ.</param>
/// <param name="Offset">The mean's distance from μ at τ = 0.</param>
internal readonly record struct RoughMoments(double Square, double Cross, double Constant, double Lean, double Offset)
{
    public static RoughMoments Of(in FreePopulation population)
    {
        const double Edge = FreePopulation.BulkEdge;
        var (upper, lower) = (population.Upper, population.Lower);
        var (above, below) = (upper.Gap + upper.Beta, lower.Gap + lower.Beta);
        var (lean, offset) = (Edge * (upper.Weight - lower.Weight), (upper.Weight * above) - (lower.Weight * below));
        var square = population.BulkWeight + (Edge * Edge * (upper.Weight + lower.Weight)) - (lean * lean);
        var cross = (Edge * ((upper.Weight * above) + (lower.Weight * below))) - (lean * offset);
        var ofUpper = upper.Weight * ((above * above) + (upper.Beta * upper.Beta));
        var ofLower = lower.Weight * ((below * below) + (lower.Beta * lower.Beta));
        return new(square, cross, ofUpper + ofLower - (offset * offset), lean, offset);
    }

    /// <summary>The mean less μ.</summary>
    public double Shift(double tau) => (Lean * tau) + Offset;

    /// <summary>Half the variance's derivative in ln τ.</summary>
    public double Growth(double tau) => ((Square * tau) + Cross) * tau;

    /// <summary>
    /// The τ that gives the variance that other tails have at theirs; 0 where these tails alone give more.
    /// </summary>
    public double TauAt(RoughMoments other, double tau)
    {
        var room = (((other.Square * tau) + (2 * other.Cross)) * tau) + (other.Constant - Constant);
        return room > 0 ? room / (Cross + Math.Sqrt((Cross * Cross) + (Square * room))) : 0;
    }
}
