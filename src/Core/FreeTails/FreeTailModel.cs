namespace XtRem.Core;

/// <summary>
/// <c>xt-free</c> as a model. A point is μ, τ², the upper tail's weight, gap, ξ and β, the same for the lower tail, and
/// any slopes. A tail that does not exist has weight 0, and no other values.
/// </summary>
internal static class FreeTailModel
{
    private const int Upper = ChainSpace.Upper, Lower = ChainSpace.Lower;

    // Its posterior takes about as long as this many fits of rem.
    private const double Cost = 5000;

    // No prior's gap or β comes near so many logits, nor its β near the reciprocal.
    private const double Farthest = 1e6;

    private static readonly Population Population = new(DrawEvents)
    {
        LogProbability = (point, study) =>
            new FreeStudy(study.Events, study.Total).At(PopulationAt(point)).LogLikelihood,
        ChanceOfPassing = ChanceOfPassing,
        QuantileLogit = (point, probability) => point.Side.Sign() * Facing(point).Quantile(probability),
    };

    public static ModelDefinition Of(TailSide side, Priors priors)
    {
        ValueList<Parameter> parameters =
        [
            NormalBulkModels.Mu(priors),
            NormalBulkModels.Tau2(priors),
            .. OfTail("upper", priors.FreeTail, side == TailSide.Upper),
            .. OfTail("lower", priors.FreeTail, side == TailSide.Lower),
        ];
        var tail = side == TailSide.Upper ? Upper : Lower;
        return new(Model.XtFree.Name(), Model.XtFree, parameters, Population)
        {
            Side = side,
            Priors = priors,
            Slots = new(Mu: 0, Tau2: 1, tail + ChainSpace.Weight, tail + ChainSpace.Xi, tail + ChainSpace.LogBeta),
            Headline = [Target.Proportion, Target.Mu, Target.Tau2, Target.TailWeight, Target.Xi, Target.Beta],
            OwnMeasure = OwnMeasure,
            IsPosteriorOnly = true,
            IsMixture = true,
            TailWeights = [new(TailSide.Upper, Upper), new(TailSide.Lower, Lower)],
            Cost = Cost,
            Bind = FreeTailLikelihood.Bind,
        };
    }

    /// <summary>The population at a point, where the pooled figures are given.</summary>
    public static FreePopulation PopulationAt(Parameters point) =>
        new(point.Mu, Math.Sqrt(point.Tau2), TailAt(point.Raw[Upper..]), TailAt(point.Raw[Lower..]));

    public static Parameters Point(ModelDefinition model, in FreePopulation population, ReadOnlySpan<double> slopes)
    {
        var values = new double[ChainSpace.Slopes + slopes.Length];
        (values[0], values[1]) = (population.Mu, population.Tau * population.Tau);
        Write(population.Upper, values.AsSpan(Upper));
        Write(population.Lower, values.AsSpan(Lower));
        slopes.CopyTo(values.AsSpan(ChainSpace.Slopes));
        return new(model, values);
    }

    private static FreeTail TailAt(ReadOnlySpan<double> values) =>
        values[0] > 0 ? new(values[0], values[1], values[2], values[3]) : default;

    private static void Write(FreeTail tail, Span<double> values)
    {
        tail = tail.Exists ? tail : new(0, double.NaN, double.NaN, double.NaN);
        (values[0], values[1], values[2], values[3]) = tail;
    }

    /// <summary>The population, mirrored if need be so that the chosen side is the upper.</summary>
    private static FreePopulation Facing(Parameters point) =>
        point.Side == TailSide.Upper ? PopulationAt(point) : PopulationAt(point).Mirror;

    private static Func<Rate, double> ChanceOfPassing(Parameters point)
    {
        var (population, sign) = (Facing(point), point.Side.Sign());
        return rate => population.ShareAbove(sign * rate.Logit);
    }

    private static long DrawEvents(Parameters point, Study study, ref RandomStream random)
    {
        var logit = Facing(point).Draw(ref random);
        var (p, q) = (Elementary.Expit(logit), Elementary.Expit(-logit));
        var count = BinomialSampler.Draw(study.Total, p, q, random.Split());
        return point.Side == TailSide.Upper ? count : study.Total - count;
    }

    /// <summary>The targets of the chosen tail, which have a value only where it exists.</summary>
    private static Measure? OwnMeasure(Target target) => target switch
    {
        { Kind: TargetKind.TailWeight } => WhereTailExists(point => point.TailShare, TargetScale.Plain),
        { Kind: TargetKind.TailQuantile, Probability: { } probability } =>
            WhereTailExists(point => point.Side.Sign() * Facing(point).UpperQuantile(probability), TargetScale.Logit),
        _ => null,
    };

    private static Measure WhereTailExists(Func<Parameters, double> value, TargetScale scale) =>
        new(point => point.TailShare > 0 ? value(point) : null, scale) { OfTail = true };

    /// <summary>
    /// A tail's parameters, each starting near its prior's median. Their densities are those given that the tail
    /// exists; the chance that it does is the chain's concern.
    /// </summary>
    private static Parameter[] OfTail(string side, FreeTailPriors priors, bool isChosen)
    {
        const double Step = 0.25, MaxWeight = FreeTailPriors.MaxWeight, MaxXi = FreeTailPriors.MaxXi;
        var weight = new Parameter($"{side}Weight", 0, MaxWeight, new(0, MaxWeight, true, true, Step, LogOffset: 0.03))
        {
            Start = 0.1,
            LogPrior = priors.Weight.LogDensity,
        };
        var gap = new Parameter($"{side}Gap", 0, double.PositiveInfinity, new(0, Farthest, true, false, Step))
        {
            Start = 2 * priors.GapScale / 3,
            LogPrior = priors.LogDensityOfGap,
        };
        var xi = new Parameter($"{side}Xi", -MaxXi, MaxXi, new(-MaxXi, MaxXi, true, true, Step))
        {
            Start = priors.Xi.Mean,
            LogPrior = priors.Xi.LogDensity,
        };
        var scales = new SearchAxis(1 / Farthest, Farthest, false, false, Step, LogOffset: 0);
        var beta = new Parameter($"{side}Beta", 1 / Farthest, Farthest, scales)
        {
            Start = Math.Exp(priors.LogBeta.Mean),
            LogPrior = scale => priors.LogBeta.LogDensity(Math.Log(scale)) - Math.Log(scale),
        };
        return isChosen
            ? [weight, gap, xi with { Target = Target.Xi }, beta with { Target = Target.Beta }]
            : [weight, gap, xi, beta];
    }
}
