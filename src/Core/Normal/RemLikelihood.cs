namespace XtRem.Core;

/// <summary>The likelihood of <c>rem</c>: a study's logit is normal around its centre, with variance τ² + σ².</summary>
internal sealed record RemLikelihood(ModelDefinition Model, NormalSample Sample) : IReplicates
{
    // The searches stop where a logit and its variance are far beyond any that counts could give.
    private const double FarthestLogit = 1e7, LargestTau2 = 1e15;

    /// <summary>Set where the studies cannot support the covariates.</summary>
    public FitProblem? Obstacle { get; init; }

    public LikelihoodFunctions Functions => new(Model, Sample.Count)
    {
        Terms = Terms,
        Draw = (point, ref random) => Draw(point, ref random).Functions,
        Reweight = weights => Reweight(weights).Functions,
        Weights = Sample.Weights,
        Obstacle = Obstacle,
        Evaluate = Evaluate,
        Maximise = _ => Maximise(),
        Replicates = this,
        Modes = Modes,
        Hold = (target, natural, _) => Hold(target, natural),
        Axis = Axis,
        Describe = Describe,
        NormalBulk = Sample,
    };

    public static LikelihoodFunctions Bind(ModelDefinition model, ValueList<Study> studies) =>
        Of(model, [.. studies]).Functions;

    public static RemLikelihood Of(ModelDefinition model, Study[] studies)
    {
        var (sample, location) = (NormalSample.Of(studies), model.Location);
        return new(model, location.Count == 0 ? sample : sample.Regressed(location.Rows(studies)))
        {
            Obstacle = location.IsSupportedBy(studies) ? null : FitProblem.TooFewForCovariates,
        };
    }

    /// <summary>The best point at a τ², with μ held where it is given.</summary>
    public Optimum At(double tau2, double? mu = null) => At(Sample, tau2, mu);

    public double Evaluate(Parameters point) => Sample.Rows is null
        ? Sample.Sums(point.Tau2).LogLikelihood(point.Mu)
        : Terms(point).Zip(Sample.Weights, (term, weight) => term * weight).Sum();

    public double[] Terms(Parameters point) => [.. Enumerable.Range(0, Sample.Count).Select(i =>
    {
        var variance = point.Tau2 + Sample[i].Variance;
        var distance = Sample[i].Logit - Sample.Centre(point, i);
        return -0.5 * (Elementary.LogTwoPi + Math.Log(variance) + (distance * distance / variance));
    })];

    public Optimum Maximise() => At(Tau2Search.MaximumLikelihood(Sample, null));

    public Optimum Refit(Parameters point, RandomStream random) => Draw(point, ref random).Maximise();

    public double? Ratio(Target target, double natural, Parameters point, RandomStream random)
    {
        var data = Draw(point, ref random);
        return data.Hold(target, natural) is { } held ? data.Maximise().ReplicateRatioTo(held) : null;
    }

    public IReadOnlyList<Optimum> Modes() => [.. Tau2Search.Modes(Sample).Select(tau2 => At(tau2))];

    public Optimum? Hold(Target target, double natural) => target.Kind switch
    {
        TargetKind.Mu or TargetKind.Proportion or TargetKind.Coefficient => HoldMean(Focused(target), natural),
        TargetKind.Tau2 => At(natural),
        TargetKind.OverallQuantile => HoldQuantile(natural, target.Probability!.Value),
        _ => null,
    };

    public SearchAxis? Axis(Target target)
    {
        var variance = Sample.MinVariance + (Sample.SumOfSquares(null) / Sample.Mass);
        if (target.Kind == TargetKind.Coefficient)
        {
            // The coordinate counts in the coefficient's standard error, whatever the covariate's unit.
            var error = Focused(target).Sums(variance).StandardError;
            var far = FarthestLogit * error / Math.Sqrt(variance / Sample.Count);
            return new(-far, far, false, false, 1) { Unit = error };
        }

        return target.Kind switch
        {
            TargetKind.Tau2 => new(0, LargestTau2, true, false, 2 / Math.Sqrt(Sample.Count), Sample.MinVariance),
            TargetKind.Mu or TargetKind.Proportion or TargetKind.OverallQuantile =>
                new(-FarthestLogit, FarthestLogit, false, false, Math.Sqrt(variance / Sample.Count)),
            _ => null,
        };
    }

    public RemLikelihood Draw(Parameters point, ref RandomStream random) =>
        this with { Sample = Sample.Draw(point, Model.Side.Sign(), ref random) };

    public RemLikelihood Reweight(ReadOnlySpan<double> weights) => this with { Sample = Sample.Reweight(weights) };

    /// <summary>The shrunken proportion is the expit of the best linear unbiased predictor.</summary>
    public IEnumerable<StudyView> Describe(Parameters point) => Enumerable.Range(0, Sample.Count).Select(i =>
    {
        var centre = Sample.Centre(point, i);
        var ownShare = point.Tau2 / (point.Tau2 + Sample[i].Variance);
        return new StudyView(null, Elementary.Expit(centre + (ownShare * (Sample[i].Logit - centre))));
    });

    private NormalSample Focused(Target target) =>
        target.Kind == TargetKind.Coefficient ? Sample.Focused(Model.Location.Contrast(target.Name)!) : Sample;

    private Optimum At(NormalSample sample, double tau2, double? mean)
    {
        var sums = sample.Sums(tau2);
        var held = mean ?? sums.Mean;
        return new(sample.Point(Parameters.Of(Model, held, tau2), held), sums.LogLikelihood(held));
    }

    private Optimum HoldMean(NormalSample sample, double mean) =>
        At(sample, Tau2Search.MaximumLikelihood(sample, mean), mean);

    private Optimum HoldQuantile(double logit, double probability)
    {
        // Past (1 + |z|) times its distance from the logit, every study's term falls with τ.
        var z = Model.Side.Sign() * StandardNormal.Quantile(probability);
        var farthest = 0.0;
        for (var i = 0; i < Sample.Count; i++)
        {
            farthest = Math.Max(farthest, Math.Abs(Sample[i].Logit - logit));
        }

        var tau = Tau2Search.AlongQuantile(
            (mu, tau2) => Sample.Sums(tau2).LogLikelihood(mu),
            logit,
            z,
            Math.Sqrt(Sample.MinVariance),
            (1 + Math.Abs(z)) * farthest);
        return At(tau * tau, logit - (z * tau));
    }
}
