using FsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using XtRem.Core;

namespace XtRem.Tests.Properties;

/// <summary>Expectations are over one bulk study and one tail study of <c>xt-rem</c>, by quadrature. A point is (μ, τ², ξ, ln β).</summary>
public class IdentifiabilityTests
{
    private const double Variance = 0.1, LastHazard = 30;
    private static readonly TailRegion Region = new(0.09);

    private static readonly Gen<double[]> Points =
        from mu in Mu from tau2 in Tau2 from shape in Uniform(-0.45, 2).Or(-0.49, 0, 1e-9, 2) from logScale in Uniform(-7, 0) select new[] { mu, tau2, shape, logScale };

    [Property]
    public Law Distinct_parameters_have_a_positive_divergence() => ForAll(Points, Gen.Choose(1, 15), LogUniform(1e-3, 1), (point, changed, distance) =>
    {
        double[] other = [.. point.Select((value, i) => value + (((changed >> i) & 1) * distance))];
        var divergence = Outcomes(point).Sum(outcome => outcome.Weight * (LogLikelihood(outcome.Data, point) - LogLikelihood(outcome.Data, other)));

        // Pinsker's inequality: the divergence is at least twice the square of the difference in any event's probability.
        double BelowLogit(double[] at) => Normal.CDF(at[0], Math.Sqrt(at[1] + Variance), point[0] - Math.Sqrt(point[1] + Variance));
        double PastExcess(double[] at) => Math.Exp(-Plain.Hazard(at[2], Math.Exp(at[3]), Plain.Excess(point[2], Math.Exp(point[3]), 1)));
        var least = 2 * (Math.Pow(BelowLogit(point) - BelowLogit(other), 2) + Math.Pow(PastExcess(point) - PastExcess(other), 2));
        Assert.True(least > 0 && divergence >= least, $"The divergence is {divergence}; expected at least {least}.");
    });

    [Property(MaxTest = 50)]
    public Law The_expected_information_is_block_diagonal_and_positive_definite() => ForAll(Points, point =>
    {
        var (spread, shape, information) = (point[1] + Variance, point[2], Matrix<double>.Build.Dense(4, 4));
        foreach (var (data, hazard, weight) in Outcomes(point))
        {
            // Steps in the tail's parameters must not move the end point past the excess, and τ² cannot step below 0.
            var small = 1e-4 * Math.Min(1, Math.Exp(shape * hazard));
            double[] up = [1e-4, 1e-6 * spread, small, small], down = [1e-4, 0, small, small];
            double Moved(int i, double step) => LogLikelihood(data, [.. point.Select((value, j) => i == j ? value + step : value)]);
            var score = Vector<double>.Build.Dense(4, i => (Moved(i, up[i]) - Moved(i, -down[i])) / (up[i] + down[i]));
            information += weight * score.OuterProduct(score);
        }

        // Smith (1984) gives the tail's block. Near ξ = −½ the scores grow as (1 + ξ)/ξ² and −(1 + ξ)/ξ times exp(−ξt), which leaves a part past the last hazard.
        var (cross, beyond) = (1 / ((1 + shape) * (1 + (2 * shape))), Math.Exp(-(1 + (2 * shape)) * LastHazard) / (1 + (2 * shape)));
        double[] growth = shape < -0.2 ? [0, 0, (1 + shape) / (shape * shape), -(1 + shape) / shape] : new double[4];
        double[,] expected = { { 1 / spread, 0, 0, 0 }, { 0, 0.5 / (spread * spread), 0, 0 }, { 0, 0, 2 * cross, cross }, { 0, 0, cross, (1 + shape) * cross } };
        foreach (var (i, j, value) in information.EnumerateIndexed())
        {
            Near(expected[i, j], value + (growth[i] * growth[j] * beyond), 1e-4 * Math.Sqrt(expected[i, i] * expected[j, j]), 0, $"information at {i}, {j}");
        }

        Assert.All(information.Evd(Symmetricity.Symmetric).EigenValues, eigenvalue => Assert.True(eigenvalue.Real > 1e-4));
    });

    [Property]
    public Law With_no_exceedance_the_likelihood_is_flat_in_the_tail_and_the_fit_says_so() => ForAll(Table.Any, Mu, Tau2, AnyTail, (table, mu, tau2, tail) =>
    {
        table = table with { Studies = table.Bulk };
        Near(Plain.Rem(table.Studies, mu, tau2), table.LikelihoodOf(Model.XtRem).LogLikelihood(Parameters.XtRem(mu, tau2, table.Region, tail, 0.2)), 1e-10, 1e-12);
        var fit = table.Analysis.Fit().Summary();
        Assert.Null(fit.Parameters.Tail);
        Assert.Equal([Target.Proportion, Target.Mu, Target.Tau2], fit.Estimates.Select(estimate => estimate.Target));
        Assert.Contains(fit.Diagnostics, diagnostic => diagnostic.Code == "no-exceedances");
    });

    private static double LogLikelihood(Likelihood data, double[] point) => data.LogLikelihood(Parameters.XtRem(point[0], point[1], Region, new(point[2], Math.Exp(point[3])), 0.5));

    /// <summary>Three Gauss–Hermite logits are exact here, since no integrand is more than quartic in the logit.</summary>
    private static IEnumerable<(Likelihood Data, double Hazard, double Weight)> Outcomes(double[] point) =>
        from normal in new (double Z, double Weight)[] { (-Math.Sqrt(3), 1.0 / 6), (0, 2.0 / 3), (Math.Sqrt(3), 1.0 / 6) }
        from hazard in Quadrature.Nodes([0, 2, 6, 15, LastHazard])
        let bulk = new RemLikelihood(XtRem.Models.Rem(Region.Side), NormalSample.Of([(point[0] + (normal.Z * Math.Sqrt(point[1] + Variance)), Variance)]))
        let tail = new TailLikelihood(XtRem.Models.XtRem(Region), new([Plain.Excess(point[2], Math.Exp(point[3]), hazard.X)], null), 1)
        select (new Likelihood(new XtRemLikelihood(tail.Model, bulk, tail, [false, true]).Functions), hazard.X, normal.Weight * hazard.Weight * Math.Exp(-hazard.X));
}
