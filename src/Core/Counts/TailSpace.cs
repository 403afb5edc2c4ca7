namespace XtRem.Core;

/// <summary>The tails that <c>xt-glmm</c> allows: ξ within its bounds, and β from c/100 to 1.</summary>
internal sealed record TailSpace(TailRegion Region, ShapeBounds Bounds)
{
    public const double MaxShare = 0.5, MaxScale = 1;
    private const int ShapeCells = 10;

    public double MinScale => Region.Margin / 100;

    private IEnumerable<double> ShapeGrid =>
        Enumerable.Range(0, ShapeCells + 1).Select(i => i == ShapeCells ? Bounds.Max : Bounds.Min + ((Bounds.Max - Bounds.Min) * i / ShapeCells));

    /// <summary>β from its log, landing exactly on a bound.</summary>
    public double Scale(double logScale) => logScale <= Math.Log(MinScale) ? MinScale : Math.Min(Math.Exp(logScale), MaxScale);

    /// <summary>The smallest and largest excess that a quantile can have. It rises with β, but truncation keeps it from being monotone in ξ.</summary>
    public (double Min, double Max) QuantileRange(double probability) =>
        (ShapeGrid.Min(shape => Quantile(shape, MinScale, probability)), ShapeGrid.Max(shape => Quantile(shape, MaxScale, probability)));

    /// <summary>The ranges of ξ within which some allowed β puts a quantile at an excess.</summary>
    public List<(double Min, double Max)> ShapesThrough(double probability, double excess)
    {
        double AtLeast(double shape) => (Quantile(shape, MinScale, probability) / excess) - 1;
        double AtMost(double shape) => (Quantile(shape, MaxScale, probability) / excess) - 1;
        double[] grid = [.. ShapeGrid];
        IEnumerable<double> Crossings(Func<double, double> gap) =>
            grid.Zip(grid.Skip(1)).Where(cell => gap(cell.First) * gap(cell.Second) < 0).Select(cell => Roots.Between(gap, cell.First, cell.Second));
        bool Allowed(double shape) => AtLeast(shape) <= 1e-9 && AtMost(shape) >= -1e-9;

        double[] cuts = [.. Crossings(AtLeast).Concat(Crossings(AtMost)).Append(Bounds.Min).Append(Bounds.Max).Order()];
        List<(double, double)> ranges = [.. cuts.Zip(cuts.Skip(1)).Where(range => Allowed((range.First + range.Second) / 2))];
        return ranges.Count > 0 ? ranges : [.. grid.Where(Allowed).Select(shape => (shape, shape))];
    }

    /// <summary>The ln β that puts a quantile at an excess for a given ξ, and its derivative in ξ.</summary>
    public (double LogScale, double Slope) ScaleThrough(double shape, double probability, double excess)
    {
        double Gap(double logScale) => Math.Log(Quantile(shape, Scale(logScale), probability) / excess);
        (double X, double F) low = (Math.Log(MinScale), Gap(Math.Log(MinScale))), high = (0, Gap(0));
        var logScale = low.F >= -1e-12 ? low.X : high.F <= 1e-12 ? high.X : Roots.Between(Gap, low, high, 1e-13);

        // The constraint is ln G(excess) − ln G(room) = ln P; this differentiates it implicitly.
        var tail = new GeneralizedPareto(shape, Scale(logScale));
        var (at, whole) = (TailIntegral.LogCdf(tail, excess), TailIntegral.LogCdf(tail, Region.Room));
        var slope = -(at.First - whole.First) / (at.Second - whole.Second);
        return (logScale, double.IsFinite(slope) ? slope : 0);
    }

    private double Quantile(double shape, double scale, double probability) => new GeneralizedPareto(shape, scale).TruncatedQuantile(probability, Region.Room);
}
