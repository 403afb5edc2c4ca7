namespace XtRem.Core;

/// <summary>
/// <c>glmm</c> and <c>xt-glmm</c> with covariates: each study's bulk has its own centre, and any tail stays at its
/// threshold. The general search fits them, with analytic scores and with starts from simpler fits.
/// </summary>
internal sealed record CountRegression(ModelDefinition Model, CountSample Sample, double[][] Rows, bool IsSupported)
{
    // The score for π at 0 is a ratio of likelihoods, which can overflow. This much says "leave 0" as clearly.
    private const double SteepestLogRatio = 20;

    // Beyond its first few modes, the fit without covariates offers nothing that the other starts do not.
    private const int PlainModes = 3;

    private readonly TailSample? tails = Model.Region is { } region ? new(Sample, region) : null;

    public LikelihoodFunctions Functions => new(Model, Sample.Count)
    {
        Terms = point => Terms(point)[..Sample.Count],
        Draw = (point, ref random) => On(Sample.Draw(point, ref random, Centres(point))),
        Reweight = weights => On(Sample.Reweight(weights)),
        Weights = Sample.Weights,
        Obstacle = new GlmmLikelihood(Model, Sample).Obstacle ?? (IsSupported ? null : FitProblem.TooFewForCovariates),
        Evaluate = Evaluate,
        Scores = Scores,
        Starts = Starts,
        Settle = Model.IsMixture ? Settle : null,
        Axis = target => Plain.Axis!(target),
        Describe = Describe,
        Counts = Sample,
        Rows = Rows,
    };

    /// <summary>The same studies without the covariates.</summary>
    private LikelihoodFunctions Plain => Model.IsMixture
        ? new XtGlmmLikelihood(Model, Sample).Functions
        : new GlmmLikelihood(Model, Sample).Functions;

    public static LikelihoodFunctions Bind(ModelDefinition model, ValueList<Study> studies)
    {
        var location = model.Location;
        var sample = CountSample.Of([.. studies]);
        return new CountRegression(model, sample, location.Rows(studies), location.IsSupportedBy(studies)).Functions;
    }

    private LikelihoodFunctions On(CountSample other) => new CountRegression(Model, other, Rows, IsSupported).Functions;

    /// <summary>The centre of each study's bulk, as a padded column.</summary>
    private double[] Centres(Parameters point)
    {
        var centres = Lanes.Column(Sample.Count);
        for (var i = 0; i < Rows.Length; i++)
        {
            centres[i] = Math.Clamp(Location.Centre(point, Rows[i]), -CountSample.MaxMu, CountSample.MaxMu);
        }

        // The spare lanes hold the last study, which far from its centre would be the slowest of all.
        centres.AsSpan(Rows.Length).Fill(Rows.Length > 0 ? centres[Rows.Length - 1] : 0);
        return centres;
    }

    private double[] BulkColumn(Parameters point) => Sample.BulkColumn(point.Mu, point.Tau2, Centres(point));

    private double[] Terms(Parameters point) => tails?.Terms(point, BulkColumn(point)) ?? BulkColumn(point);

    private double Evaluate(Parameters point) => Lanes.Dot(Sample.Weights, Terms(point));

    private StudyScores Scores(Parameters point)
    {
        var (slots, size) = (Model.Slots, Model.Parameters.Count);
        var bulk = new ComponentColumns(Sample.Count);
        BulkIntegral.Fill(Sample, point.Mu, point.Tau2, BulkRule.Exact, bulk, Centres(point));
        var derivatives = new double[Sample.Count * size];
        var (terms, inBulk) = point.Tail is null ? (bulk.LogValue, null) : Mix(point, bulk.LogValue, derivatives);
        for (var i = 0; i < Rows.Length; i++)
        {
            var score = derivatives.AsSpan(i * size, size);
            var row = Rows[i];
            score[slots.Mu] = (inBulk?[i] ?? 1) * bulk.First[i];
            score[slots.Tau2] = (inBulk?[i] ?? 1) * bulk.Second[i];
            for (var j = 0; j < row.Length; j++)
            {
                score[size - row.Length + j] = score[slots.Mu] * row[j];
            }
        }

        return new(terms[..Sample.Count], derivatives);
    }

