using Xunit.Abstractions;

namespace XtRem.Tests.Reference;

/// <summary>Against profiles.py, posteriors.py, inversion.py and resampling.py in Scripts.</summary>
public sealed class ScipyTests(ITestOutputHelper output)
{
    /// <summary>How far a credible limit may be off, as the posterior probability between it and the right one.</summary>
    private const double ProbabilityTolerance = 5e-4;

    [Fact]
    public void Estimates_and_profile_limits_match_with_their_statuses() => Accuracy.Check<Profiles>(output, "scipy-profiles", (expected, accuracy) =>
    {
        var fit = Stored.Analysis(expected.Table, expected.Model, expected.Tail, expected.Threshold).WithLevel(expected.Level).Fit();
        foreach (var row in expected.Estimates)
        {
            var target = Stored.Target(row.Target, row.Probability);
            var (interval, name) = (fit.Interval(target), $"{expected.Model.Name()} {target.Name}");
            Assert.Equal((expected.Table, target, row.LowerStatus, row.UpperStatus), (expected.Table, target, interval.Lower.Status, interval.Upper.Status));
            foreach (var (reference, actual) in new[] { (row.Value, fit.Estimate(target)), (row.Lower, interval.Lower.Value), (row.Upper, interval.Upper.Value) })
            {
                accuracy.Scaled(name + ", relative to its size or 0.01", reference, actual, Math.Max(Math.Abs(reference), 0.01), 1e-4);
            }
        }
    });

    [Fact]
    public void Tail_probabilities_and_shrunken_proportions_match() => Accuracy.Check<Studies>(output, "scipy-studies", (expected, accuracy) =>
    {
        var fit = Stored.Analysis(expected.Table, expected.Model, expected.Tail, expected.Threshold).WithIntervals().OnlyFit();
        accuracy.Absolute("maximum", expected.LogLikelihood, fit.LogLikelihood, 1e-5);
        accuracy.Absolute("AIC", (expected.Model == Model.Glmm ? 4 : 10) - (2 * expected.LogLikelihood), fit.Aic, 2e-5);
        Assert.Equal(Stored.Table(expected.Table).Select(study => study.Label), fit.Studies.Select(study => study.Label));
        foreach (var (i, study) in fit.Studies.Index())
        {
            accuracy.Relative("shrunken proportion", expected.Shrunken[i], study.Shrunken, 1e-4);
            Assert.Equal(expected.TailProbabilities?[i] is { } chance ? chance > 0.5 : null, study.InTail);
            if (expected.TailProbabilities is not null)
            {
                accuracy.Absolute("tail probability", expected.TailProbabilities[i], study.TailProbability, 1e-4);
            }
        }
    });

    [Fact]
    public void Posteriors_and_their_predictions_match_under_default_and_replaced_priors() => Accuracy.Check<Posterior>(output, "scipy-posteriors", (expected, accuracy) =>
    {
        var fit = Stored.Analysis(expected.Table, expected.Model, expected.Tail, expected.Threshold)
            .WithPriors(expected.Priors?.ToPriors() ?? Priors.Default).WithIntervals(Method.Posterior()).WithExceeds(expected.Exceeds).OnlyFit();
        void Compare(string name, double[] quantiles, double[] slopes, params double?[] actual)
        {
            foreach (var (quantile, slope, value) in quantiles.Zip(slopes, actual))
            {
                accuracy.Scaled($"{expected.Model.Name()} {name}, in probability", quantile, value, slope, ProbabilityTolerance);
            }
        }

        foreach (var row in expected.Estimates)
        {
            var interval = fit.Interval(Stored.Target(row.Target, row.Probability), MethodKind.Posterior);
            Compare(row.Target, row.Quantiles, row.Slopes, interval.Lower.Value, interval.Median, interval.Upper.Value);
        }

        var prediction = fit.PosteriorPrediction;
        Compare("new study", expected.Predictive.Quantiles, expected.Predictive.Slopes, prediction.Range.Lower, prediction.Median, prediction.Range.Upper);
        accuracy.Absolute("chance of exceeding", expected.Chance, prediction.Chance, ProbabilityTolerance);
    });

