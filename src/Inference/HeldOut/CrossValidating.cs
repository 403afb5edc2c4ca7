using MathNet.Numerics.Statistics;
using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// Predicts each study from the others. The posterior without a study is the whole one reweighted where that is
/// reliable, and is sampled anew where it is not, or where the study also helped to place the threshold.
/// </summary>
internal sealed class CrossValidating
{
    // With so many draws a log score errs by about 0.02. Large tables keep fewer, as their weights are nearly even.
    private const int MostDraws = 4000, FewestDraws = 500, MostTerms = 4_000_000;

    // The draws of a posterior that is sampled anew, unless the user chose fewer.
    private const int RefitDraws = 2000;

    // P(R < r) comes from simulated counts. So many err by under 0.004; where few fall on one side, ten times as many.
    private const int Simulated = 20_000, FewOnOneSide = 100, MoreSimulated = 10 * Simulated;

    private readonly PointFit fit;
    private readonly Parameters[] points;
    private readonly double[][] terms;
    private readonly int draws;
    private readonly long seed;

    private CrossValidating(PointFit fit, PosteriorSample posterior, Work work)
    {
        var method = MethodRules.Posterior(fit.Model, fit.Settings);
        (this.fit, seed) = (fit, Posteriors.Seed(fit, method));
        draws = Math.Min(RefitDraws, method.Replicates ?? fit.Settings.Replicates ?? RefitDraws);
        points = posterior.Thinned(Math.Clamp(MostTerms / fit.Studies.Count, FewestDraws, MostDraws));
        terms = work.Map(points.Length, i => fit.Likelihood.Functions.Terms(points[i]));
    }

    /// <summary>The predictions; null where some study leaves the others no automatic threshold.</summary>
    public static CrossValidation? Of(PointFit fit, PosteriorSample posterior, Work work)
    {
        // The terms of the whole posterior take about this share of the time.
        const double TermsShare = 0.3;
        var validating = new CrossValidating(fit, posterior, work.Slice(0, TermsShare));
        var studies = work.Slice(TermsShare, 1).Map(fit.Studies.Count, i => validating.Predict(i, work.Serial));
        return studies.Contains(null) ? null : new([.. studies.OfType<HeldOutStudy>()]);
    }

    /// <summary>Each cross-validated model but the best, against the best.</summary>
    public static ValueList<ModelComparison> Compare(IEnumerable<ModelFit> fits)
    {
        ModelFit[] ranked = [.. fits.Where(fit => fit.CrossValidation is not null)
            .OrderByDescending(fit => fit.CrossValidation!.LogScore)];
        ModelComparison Against(ModelFit other)
        {
            double[] gaps = [.. other.CrossValidation!.Studies
                .Zip(ranked[0].CrossValidation!.Studies, (own, best) => own.LogScore - best.LogScore)];
            return new(other.Name, ranked[0].Name, gaps.Sum(), Math.Sqrt(gaps.Length * gaps.Variance()));
        }

        return [.. ranked.Skip(1).Select(Against)];
    }

    /// <summary>P(R &lt; r). The simulation only splits what the count's own probability leaves.</summary>
    private static double Below(Study study, double logScore, Parameters[] posterior, RandomStream random)
    {
        var rest = -Elementary.Expm1(logScore);
        if (study.Events == 0 || study.Events == study.Total)
        {
            return study.Events == 0 ? 0 : rest;
        }

        var model = posterior[0].Definition;
        var row = model.Location.Row(study);
        var moved = Array.ConvertAll(posterior, point => Location.Moved(point, row));
        var (below, above) = (0, 0);
        for (var i = 0; i < Simulated || (i < MoreSimulated && Math.Min(below, above) < FewOnOneSide); i++)
        {
            var events = model.Population.DrawEvents(moved[i % moved.Length], study, ref random);
            below += events < study.Events ? 1 : 0;
            above += events > study.Events ? 1 : 0;
        }

        // Half a count on each side keeps a chance that is too small to simulate from being called 0.
        return rest * (below + 0.5) / (below + above + 1);
    }

    private double[] TermsOf(int study) => Array.ConvertAll(terms, row => row[study]);

    private HeldOutStudy? Predict(int index, Work work)
    {
        var study = fit.Studies[index];
        ValueList<Study> others = [.. fit.Studies.Where((_, i) => i != index)];
        if (ChosenModels.Relocated(fit.Model, others, fit.Settings) is not { } model)
        {
            return null;
        }

        var weights = Reweighting.Without(TermsOf(index));
        var (logScore, posterior) = ReferenceEquals(model, fit.Model) && weights.IsReliable
            ? (-weights.LogMean, Array.ConvertAll(weights.Indices(), i => points[i]))
            : Refit(model, others, index, work);
        logScore = Math.Min(logScore, 0);
        return new(study.Label, logScore, Below(study, logScore, posterior, new(~seed, index)));
    }

    private (double LogScore, Parameters[] Posterior) Refit(
        ModelDefinition model, ValueList<Study> others, int index, Work work)
    {
        double[] Terms(Parameters[] sample) => Reweighting.Terms(model, fit.Studies[index], sample);
        Parameters[] Sample(Likelihood likelihood) =>
            Posteriors.Of(likelihood, fit.Modes, draws, RandomStream.Derive(seed, index), work).Thinned(MostDraws);
        Rung At(double weight)
        {
            double[] weights = [.. fit.Studies.Select((_, i) => i == index ? weight : 1)];
            return new(weight, Terms(Sample(model.Likelihood(fit.Studies).Reweight(weights))));
        }

        var posterior = Sample(model.Likelihood(others));
        var without = new Rung(0, Terms(posterior));
        if (new Reweighting(without.Terms) is { IsReliable: true } plain)
        {
            return (plain.LogMean, posterior);
        }

        // A model's own chain takes whole weights only.
        var with = ReferenceEquals(model, fit.Model) ? new(1, TermsOf(index)) : At(1);
        return (Bridge.LogRatio(without, with, fit.Likelihood.Functions.Chain is null ? At : null), posterior);
    }
}
