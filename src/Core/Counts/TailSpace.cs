namespace XtRem.Core;

/// <summary>The tails that <c>xt-glmm</c> allows: ξ within its bounds, and β from c/100 to 1.</summary>
internal sealed record TailSpace(TailRegion Region, ShapeBounds Bounds)
{
    public const double MaxShare = 0.5, MaxScale = 1;

    // A quantile changes slowly with ξ, so this many cells show where it passes a value.
    private const int ShapeCells = 10;

    // In shares of a quantile: what a root in ξ may miss by, what counts as on a bound of β, and what β is solved to.
    private const double Slack = 1e-9, OnBound = 1e-12, Solved = 1e-13;

    public double MinScale => Region.Margin / 100;

    private double[] ShapeGrid => [.. Enumerable.Range(0, ShapeCells).Select(ShapeAt), Bounds.Max];

    /// <summary>β from its log, landing exactly on a bound.</summary>
    public double Scale(double logScale) =>
        logScale <= Math.Log(MinScale) ? MinScale : Math.Min(Math.Exp(logScale), MaxScale);

    /// <summary>
    /// The smallest and largest excess that a quantile can have. It rises with β, but truncation keeps it from being
    /// monotone in ξ.
    /// </summary>
    public (double Min, double Max) QuantileRange(double probability) => (
        ShapeGrid.Min(shape => Quantile(shape, MinScale, probability)),
        ShapeGrid.Max(shape => Quantile(shape, MaxScale, probability)));

    /// <summary>The ranges of ξ within which some allowed β puts a quantile at an excess.</summary>
    public List<(double Min, double Max)> ShapesThrough(double probability, double excess)
    {
        double AtLeast(double shape) => (Quantile(shape, MinScale, probability) / excess) - 1;
        double AtMost(double shape) => (Quantile(shape, MaxScale, probability) / excess) - 1;
        bool Allowed(double shape) => AtLeast(shape) <= Slack && AtMost(shape) >= -Slack;

        var grid = ShapeGrid;
        List<double> cuts = [Bounds.Min, Bounds.Max, .. Crossings(AtLeast, grid), .. Crossings(AtMost, grid)];
        cuts.Sort();
        var between = cuts.Zip(cuts.Skip(1));
        List<(double, double)> ranges = [.. between.Where(range => Allowed((range.First + range.Second) / 2))];
        return ranges.Count > 0 ? ranges : [.. grid.Where(Allowed).Select(shape => (shape, shape))];
    }

    /// <summary>The ln β that puts a quantile at an excess for a given ξ, and its derivative in ξ.</summary>
    public (double LogScale, double Slope) ScaleThrough(double shape, double probability, double excess)
    {
        double Gap(double logScale) => Math.Log(Quantile(shape, Scale(logScale), probability) / excess);
        (double X, double F) low = (Math.Log(MinScale), Gap(Math.Log(MinScale))), high = (0, Gap(0));
        var logScale = (low.F, high.F) switch
        {
            ( >= -OnBound, _) => low.X,
            (_, <= OnBound) => high.X,
            _ => Roots.Between(Gap, low, high, Solved),
        };

        // The constraint is ln G(excess) − ln G(room) = ln P; this differentiates it implicitly.
        var tail = new GeneralizedPareto(shape, Scale(logScale));
        var (at, whole) = (TailIntegral.LogCdf(tail, excess), TailIntegral.LogCdf(tail, Region.Room));
        var slope = -(at.First - whole.First) / (at.Second - whole.Second);
        return (logScale, double.IsFinite(slope) ? slope : 0);
    }

    /// <summary>The roots of a function of ξ, in the cells where it changes sign.</summary>
    private static IEnumerable<double> Crossings(Func<double, double> gap, double[] grid)
    {
        var values = Array.ConvertAll(grid, shape => gap(shape));
        return Enumerable.Range(0, ShapeCells)
            .Where(i => values[i] * values[i + 1] < 0)
            .Select(i => Roots.Between(gap, grid[i], grid[i + 1]));
    }

    private double ShapeAt(int cell) => Bounds.Min + ((Bounds.Max - Bounds.Min) * cell / ShapeCells);

    private double Quantile(double shape, double scale, double probability) =>
        new GeneralizedPareto(shape, scale).TruncatedQuantile(probability, Region.Room);
}
