namespace XtRem.Core;

/// <summary>The four models with a normal bulk: either observation, with or without a tail past a threshold.</summary>
internal static class NormalBulkModels
{
    // A fit of each count model takes about this many times as long as one of rem.
    private const double GlmmCost = 30, XtGlmmCost = 500;

    private static readonly Population Population = new(DrawEvents)
    {
        ChanceOfPassing = point => BulkAndTail.Of(point).ChanceOfPassing,
        QuantileLogit = (point, probability) => BulkAndTail.Of(point).QuantileLogit(probability),
    };

    private static readonly Population CountPopulation = Population with { LogProbability = LogProbability };

    private static readonly ValueList<Target> OfBulk = [Target.Proportion, Target.Mu, Target.Tau2];

    private static readonly Slots WithTail = new(Mu: 0, Tau2: 1, Share: 2, Shape: 3, Scale: 4);

    public static ModelDefinition Rem(TailSide side, Priors priors) =>
        new(Model.Rem.Name(), Model.Rem, [Mu(priors), Tau2(priors)], Population)
        {
            Side = side,
            Priors = priors,
            Observation = Observation.Normal,
            Headline = OfBulk,
            Bind = RemLikelihood.Bind,
        };

    public static ModelDefinition Glmm(TailSide side, Priors priors) =>
        new(Model.Glmm.Name(), Model.Glmm, [Mu(priors), Tau2(priors)], CountPopulation)
        {
            Side = side,
            Priors = priors,
            Headline = OfBulk,
            Cost = GlmmCost,
            Bind = (model, studies) => model.Location.Count > 0
                ? CountRegression.Bind(model, studies)
                : new GlmmLikelihood(model, CountSample.Of([.. studies])).Functions,
        };

    public static ModelDefinition XtRem(TailRegion region, ShapeBounds bounds, Priors priors)
    {
        var share = Share("tailShare", 1, priors) with { IsConditionedOn = true };
        ValueList<Parameter> parameters =
            [Mu(priors), Tau2(priors), share, Xi(bounds, priors), Beta(region, 0, double.PositiveInfinity, priors)];
        return new(Model.XtRem.Name(), Model.XtRem, parameters, Population)
        {
            Side = region.Side,
            Region = region,
            ShapeBounds = bounds,
            Priors = priors,
            Observation = Observation.Normal,
            Slots = WithTail,
            Headline = [.. OfBulk, Target.Xi, Target.Beta],
            OwnMeasure = target => OfObservedTail(region, target),
            Blocks = [["mu", "tau2"], ["xi", "beta"]],
            Bind = XtRemLikelihood.Bind,
        };
    }

    public static ModelDefinition XtGlmm(TailRegion region, ShapeBounds bounds, Priors priors)
    {
        var share = Share("tailWeight", TailSpace.MaxShare, priors) with { Target = Target.TailWeight };
        var beta = Beta(region, new TailSpace(region, bounds).MinScale, TailSpace.MaxScale, priors);
        ValueList<Parameter> parameters = [Mu(priors), Tau2(priors), share, Xi(bounds, priors), beta];
        return new(Model.XtGlmm.Name(), Model.XtGlmm, parameters, CountPopulation)
        {
            Side = region.Side,
            Region = region,
            ShapeBounds = bounds,
            Priors = priors,
            Slots = WithTail,
            Headline = [.. OfBulk, Target.TailWeight, Target.Xi, Target.Beta],
            OwnMeasure = target => OfTruncatedTail(region, target),
            IsMixture = true,
            FirstDraws = ModelDefinition.ReleasedDraws,
            Cost = XtGlmmCost,
            Bind = (model, studies) => model.Location.Count > 0
                ? CountRegression.Bind(model, studies)
                : new XtGlmmLikelihood(model, CountSample.Of([.. studies])).Functions,
        };
    }

    /// <summary>The parameter μ.</summary>
    public static Parameter Mu(Priors priors)
    {
        var axis = new SearchAxis(-CountSample.MaxMu, CountSample.MaxMu, false, false, Step: 0.25);
        return new("mu", double.NegativeInfinity, double.PositiveInfinity, axis)
        {
            Target = Target.Mu,
            LogPrior = priors.Mu.LogDensity,
        };
    }

