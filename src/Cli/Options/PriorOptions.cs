namespace XtRem.Cli;

/// <summary>Reads <c>--prior NAME=VALUES</c>.</summary>
internal static class PriorOptions
{
    public const string Forms = "mu=MEAN,SD  tau=SCALE  tailWeight=A,B  xi=MEAN,SD  beta=MEDIAN,LOGSD";

    /// <summary>Whether a word is a further prior, as in <c>--prior tau=0.5 xi=0.3</c>, and not the file.</summary>
    public static bool StartsWithName(string word) => word.Split('=') is [var name, _] && Key(name) is "mu" or "tau" or "tailweight" or "pi" or "xi" or "beta";

    public static Priors Apply(Priors priors, OptionValue option) => option.Checked(_ =>
    {
        var (name, values) = option.Split('=') is [var left, var right] ? (Key(left.Text), right.Split(',')) : ("", []);
        return (name, values) switch
        {
            ("mu", [var mean, var sd]) => priors with { Mu = new(mean.Number(), sd.Number()) },
            ("tau", [var scale]) => priors with { TauScale = scale.Number() },
            ("tailweight" or "pi", [var a, var b]) => priors with { TailWeight = new(a.Number(), b.Number()) },
            ("xi", [var sd]) => priors with { Xi = new(0, sd.Number()) },
            ("xi", [var mean, var sd]) => priors with { Xi = new(mean.Number(), sd.Number()) },
            ("beta", [var median, var sd]) => priors with { LogBeta = new(Math.Log(median.Fraction()), sd.Number()) },
            _ => throw option.Wrong($"give one of these, writing decimals with a point: {Forms}"),
        };
    });

    private static string Key(string name) => name.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();
}
