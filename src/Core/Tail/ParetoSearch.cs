namespace XtRem.Core;

/// <summary>A generalized Pareto fit.</summary>
internal readonly record struct ParetoFit(double Shape, double Scale, double LogLikelihood);

/// <summary>Generalized Pareto fits, free or with one thing held. Each is a search in one variable.</summary>
internal static class ParetoSearch
{
    private const double Step = 0.7;

    public static ParetoFit Free(ExcessSample sample, ShapeBounds bounds)
    {
        var curve = new FreeCurve(sample, bounds);
        return curve.Fit(Peaks.Highest(curve, curve.Start, curve.End, Step));
    }

    /// <summary>Every local maximum, the highest first.</summary>
    public static IEnumerable<ParetoFit> Modes(ExcessSample sample, ShapeBounds bounds)
    {
        var curve = new FreeCurve(sample, bounds);
        return Peaks.All(curve, curve.Start, curve.End, Step).Select(curve.Fit);
    }

    /// <summary>At any ξ the best β lies between the smallest and the largest excess, and keeps the largest within the support.</summary>
    public static ParetoFit AtShape(ExcessSample sample, double shape)
    {
        var least = Math.Max(sample.Min, -shape * sample.Max);
        return At(sample, shape, Math.Exp(Peaks.Highest(new ScaleCurve(sample, shape), Math.Log(least), Math.Log(sample.Max), 2 * Step)));
    }

    public static ParetoFit AtScale(ExcessSample sample, ShapeBounds bounds, double scale) =>
        At(sample, Peaks.Highest(new ShapeCurve(sample, scale), bounds.Clamp(-scale / sample.Max), bounds.Max, Step / 2), scale);

    /// <summary>The best fit whose cumulative hazard at an excess has a given value. That holds a quantile, and fixes β for each ξ.</summary>
    public static ParetoFit Through(ExcessSample sample, ShapeBounds bounds, double excess, double hazard)
    {
        var curve = new QuantileCurve(sample, excess, hazard);
        var least = excess < sample.Max ? bounds.Clamp(Elementary.Log1p(-excess / sample.Max) / hazard) : bounds.Min;
        var shape = Peaks.Highest(curve, least, bounds.Max, Step * Math.Min(0.7, 2 / hazard));
        return At(sample, shape, curve.Scale(shape));
    }

    private static ParetoFit At(ExcessSample sample, double shape, double scale) => new(shape, scale, sample.LogLikelihood(shape, scale));

    /// <summary>Grimshaw's reduction (1993): at fixed θ = ξ/β the best ξ is the mean of ln(1 + θy), here clamped to its bounds. The variable is ln(1 + θ·yₘₐₓ).</summary>
    private readonly record struct FreeCurve(ExcessSample Sample, ShapeBounds Bounds) : ICurve
    {
        // Both ends follow from the score for β, mean(1/(1 + θy)) = 1/(1 + ξ). At ξ = −1 the start is −∞, and −30 is as good.
        public double Start => Bounds.Min < 0 ? Math.Max(Math.Log((1 + Bounds.Min) * Sample.WeightOfMax / Sample.Mass), -30) : Elementary.Log1p(Bounds.Min);

        public double End => Math.Max(-30, Elementary.Log1p(
            Bounds.Max <= 0 ? Bounds.Max : Sample.Max * Math.Min(Bounds.Max / Sample.Min, (1 + Bounds.Max) * Sample.InverseSum / Sample.Mass)));

        public ParetoFit Fit(double x)
        {
            var theta = Elementary.Expm1(x) / Sample.Max;
            var hazard = Sample.ScaledHazard(theta);
            var best = theta * hazard / Sample.Mass;
            var shape = Bounds.Clamp(best);
            var scale = shape == best ? hazard / Sample.Mass : shape / theta;
            return new(shape, scale, Sample.LogLikelihood(shape, scale, hazard));
        }

        public double At(double x) => Fit(x).LogLikelihood;
    }

    private readonly record struct ScaleCurve(ExcessSample Sample, double Shape) : ICurve
    {
        public double At(double x) => Sample.LogLikelihood(Shape, Math.Exp(x));
    }

    private readonly record struct ShapeCurve(ExcessSample Sample, double Scale) : ICurve
    {
        public double At(double x) => Sample.LogLikelihood(x, Scale);
    }

    private readonly record struct QuantileCurve(ExcessSample Sample, double Excess, double Hazard) : ICurve
    {
        public double Scale(double shape) => Excess / Elementary.Expm1Over(shape, Hazard);

        public double At(double x) => Sample.LogLikelihood(x, Scale(x));
    }
}
