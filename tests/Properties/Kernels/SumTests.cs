using FsCheck;
using XtRem.Core;

namespace XtRem.Tests.Properties;

/// <summary>The sums over studies. The lengths leave every remainder of a vector, and pass the points where a running product is flushed.</summary>
[Trait("Kind", "Kernel")]
public class SumTests
{
    private static readonly Gen<bool> Weighted = Gen.Elements(false, true);
    private static readonly Gen<double> Weight = LogUniform(1e-3, 10);

    private static readonly Gen<(double Bulk, double Tail, double Weight)[]> Components =
        (from bulk in Uniform(-40, 0).Or(0, -1e6) from gap in Uniform(-5, 5).Or(0, -800, 800, 1e-15) from weight in Weight select (bulk, bulk + gap, weight)).Many(1, 35);

    [Property(MaxTest = 300)]
    public Law Normal_sums_are_their_definitions() => ForAll(
        Gen.OneOf(StudyUpTo(Study.MaxTotal).Many(1, 20), StudyUpTo(5000).Many(60, 300), Gen.Choose(200, 300).Select(count => Enumerable.Repeat(new Study("huge", 400_000_000_000, Study.MaxTotal), count).ToArray())),
        Tau2.Or(0, 1e15, 1e18, 1e19, 1e200),
        Weighted,
        Weight.ArrayOf(300),
        (studies, tau2, weighted, weights) =>
        {
            var sample = weighted ? NormalSample.Of(studies).Reweight(weights.AsSpan(0, studies.Length)) : NormalSample.Of(studies);
            var terms = studies.Select(Plain.Logit).Select((study, i) => (study.Logit, Spread: study.Variance + tau2, Weight: weighted ? weights[i] : 1)).ToArray();
            var precision = terms.Sum(term => term.Weight / term.Spread);
            var mean = terms.Sum(term => term.Weight / term.Spread * term.Logit) / precision;
            var sums = sample.Sums(tau2);
            Near(precision, sums.Precision, 0, 1e-13, "precision");
            Near(mean, sums.Mean, 1e-12, 0, "mean");
            Near(terms.Sum(term => term.Weight / term.Spread * Math.Pow(term.Logit - mean, 2)), sums.Q, 1e-9, 1e-9, "Q");
            Near(terms.Sum(term => term.Weight * Math.Log(2 * Math.PI * term.Spread)), sums.LogNormaliser, 1e-11, 1e-13, "normaliser");
            Near(terms.Sum(term => term.Weight * Math.Pow(term.Logit - 1, 2)), sample.SumOfSquares(1), 1e-9, 1e-9, "sum of squares");
        });

    [Property(MaxTest = 500)]
    public Law One_logarithm_of_a_product_is_the_sum_of_the_logarithms() => ForAll(
        Gen.OneOf(LogUniform(1e-9, 1).Many(1, 10), Uniform(0.9, 1).Many(200, 600)),
        Gen.OneOf(Uniform(-0.999, 3), LogUniform(1e-18, 1e120), LogUniform(1e-18, 0.1).Select(size => -size)).Or(0, 0.0099, 0.0101, -0.0101, -0.999, 1e99),
        Weighted,
        Weight.ArrayOf(600),
        (excesses, reach, weighted, weights) =>
        {
            var theta = reach / excesses.Max();
            var expected = excesses.Select((excess, i) => (weighted ? weights[i] : 1) * Plain.Hazard(theta, 1, excess)).Sum();
            Near(expected, new ExcessSample(excesses, weighted ? weights[..excesses.Length] : null).ScaledHazard(theta), 0, 1e-12);
        });

    [Property(MaxTest = 300)]
    public Law A_mixture_is_the_weighted_sum_of_its_studies() => ForAll(Components, Uniform(0.001, 0.5).Or(1e-12, 0.5), (terms, share) =>
    {
        var mixture = Loaded(terms);
        Near(LogLikelihood(terms, share), mixture.LogLikelihood(share), 1e-11, 1e-14);
        foreach (var (i, (bulk, tail, _)) in terms.Index())
        {
            var inTail = Plain.Expit(tail - bulk + Math.Log(share / (1 - share)));
            Near(inTail, mixture.InTail(i / System.Numerics.Vector<double>.Count, share)[i % System.Numerics.Vector<double>.Count], 1e-280, 1e-12);
            Near(inTail, Mixture.Term(bulk, tail, share).InTail, 1e-280, 1e-12);
            Near(Plain.Mixed(bulk, tail, share), Mixture.Term(bulk, tail, share).LogValue, 1e-13, 1e-15);
        }
    });

    [Property(MaxTest = 200)]
    public Law No_share_on_a_grid_beats_the_best_share() => ForAll(Components, Gen.Elements(0, 0.02), (terms, least) =>
    {
        var best = Loaded(terms).BestShare(least, 0.5);
        Assert.InRange(best, least, 0.5);
        var height = LogLikelihood(terms, best);
        AtMost(Quadrature.Even(least, 0.5, 200).Max(share => LogLikelihood(terms, share)), height + 1e-9 + (1e-14 * Math.Abs(height)));
    });

    private static double LogLikelihood((double Bulk, double Tail, double Weight)[] terms, double share) => terms.Sum(term => term.Weight * Plain.Mixed(term.Bulk, term.Tail, share));

    private static Mixture Loaded((double Bulk, double Tail, double Weight)[] terms)
    {
        var (mixture, bulk, tail) = (new Mixture(Lanes.Weights(terms.Length, [.. terms.Select(term => term.Weight)])), Lanes.Column(terms.Length), Lanes.Column(terms.Length));
        foreach (var (i, term) in terms.Index())
        {
            (bulk[i], tail[i]) = (term.Bulk, term.Tail);
        }

        mixture.Load(bulk, tail);
        return mixture;
    }
}
