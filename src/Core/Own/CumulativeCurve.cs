namespace XtRem.Core;

/// <summary>
/// The distribution function of a tabulated density, and its inverse. It keeps only the panels' ends and masses, so
/// that one can be held for every draw of a posterior.
/// </summary>
internal sealed class CumulativeCurve
{
    // A tail of one in a million, the farthest quantile that can be asked for, then keeps at least five digits.
    private const double Tolerance = 1e-10;

    // A quantile's place is found to this share of its panel.
    private const double Precision = 1e-13;

    private readonly LogitDensity density;
    private readonly (double Low, double High, double Mass)[] panels;
    private readonly double total;

    public CumulativeCurve(TabulatedDensity table)
    {
        density = table.Density;
        var refined = new PanelIntegral(0, 0).Refine(table.Panels, Tolerance);
        panels = Array.ConvertAll(refined, panel => (panel.Low, panel.High, Math.Exp(panel.LogMass)));
        total = panels.Sum(panel => panel.Mass);
    }

    /// <summary>The share of the mass beyond a logit, on one side.</summary>
    public double Beyond(double logit, TailSide side)
    {
        var place = density.Place(logit);
        var sum = 0.0;
        foreach (var (low, high, mass) in panels)
        {
            var isWhole = side == TailSide.Upper ? place <= low : place >= high;
            var isCut = place > low && place < high;
            sum += isWhole ? mass : isCut ? Part(low, high, place, side) : 0;
        }

        return Math.Clamp(sum / total, 0, 1);
    }

    /// <summary>The logit of a quantile that is counted toward one side.</summary>
    public double Quantile(double probability, TailSide side)
    {
        var left = (1 - probability) * total;
        var index = side == TailSide.Upper ? panels.Length - 1 : 0;
        var last = panels.Length - 1 - index;
        while (index != last && panels[index].Mass < left)
        {
            left -= panels[index].Mass;
            index -= side.Sign();
        }

        var (low, high, mass) = panels[index];
        double Gap(double place) => Part(low, high, place, side) - left;
        var (outer, inner) = side == TailSide.Upper ? (high, low) : (low, high);
        var found = Roots.Between(Gap, (outer, -left), (inner, Math.Max(mass - left, 0)), 0, Precision * (high - low));
        return density.At(found).Logit;
    }

    private double Part(double low, double high, double place, TailSide side) =>
        side == TailSide.Upper ? density.Mass(place, high) : density.Mass(low, place);
}