    /// <summary>The parameter τ², which starts at a moderate τ of ½. Its prior is that of τ, over dτ²/dτ.</summary>
    public static Parameter Tau2(Priors priors)
    {
        // Without data to go by, a τ under 0.1 counts as next to none.
        var axis = new SearchAxis(0, CountSample.MaxTau2, true, false, Step: 0.25, LogOffset: 0.01);
        return new("tau2", 0, double.PositiveInfinity, axis)
        {
            Start = 0.25,
            Target = Target.Tau2,
            LogPrior = tau2 => priors.LogDensityOfTau(Math.Sqrt(tau2)) - (0.5 * Math.Log(tau2)),
        };
    }

    /// <summary>The share of studies in the tail, which starts at one in ten.</summary>
    private static Parameter Share(string name, double max, Priors priors) =>
        new(name, 0, max, new(0, max, true, true, Step: 0.25, LogOffset: 0.03))
        {
            Start = 0.1,
            LogPrior = priors.TailWeight.LogDensity,
        };

    private static Parameter Xi(ShapeBounds bounds, Priors priors) =>
        new("xi", bounds.Min, bounds.Max, new(bounds.Min, bounds.Max, true, true, Step: 0.25))
        {
            Start = bounds.Clamp(0),
            Target = Target.Xi,
            LogPrior = priors.Xi.LogDensity,
        };

    private static Parameter Beta(TailRegion region, double min, double max, Priors priors)
    {
        // Where the range is open, the search stops far beyond any excess that a double can hold beside a threshold.
        const double Widest = 1e40;
        var bounded = min > 0;
        var (least, most) = (Math.Max(min, 1 / Widest), Math.Min(max, Widest));
        var axis = new SearchAxis(least, most, bounded, bounded, Step: 0.25, LogOffset: 0);
        var ofLog = priors.LogBetaFor(region);
        return new("beta", min, max, axis)
        {
            Start = region.Margin / 2,
            Target = Target.Beta,
            LogPrior = beta => ofLog.LogDensity(Math.Log(beta)) - Math.Log(beta),
        };
    }

    private static Measure? OfObservedTail(TailRegion region, Target target) => target switch
    {
        { Kind: TargetKind.TailQuantile, Probability: { } probability } =>
            new(point => point.Tail?.Quantile(probability), TargetScale.Excess(region)) { OfTail = true },
        { Kind: TargetKind.OverallQuantile, Probability: { } probability } =>
            new(point => OverallExcess(point, probability), TargetScale.Excess(region))
            {
                OfTail = true,
                ProfileOnly = "in xt-rem, a quantile among all studies has only the profile interval",
            },
        _ => null,
    };

    private static Measure? OfTruncatedTail(TailRegion region, Target target) => target switch
    {
        { Kind: TargetKind.TailQuantile, Probability: { } probability } =>
            new(point => point.Tail?.TruncatedQuantile(probability, region.Room), TargetScale.Excess(region))
            {
                OfTail = true,
            },
        { Kind: TargetKind.OverallQuantile, Probability: { } probability } =>
            new(point => BulkAndTail.Of(point).QuantileLogit(probability), TargetScale.Logit)
            {
                NoProfile = "in xt-glmm, use posterior for quantiles among all studies",
            },
        _ => null,
    };

    /// <summary>A quantile among all studies lies in the tail only for P > 1 − ζ.</summary>
    private static double? OverallExcess(Parameters point, double probability)
    {
        // The margin keeps rounding from deciding a tie such as P = 0.9, ζ = 2/20.
        const double Tie = 1 + 1e-9;
        var beyond = 1 - probability;
        return point.TailShare > beyond * Tie ? point.Tail?.AtHazard(Math.Log(point.TailShare / beyond)) : null;
    }

    private static long DrawEvents(Parameters point, Study study, ref RandomStream random) =>
        BulkAndTail.Of(point).DrawEvents(study.Total, ref random);

    private static double LogProbability(Parameters point, Study study) =>
        CountSample.Of([study]).Terms(point).First().LogValue;
}
