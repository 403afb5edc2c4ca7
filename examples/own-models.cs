// Three models that XtRem does not have, each fitted with 95% profile limits.
// From the repository's root: dotnet run examples/own-models.cs FILE MODEL
// MODEL is beta-binomial, student-t or linked-tail. The last takes a threshold next, or else uses the paper's rule.
#:project ../src/Facade/XtRem.csproj
#:project ../src/Tables/XtRem.Tables.csproj
#:property PublishAot=false

using System.Globalization;
using MathNet.Numerics.Distributions;
using XtRem;
using XtRem.Core;
using XtRem.Tables;
using static MathNet.Numerics.SpecialFunctions;

internal static class OwnModels
{
    /// <summary>True proportions are beta, with a mean and the intraclass correlation rho = 1/(a + b + 1).</summary>
    public static ModelDefinition BetaBinomial()
    {
        static (double A, double B) Shapes(Parameters p) =>
            (p["mean"] * (1 - p["rho"]) / p["rho"], (1 - p["mean"]) * (1 - p["rho"]) / p["rho"]);

        // ln Γ(x + k) − ln Γ(x). For a large x the two cancel, so there Stirling's series takes their difference.
        static double Rising(double x, double k) => x < 1000
            ? GammaLn(x + k) - GammaLn(x)
            : ((x - 0.5) * Log1p(k / x)) + (k * (Math.Log(x + k) - 1)) - (k / (12 * x * (x + k)));

        return CountModel.DefineByCounts(
            "beta-binomial",
            [Parameter.Between("mean", 0, 1), Parameter.Between("rho", 0, 1).StartingAt(0.05).WithMargin(1e-15)],
            logLikelihood: (p, study) =>
            {
                // Both are ln C(n, r) + ln B(a + r, b + n − r) − ln B(a, b), with the larger terms paired.
                var ((a, b), r, n) = (Shapes(p), study.Events, study.Total);
                return n < a + b
                    ? Rising(n - r + 1, r) - GammaLn(r + 1) + Rising(a, r) + Rising(b, n - r) - Rising(a + b, n)
                    : Rising(r + 1, a) + Rising(n - r + 1, b) - Rising(n + 1, a + b) - BetaLn(a, b)
                        + Math.Log((n + a + b) / (r + a) / (n - r + b));
            },
            drawEvents: (p, study, random) => random.Binomial(study.Total, random.Beta(Shapes(p).A, Shapes(p).B)));
    }

    /// <summary>True logits are mu + tau·t, where t is Student's with 4 degrees of freedom.</summary>
    public static ModelDefinition Student() => CountModel.Define(
        "student-t",
        [Parameter.Real("mu"), Parameter.Positive("tau")],
        logDensity: (p, logit) => StudentT.PDFLn(p["mu"], p["tau"], 4, logit),
        drawLogit: (p, random) => p["mu"] + (p["tau"] * random.StudentT(4)));

    /// <summary>xt-glmm, where a tail study has an effect b ~ N(0, τ²), shape ξ + γb and scale β·exp(δb).</summary>
    public static ModelDefinition LinkedTail(TailRegion region, double step = 1)
    {
        static GeneralizedPareto Tail(Parameters p, double z) =>
            new(p["xi"] + (p["gamma"] * p["tau"] * z), p["beta"] * Math.Exp(p["delta"] * p["tau"] * z));

        // Given b = τz the model is xt-glmm, so its likelihood is averaged over a grid of z from −4 to 4.
        double[] grid = [.. Enumerable.Range(0, (int)(8 / step) + 1).Select(i => (i * step) - 4)];
        double LogLikelihood(Parameters p, Study study)
        {
            // xt-glmm refuses a mu far past where every proportion is 0 or 1.
            var (given, mu) = (Likelihood.XtGlmm([study], region), Math.Clamp(p["mu"], -100, 100));
            var logs = Array.ConvertAll(grid, z => (-z * z / 2) + given.LogLikelihood(
                Parameters.XtGlmm(mu, p["tau"] * p["tau"], region, Tail(p, z), p["tailWeight"])));
            var top = logs.Max();
            return top + Math.Log(logs.Sum(log => Math.Exp(log - top)) / grid.Sum(z => Math.Exp(-z * z / 2)));
        }

        double DrawTail(GeneralizedPareto tail, RandomSource random) =>
            region.Proportion(tail.Quantile(random.Uniform() * tail.Cdf(region.Room)));

        return CountModel.DefineByCounts(
            "linked-tail",
            [
                Parameter.Real("mu").StartingAt(Logit(region.Threshold) - 1),
                Parameter.Between("tau", 0, 5).StartingAt(0.5),
                Parameter.Between("tailWeight", 0, 0.5),
                Parameter.Between("xi", -0.5, 2),
                Parameter.Between("beta", region.Threshold / 100, 1).StartingAt(region.Threshold / 2),
                Parameter.Between("gamma", -1, 1),
                Parameter.Between("delta", -2, 2),
            ],
            LogLikelihood,
            drawEvents: (p, study, random) => random.Binomial(study.Total, random.Uniform() < p["tailWeight"]
                ? DrawTail(Tail(p, random.Normal()), random)
                : Logistic(p["mu"] + (p["tau"] * random.Normal()))));
    }

    public static int Main(string[] args)
    {
        try
        {
            Report(args, Console.Out);
            return 0;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or TableException or FitException)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }

    public static void Report(string[] args, TextWriter output)
    {
        var table = TableReader.Read(args.FirstOrDefault("examples/catheter-infections.csv"));
        var model = args switch
        {
            [] or [_] or [_, "beta-binomial"] => BetaBinomial(),
            [_, "student-t"] => Student(),
            [_, "linked-tail"] => LinkedTail(Threshold.Automatic().Locate(table.Studies)
                ?? throw new ArgumentException("The paper's rule finds no threshold here. Give one after MODEL.")),
            [_, "linked-tail", var threshold] => LinkedTail(new(double.Parse(threshold, CultureInfo.InvariantCulture))),
            _ => throw new ArgumentException("Give FILE, then beta-binomial, student-t or linked-tail [THRESHOLD]."),
        };

        var fit = MetaAnalysis.Of(table).Fit(model);
        output.WriteLine($"logLikelihood {Shown(fit.LogLikelihood)}");
        var intervals = model.Parameters.AsParallel().AsOrdered()
            .Select(parameter => (parameter.Name, Interval: fit.Interval(Target.Parameter(parameter.Name))))
            .ToList();
        foreach (var (name, interval) in intervals)
        {
            var (lower, upper) = (Shown(interval.Lower, "-Infinity"), Shown(interval.Upper, "Infinity"));
            output.WriteLine($"{name} {Shown(fit.Parameters[name])} {lower} {upper}");
        }

        foreach (var diagnostic in fit.Diagnostics.Concat(intervals.SelectMany(found => found.Interval.Diagnostics)))
        {
            Console.Error.WriteLine(diagnostic);
        }
    }

    // Ten decimals, so that the limits of a rare event keep their digits.
    private static string Shown(double? value) => FormattableString.Invariant($"{value:F10}");

    private static string Shown(Limit limit, string unbounded) =>
        limit.Status == LimitStatus.Failed ? "failed" : limit.Value is null ? unbounded : Shown(limit.Value);
}
