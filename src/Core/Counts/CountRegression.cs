namespace XtRem.Core;

/// <summary>
/// <c>glmm</c> and <c>xt-glmm</c> with covariates: each study's bulk has its own centre, and any tail stays at its
/// threshold. The general search fits them, with analytic scores and with starts from simpler fits.
/// </summary>
internal sealed record CountRegression(ModelDefinition Model, CountSample Sample, double[][] Rows, bool IsSupported)
{
    // A tail that gains no more than the integrals' error is no tail.
    private const double NoGain = 1e-7;

    // The score for π at 0 is a ratio of likelihoods, which can overflow. This much says "leave 0" as clearly.
    private const double SteepestLogRatio = 20;

    // Beyond its first few modes, the fit without covariates offers nothing that the other starts do not.
    private const int PlainModes = 3;

    public LikelihoodFunctions Functions => new(Model, Sample.Count)
    {
        Terms = point => Scores(point).Terms,
        Draw = (point, ref random) => (this with { Sample = Draw(point, ref random) }).Functions,
        Reweight = weights => (this with { Sample = Sample.Reweight(weights) }).Functions,
        Weights = Sample.Weights,
        Obstacle = Plain.Obstacle ?? (IsSupported ? null : FitProblem.TooFewForCovariates),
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

    private static double Within(double centre) => Math.Clamp(centre, -CountSample.MaxMu, CountSample.MaxMu);

    private Parameters Moved(Parameters point, int study) =>
        point.WithBulk(Within(Location.Centre(point, Rows[study])), point.Tau2);

    private CountSample Draw(Parameters point, ref RandomStream random)
    {
        var drawn = new CountedStudy[Sample.Count];
        for (var i = 0; i < drawn.Length; i++)
        {
            var total = Sample.Studies[i].Kernel.Total;
            drawn[i] = CountedStudy.Of(BulkAndTail.Of(Moved(point, i)).DrawEvents((long)total, ref random), total);
        }

        return new(drawn, Sample.Weights);
    }

    private StudyScores Scores(Parameters point)
    {
        var (slots, size) = (Model.Slots, Model.Parameters.Count);
        var (terms, derivatives) = (new double[Sample.Count], new double[Sample.Count * size]);
        TailIntegral? integral = point.Tail is { } pareto ? new(Model.Region!, pareto) : null;
        for (var i = 0; i < terms.Length; i++)
        {
            var score = derivatives.AsSpan(i * size, size);
            var bulk = BulkIntegral.Of(Sample.Studies[i], Within(Location.Centre(point, Rows[i])), point.Tau2);
            (terms[i], var inTail) = (bulk.LogValue, 0.0);
            if (integral?.Of(Sample.Studies[i].Kernel) is { } tail)
            {
                (terms[i], inTail) = Mixture.Term(bulk.LogValue, tail.LogValue, point.TailShare);
                var tailRatio = Math.Exp(Math.Min(tail.LogValue - terms[i], SteepestLogRatio));
                score[slots.Share] = tailRatio - Math.Exp(bulk.LogValue - terms[i]);
                score[slots.Shape] = inTail * tail.First;
                score[slots.Scale] = inTail * tail.Second / point.Tail!.Scale;
            }

            score[slots.Mu] = (1 - inTail) * bulk.First;
            score[slots.Tau2] = (1 - inTail) * bulk.Second;
            for (var j = 0; j < Rows[i].Length; j++)
            {
                score[size - Rows[i].Length + j] = score[slots.Mu] * Rows[i][j];
            }
        }

        return new(terms, derivatives);
    }

    /// <summary>The normal approximation's regressions and, with a tail, the modes of the fit without covariates.</summary>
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
        var height = Scores(bare).Terms.Zip(Sample.Weights, (term, weight) => term * weight).Sum();
        if (height > best.LogLikelihood - NoGain)
        {
            return best with { Point = bare, LogLikelihood = height };
        }

        var shares = Enumerable.Range(0, Sample.Count).Select(i => Alone(i).Terms(Moved(best.Point, i)).First().InTail);
        return best with { Problem = best.Problem ?? Sample.BulkProblem(shares) };
    }

    private IEnumerable<StudyView> Describe(Parameters point) => Enumerable.Range(0, Sample.Count).Select(i =>
    {
        var (inTail, shrunken) = Alone(i).Describe(Moved(point, i)).First();
        return new StudyView(Model.IsMixture ? inTail : null, shrunken);
    });

    private CountSample Alone(int study) => new([Sample.Studies[study]], Lanes.Weights(1));
}
