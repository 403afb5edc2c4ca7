namespace XtRem.Core;

/// <summary>A generalized Pareto fit.</summary>
internal readonly record struct ParetoFit(double Shape, double Scale, double LogLikelihood);

/// <summary>Generalized Pareto fits, free or with one thing held. Each is a search in one variable.</summary>
internal static class ParetoSearch
{
    // No term of the likelihood changes shape over less than about one unit of these searches' variables.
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

    public static ParetoFit AtShape(ExcessSample sample, double shape) => At(sample, shape, BestScale(sample, shape));

    public static ParetoFit AtScale(ExcessSample sample, ShapeBounds bounds, double scale)
    {
        var least = bounds.Clamp(-scale / sample.Max);
        return At(sample, Peaks.Highest(new ShapeCurve(sample, scale), least, bounds.Max, Step / 2), scale);
    }

    /// <summary>
    /// The best fit whose cumulative hazard at an excess has a given value. That holds a quantile, and fixes β for each
    /// ξ.
    /// </summary>
    public static ParetoFit Through(ExcessSample sample, ShapeBounds bounds, double excess, double hazard)
    {
        var least = excess < sample.Max ? bounds.Clamp(Elementary.Log1p(-excess / sample.Max) / hazard) : bounds.Min;

        // β changes as e^(−ξ·hazard), so a far quantile needs a finer scan.
        var step = Step * Math.Min(0.7, 2 / hazard);
        var shape = Peaks.Highest(new QuantileCurve(sample, excess, hazard), least, bounds.Max, step);
        return At(sample, shape, excess / Elementary.Expm1Over(shape, hazard));
    }

    private static ParetoFit At(ExcessSample sample, double shape, double scale) =>
        new(shape, scale, sample.LogLikelihood(shape, scale));

    /// <summary>
    /// Solves the score for β, mean(y/(β + ξy)) = 1/(1 + ξ). The reciprocal of that mean is concave and increasing in
    /// β, so Newton's method rises to the root from any start below it, which Jensen's inequality and the extreme
    /// excesses give.
    /// </summary>
    private static double BestScale(ExcessSample sample, double shape)
    {
        var scale = shape > 0
            ? Math.Max(sample.Min, ((1 + shape) * sample.Mean) - (shape * sample.Max))
            : Math.Max(sample.Mean, sample.Max * (((1 + shape) * sample.WeightOfMax / sample.Mass) - shape));
        for (var iteration = 0; iteration < 200 && scale + (shape * sample.Max) > 1e-13 * scale; iteration++)
        {
            var (mean, slope) = sample.ScoreMeans(shape, scale);
            var step = (((1 + shape) * mean) - 1) * mean / slope;
            scale += step;
            if (step < 1e-5 * (shape < 0 ? scale + (shape * sample.Max) : scale))
            {
                break;
            }
        }

        return scale;
    }

    /// <summary>
    /// The profile likelihood of ξ, traced by θ = ξ/β as Grimshaw (1993) does: at each θ the score for β gives ξ and β
    /// with no search. The variable is ln(1 + θ·yₘₐₓ), which rises with ξ.
    /// </summary>
    private readonly struct FreeCurve : ICurve
    {
        private readonly ExcessSample sample;
        private readonly ParetoFit lightest, heaviest;

        public FreeCurve(ExcessSample sample, ShapeBounds bounds)
        {
            (this.sample, lightest, heaviest) = (sample, AtShape(sample, bounds.Min), AtShape(sample, bounds.Max));

            // At ξ = −1 the variable is −∞, and −25 is as good.
            Start = Math.Max(Elementary.Log1p(lightest.Shape * sample.Max / lightest.Scale), -25);
            End = Math.Max(Elementary.Log1p(heaviest.Shape * sample.Max / heaviest.Scale), -25);
        }

        public double Start { get; }

        public double End { get; }

        public ParetoFit Fit(double x)
        {
            if (x <= Start || x >= End)
            {
                return x <= Start ? lightest : heaviest;
            }

            var theta = 1 / sample.Max * Elementary.Expm1(x);
            var mean = sample.ScoreMeans(theta, 1).Mean;
            var scale = mean / (1 - (theta * mean));
            var shape = double.MinNative(double.MaxNative(theta * scale, lightest.Shape), heaviest.Shape);
            return new(shape, scale, sample.LogLikelihood(shape, scale, theta));
        }

        public double At(double x) => Fit(x).LogLikelihood;
    }

    private readonly record struct ShapeCurve(ExcessSample Sample, double Scale) : ICurve
    {
        public double At(double x) => Sample.LogLikelihood(x, Scale);
    }

    private readonly record struct QuantileCurve(ExcessSample Sample, double Excess, double Hazard) : ICurve
    {
        public double At(double x)
        {
            var growth = Elementary.Expm1Over(x, Hazard);
            return Sample.LogLikelihood(x, Excess / growth, x / Excess * growth);
        }
    }
}