    /// <summary>Writes the scores of π, ξ and β, and returns each study's term and its chance of the bulk.</summary>
    private (double[] Terms, double[]? InBulk) Mix(Parameters point, double[] logBulk, double[] derivatives)
    {
        var (slots, size, share) = (Model.Slots, Model.Parameters.Count, point.TailShare);
        var tail = new ComponentColumns(Sample.Count);
        tails!.Fill(point.Tail!, logBulk, tail);
        var terms = share > 0 ? Mixture.Terms(logBulk, tail.LogValue, share) : logBulk;
        var inBulk = new double[Sample.Count];
        for (var i = 0; i < inBulk.Length; i++)
        {
            var score = derivatives.AsSpan(i * size, size);
            var bulkRatio = Math.Exp(logBulk[i] - terms[i]);
            var tailRatio = Math.Exp(Math.Min(tail.LogValue[i] - terms[i], SteepestLogRatio));
            inBulk[i] = Math.Min((1 - share) * bulkRatio, 1);
            score[slots.Share] = tailRatio - bulkRatio;
            score[slots.Shape] = (1 - inBulk[i]) * tail.First[i];
            score[slots.Scale] = (1 - inBulk[i]) * tail.Second[i] / point.Tail!.Scale;
        }

        return (terms, inBulk);
    }

    /// <summary>The normal approximation's regressions and, with a tail, the modes without covariates.</summary>
    private IEnumerable<Parameters> Starts()
    {
        var all = NormalSample.Of(Sample.Logits()).Regressed(Rows);
        Parameters Regression(NormalSample sample, double tau2) =>
            sample.Point(Model.Start.WithBulk(0, tau2), sample.Sums(tau2).Mean);

        if (Model.Region is { } region)
        {
            // Weights keep every level in the regression, even one whose studies are all past the threshold.
            const double Slight = 1e-3;
            var bulk = all.Reweight(Array.ConvertAll(
                Sample.Logits(), study => region.Contains(Elementary.Expit(study.Logit)) ? Slight : 1));
            var ofBulk = Regression(bulk, Tau2Search.MaximumLikelihood(bulk, null));
            yield return ofBulk;
            foreach (var mode in Plain.Modes!().Where(mode => mode.Point.Tail is not null).Take(PlainModes))
            {
                yield return mode.Point;
                yield return ofBulk.WithTail(mode.Point.Tail, mode.Point.TailShare);
            }

            yield return Regression(all, Tau2Search.MaximumLikelihood(all, null)).WithTail(null, 0);
        }

        // Where counts are small the approximation can miss a mode at τ² = 0, or one near the residuals' variance.
        var wide = (all.SumOfSquares(null) / all.Count) + all.MinVariance;
        foreach (var tau2 in Tau2Search.Modes(all).Append(0).Append(wide).Distinct())
        {
            yield return Regression(all, tau2);
        }
    }

    /// <summary>Drops a tail that gains nothing, and marks a bulk that has no events or only events.</summary>
    private Optimum Settle(Optimum best)
    {
        var bare = best.Point.WithTail(null, 0);
        var height = Evaluate(bare);
        return height > best.LogLikelihood - MixtureSearch.NoGain || best.Point.Tail is null
            ? best with { Point = bare, LogLikelihood = height }
            : best with { Problem = best.Problem ?? tails!.BulkProblem(best.Point, BulkColumn(best.Point)) };
    }

    private IEnumerable<StudyView> Describe(Parameters point) => Sample.Describe(point, Centres(point))
        .Select(study => new StudyView(Model.IsMixture ? study.InTail : null, study.Shrunken));
}