    [Fact]
    public void A_bootstrap_limit_is_where_a_brute_force_test_has_a_p_value_of_5_percent()
    {
        const int Replicates = 9999;
        var intervals = new Dictionary<(string, Target), Interval>();
        Accuracy.Check<Inversion>(output, "scipy-inversion", (expected, accuracy) =>
        {
            var target = Stored.Target(expected.Target, expected.Probability);
            var interval = intervals[(expected.Table, target)] = intervals.GetValueOrDefault((expected.Table, target))
                ?? Stored.Analysis(expected.Table, expected.Model, TailSide.Upper, expected.Threshold).Fit().Interval(target, Method.Bootstrap(Replicates));
            var limit = expected.Side == TailSide.Lower ? interval.Lower : interval.Upper;
            Assert.Equal(LimitStatus.Found, limit.Status);
            var error = Math.Sqrt(0.05 * 0.95 * ((1.0 / Replicates) + (1.0 / expected.Replicates)));
            accuracy.Scaled($"p-value at a limit of {target.Name}, in standard errors", 0.05, expected.PValueAt(limit.Value.Value), error, 3.5);
        });
    }

    [Fact]
    public void Percentiles_of_refits_match_within_Monte_Carlo_error() => Accuracy.Check<Refits>(output, "scipy-resampling", (expected, accuracy) =>
    {
        const int Replicates = 3999;
        var method = Enum.GetValues<MethodKind>().Single(kind => kind.Name() == expected.Method);
        var draws = Stored.Analysis(expected.Table, Model.XtRem, TailSide.Upper, expected.Threshold).WithReplicates(Replicates).Fit().Draws(Method.Of(method));
        var error = Math.Sqrt(0.025 * 0.975 * ((1.0 / Replicates) + (1.0 / expected.Replicates)));
        foreach (var row in expected.Estimates)
        {
            var interval = draws.Interval(Stored.Target(row.Target, row.Probability));
            foreach (var (quantile, slope, limit) in row.Quantiles.Zip(row.Slopes, [interval.Lower, interval.Upper]))
            {
                accuracy.Scaled($"{expected.Method} limit, in standard errors", quantile, limit.Value, slope * error, 3.5);
            }
        }
    });

    private sealed record Refits(string Table, double Threshold, string Method, int Replicates, Percentiles[] Estimates);

    private sealed record Profiles(string Table, Model Model, TailSide Tail, double? Threshold, double Level, Limits[] Estimates);

    private sealed record Limits(string Target, double? Probability, double Value, double Lower, double Upper, LimitStatus LowerStatus, LimitStatus UpperStatus);

    private sealed record Studies(string Table, Model Model, TailSide Tail, double? Threshold, double LogLikelihood, double[] Shrunken, double[]? TailProbabilities);

    private sealed record Posterior(
        string Table, Model Model, TailSide Tail, double? Threshold, Replaced? Priors, Percentiles[] Estimates, double Exceeds, double Chance, Predictive Predictive);

    private sealed record Percentiles(string Target, double? Probability, double[] Quantiles, double[] Slopes);

    private sealed record Predictive(double[] Quantiles, double[] Slopes);

    private sealed record Replaced(double[] Mu, double TauScale, double[] TailWeight, double[] Xi, double[] LogBeta)
    {
        public Priors ToPriors() =>
            new() { Mu = new(Mu[0], Mu[1]), TauScale = TauScale, TailWeight = new(TailWeight[0], TailWeight[1]), Xi = new(Xi[0], Xi[1]), LogBeta = new(LogBeta[0], LogBeta[1]) };
    }

    private sealed record Inversion(string Table, Model Model, double? Threshold, string Target, double? Probability, TailSide Side, int Replicates, double[] Values, double[] PValues)
    {
        /// <summary>Interpolates the log of the p-value; null outside the table.</summary>
        public double? PValueAt(double value) => Array.FindIndex(Values, known => known > value) is > 0 and var i
            ? PValues[i - 1] * Math.Pow(PValues[i] / PValues[i - 1], (value - Values[i - 1]) / (Values[i] - Values[i - 1]))
            : null;
    }
}
