using XtRem.Core;
using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary><c>xt-free</c>'s likelihood and quantiles against mpmath, and its posterior against JAGS.</summary>
public class FreeTailTests(ITestOutputHelper output)
{
    [Fact]
    public void A_study_has_the_likelihood_of_the_definition() => Accuracy.Check<StudyCase>(output, "mpmath-xt-free", (expected, accuracy) =>
    {
        var point = Models.XtFree().At([expected.Mu, expected.Tau * expected.Tau, .. expected.Upper, .. expected.Lower]);
        var likelihood = Models.XtFree().Likelihood([new("a", expected.Events, expected.Total)]);
        var view = likelihood.Describe(point).Single();

        // A log-likelihood in the millions has fewer decimals to give.
        var scale = 1 + (Math.Abs(expected.LogLikelihood) / 1000);
        accuracy.Scaled("log-likelihood", expected.LogLikelihood, likelihood.LogLikelihood(point), scale, 1e-6);
        accuracy.Absolute("upper share", expected.UpperShare, view.InUpperTail, 1e-6);
        accuracy.Absolute("tails' share", expected.UpperShare + expected.LowerShare, view.InTail, 1e-6);
        accuracy.Relative("shrunken", expected.Shrunken, view.Shrunken, 1e-5);
    });

    [Fact]
    public void A_quantile_is_that_of_the_mixture() => Accuracy.Check<QuantileCase>(output, "mpmath-xt-free-quantiles", (expected, accuracy) =>
    {
        double[] values = [expected.Mu, expected.Tau * expected.Tau, .. expected.Upper, .. expected.Lower];
        foreach (var (side, probability) in new[] { (TailSide.Upper, expected.Probability), (TailSide.Lower, 1 - expected.Probability) })
        {
            var model = Models.XtFree(side);
            var logit = model.Population.QuantileLogit(model.At(values), probability);
            accuracy.Scaled("quantile", expected.Logit, logit, 1 + Math.Abs(expected.Logit), 1e-9);
            var chance = model.Population.ChanceOfPassing(model.At(values))(Rate.OfLogit(expected.Logit));
            accuracy.Absolute("chance of passing", 1 - probability, chance, 1e-8);
        }
    });

    [Fact]
    public void The_posterior_is_that_of_JAGS() => Accuracy.Check<PosteriorCase>(output, "jags-xt-free", (expected, accuracy) =>
    {
        var model = Models.XtFree();
        Study[] studies = [.. expected.Studies.Select(study => new Study("", study.Events, study.Total).With("dose", study.Dose ?? 0))];
        if (expected.Studies[0].Dose is not null)
        {
            // The figures are given at dose 0, far from the mean at which both JAGS and the prior have μ.
            var doses = expected.Studies.Select(study => study.Dose.Value).ToArray();
            var spread = MathNet.Numerics.Statistics.Statistics.StandardDeviation(doses);
            model = model.With(new Location([new("dose", "dose", study => study.Find("dose").Number.Value, 0, doses.Average(), spread)]));
        }

        var likelihood = model.Likelihood(studies);
        var draws = likelihood.Functions.Chain(new(1, 0)).Take(10_000).ToArray();
        void Compare(string quantity, Average theirs, IEnumerable<double> ours)
        {
            var batches = ours.Chunk(200).Select(batch => batch.Average()).ToArray();
            var variance = MathNet.Numerics.Statistics.Statistics.Variance(batches) / batches.Length;

            // The floor is for a share so near 0 or 1 that JAGS saw no exception.
            var error = Math.Sqrt(variance + (theirs.Error * theirs.Error) + 1e-9);
            accuracy.Scaled($"{quantity}, in standard errors,", theirs.Value, batches.Average(), error, 4);
        }

        foreach (var share in expected.Shares)
        {
            var atMeans = draws.Select(draw => Location.Moved(draw, model.Location.MeanRow));
            Compare(share.Parameter, share.Share, atMeans.Select(draw => draw.Find(share.Parameter) <= share.Cut ? 1.0 : 0));
        }

        var views = Array.ConvertAll(draws, draw => likelihood.Describe(draw).ToArray());
        foreach (var (i, study) in expected.Studies.Index())
        {
            Compare("tail probability", study.TailProbability, views.Select(view => view[i].InTail.Value));
            Compare("shrunken", study.Shrunken, views.Select(view => view[i].Shrunken.Value));
        }
    });

    private sealed record StudyCase(
        long Events, long Total, double Mu, double Tau, double[] Upper, double[] Lower,
        double LogLikelihood, double UpperShare, double LowerShare, double Shrunken);

    private sealed record QuantileCase(double Probability, double Mu, double Tau, double[] Upper, double[] Lower, double Logit);

    private sealed record Average(double Value, double Error);

    private sealed record ShareBelow(string Parameter, double Cut, Average Share);

    private sealed record PosteriorStudy(long Events, long Total, double? Dose, Average TailProbability, Average Shrunken);

    private sealed record PosteriorCase(string Name, PosteriorStudy[] Studies, ShareBelow[] Shares);
}
