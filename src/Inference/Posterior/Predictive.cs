using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The posterior predictive distribution of a new study's proportion: each draw's distribution, averaged.</summary>
internal static class Predictive
{
    public static PosteriorPrediction Of(Draws posterior, double level, double? exceeds, Work work)
    {
        var points = posterior.Values;
        double Passing(double proportion)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var sum = 0.0;
            foreach (var point in points.AsSpan())
            {
                sum += point.ChanceOfPassing(proportion);
            }

            return Math.Clamp(sum / points.Count, 0, 1);
        }

        // The search is on the normal score of the chance, which is nearly linear in the logit.
        var (sign, centre) = (points[0].Side.Sign(), points.Average(point => point.Mu));
        var spread = Math.Sqrt(points.Average(point => point.Tau2 + Elementary.Square(point.Mu - centre)));
        double Quantile(double probability)
        {
            var z = StandardNormal.Quantile(probability);
            double Gap(double logit) => logit switch
            {
                > 40 => 1,
                < -700 => -1,
                _ => (-sign * StandardNormal.Quantile(Math.Clamp(Passing(Elementary.Expit(logit)), 1e-15, 1 - 1e-15))) - z,
            };
            return Elementary.Expit(Roots.OfIncreasing(Gap, centre + (z * spread), spread / 2, 1e-6));
        }

        double[] probabilities = [(1 - level) / 2, 0.5, (1 + level) / 2];
        var quantiles = work.Map(3, i => Quantile(probabilities[i]));

        // Quantiles that fall in one jump of the distribution can differ by rounding, in either order.
        Array.Sort(quantiles);
        return new(level, new(quantiles[0], quantiles[2]), quantiles[1], exceeds, exceeds is { } value ? Passing(value) : null);
    }
}
