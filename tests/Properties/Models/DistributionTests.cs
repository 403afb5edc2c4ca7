using MathNet.Numerics.Distributions;

namespace XtRem.Tests.Properties;

public class DistributionTests
{
    [Property(MaxTest = 500)]
    public Law The_pareto_functions_are_their_definitions() => ForAll(AnyTail, LogUniform(1e-15, 12), (tail, hazard) =>
    {
        var excess = Plain.Excess(tail.Shape, tail.Scale, hazard);
        Near(-hazard, tail.LogSurvival(excess), 0, 1e-10);
        Near(-Plain.Expm1(-hazard), tail.Cdf(excess), 0, 1e-10);
        Near(Plain.Pareto(tail.Shape, tail.Scale, excess), tail.LogDensity(excess), 1e-9);
    });

    [Property(MaxTest = 500)]
    public Law A_pareto_quantile_round_trips() => ForAll(AnyTail, Probability, (tail, probability) => Near(probability, tail.Cdf(tail.Quantile(probability)), 0, 1e-13));

    [Property]
    public Law The_pareto_density_integrates_to_the_distribution_function() => ForAll(AnyTail, Uniform(0.01, 0.95), (tail, probability) =>
        Near(Math.Log(probability), Quadrature.LogIntegral(tail.LogDensity, Quadrature.Even(0, tail.Quantile(probability), 200)), 1e-9));

    [Property(MaxTest = 300)]
    public Law Pareto_quantiles_rise_with_the_probability_and_the_shape_and_scale_with_beta() => ForAll(AnyTail, Probability, LogUniform(1e-3, 1e3), (tail, probability, factor) =>
    {
        var quantile = tail.Quantile(probability);
        Assert.True(tail.Quantile(0.999 * probability) < quantile);
        AtMost(quantile, new GeneralizedPareto(tail.Shape + 0.01, tail.Scale).Quantile(probability));
        Near(factor * quantile, new GeneralizedPareto(tail.Shape, factor * tail.Scale).Quantile(probability), 0, 1e-14);
    });

    [Property]
    public Law Nothing_lies_outside_the_pareto_support() => ForAll(Uniform(-1, -1e-3).Or(-1, -0.5), LogUniform(1e-4, 1), (shape, scale) =>
    {
        var (tail, end) = (new GeneralizedPareto(shape, scale), -scale / shape);
        Near(end, tail.Quantile(1), 0, 1e-15);
        Assert.Equal([0, 0, 0, 1], new[] { tail.Density(-1e-300), tail.Cdf(-1), tail.Density(end * (1 + 1e-15)), tail.Cdf(end * (1 + 1e-15)) });
    });

    [Property(MaxTest = 300)]
    public Law Quantiles_of_every_model_invert_its_distribution() => ForAll(CountTail, Gen.Zip(Uniform(-4, 4), Uniform(0.01, 4)), Uniform(0.01, 0.5), Uniform(0.01, 0.99), (at, bulk, share, probability) =>
    {
        var ((region, tail), (mu, tau2)) = (at, bulk);
        var sign = region.Side == TailSide.Upper ? 1 : -1;
        double PastBulk(double p) => Normal.CDF(0, Math.Sqrt(tau2), sign * (mu - Math.Log(p / (1 - p))));
        double PastTail(double p) => Math.Exp(-Plain.Hazard(tail.Shape, tail.Scale, Math.Max(0, sign * (p - region.Threshold))));
        var lost = PastTail(region.Side == TailSide.Upper ? 1 : 0);
        double PastTruncated(double p) => (PastTail(p) - lost) / (1 - lost);
        void Inverts(Parameters point, Func<double, double> past)
        {
            var quantile = point.OverallQuantile(probability).Value;
            Near(1 - probability, past(quantile), 1e-7);
            Near(past(quantile), point.ChanceOfPassing(quantile), 1e-9);
        }

        var mixture = Parameters.XtGlmm(mu, tau2, region, tail, share);
        Inverts(Parameters.Rem(mu, tau2, region.Side), PastBulk);
        Inverts(Parameters.Glmm(mu, tau2, region.Side), PastBulk);
        Inverts(mixture, p => ((1 - share) * PastBulk(p)) + (share * PastTruncated(p)));
        Near(1 - probability, PastTruncated(mixture.TailQuantile(probability).Value), 1e-9);

        // In xt-rem what lies past 1 is capped, and a quantile among all studies exists only in the tail.
        var published = Parameters.XtRem(mu, tau2, region, tail, share);
        Near(Math.Max(1 - probability, lost), PastTail(published.TailQuantile(probability).Value), 1e-9);
        Near(Math.Max(1 - probability, lost), PastTail(published.OverallQuantile(1 - (share * (1 - probability))).Value), 1e-9);
        Assert.Null(published.OverallQuantile((1 - share) * probability));
    });

    [Property(MaxTest = 300)]
    public Law A_studys_exact_limits_leave_half_of_alpha_on_each_side() => ForAll(StudyUpTo(100_000), Gen.Elements(0.5, 0.95, 0.99999), (study, level) =>
    {
        var (range, r, n) = (MetaAnalysis.Of(study).WithModels(Model.Rem).WithLevel(level).Run().Analyses[0].Studies[0].Interval, (int)study.Events, (int)study.Total);
        double Chance(int first, int last, double p) => Enumerable.Range(first, last - first + 1).Sum(count => Binomial.PMF(p, n, count));
        var reach = 20 + (int)(5 * Math.Sqrt(n));
        Near(r == 0 ? 0 : (1 - level) / 2, r == 0 ? range.Lower : Chance(r, Math.Min(n, r + reach), range.Lower), 0, 1e-5);
        Near(r == n ? 0 : (1 - level) / 2, r == n ? 1 - range.Upper : Chance(Math.Max(0, r - reach), r, range.Upper), 0, 1e-5);
    });
}
