namespace XtRem.Core;

/// <summary>
/// A stretch of a density, with its values at the nodes. It keeps its halves once they are asked for, so that the
/// studies share each call of the user's function. The halves depend on the density alone, not on who asked first.
/// </summary>
internal sealed class DensityPanel
{
    // Roughness under this that halving does not cut by the given factor, in either half, is rounding in the user's
    // function. A smooth function's falls by thousands, and that of a jump or kink stays in one half.
    private const double LoudestNoise = 1e-4, LeastGain = 16;

    // Across a jump the change stays as the gap narrows. A smooth change is under this share after two halvings.
    private const double Persists = 0.4;

    // Places that differ by this share of their size are a few roundings apart.
    private const double Rounding = 1e-15;

    private const int Size = PanelRule.Size;

    private readonly LogitDensity density;
    private readonly double[] table = new double[4 * Size];
    private readonly double roughness;
    private (DensityPanel Lower, DensityPanel Upper)? halves;

    public DensityPanel(LogitDensity density, double low, double high)
    {
        (this.density, Low, High) = (density, low, high);
        for (var i = 0; i < Size; i++)
        {
            var (logit, log) = density.At(Place(i));
            var shared = Elementary.Log1p(Math.Exp(-Math.Abs(logit)));
            table[i] = log;
            table[Size + i] = logit;
            table[(2 * Size) + i] = Math.Min(logit, 0) - shared;
            table[(3 * Size) + i] = Math.Min(-logit, 0) - shared;
        }

        (LogMass, roughness) = PanelRule.Apply(LogDensities, high - low);
        LogWidth = Math.Log(high - low);
        LogTop = PanelRule.Max(LogDensities);
    }

    public double Low { get; }

    public double High { get; }

    public double LogWidth { get; }

    public double LogMass { get; }

    /// <summary>The highest of <see cref="LogDensities"/>.</summary>
    public double LogTop { get; }

    /// <summary>The roughness that is only rounding, which no halving would remove.</summary>
    public double Noise { get; private set; }

    public ReadOnlySpan<double> LogDensities => table.AsSpan(0, Size);

    public ReadOnlySpan<double> Logits => table.AsSpan(Size, Size);

    /// <summary>ln p at the nodes.</summary>
    public ReadOnlySpan<double> LogProportions => table.AsSpan(2 * Size, Size);

    /// <summary>ln(1 − p) at the nodes.</summary>
    public ReadOnlySpan<double> LogComplements => table.AsSpan(3 * Size, Size);

    /// <summary>Whether its nodes are still distinct numbers.</summary>
    public bool CanSplit => Distinct(Place(0), Place(1)) && Distinct(Logits[0], Logits[1]);

    /// <summary>Its two parts, which meet at a jump of the density if it has one, and else in the middle.</summary>
    public (DensityPanel Lower, DensityPanel Upper) Halves => halves ??= Split();

    /// <summary>The higher of <see cref="LogDensities"/> at the two nodes around a logit.</summary>
    public double LogAround(double logit)
    {
        var above = 1;
        while (above < Size - 1 && Logits[above] < logit)
        {
            above++;
        }

        return Math.Max(LogDensities[above - 1], LogDensities[above]);
    }

    private static bool Distinct(double one, double other) => other - one > Rounding * Math.Abs(one);

    private static double Change(double one, double other) => one == other ? 0 : Math.Abs(one - other);

    private double Place(int node) => PanelRule.Place(node, Low, High);

    private (DensityPanel, DensityPanel) Split()
    {
        var middle = (Low + High) / 2;
        var (before, after) = Jump() ?? (middle, middle);
        DensityPanel lower = new(density, Low, before), upper = new(density, after, High);
        var louder = Math.Max(lower.roughness, upper.roughness);
        var isNoise = louder < LoudestNoise && LeastGain * Math.Min(lower.roughness, upper.roughness) > roughness;
        lower.Noise = upper.Noise = isNoise ? louder : Noise;
        return (lower, upper);
    }

    /// <summary>The two sides of a jump, by bisection of the gap between nodes where the density is steepest.</summary>
    private (double Before, double After)? Jump()
    {
        var (gap, steepest) = (0, 0.0);
        for (var i = 0; i < Size - 1; i++)
        {
            var slope = Change(LogDensities[i], LogDensities[i + 1]) / (Place(i + 1) - Place(i));
            (gap, steepest) = slope > steepest ? (i, slope) : (gap, steepest);
        }

        (double Place, double Log) before = (Place(gap), LogDensities[gap]);
        (double Place, double Log) after = (Place(gap + 1), LogDensities[gap + 1]);
        var least = Persists * Change(before.Log, after.Log);
        var finest = Rounding * (Math.Abs(Low) + Math.Abs(High));
        while (least > 0 && Change(before.Log, after.Log) >= least)
        {
            if (after.Place - before.Place <= finest)
            {
                return (before.Place, after.Place);
            }

            var place = (before.Place + after.Place) / 2;
            var log = density.At(place).LogDensity;
            var isAbove = Change(log, after.Log) > Change(before.Log, log);
            (before, after) = isAbove ? ((place, log), after) : (before, (place, log));
        }

        return null;
    }
}
