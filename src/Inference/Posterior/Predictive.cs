using XtRem.Core;

namespace XtRem.Inference;

/// <summary>The distribution of a new study's true proportion: that at each of some points, averaged.</summary>
internal sealed class Predictive
{
    // So many points give a rough centre and spread, from which the search for a quantile starts.
    private const int Scouts = 32;

    // A quantile's normal score is found to this, and a chance is kept this far from 0 and 1 to have one.
    private const double Tolerance = 1e-6, LeastChance = 1e-15;

    // Past these logits a proportion is 1 or 0 to rounding. A spread under the last is that of a single value.
    private const double Highest = 40, Lowest = -700, LeastSpread = 1e-6;

    // A figure's curve has this many cells, averages this many draws, and leaves out this share at each end.
    private const int Cells = 160, CurveDraws = 2000;
    private const double Unshown = 5e-4;

    private readonly Func<Rate, double>[] passing;
    private readonly double centre, spread;
    private readonly int sign;
    private readonly Work work;

    private Predictive(Parameters[] points, Work work)
    {
        var population = points[0].Definition.Population;
        (this.work, sign) = (work, points[0].Side.Sign());
        passing = work.Quiet.Map(points.Length, i => population.ChanceOfPassing!(points[i]));

        // The points one standard deviation to each side of the median have the distribution's variance.
        double[] sides = [StandardNormal.Cdf(-1), StandardNormal.Cdf(1)];
        var scouts = points.Where((_, i) => i % ((points.Length / Scouts) + 1) == 0);
        double[] logits = [.. scouts.SelectMany(point => sides.Select(side => Math.Clamp(
            population.QuantileLogit!(point, side), Lowest, Highest)))];
        centre = logits.Average();
        spread = Math.Max(Math.Sqrt(logits.Average(logit => Elementary.Square(logit - centre))), LeastSpread);
    }

    /// <summary>What a posterior says of a new study.</summary>
    public static PosteriorPrediction Of(PosteriorSample posterior, double level, double? exceeds, Work work)
    {
        var predictive = new Predictive(posterior.Points, work);
        double[] probabilities = [(1 - level) / 2, 0.5, (1 + level) / 2];
        var quantiles = work.Map(probabilities.Length, i => Elementary.Expit(predictive.Logit(probabilities[i])));

        // Quantiles that fall in one jump of the distribution can differ by rounding, in either order.
        Array.Sort(quantiles);
        var chance = exceeds is { } value ? predictive.Passing(Rate.Of(value)) : (double?)null;
        return new(level, new(quantiles[0], quantiles[2]), quantiles[1], exceeds, chance);
    }

    /// <summary>The distribution function under a posterior.</summary>
    public static ValueList<DistributionPoint> Curve(PosteriorSample posterior, Work work) =>
        new Predictive(posterior.Thinned(CurveDraws), work).Curve();

    /// <summary>The distribution function at one point.</summary>
    public static ValueList<DistributionPoint> Curve(Parameters point, Work work) =>
        new Predictive([point], work).Curve();

    /// <summary>
    /// The cells widen with their distance from the median, so that they suit both the body and far tails.
    /// </summary>
    private ValueList<DistributionPoint> Curve()
    {
        var (median, unit) = (Logit(0.5), Math.Max((Logit(0.75) - Logit(0.25)) / 2, LeastSpread));
        double Place(double probability) => Math.Asinh((Logit(probability) - median) / unit);

        // One more cell at each end holds a distribution that is all in one place.
        const double Margin = 1.0 / Cells;
        var (from, to) = (Place(Unshown) - Margin, Place(1 - Unshown) + Margin);
        var points = work.Quiet.Map(Cells + 1, i =>
        {
            var rate = Rate.OfLogit(median + (unit * Math.Sinh(double.Lerp(from, to, (double)i / Cells))));
            return new DistributionPoint(rate.Proportion, sign > 0 ? 1 - Passing(rate) : Passing(rate));
        });
        return [.. points];
    }

    private double Passing(Rate rate)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        var sum = 0.0;
        foreach (var chance in passing)
        {
            sum += chance(rate);
        }

        return Math.Clamp(sum / passing.Length, 0, 1);
    }

    /// <summary>The search is on the normal score of the chance, which is nearly linear in the logit.</summary>
    private double Logit(double probability)
    {
        var z = StandardNormal.Quantile(probability);
        double Gap(double logit)
        {
            if (logit is > Highest or < Lowest)
            {
                return Math.Sign(logit);
            }

            var chance = Math.Clamp(Passing(Rate.OfLogit(logit)), LeastChance, 1 - LeastChance);
            return (-sign * StandardNormal.Quantile(chance)) - z;
        }

        return Roots.OfIncreasing(Gap, centre + (z * spread), spread / 2, Tolerance);
    }
}
