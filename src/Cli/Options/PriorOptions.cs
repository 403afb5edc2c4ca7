namespace XtRem.Cli;

/// <summary>Reads <c>--prior NAME=VALUES</c>.</summary>
internal static class PriorOptions
{
    public const string Forms =
        "mu=MEAN,SD  tau=SCALE  coefficient=SD; for xt-rem and xt-glmm, tailWeight=A,B  xi=MEAN,SD  "
        + "beta=MEDIAN,LOGSD; for xt-free, freeChance=P  freeWeight=A,B  freeGap=SCALE  freeXi=MEAN,SD  "
        + "freeBeta=MEDIAN,LOGSD";

    /// <summary>What a prior is about.</summary>
    public enum Part
    {
        Bulk,
        Covariates,
        ThresholdTail,
        FreeTail,
    }

    /// <summary>The part of a model that a word such as <c>tau=0.5</c> is a prior for; null where it is none.</summary>
    public static Part? PartOf(string word) => word.Split('=') is not [var name, _] ? null : Key(name) switch
    {
        "mu" or "tau" => Part.Bulk,
        "coefficient" => Part.Covariates,
        "tailweight" or "pi" or "xi" or "beta" => Part.ThresholdTail,
        "freechance" or "freeweight" or "freegap" or "freexi" or "freebeta" => Part.FreeTail,
        _ => null,
    };

    public static Priors Apply(Priors priors, OptionValue option) => option.Checked(_ =>
    {
        var (name, values) = option.Split('=') is [var left, var right] ? (Key(left.Text), right.Split(',')) : ("", []);
        return (name, values) switch
        {
            ("mu", [var mean, var sd]) => priors with { Mu = new(mean.Number(), sd.Number()) },
            ("tau", [var scale]) => priors with { TauScale = scale.Number() },
            ("coefficient", [var sd]) => priors with { CoefficientScale = sd.Number() },
            ("tailweight" or "pi", [var a, var b]) => priors with { TailWeight = new(a.Number(), b.Number()) },
            ("xi", [_] or [_, _]) => priors with { Xi = Shape(values) },
            ("beta", [var median, var sd]) => priors with { LogBeta = new(Math.Log(median.Fraction()), sd.Number()) },
            _ => priors with
            {
                FreeTail = Apply(priors.FreeTail, name, values)
                    ?? throw option.Wrong($"give one of these, writing decimals with a point: {Forms}"),
            },
        };
    });

    private static FreeTailPriors? Apply(FreeTailPriors priors, string name, OptionValue[] values) =>
        (name, values) switch
        {
            ("freechance", [var chance]) => priors with { Chance = chance.Probability() },
            ("freeweight", [var a, var b]) => priors with { Weight = new(a.Number(), b.Number()) },
            ("freegap", [var scale]) => priors with { GapScale = scale.Number() },
            ("freexi", [_] or [_, _]) => priors with { Xi = Shape(values) },
            ("freebeta", [var median, var sd]) =>
                priors with { LogBeta = new(Math.Log(Logits(median)), sd.Number()) },
            _ => null,
        };

    // An SD alone is about a mean of 0.
    private static NormalPrior Shape(OptionValue[] values) =>
        new(values is [var mean, _] ? mean.Number() : 0, values[^1].Number());

    private static double Logits(OptionValue median) =>
        median.Number() is > 0 and var value
            ? value
            : throw median.Wrong("the median is in logits, and must be above 0.");

    private static string Key(string name) => name.Trim().Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();
}
