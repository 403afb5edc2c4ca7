using System.Globalization;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>Users' own models against SciPy, mpmath, closed forms, and the built-in <c>glmm</c>.</summary>
public sealed class OwnValueTests(ITestOutputHelper output)
{
    private static readonly Study[] Wild = Stored.Studies(
        (0, 1), (1, 1), (0, 500), (7, 120), (80, 80), (0, 10_000_000), (1, 1_000_000_000), (31_250, 1_000_000));

    /// <summary><c>glmm</c>, as a user would write it.</summary>
    public static ModelDefinition OwnNormal { get; } = CountModel.Define(
        "own-normal",
        [Parameter.Real("mu"), Parameter.Positive("tau")],
        (p, x) => Normal.PDFLn(p["mu"], p["tau"], x),
        (p, random) => p["mu"] + (p["tau"] * random.Normal()));

    [Fact]
    public void The_example_prints_the_fits_and_profile_limits_of_scipy() =>
        Accuracy.Check<Fit>(output, "scipy-own-models", (expected, accuracy) =>
        {
            var lines = Printed(Stored.Table(expected.Table), expected.Model);
            Assert.Equal(["logLikelihood", .. expected.Rows.Select(row => row.Name)], lines.Select(line => line.Name));
            accuracy.Absolute("log-likelihood", expected.LogLikelihood, Assert.Single(lines[0].Values), 1e-6);
            foreach (var (row, line) in expected.Rows.Zip(lines[1..]))
            {
                Assert.Equal(3, line.Values.Length);
                accuracy.Scaled("estimate, in widths", row.Value, line.Values[0], row.Upper - row.Lower, 1e-3);
                accuracy.Scaled("limit, in widths", row.Lower, line.Values[1], row.Upper - row.Lower, 1e-4);
                accuracy.Scaled("limit, in widths", row.Upper, line.Values[2], row.Upper - row.Lower, 1e-4);
            }
        });

    [Fact]
    public void One_study_of_the_student_model_has_the_log_likelihood_of_mpmath() =>
        Accuracy.Check<OneStudy>(output, "mpmath-student", (expected, accuracy) =>
        {
            var model = OwnModels.Student();
            var actual = model.Likelihood([new("", expected.Events, expected.Total)])
                .LogLikelihood(model.At(expected.Mu, expected.Tau));
            accuracy.Absolute("log-likelihood", expected.LogLikelihood, actual, 1e-7);
        });

    [Theory]
    [InlineData(0.04, 0.03)]
    [InlineData(0.9, 0.6)]
    [InlineData(0.5, 0.98)]
    [InlineData(0.001, 0.2)]
    [InlineData(0.03, 1e-5)]
    public void A_beta_density_gives_the_closed_form_of_the_beta_binomial(double mean, double rho)
    {
        var (a, b) = (mean * ((1 / rho) - 1), (1 - mean) * ((1 / rho) - 1));
        var integrated = CountModel.DefineByProportions(
            "beta",
            [Parameter.Positive("a"), Parameter.Positive("b")],
            (p, x) => ((p["a"] - 1) * Math.Log(x)) + ((p["b"] - 1) * Math.Log(1 - x))
                - MathNet.Numerics.SpecialFunctions.BetaLn(p["a"], p["b"]),
            (p, random) => random.Beta(p["a"], p["b"]));
        SameTerms(OwnModels.BetaBinomial().At(mean, rho), integrated.At(a, b), 1e-5);
        Assert.Equal(Beta.CDF(a, b, mean), 1 - integrated.At(a, b).ChanceOfPassing(mean), 1e-7);
    }

    [Theory]
    [InlineData(-3.4, 0.5)]
    [InlineData(-3.4, 1e-5)]
    [InlineData(4, 0.05)]
    [InlineData(-15, 20)]
    public void An_own_normal_has_the_likelihood_and_quantiles_of_glmm(double mu, double tau)
    {
        SameTerms(Parameters.Glmm(mu, tau * tau), OwnNormal.At(mu, tau), 1e-6);
        foreach (var probability in new[] { 1e-6, 0.1, 0.5, 0.9 })
        {
            var quantile = OwnNormal.At(mu, tau).OverallQuantile(probability).Value;
            var expected = 1 / (1 + Math.Exp(-Normal.InvCDF(mu, tau, probability)));
            Assert.Equal(expected, quantile, 1e-5 * Math.Min(tau, 1) * expected);
        }
    }

    [Fact]
    public void A_narrow_spike_far_from_the_body_is_found()
    {
        var spiked = CountModel.Define(
            "spiked",
            [Parameter.Real("mu")],
            (p, x) => Math.Log((0.97 * Normal.PDF(p["mu"], 0.5, x)) + (0.03 * Normal.PDF(2, 1e-4, x))),
            (p, random) => random.Uniform() < 0.03 ? 2 + (1e-4 * random.Normal()) : p["mu"] + (0.5 * random.Normal()));
        var studies = Stored.Studies((7, 120), (880, 1000), (0, 40), (880_797, 1_000_000));
        var (body, spike) = (Terms(Parameters.Glmm(-3, 0.25), studies), Terms(Parameters.Glmm(2, 1e-8), studies));
        Assert.All(Terms(spiked.At(-3), studies).Index(), term => Assert.Equal(
            Math.Log((0.97 * Math.Exp(body[term.Index])) + (0.03 * Math.Exp(spike[term.Index]))), term.Item, 1e-6));
    }

    [Fact]
    public void A_density_with_jumps_gives_a_difference_of_beta_integrals()
    {
        var box = CountModel.DefineByProportions(
            "box",
            [Parameter.Between("top", 0.1, 1)],
            (p, x) => x > 0.02 && x < p["top"] ? -Math.Log(p["top"] - 0.02) : double.NegativeInfinity,
            (p, random) => 0.02 + ((p["top"] - 0.02) * random.Uniform()));
        var studies = Stored.Studies((0, 50), (7, 120), (30, 100), (3001, 10_000), (45, 100));
        Assert.All(studies.Zip(Terms(box.At(0.3), studies)), pair =>
        {
            var (a, b) = (pair.First.Events + 1, pair.First.Total - pair.First.Events + 1);
            Assert.Equal(Math.Log((Beta.CDF(a, b, 0.3) - Beta.CDF(a, b, 0.02)) / 0.28 / (a + b - 1)), pair.Second, 1e-6);
        });
    }

    private static ValueList<double> Terms(Parameters point, Study[] studies) =>
        point.Definition.Likelihood(studies).StudyLogLikelihoods(point);

    private static void SameTerms(Parameters expected, Parameters actual, double tolerance) => Assert.All(
        Terms(expected, Wild).Zip(Terms(actual, Wild)),
        pair => Assert.Equal(pair.First, pair.Second, tolerance + (1e-9 * Math.Abs(pair.First))));

    private static (string Name, double[] Values)[] Printed(Study[] studies, string model)
    {
        var file = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.csv");
        using var printed = new StringWriter();
        File.WriteAllLines(file, studies.Select(study => $"{study.Events},{study.Total}").Prepend("events,total"));
        try
        {
            OwnModels.Report([file, model], printed);
        }
        finally
        {
            File.Delete(file);
        }

        return [.. printed.ToString().TrimEnd().Split('\n').Select(line => line.Split(' ')).Select(words =>
            (words[0], words[1..].Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray()))];
    }

    private sealed record Fit(string Table, string Model, double LogLikelihood, Row[] Rows);

    private sealed record Row(string Name, double Value, double Lower, double Upper);

    private sealed record OneStudy(long Events, long Total, double Mu, double Tau, double LogLikelihood);
}
