namespace XtRem.Core;

/// <summary>
/// The distribution of proportions across studies: a logit-normal bulk, mixed with a tail where there is one.
/// </summary>
/// <param name="Point">The parameters.</param>
/// <param name="Truncated">
/// Whether the tail is truncated to the room that there is, or its overflow is piled on the cap.
/// </param>
/// <param name="Cap">The largest excess.</param>
internal readonly record struct BulkAndTail(Parameters Point, bool Truncated, double Cap)
{
    public static BulkAndTail Of(Parameters point) => new(point, point.Definition.UsesCounts, point.Region?.Room ?? 0);

    public double ChanceOfPassing(Rate rate)
    {
        var distance = Point.Side.Sign() * (Point.Mu - rate.Logit);
        var bulk = Point.Tau2 > 0 ? StandardNormal.Cdf(distance / Math.Sqrt(Point.Tau2)) : distance > 0 ? 1 : 0;
        if (Point is not { Region: { } region, Tail: { } tail })
        {
            return bulk;
        }

        // In xt-rem every study past the threshold is a tail study, so that its quantiles and this chance agree.
        var excess = region.Excess(rate.Proportion);
        bulk = Point.Definition.SplitsStudies && excess >= 0 ? 0 : bulk;
        var inTail = excess >= Cap ? 0 : Truncated ? 1 - (tail.Cdf(excess) / tail.Cdf(Cap)) : tail.Survival(excess);
        return ((1 - Point.TailShare) * bulk) + (Point.TailShare * inTail);
    }

    /// <summary>
    /// One study's events. It takes the same random numbers at any parameters, as test inversion wants,
    /// and counts toward the tail, so that a lower tail's draws mirror an upper tail's.
    /// </summary>
    public long DrawEvents(long total, ref RandomStream random)
    {
        var (membership, normal, uniform) = (random.Uniform(), random.Normal(), random.Uniform());
        var logit = (Point.Side.Sign() * Point.Mu) + (Math.Sqrt(Point.Tau2) * normal);
        var (p, q) = Elementary.Proportions(logit);
        if (membership < Point.TailShare && Point is { Region: { } region, Tail: { } tail })
        {
            var excess = TailExcess(tail, uniform);
            (p, q) = (region.Floor + excess, region.Room - excess);
        }

        var count = BinomialSampler.Draw(total, p, q, random.Split());
        return Point.Side == TailSide.Upper ? count : total - count;
    }

    /// <summary>The excess at a quantile of the tail.</summary>
    public double TailExcess(GeneralizedPareto tail, double probability) =>
        Truncated ? tail.TruncatedQuantile(probability, Cap) : Math.Min(tail.Quantile(probability), Cap);

    /// <summary>The logit of a quantile among all studies, counted toward the tail.</summary>
    public double QuantileLogit(double probability)
    {
        var (population, sign) = (this, Point.Side.Sign());
        var ofBulk = Point.Mu + (sign * StandardNormal.Quantile(probability) * Math.Sqrt(Point.Tau2));
        if (Point is not { Region: { } region, Tail: { } tail, TailShare: > 0 })
        {
            return ofBulk;
        }

        // A mixture's quantile lies between those of its parts. The margins cover a part that is a point mass.
        var ofTail = Math.Clamp(Elementary.Logit(region.Proportion(TailExcess(tail, probability))), -700, 700);
        var (low, high) = (Math.Min(ofBulk, ofTail) - 1e-9, Math.Max(ofBulk, ofTail) + 1e-9);
        double Gap(double logit) => 1 - probability - population.ChanceOfPassing(Rate.OfLogit(logit));
        var tolerance = 1e-13 * Math.Min(probability, 1 - probability);
        return Roots.Between(Gap, (low, Gap(low)), (high, Gap(high)), tolerance, width: 1e-12);
    }
}
