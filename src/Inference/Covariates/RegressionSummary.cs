using MathNet.Numerics.Statistics;
using XtRem.Core;

namespace XtRem.Inference;

/// <summary>
/// What a fit with covariates says of them: coefficients, tests, the share of τ² explained, and curves.
/// </summary>
/// <param name="Fit">The fit.</param>
/// <param name="Posterior">Its posterior draws, where there are any.</param>
internal sealed record RegressionSummary(PointFit Fit, Draws? Posterior)
{
    // Enough points for a spline to look smooth across a page.
    private const int CurvePoints = 41;

    // The band's limits from this many draws err by about a twentieth of its half-width, which a figure cannot show.
    private const int BandDraws = 4000;

    private RegressionDesign Design { get; } = RegressionDesign.Of(Fit.Studies, Fit.Settings);

    private Location Location => Fit.Model.Location;

    /// <summary>The coefficients alone, for a refit or a simulated run.</summary>
    public static Regression Brief(ModelDefinition model, IEnumerable<Estimate> coefficients)
    {
        string? Term(Estimate estimate) =>
            model.Location.Columns.FirstOrDefault(column => column.Name == estimate.Target.Name)?.Term;

        return new([.. coefficients.Select(estimate => new Coefficient(Term(estimate), estimate, null))], [], []);
    }

    /// <summary>The summary, given the estimates of the coefficients.</summary>
    public Regression Of(IEnumerable<Estimate> coefficients, Detail detail, Work work)
    {
        ValueList<CovariateTest> tests = Fit.HasMaximum ? [.. Design.Terms.Select(term => Test(term, work))] : [];
        return new([.. coefficients.Select(Coefficient)], tests, [.. Design.Terms.Zip(Design.Chosen, Setting)])
        {
            Tau2Explained = Explained(work),
            Curves = detail < Detail.Curves ? [] : [.. Design.Terms.Where(term => term.Levels is null).Select(Curve)],
        };
    }

    private Coefficient Coefficient(Estimate estimate)
    {
        var term = Design.Terms.FirstOrDefault(term => term.Names.Contains(estimate.Target.Name));
        var measure = Fit.Measure(estimate.Target);
        var error = Fit.HasMaximum
            ? Fit.StandardError(estimate.Target)
            : Posterior?.Values.Select(point => measure.Natural(point)!.Value).StandardDeviation();
        return new(term?.Column, estimate, error)
        {
            Reference = term?.Levels?[0].Text,
            IsLogOddsRatio = term is { IsSlope: true } or { Levels: not null },
        };
    }

    private CovariateSetting Setting(Term term, StudyValue? chosen)
    {
        var mean = term.IsSlope ? Location.Columns.First(column => column.Term == term.Column).At : (double?)null;
        return term.Levels is null
            ? new(term.Column, chosen is null, chosen?.Number ?? mean, null)
            : new(term.Column, chosen is null, null, chosen?.Text);
    }

    /// <summary>
    /// The likelihood ratio between maximum-likelihood fits, whatever estimates τ² in the fit itself.
    /// </summary>
    private CovariateTest Test(Term term, Work work)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        var without = Fit.Model.With(new Location([.. Location.Columns.Where(column => column.Term != term.Column)]));
        var statistic = Fit.Modes[0].RatioTo(without.Likelihood(Fit.Studies).Modes()[0]);
        var freedom = term.Names.Count;
        return new(term.Column, statistic, freedom, SamplingDistributions.ChiSquaredSurvival(statistic, freedom));
    }

    /// <summary>One less the ratio of τ² to that without covariates, each estimated in the same way.</summary>
    private double? Explained(Work work)
    {
        var (plain, _) = PointFit.Of(Fit.Model.With(Location.Constant), Fit.Studies, Fit.Settings);
        if (plain is null || plain.HasMaximum != Fit.HasMaximum || Fit.Model.Slots.Tau2 < 0)
        {
            return null;
        }

        static double Median(Draws draws) => draws.Values.Select(point => point.Tau2).Median();
        var (left, whole) = Fit.HasMaximum
            ? (Fit.Parameters.Tau2, plain.Parameters.Tau2)
            : (Median(Posterior!), Median(plain.Draws(MethodRules.Posterior(Fit.Model, Fit.Settings), work)));
        return whole > 0 ? Math.Max(0, 1 - (left / whole)) : null;
    }

    private CovariateCurve Curve(Term term)
    {
        ValueList<double> values = [.. Fit.Studies.Select(study => study.Find(term.Column)!.Number!.Value)];
        var (low, high) = (values.Min(), values.Max());
        var points = Enumerable.Range(0, CurvePoints)
            .Select(i => Point(term, double.Lerp(low, high, i / (CurvePoints - 1.0))));
        return new(term.Column, Posterior is null ? MethodKind.Wald : MethodKind.Posterior, [.. points], values);
    }

    private CurvePoint Point(Term term, double value)
    {
        var encoded = term.Encode(new(term.Column, "", value));
        double[] row = [.. Location.Columns.Select(column =>
            column.Term == term.Column ? encoded[term.Names.ToList().IndexOf(column.Name)] - column.At : 0)];
        var level = Fit.Settings.Level;
        if (Posterior is { Values: var draws })
        {
            var stride = (draws.Count / BandDraws) + 1;
            var kept = draws.Where((_, i) => i % stride == 0);
            double[] centres = [.. kept.Select(draw => Location.Centre(draw, row)).Order()];
            double At(double probability) => Elementary.Expit(SortedArrayStatistics.Quantile(centres, probability));
            return new(value, At(0.5), new(At((1 - level) / 2), At((1 + level) / 2)));
        }

        var centre = Location.Centre(Fit.Parameters, row);
        var half = StandardNormal.Critical(level) * Fit.StandardError([1, .. row]);
        var band = half is { } width
            ? new ProportionRange(Elementary.Expit(centre - width), Elementary.Expit(centre + width))
            : null;
        return new(value, Elementary.Expit(centre), band);
    }
}
